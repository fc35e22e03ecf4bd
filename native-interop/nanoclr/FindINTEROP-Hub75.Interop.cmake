# nanoFramework's find module for the Hub75.Interop assembly. docs/firmware-image.md says where it goes.

set(HUB75_ROOT ${PROJECT_SOURCE_DIR}/InteropAssemblies/Hub75.Interop)
if(NOT EXISTS ${HUB75_ROOT}/nanoclr/Hub75_Interop.cpp)
    message(FATAL_ERROR "Hub75.Interop: copy the contents of native-interop to ${HUB75_ROOT}.")
endif()

set(HUB75_FOLDERS nanoclr api receiving drawing bitplane spwm frame ports/esp)

if(TARGET_SERIES_SHORT MATCHES "^esp32(s3)?$")
    list(APPEND HUB75_FOLDERS ports/${TARGET_SERIES_SHORT})
else()
    message(FATAL_ERROR "Hub75.Interop runs on the ESP32 and the ESP32-S3, and this target is ${TARGET_SERIES}.")
endif()

list(TRANSFORM HUB75_FOLDERS REPLACE ".+" "${HUB75_ROOT}/\\0/*.cpp" OUTPUT_VARIABLE HUB75_PATTERNS)
file(GLOB Hub75.Interop_SOURCES ${HUB75_PATTERNS})
include(${HUB75_ROOT}/assets/assets.cmake)
list(APPEND Hub75.Interop_SOURCES ${HUB75_ASSETS})

# This goes on the include path of the whole firmware, so it names no folder of ours: api/api.h would hide lwIP's.
set(Hub75.Interop_INCLUDE_DIRS ${PROJECT_SOURCE_DIR}/src/CLR/Include)

# -Os: a Debug build, which nanoFramework's template chooses, would leave the packer at -Og.
# -fno-rtti: as ESP-IDF itself is built and linked.
set_source_files_properties(${Hub75.Interop_SOURCES} PROPERTIES COMPILE_OPTIONS "-Os;-fno-rtti")

# See ports/esp/halts.cpp, lwip_sockets.cpp and clr_stack.cpp.
foreach(HUB75_WRAPPED esp_restart_noos esp_light_sleep_start select sys_signal_sock_event xTaskCreatePinnedToCore)
    target_link_options(${NANOCLR_PROJECT_NAME}.elf PRIVATE "LINKER:--wrap=${HUB75_WRAPPED}")
endforeach()

# The smallest of nanoCLR's own sizes for its caches leaves 14 KiB more to the heaps, and still holds a frame's calls.
set_property(SOURCE ${PROJECT_SOURCE_DIR}/src/CLR/Core/CLR_RT_RuntimeMemory.cpp
             APPEND PROPERTY COMPILE_DEFINITIONS RUNTIME_MEMORY_PROFILE__extrasmall)

# Every byte of a TCP frame goes through lwIP's checksum. This chooses its version that adds 32 bits at a time.
if(TARGET __idf_lwip)
    target_compile_definitions(__idf_lwip PRIVATE LWIP_CHKSUM_ALGORITHM=3)
endif()

# An ESP32 with PSRAM has less IRAM to spare, and the ESP32-S3's would come out of its heap.
file(STRINGS ${CMAKE_SOURCE_DIR}/sdkconfig HUB75_PSRAM REGEX "^CONFIG_SPIRAM=y")
if(TARGET_SERIES_SHORT STREQUAL "esp32" AND NOT HUB75_PSRAM)
    include(${HUB75_ROOT}/nanoclr/iram.cmake)
endif()

# Both builds keep the settings that they first made, so a step missed or taken late would otherwise go unnoticed.
function(hub75_check_settings wanted made)
    file(STRINGS ${HUB75_ROOT}/nanoclr/${wanted} missing REGEX "^CONFIG_.*[^n]$")
    file(STRINGS ${made} present REGEX "^CONFIG_")
    if(NOT TARGET_SERIES_SHORT STREQUAL "esp32s3")
        list(FILTER missing EXCLUDE REGEX "^CONFIG_ESP32S3_")
    endif()
    list(REMOVE_ITEM missing ${present})
    if(missing)
        message(WARNING "Hub75.Interop: ${made} lacks these settings from ${wanted}: ${missing}. "
                        "Add them as docs/firmware-image.md says, delete that file and configure again.")
    endif()
endfunction()

hub75_check_settings(kconfig-${TARGET_SERIES_SHORT}.conf ${CMAKE_BINARY_DIR}/.config)
hub75_check_settings(sdkconfig.hub75 ${CMAKE_SOURCE_DIR}/sdkconfig)

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(INTEROP-Hub75.Interop DEFAULT_MSG Hub75.Interop_INCLUDE_DIRS Hub75.Interop_SOURCES)

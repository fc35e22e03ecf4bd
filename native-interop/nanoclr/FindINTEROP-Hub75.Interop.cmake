# nanoFramework's find module for the Hub75.Interop assembly: its sources, and how they are compiled and linked.

if(NOT HUB75_CHIP)
    message(FATAL_ERROR "Hub75.Interop: this build lacks the module's settings. Delete the build folder and sdkconfig, "
                        "then give CMake -C with native-interop/nanoclr/settings.cmake, as docs/building.md says.")
endif()
get_filename_component(HUB75_ROOT ${CMAKE_CURRENT_LIST_DIR} DIRECTORY)
include(${HUB75_ROOT}/nanoclr/check_settings.cmake)

set(HUB75_FOLDERS nanoclr api receiving drawing bitplane spwm frame ports/esp ports/${HUB75_CHIP})
list(TRANSFORM HUB75_FOLDERS REPLACE ".+" "${HUB75_ROOT}/\\0/*.cpp" OUTPUT_VARIABLE HUB75_PATTERNS)
file(GLOB Hub75.Interop_SOURCES CONFIGURE_DEPENDS ${HUB75_PATTERNS})
include(${HUB75_ROOT}/assets/assets.cmake)
list(APPEND Hub75.Interop_SOURCES ${HUB75_ASSETS})

# This goes on the include path of the whole firmware, so it names no folder of ours: api/api.h would hide lwIP's.
set(Hub75.Interop_INCLUDE_DIRS ${PROJECT_SOURCE_DIR}/src/CLR/Include)

# As ESP-IDF itself is built and linked.
set_source_files_properties(${Hub75.Interop_SOURCES} PROPERTIES COMPILE_OPTIONS -fno-rtti)

# nanoFramework links ESP-IDF's code for updates, but leaves its headers off the include path.
foreach(HUB75_COMPONENT app_update bootloader_support esp_app_format esp_bootloader_format)
    set_property(SOURCE ${HUB75_ROOT}/ports/esp/slots.cpp APPEND PROPERTY INCLUDE_DIRECTORIES ${IDF_PATH_CMAKED}/components/${HUB75_COMPONENT}/include)
endforeach()

# Where a source defines __wrap_NAME, the linker sends it every call of NAME. Each says why.
foreach(HUB75_SOURCE ${Hub75.Interop_SOURCES})
    file(STRINGS ${HUB75_SOURCE} HUB75_WRAPPERS REGEX "__wrap_[A-Za-z0-9_]+\\(")
    foreach(HUB75_WRAPPER ${HUB75_WRAPPERS})
        if(HUB75_WRAPPER MATCHES "__wrap_([A-Za-z0-9_]+)\\(")
            target_link_options(${NANOCLR_PROJECT_NAME}.elf PRIVATE "LINKER:--wrap=${CMAKE_MATCH_1}")
        endif()
    endforeach()
endforeach()

# Every byte of a TCP frame goes through lwIP's checksum. This chooses its version that adds 32 bits at a time.
if(TARGET __idf_lwip)
    target_compile_definitions(__idf_lwip PRIVATE LWIP_CHKSUM_ALGORITHM=3)
endif()

# An ESP32 with PSRAM has less IRAM to spare, and the ESP32-S3's would come out of its heap.
file(STRINGS ${CMAKE_SOURCE_DIR}/sdkconfig HUB75_PSRAM REGEX "^CONFIG_SPIRAM=y")
if(HUB75_CHIP STREQUAL "esp32" AND NOT HUB75_PSRAM)
    include(${HUB75_ROOT}/nanoclr/iram.cmake)
endif()

include(${HUB75_ROOT}/nanoclr/caches.cmake)
include(${HUB75_ROOT}/nanoclr/program.cmake)

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(INTEROP-Hub75.Interop DEFAULT_MSG Hub75.Interop_INCLUDE_DIRS Hub75.Interop_SOURCES)

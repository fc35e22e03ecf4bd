# nanoFramework's find module for the Hub75.Interop assembly. docs/firmware-image.md says where it goes.

set(HUB75_ROOT ${PROJECT_SOURCE_DIR}/InteropAssemblies/Hub75.Interop)
if(NOT EXISTS ${HUB75_ROOT}/nanoclr/Hub75_Interop.cpp)
    message(FATAL_ERROR "Hub75.Interop: copy the contents of native-interop to ${HUB75_ROOT}.")
endif()

set(HUB75_SOURCES
    core/api.cpp
    core/chip_start_up.cpp
    core/engine.cpp
    core/levels.cpp
    core/light.cpp
    core/packer.cpp
    core/pixels.cpp
    core/plan.cpp
    core/ring.cpp
    core/scan_watch.cpp
    nanoclr/Hub75_Interop.cpp
    ports/esp/board.cpp
    ports/esp/esp_port.cpp
    ports/esp/halts.cpp
    ports/esp/pins.cpp
)

if(TARGET_SERIES_SHORT STREQUAL "esp32")
    list(APPEND HUB75_SOURCES ports/esp32/i2s_bus.cpp)
elseif(TARGET_SERIES_SHORT STREQUAL "esp32s3")
    list(APPEND HUB75_SOURCES ports/esp32s3/lcd_bus.cpp)
else()
    message(FATAL_ERROR "Hub75.Interop runs on the ESP32 and the ESP32-S3, and this target is ${TARGET_SERIES}.")
endif()

list(TRANSFORM HUB75_SOURCES PREPEND ${HUB75_ROOT}/ OUTPUT_VARIABLE Hub75.Interop_SOURCES)

# This goes on the include path of the whole firmware, so it names no folder of ours: core/api.h would hide lwIP's.
set(Hub75.Interop_INCLUDE_DIRS ${PROJECT_SOURCE_DIR}/src/CLR/Include)

# -Os: a Debug build, which nanoFramework's template chooses, would leave the packer at -Og.
# -fno-rtti: as ESP-IDF itself is built and linked.
set_source_files_properties(${Hub75.Interop_SOURCES} PROPERTIES COMPILE_OPTIONS "-Os;-fno-rtti")

# See ports/esp/halts.cpp.
foreach(HUB75_HALT esp_restart_noos esp_light_sleep_start)
    target_link_options(${NANOCLR_PROJECT_NAME}.elf PRIVATE "LINKER:--wrap=${HUB75_HALT}")
endforeach()

# Both builds keep the settings that they first made, so a step missed or taken late would otherwise go unnoticed.
function(hub75_check_settings wanted made)
    file(STRINGS ${HUB75_ROOT}/nanoclr/${wanted} missing REGEX "^CONFIG_")
    file(STRINGS ${made} present REGEX "^CONFIG_")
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

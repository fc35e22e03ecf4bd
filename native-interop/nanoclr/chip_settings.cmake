# The settings that depend on the chip. CMake reads this after the preset's settings, and before it uses any of them.

string(TOLOWER "${TARGET_SERIES}" HUB75_CHIP)
string(REPLACE "_" "" HUB75_CHIP "${HUB75_CHIP}")
if(NOT HUB75_CHIP MATCHES "^esp32(s3)?$")
    message(FATAL_ERROR "Hub75.Interop runs on the ESP32 and the ESP32-S3, and this preset is for the ${TARGET_SERIES}.")
endif()

list(PREPEND CMAKE_MODULE_PATH ${CMAKE_CURRENT_LIST_DIR})

# nanoFramework's template chooses Debug, whose interpreter is slower and larger.
set(CMAKE_BUILD_TYPE MinSizeRel CACHE STRING "" FORCE)

# The internal RAM that C#'s heap must leave for frames, DMA, Wi-Fi, lwIP and files. Despite its name it is data RAM.
# With PSRAM, C#'s heap and the frames are there, and this has no effect. The allocator rounds that heap up to 4 KiB, so
# one KiB more or less here can move four.
set(HUB75_RESERVE_KIB_esp32 162)
set(HUB75_RESERVE_KIB_esp32s3 178)
if(NOT ESP32_RESERVE_IRAM_IDF_ALLOCATION_KB)
    set(ESP32_RESERVE_IRAM_IDF_ALLOCATION_KB ${HUB75_RESERVE_KIB_${HUB75_CHIP}} CACHE INTERNAL "")
endif()

# ESP-IDF's settings are the preset's, followed by ours.
set(HUB75_SDKCONFIGS ${CMAKE_CURRENT_LIST_DIR}/sdkconfig.hub75 ${CMAKE_CURRENT_LIST_DIR}/sdkconfig.${HUB75_CHIP})
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${HUB75_SDKCONFIGS} ${NF_USER_KCONFIG_OVERLAY})
if(NOT SDK_CONFIG_FILE)
    set(SDK_CONFIG_FILE sdkconfig.default)
endif()
get_filename_component(HUB75_STOCK ${SDK_CONFIG_FILE} ABSOLUTE BASE_DIR ${CMAKE_SOURCE_DIR}/targets/ESP32/_IDF)
set(SDK_CONFIG_FILE ${CMAKE_BINARY_DIR}/sdkconfig.hub75)
file(WRITE ${SDK_CONFIG_FILE} "")
foreach(HUB75_PART ${HUB75_STOCK} ${HUB75_SDKCONFIGS})
    file(READ ${HUB75_PART} HUB75_LINES)
    file(APPEND ${SDK_CONFIG_FILE} "${HUB75_LINES}\n")
endforeach()
file(APPEND ${SDK_CONFIG_FILE} "CONFIG_PARTITION_TABLE_CUSTOM_FILENAME=\"${CMAKE_CURRENT_LIST_DIR}/partitions.csv\"\n")

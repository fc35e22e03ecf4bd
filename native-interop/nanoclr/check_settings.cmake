# Stops a build that would not make a working image. nanoFramework and ESP-IDF both keep the settings that they first
# made, so one that is left from an earlier build would otherwise go unnoticed.

function(hub75_check_settings made)
    file(STRINGS ${made} present REGEX "^CONFIG_")
    set(missing "")
    foreach(wanted_file ${ARGN})
        file(STRINGS ${wanted_file} wanted REGEX "^CONFIG_")
        foreach(setting ${wanted})
            # A setting that is off is not listed at all.
            string(REGEX REPLACE "=n$" "=y" listed ${setting})
            list(FIND present ${listed} place)
            if((listed STREQUAL setting AND place EQUAL -1) OR (NOT listed STREQUAL setting AND place GREATER -1))
                string(APPEND missing "  ${setting}\n")
            endif()
        endforeach()
    endforeach()
    if(missing)
        message(FATAL_ERROR "Hub75.Interop needs these settings, and ${made} lacks them:\n${missing}"
                            "That file is probably left from an earlier build. Delete it, and configure again.")
    endif()
endfunction()

hub75_check_settings(${CMAKE_BINARY_DIR}/.config ${CMAKE_CURRENT_LIST_DIR}/kconfig.conf)
hub75_check_settings(${CMAKE_SOURCE_DIR}/sdkconfig ${HUB75_SDKCONFIGS})

# These chips need a compiler flag to use PSRAM safely, and nanoFramework does not pass it on to its own code.
file(STRINGS ${CMAKE_SOURCE_DIR}/sdkconfig HUB75_ERRATUM REGEX "^CONFIG_SPIRAM_CACHE_WORKAROUND=y")
if(HUB75_ERRATUM)
    message(FATAL_ERROR "Hub75.Interop: on an ESP32 older than revision 3, nanoCLR can corrupt what it keeps in PSRAM. "
                        "Use the preset ESP32_PSRAM_REV3, or for such a chip ESP32_REV0, which leaves PSRAM unused.")
endif()

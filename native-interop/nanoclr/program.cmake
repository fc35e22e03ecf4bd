# Puts the C# program inside the image, behind a stamp that says what the image is. ports/esp/stamp.h has its layout.

get_filename_component(HUB75_FIRMWARE ${HUB75_ROOT}/../firmware ABSOLUTE)
set(HUB75_PROGRAM ${HUB75_FIRMWARE}/Hub75.App/bin/Release/Hub75.App.bin CACHE FILEPATH "The program to put inside the image, or NONE")
set(HUB75_VERSION "" CACHE STRING "The version that the image gives as its own; by default the firmware's")

set(HUB75_STAMP_VERSION "${HUB75_VERSION}")
if(HUB75_STAMP_VERSION STREQUAL "")
    set(HUB75_IDENTITY ${HUB75_FIRMWARE}/Hub75.Protocols/Discovery/Identity.cs)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${HUB75_IDENTITY})
    file(READ ${HUB75_IDENTITY} HUB75_TEXT)
    string(REGEX MATCH "Version = \"([^\"]+)\"" HUB75_TEXT "${HUB75_TEXT}")
    set(HUB75_STAMP_VERSION "${CMAKE_MATCH_1}")
endif()
foreach(HUB75_TEXT "${TARGET_NAME}" "${HUB75_STAMP_VERSION}")
    string(LENGTH "${HUB75_TEXT}" HUB75_LENGTH)
    if(NOT HUB75_TEXT MATCHES "^[A-Za-z0-9._+-]+$" OR HUB75_LENGTH GREATER 31)
        message(FATAL_ERROR "Hub75.Interop: the preset's name and the version may each have 1 to 31 letters, digits and "
                            "signs from ._+- and so cannot be \"${HUB75_TEXT}\".")
    endif()
endforeach()

set(HUB75_STAMP ${CMAKE_BINARY_DIR}/hub75_stamp.S)
set(HUB75_PROGRAM_LINE "")
if(NOT HUB75_PROGRAM MATCHES "(^|/)NONE$")
    if(NOT EXISTS ${HUB75_PROGRAM})
        message(FATAL_ERROR "Hub75.Interop: there is no program at ${HUB75_PROGRAM}. Build it first, as docs/building.md "
                            "says. For an image with no program inside, give CMake -DHUB75_PROGRAM=NONE.")
    endif()
    set(HUB75_PROGRAM_LINE ".incbin \"${HUB75_PROGRAM}\"")
    set_property(SOURCE ${HUB75_STAMP} PROPERTY OBJECT_DEPENDS ${HUB75_PROGRAM})
endif()
configure_file(${CMAKE_CURRENT_LIST_DIR}/stamp.S.in ${HUB75_STAMP} @ONLY)
list(APPEND Hub75.Interop_SOURCES ${HUB75_STAMP})

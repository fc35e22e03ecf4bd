# Writes the C++ that holds the files of page/ (see assets.h), and sets HUB75_ASSETS to its path.

function(hub75_make_assets folder output)
    file(GLOB pages RELATIVE ${folder}/page ${folder}/page/*)
    set(arrays "")
    set(table "")
    foreach(page ${pages})
        set(compressed ${output}.gz)
        file(ARCHIVE_CREATE OUTPUT ${compressed} PATHS ${folder}/page/${page} FORMAT raw COMPRESSION GZip)
        foreach(name ${page} ${page}.gz)
            if(name STREQUAL page)
                file(READ ${folder}/page/${page} digits HEX)
            else()
                file(READ ${compressed} digits HEX)
                # No time stamp, so that the same page always gives the same image.
                string(SUBSTRING ${digits} 16 -1 rest)
                string(SUBSTRING ${digits} 0 8 digits)
                string(APPEND digits 00000000 ${rest})
            endif()
            string(REGEX REPLACE ".." "0x\\0," bytes "${digits}")
            string(MAKE_C_IDENTIFIER file_${name} array)
            string(APPEND arrays "const uint8_t ${array}[] = {${bytes}};\n")
            string(APPEND table "{\"${name}\", ${array}, sizeof ${array}},\n")
        endforeach()
    endforeach()
    file(CONFIGURE OUTPUT ${output} @ONLY CONTENT [[
#include "@folder@/assets.h"
namespace
{
@arrays@
const hub75::Asset table[] = {@table@{}};
}
const hub75::Asset *hub75::assets() { return table; }
]])
    list(TRANSFORM pages PREPEND ${folder}/page/)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${folder}/page ${pages})
endfunction()

set(HUB75_ASSETS ${CMAKE_BINARY_DIR}/hub75_assets.cpp)
hub75_make_assets(${CMAKE_CURRENT_LIST_DIR} ${HUB75_ASSETS})

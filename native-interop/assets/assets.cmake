# Writes the C++ that holds the files of page/ (see assets.h), and sets HUB75_ASSETS to its path.

include(${CMAKE_CURRENT_LIST_DIR}/bundle.cmake)

# Fills a folder with the files as they are served. Each request costs a board time and memory, so page.js takes in its
# modules and index.html its style sheet. Any other file stays as it is.
function(hub75_join_page sources served)
    set(bundle "")
    set(bundled index.html style.css)
    hub75_bundle(${sources} page.js TRUE)
    file(READ ${sources}/index.html html)
    file(READ ${sources}/style.css style)
    string(REPLACE [[<link rel="stylesheet" href="/style.css">]] "<style>\n${style}</style>" html "${html}")

    file(REMOVE_RECURSE ${served})
    file(WRITE ${served}/page.js "${bundle}")
    file(WRITE ${served}/index.html "${html}")
    file(GLOB others RELATIVE ${sources} ${sources}/*)
    list(REMOVE_ITEM others ${bundled})
    foreach(other ${others})
        file(COPY ${sources}/${other} DESTINATION ${served})
    endforeach()
endfunction()

function(hub75_make_assets folder output)
    set(served ${output}.page)
    hub75_join_page(${folder}/page ${served})
    file(GLOB pages RELATIVE ${served} ${served}/*)
    set(arrays "")
    set(table "")
    foreach(page ${pages})
        set(compressed ${output}.gz)
        file(ARCHIVE_CREATE OUTPUT ${compressed} PATHS ${served}/${page} FORMAT raw COMPRESSION GZip)
        foreach(name ${page} ${page}.gz)
            if(name STREQUAL page)
                file(READ ${served}/${page} digits HEX)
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
    file(GLOB sources ${folder}/page/*)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${folder}/page ${sources})
endfunction()

set(HUB75_ASSETS ${CMAKE_BINARY_DIR}/hub75_assets.cpp)
hub75_make_assets(${CMAKE_CURRENT_LIST_DIR} ${HUB75_ASSETS})

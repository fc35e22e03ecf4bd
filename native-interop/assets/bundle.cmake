# Joins a script and the modules that it imports into one, so that a browser needs one request for them all.
# Each module becomes a function that returns its exports. It may use only these forms, each at the start of a line:
#
#   import './other.js';
#   import { one, two } from './other.js';
#   export const one ...                      (or function, async function, function*, class)

# Appends a script to the variable `bundle`, after its imports, and their names to `bundled`.
function(hub75_bundle folder name is_entry)
    file(READ ${folder}/${name} source)
    set(source "\n${source}")
    list(APPEND bundled ${name})

    string(REGEX MATCHALL "\nimport [^'\n]*'\\./[a-z]+\\.js'" imports "${source}")
    foreach(import ${imports})
        string(REGEX MATCH "[a-z]+\\.js" module "${import}")
        if(NOT module IN_LIST bundled)
            hub75_bundle(${folder} ${module} FALSE)
        endif()
    endforeach()
    string(REGEX REPLACE "\nimport '\\./[a-z]+\\.js';" "" source "${source}")
    string(REGEX REPLACE "\nimport ({[A-Za-z0-9_, ]+}) from '\\./([a-z]+)\\.js';" "\nconst \\1 = $\\2;" source "${source}")

    set(declaration "(const|class|function\\*?|async function\\*?) [A-Za-z0-9_]+")
    string(REGEX MATCHALL "\nexport ${declaration}" exports "${source}")
    list(TRANSFORM exports REPLACE "^.* " "")
    list(JOIN exports ", " exports)
    string(REGEX REPLACE "\nexport (${declaration})" "\n\\1" source "${source}")
    if(source MATCHES "\n((import|export)[ {*][^\n]*)")
        message(FATAL_ERROR "${folder}/${name}: bundle.cmake cannot join this line: ${CMAKE_MATCH_1}")
    endif()

    if(NOT is_entry)
        get_filename_component(stem ${name} NAME_WE)
        set(source "const $${stem} = (() => {${source}return { ${exports} };\n})();\n")
    endif()
    set(bundle "${bundle}${source}" PARENT_SCOPE)
    set(bundled ${bundled} PARENT_SCOPE)
endfunction()

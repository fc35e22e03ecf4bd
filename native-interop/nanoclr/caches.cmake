# Sizes the interpreter's caches. Its smallest set of sizes leaves 13 KiB more to the heaps than its usual one. But a
# frame calls more than that set's 32 virtual methods, and there is no setting for this one size. So a copy of the file
# that has the sizes is compiled in its place.

set(HUB75_STOCK_CACHES ${PROJECT_SOURCE_DIR}/src/CLR/Core/CLR_RT_RuntimeMemory.cpp)
set(HUB75_CACHES ${CMAKE_BINARY_DIR}/hub75_caches.cpp)

file(READ ${HUB75_STOCK_CACHES} HUB75_STOCK_TEXT)
string(REGEX REPLACE "(#define ENTRY_SIZE__extrasmall) +32" "\\1 64" HUB75_TEXT "${HUB75_STOCK_TEXT}")
if(HUB75_TEXT STREQUAL HUB75_STOCK_TEXT)
    message(FATAL_ERROR "Hub75.Interop: ${HUB75_STOCK_CACHES} is not as expected. "
                        "Check out the commit of nf-interpreter that docs/building.md names.")
endif()
file(CONFIGURE OUTPUT ${HUB75_CACHES} CONTENT "@HUB75_TEXT@" @ONLY)

set_property(SOURCE ${HUB75_STOCK_CACHES} PROPERTY HEADER_FILE_ONLY ON)
set_property(SOURCE ${HUB75_CACHES} PROPERTY COMPILE_DEFINITIONS RUNTIME_MEMORY_PROFILE__extrasmall)
list(APPEND Hub75.Interop_SOURCES ${HUB75_CACHES})

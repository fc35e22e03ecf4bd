# Joins this module to nanoFramework's build, as CMake's initial cache. docs/building.md says how to give it.

set(NF_INTEROP_ASSEMBLIES Hub75.Interop CACHE STRING "The native modules that the image holds")
set(NF_USER_KCONFIG_OVERLAY ${CMAKE_CURRENT_LIST_DIR}/kconfig.conf CACHE FILEPATH "nanoFramework's own settings")
set(CMAKE_PROJECT_nanoFramework_INCLUDE ${CMAKE_CURRENT_LIST_DIR}/chip_settings.cmake CACHE FILEPATH "Read once the chip is known")

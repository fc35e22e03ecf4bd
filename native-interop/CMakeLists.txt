# The native core for a PC: the simulator's library and the native tests. A board's build uses nanoclr/ instead.
cmake_minimum_required(VERSION 3.18)
project(Hub75Native LANGUAGES CXX)

option(HUB75_TESTS "Build the native tests, under sanitizers where the compiler has them" OFF)

set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_MSVC_RUNTIME_LIBRARY MultiThreaded)

# The generator expression keeps Visual Studio and Xcode from adding a folder for the configuration.
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY "$<1:${CMAKE_BINARY_DIR}/out>")
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "$<1:${CMAKE_BINARY_DIR}/out>")

if(NOT MSVC)
    add_compile_options(-Wall -Wextra -Wshadow -fno-exceptions)
endif()

file(GLOB CORE CONFIGURE_DEPENDS api/*.cpp receiving/*.cpp drawing/*.cpp bitplane/*.cpp spwm/*.cpp frame/*.cpp ports/host/host_port.cpp)
include(assets/assets.cmake)
list(APPEND CORE ${HUB75_ASSETS})

if(HUB75_TESTS)
    file(GLOB TESTS CONFIGURE_DEPENDS tests/*.cpp)
    add_executable(hub75_tests ${CORE} ${TESTS})
    if(NOT WIN32)
        set(SANITIZERS -fsanitize=address,undefined -fno-sanitize-recover=all)
        target_compile_options(hub75_tests PRIVATE -Werror -O1 -g1 ${SANITIZERS})
        target_link_options(hub75_tests PRIVATE ${SANITIZERS})
    endif()

    # The race detector cannot be combined with the others.
    file(GLOB RECEIVING CONFIGURE_DEPENDS receiving/*.cpp)
    add_executable(hub75_thread_tests ${RECEIVING} frame/sender_frame.cpp ports/host/host_port.cpp tests/fake_sockets.cpp tests/threads/main.cpp)
    if(NOT WIN32)
        target_compile_options(hub75_thread_tests PRIVATE -Werror -O1 -g1 -fsanitize=thread)
        target_link_options(hub75_thread_tests PRIVATE -fsanitize=thread -pthread)
    endif()
else()
    add_library(hub75native SHARED ${CORE} desktop/host_api.cpp ports/host/host_sockets.cpp)
    target_compile_definitions(hub75native PRIVATE HUB75_SHARED HUB75_UNITS=64)
    if(WIN32)
        set_target_properties(hub75native PROPERTIES PREFIX "")
        target_link_libraries(hub75native PRIVATE ws2_32)
    endif()
    if(MINGW)
        target_link_options(hub75native PRIVATE -static)
    endif()
endif()

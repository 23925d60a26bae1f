cmake_minimum_required(VERSION 3.25)
project(leeway VERSION 0.1.0 LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(cmake/options.cmake)
include(cmake/folders.cmake)

add_subdirectory(core)
add_subdirectory(web)
add_subdirectory(shell/cli)
if(LEEWAY_TESTS)
  enable_testing()
  add_subdirectory(tests/unit)
endif()

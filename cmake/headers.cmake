# Every third-party library of the core is header-only. Their folders are linked into one in the
# build tree, because Emscripten must never see the host's own include folder.
set(folder ${PROJECT_BINARY_DIR}/include)
file(MAKE_DIRECTORY ${folder})
include_directories(SYSTEM ${folder})

set(libraries Eigen/Core nlohmann/json.hpp fmt/core.h fast_float/fast_float.h stb/stb_image.h
  CLI/CLI.hpp tsl/robin_map.h)
if(LEEWAY_TESTS)
  list(APPEND libraries doctest/doctest.h)
endif()

foreach(header ${libraries})
  cmake_path(GET header PARENT_PATH name)
  find_path(LEEWAY_${name}_ROOT ${header} PATHS /usr/include /usr/local/include
    PATH_SUFFIXES eigen3 NO_CMAKE_FIND_ROOT_PATH REQUIRED)
  file(CREATE_LINK ${LEEWAY_${name}_ROOT}/${name} ${folder}/${name} SYMBOLIC)
endforeach()

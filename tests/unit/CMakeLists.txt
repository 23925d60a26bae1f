leeway_library(test_support ${CMAKE_CURRENT_SOURCE_DIR}/support)
target_compile_options(test_support PRIVATE -O0)
target_compile_definitions(test_support PUBLIC
  LEEWAY_SOURCE_DIR="${PROJECT_SOURCE_DIR}" DOCTEST_CONFIG_SUPER_FAST_ASSERTS)

foreach(folder job interval expr model contract inner analysis report)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  if(sources)
    add_executable(test_${folder} ${sources})
    target_compile_options(test_${folder} PRIVATE -O0)
    target_link_libraries(test_${folder} PRIVATE test_support leeway_${folder})
    add_test(NAME ${folder} COMMAND test_${folder})
  endif()
endforeach()

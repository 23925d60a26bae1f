# A static library from `sources` that links the libraries named after them.
function(leeway_library_of name sources)
  if(sources)
    add_library(${name} STATIC ${sources})
    set(scope PUBLIC)
  else()
    add_library(${name} INTERFACE)
    set(scope INTERFACE)
  endif()
  target_include_directories(${name} ${scope} $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
  target_link_libraries(${name} ${scope} ${ARGN})
endfunction()

# The same from the sources in and below `folder`.
function(leeway_library name folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  leeway_library_of(${name} "${sources}" ${ARGN})
endfunction()

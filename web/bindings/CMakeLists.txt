# A WebAssembly module from the files here whose names start with `prefix`.
function(leeway_module name prefix library)
  file(GLOB sources CONFIGURE_DEPENDS ${prefix}*.cpp)
  if(sources)
    add_executable(${name} ${sources})
    target_link_libraries(${name} PRIVATE ${library})
    target_link_options(${name} PRIVATE --bind --no-entry -sMODULARIZE -sENVIRONMENT=web
      -sFILESYSTEM=0 ${ARGN})
    # With -Oz, Emscripten links a memcpy and a memset that go byte by byte.
    target_link_options(${name} PRIVATE $<$<CONFIG:Release>:-Os>)
    if(EMSCRIPTEN_VERSION VERSION_GREATER_EQUAL 4)
      target_link_options(${name} PRIVATE -sINCOMING_MODULE_JS_API=wasmBinary,canvas,locateFile)
    endif()
    set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  endif()
endfunction()

leeway_module(sketcher page leeway_platform
  -sUSE_GLFW=3 -sMIN_WEBGL_VERSION=2 -sMAX_WEBGL_VERSION=2)

# The npm package. Its loader hands it the compiled code, so the web build serves Node too.
leeway_module(solver api leeway_quick_core -sEXPORT_ES6 -sASSERTIONS=0)
if(EMSCRIPTEN_VERSION VERSION_LESS 4.0.4)
  target_link_options(solver PRIVATE -sUSE_ES6_IMPORT_META=0)
endif()

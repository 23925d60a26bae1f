include(${PROJECT_SOURCE_DIR}/cmake/imgui.cmake)

add_subdirectory(assets)
leeway_library(leeway_editor ${CMAKE_CURRENT_SOURCE_DIR}/editor leeway_core leeway_assets)
leeway_library(leeway_view ${CMAKE_CURRENT_SOURCE_DIR}/view leeway_editor imgui)

if(EMSCRIPTEN)
  leeway_library(leeway_platform ${CMAKE_CURRENT_SOURCE_DIR}/platform leeway_view)
  add_subdirectory(bindings)
endif()

# The page's download is mostly this code, and its time is mostly spent elsewhere.
foreach(library leeway_editor leeway_view)
  get_target_property(type ${library} TYPE)
  if(type STREQUAL STATIC_LIBRARY)
    target_compile_options(${library} PRIVATE $<$<CONFIG:Release>:$<IF:$<BOOL:${EMSCRIPTEN}>,-Os,-O1>>)
  endif()
endforeach()

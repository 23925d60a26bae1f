# Each folder may include only those before it. scripts/check-layers.js reads this list.
set(LEEWAY_CORE_FOLDERS lists job interval expr linalg model system numeric contract search
  inner analysis drawing exchange answers)
set(LEEWAY_CORE_FOLDERS ${LEEWAY_CORE_FOLDERS} PARENT_SCOPE)

set(below "")
foreach(folder ${LEEWAY_CORE_FOLDERS})
  leeway_library(leeway_${folder} ${CMAKE_CURRENT_SOURCE_DIR}/${folder} ${below})
  set(below leeway_${folder})
endforeach()

# Only in unity builds, which are the ones that ship.
if(CMAKE_UNITY_BUILD)
  leeway_prefer_size(leeway_model leeway_drawing leeway_exchange leeway_answers)
  # These steer, and leave most of the arithmetic to the folders below them.
  if(EMSCRIPTEN)
    leeway_prefer_size(leeway_system leeway_inner leeway_analysis)
  endif()
endif()

# What leeway.hpp declares.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
leeway_library_of(leeway_core "${sources}" ${below})
target_compile_features(leeway_core INTERFACE cxx_std_20)
set_target_properties(leeway_core PROPERTIES EXPORT_NAME leeway)
add_library(leeway::leeway ALIAS leeway_core)

# The npm package has no first load to keep small. It links these folders ahead of their libraries,
# built again for speed.
add_library(leeway_quick_core INTERFACE)
target_link_libraries(leeway_quick_core INTERFACE leeway_core)
if(EMSCRIPTEN AND CMAKE_UNITY_BUILD)
  foreach(folder model system analysis)
    get_target_property(sources leeway_${folder} SOURCES)
    add_library(quick_${folder} OBJECT EXCLUDE_FROM_ALL ${sources})
    target_link_libraries(quick_${folder} PRIVATE leeway_core)
    target_compile_definitions(quick_${folder} PRIVATE
      $<TARGET_PROPERTY:leeway_${folder},COMPILE_DEFINITIONS>)
    target_link_libraries(leeway_quick_core INTERFACE $<TARGET_OBJECTS:quick_${folder}>)
  endforeach()
endif()

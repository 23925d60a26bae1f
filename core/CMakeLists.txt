# Each folder may include only those before it.
foreach(folder job interval expr model contract inner analysis report)
  leeway_library(leeway_${folder} ${CMAKE_CURRENT_SOURCE_DIR}/${folder} ${below})
  set(below leeway_${folder})
endforeach()

leeway_library(leeway_editor ${CMAKE_CURRENT_SOURCE_DIR}/editor leeway_report)

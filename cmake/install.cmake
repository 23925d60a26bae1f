include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(package ${CMAKE_INSTALL_LIBDIR}/cmake/leeway)
list(TRANSFORM LEEWAY_CORE_FOLDERS PREPEND leeway_ OUTPUT_VARIABLE parts)

install(TARGETS leeway_core ${parts} EXPORT leeway INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(FILES core/leeway.hpp TYPE INCLUDE)
install(FILES LICENSE NOTICES.md TYPE DOC)
if(TARGET leeway)
  install(TARGETS leeway)
endif()

install(EXPORT leeway NAMESPACE leeway:: FILE leeway-config.cmake DESTINATION ${package})
write_basic_package_version_file(leeway-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/leeway-config-version.cmake DESTINATION ${package})

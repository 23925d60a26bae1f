find_program(CCACHE ccache)
if(CCACHE)
  set(CMAKE_CXX_COMPILER_LAUNCHER ${CCACHE})
endif()

# The rounding argument in core/interval needs every operation rounded on its own.
add_compile_options(-ffp-contract=off -Wall -Wextra -Wshadow -Wno-missing-field-initializers -Werror)
add_compile_definitions(FMT_HEADER_ONLY EIGEN_MPL2_ONLY)
include_directories(SYSTEM /usr/include/eigen3)

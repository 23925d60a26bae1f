add_custom_target(benchmarks)

add_executable(bench_job job_bench.cpp)
target_link_libraries(bench_job PRIVATE leeway_core)
add_dependencies(benchmarks bench_job)

if(EMSCRIPTEN)
  target_link_options(bench_job PRIVATE -sENVIRONMENT=node -sNODERAWFS -sEXIT_RUNTIME
    --profiling-funcs)
else()
  add_executable(bench_tape tape_bench.cpp)
  target_link_libraries(bench_tape PRIVATE leeway_expr benchmark pthread)
  # Boost.Interval switches the processor's rounding mode.
  target_compile_options(bench_tape PRIVATE -frounding-math)
  add_dependencies(benchmarks bench_tape)
endif()

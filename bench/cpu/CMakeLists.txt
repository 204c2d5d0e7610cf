add_executable(bench_cpu bench_cpu.c)
target_link_libraries(bench_cpu PRIVATE geosfs_cpu)
geosfs_strict(bench_cpu)

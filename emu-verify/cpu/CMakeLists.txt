add_library(geosfs_cpu STATIC cpu.c fast.c lines.c port.c step.c)
target_include_directories(geosfs_cpu PUBLIC ${CMAKE_CURRENT_SOURCE_DIR}/..)
geosfs_strict(geosfs_cpu)

add_library(geosfs_cpu STATIC cpu.c fast.c lines.c port.c step.c)
target_include_directories(geosfs_cpu PUBLIC ${CMAKE_CURRENT_SOURCE_DIR}/..)
geosfs_strict(geosfs_cpu)

# GCC would pack the four registers into one word before each instruction, to store them together.
set_source_files_properties(fast.c PROPERTIES COMPILE_OPTIONS
    $<$<C_COMPILER_ID:GNU>:-fno-tree-slp-vectorize>)

add_library(c64_testbench STATIC basic.c testbench.c testlist.c)
target_link_libraries(c64_testbench PUBLIC geosfs_c64 geosfs_setup geosfs_host)
target_compile_definitions(c64_testbench PRIVATE DOCS_FOLDER="${PROJECT_SOURCE_DIR}/docs")

geosfs_test(c64_testbench SOURCES test_testbench.c LIBRARIES c64_testbench)

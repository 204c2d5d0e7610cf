add_library(verify_bench STATIC bench.c)
target_link_libraries(verify_bench PUBLIC geosfs_verify PkgConfig::CMOCKA)

foreach(suite script replay generator reports faults live)
    geosfs_test(verify_${suite} SOURCES test_${suite}.c LIBRARIES verify_bench)
endforeach()

add_library(library_support STATIC support/raw.c support/support.c)
target_include_directories(library_support PUBLIC .)
target_link_libraries(library_support PUBLIC geosfs PkgConfig::CMOCKA)

foreach(topic image bam dir file vlir native)
    geosfs_test(library_${topic} SOURCES test_${topic}.c LIBRARIES library_support)
endforeach()

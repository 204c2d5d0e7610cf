add_library(container_writers STATIC support/g64.c support/packers.c support/partitions.c)
target_include_directories(container_writers PUBLIC ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(container_writers PUBLIC geosfs PkgConfig::CMOCKA)

add_library(container_abuse STATIC support/abuse.c)
target_link_libraries(container_abuse PUBLIC container_writers library_support)

foreach(topic cmd_partitions 1581_partitions g64 lynx zipcode opening memory)
    geosfs_test(containers_${topic} SOURCES test_${topic}.c LIBRARIES container_abuse)
endforeach()
target_link_libraries(test_containers_cmd_partitions PRIVATE geosfs_internals)
target_link_libraries(test_containers_memory PRIVATE library_scarcity)

add_library(container_files STATIC support/stocked.c)
target_link_libraries(container_files PUBLIC container_writers cmd_rig)

foreach(topic commands proof corpus)
    geosfs_test(containers_${topic} SOURCES test_${topic}.c LIBRARIES container_files)
endforeach()

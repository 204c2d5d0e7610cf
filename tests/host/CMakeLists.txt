find_library(ARCHIVE_LIBRARY archive REQUIRED)
find_library(MAGIC_LIBRARY magic REQUIRED)

add_library(host_archives STATIC archives.c)
target_include_directories(host_archives PUBLIC ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(host_archives PUBLIC cmd_rig ${ARCHIVE_LIBRARY})

foreach(topic bombs gzip loading magic put_archives read_archives walk write_archives)
    geosfs_test(host_${topic} SOURCES test_${topic}.c LIBRARIES host_archives)
endforeach()
target_compile_definitions(test_host_bombs PRIVATE GEOSFS_PROGRAM="$<TARGET_FILE:geosfs_program>"
    $<$<BOOL:${GEOSFS_SANITIZE}>:SANITIZED>)
target_compile_definitions(test_host_magic PRIVATE
    GEOS_MAGIC="${PROJECT_SOURCE_DIR}/share/geos.magic")
target_link_libraries(test_host_magic PRIVATE ${MAGIC_LIBRARY})

geosfs_test(host_memory SOURCES test_memory.c LIBRARIES library_support library_scarcity geosfs_host)

add_library(cmd_rig STATIC rig.c fixtures.c)
target_link_libraries(cmd_rig PUBLIC geosfs geosfs_json PkgConfig::CMOCKA)
target_compile_definitions(cmd_rig PRIVATE GEOSFS_PROGRAM="$<TARGET_FILE:geosfs_program>")
add_dependencies(cmd_rig geosfs_program)

foreach(topic cc65 convert corpus cp damage directories format geos20 get images ls names proof put
              record remove saving set usage)
    geosfs_test(cmd_${topic} SOURCES test_${topic}.c LIBRARIES cmd_rig)
endforeach()
geosfs_test(cmd_host_write SOURCES test_host_write.c LIBRARIES cmd_rig geosfs_cli)
geosfs_test(cmd_partitions SOURCES test_partitions.c LIBRARIES container_files)
target_compile_definitions(test_cmd_cc65 PRIVATE SAMPLES="${PROJECT_SOURCE_DIR}/testdata/samples")

# A sanitizer has its own malloc, which nothing can be put in front of.
include(CheckFunctionExists)
check_function_exists(__libc_malloc GEOSFS_HAS_LIBC_MALLOC)
if(GEOSFS_HAS_LIBC_MALLOC AND NOT GEOSFS_SANITIZE)
    add_library(cmd_starve MODULE starve.c)
    geosfs_test(cmd_memory SOURCES test_memory.c LIBRARIES check_images png_files)
    target_compile_definitions(test_cmd_memory PRIVATE STARVE_LIBRARY="$<TARGET_FILE:cmd_starve>")
    add_dependencies(test_cmd_memory cmd_starve)
endif()

include(verify.cmake)

if(NOT TARGET geosfs_mount)
    message(FATAL_ERROR "The tests need libfuse 3. On Debian and Ubuntu, install libfuse3-dev.")
endif()

add_library(mount_rig STATIC mounting.c)
target_link_libraries(mount_rig PUBLIC container_files)
target_compile_definitions(mount_rig PUBLIC GEOSFS_PROGRAM="$<TARGET_FILE:geosfs_program>")
target_include_directories(mount_rig PUBLIC ${PROJECT_SOURCE_DIR}/emu-verify)
add_dependencies(mount_rig geosfs_mount)

foreach(topic tools writing names attributes views images sharing starting random killing geos20)
    geosfs_test(mount_${topic} SOURCES test_${topic}.c LIBRARIES mount_rig)
endforeach()

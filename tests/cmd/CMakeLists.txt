add_library(cmd_rig STATIC rig.c)
target_link_libraries(cmd_rig PUBLIC geosfs geosfs_json PkgConfig::CMOCKA)
target_compile_definitions(cmd_rig PRIVATE GEOSFS_PROGRAM="$<TARGET_FILE:geosfs_program>")
add_dependencies(cmd_rig geosfs_program)

include(verify.cmake)

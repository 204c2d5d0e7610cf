find_package(PNG REQUIRED)
geosfs_test(cmd_diff SOURCES test_diff.c LIBRARIES cmd_rig container_files)
geosfs_test(cmd_map SOURCES test_map.c LIBRARIES cmd_rig container_files PNG::PNG)

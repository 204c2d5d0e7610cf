add_library(geosfs_setup STATIC computer.c keys.c rom_marks.c roms.c)
geosfs_strict(geosfs_setup)
target_link_libraries(geosfs_setup PUBLIC
    $<TARGET_NAME_IF_EXISTS:geosfs_drive> $<TARGET_NAME_IF_EXISTS:geosfs_c64> geosfs_cpu
    geosfs_internals geosfs_sha2)

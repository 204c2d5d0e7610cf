add_library(geosfs_setup STATIC computer.c keys.c rom_marks.c roms.c)
geosfs_strict(geosfs_setup)
target_link_libraries(geosfs_setup PUBLIC geosfs_drive geosfs_c64 geosfs_internals geosfs_sha2)

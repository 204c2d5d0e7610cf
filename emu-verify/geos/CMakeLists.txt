add_library(geosfs_geos STATIC
    board.c coverage.c find_driver.c find_kernal.c kernal.c memory.c routines.c system.c
    transfer.c true_drive.c unreached.c
)
geosfs_strict(geosfs_geos)
target_link_libraries(geosfs_geos PUBLIC geosfs_cpu geosfs_setup geosfs_internals geosfs_sha2)

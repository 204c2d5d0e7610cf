add_library(geosfs_drive STATIC
    board_1581.c board_gcr.c bus.c drive.c run.c
    head.c stepper.c via.c wd177x.c wd_transfer.c
    floppy.c gcr_file.c gcr_sectors.c mfm_sectors.c
)
geosfs_strict(geosfs_drive)
target_link_libraries(geosfs_drive PUBLIC geosfs_c64 geosfs_internals)

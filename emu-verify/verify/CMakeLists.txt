add_library(geosfs_verify STATIC
    difference.c digest.c exceptions.c outcome.c plan.c sides.c witness.c
    kernal_calls.c kernal_data.c kernal_disk.c kernal_file.c kernal_put.c kernal_record.c
    library_disk.c library_file.c
    material.c pictures.c player.c script.c script_read.c script_write.c tally.c text.c
    campaign.c choose_blocks.c choose_files.c generator.c shrink.c
)
geosfs_strict(geosfs_verify)
target_link_libraries(geosfs_verify PUBLIC geosfs_geos Threads::Threads)

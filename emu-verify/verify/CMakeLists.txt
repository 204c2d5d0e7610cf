add_library(geosfs_verify STATIC
    difference.c digest.c exceptions.c outcome.c plan.c sides.c witness.c
    kernal_calls.c kernal_data.c kernal_disk.c kernal_file.c kernal_put.c kernal_record.c
    library_disk.c library_file.c
)
geosfs_strict(geosfs_verify)
target_link_libraries(geosfs_verify PUBLIC geosfs_geos Threads::Threads)

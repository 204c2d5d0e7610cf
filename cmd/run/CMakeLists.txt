target_sources(geosfs_program PRIVATE run.c)

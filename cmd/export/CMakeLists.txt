target_sources(geosfs_program PRIVATE export.c)

target_sources(geosfs_program PRIVATE check.c undelete.c)

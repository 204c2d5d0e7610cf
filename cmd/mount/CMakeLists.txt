target_sources(geosfs_program PRIVATE mount.c)

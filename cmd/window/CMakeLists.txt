target_sources(geosfs_program PRIVATE absent.c)

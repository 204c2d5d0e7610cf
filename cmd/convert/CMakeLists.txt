target_sources(geosfs_program PRIVATE convert.c)

target_sources(geosfs_program PRIVATE command.c)

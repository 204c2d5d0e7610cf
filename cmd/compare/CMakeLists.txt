target_sources(geosfs_program PRIVATE diff.c map.c)

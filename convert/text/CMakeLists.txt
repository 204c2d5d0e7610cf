target_sources(geosfs_convert PRIVATE text_file.c)

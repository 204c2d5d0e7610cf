target_sources(geosfs PRIVATE draw.c read.c write.c)

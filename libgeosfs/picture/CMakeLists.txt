target_sources(geosfs PRIVATE album.c icons.c kind.c paint.c photo.c picture.c)

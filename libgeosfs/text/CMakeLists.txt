target_sources(geosfs PRIVATE
    builder.c cells.c charset.c faces.c paging.c read.c stream_read.c stream_write.c write.c
)

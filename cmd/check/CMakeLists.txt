target_sources(geosfs_program PRIVATE
    backup.c check.c examine.c junit.c read_back.c rewrite.c show.c undelete.c
)

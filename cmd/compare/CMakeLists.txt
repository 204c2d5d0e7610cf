target_sources(geosfs_program PRIVATE
    block_list.c chart.c chart_picture.c chart_text.c diff.c diff_blocks.c diff_files.c findings.c
    lettering.c map.c
)

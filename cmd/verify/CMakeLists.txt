target_sources(geosfs_program PRIVATE
    command.c images.c random.c report.c report_json.c report_text.c scripts.c
)

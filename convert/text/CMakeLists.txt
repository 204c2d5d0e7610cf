geosfs_dependency(geosfs_cmark cmark.h cmark libcmark-dev)

target_sources(geosfs_convert PRIVATE
    export.c html.c import.c letters.c markdown_in.c markdown_inline.c markdown_look.c
    markdown_marks.c markdown_out.c markdown_spans.c plain.c rtf.c text_file.c writer.c
)
target_link_libraries(geosfs_convert PRIVATE geosfs_cmark)

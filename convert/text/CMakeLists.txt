geosfs_dependency(geosfs_cmark cmark.h cmark libcmark-dev)

target_sources(geosfs_convert PRIVATE
    export.c writer.c plain.c html.c rtf.c
    markdown_look.c markdown_out.c markdown_row.c markdown_inline.c markdown_marks.c
    import.c text_file.c letters.c libcmark.c cmark_heap.c markdown_in.c markdown_spans.c
)
# libcmark is loaded on demand, so only the tests link it.
target_include_directories(geosfs_convert SYSTEM PRIVATE ${geosfs_cmark_INCLUDE})

/* Makes a document from a stream of text, pictures and breaks. Running out of memory is remembered
 * until gfs_builder_finish, so the steps return nothing. */
#ifndef GFS_TEXT_BUILDER_H
#define GFS_TEXT_BUILDER_H

#include "base/bytes.h"

#include <geosfs/document.h>

typedef struct gfs_builder {
    geosfs_document *document;
    geosfs_page *page;  /* which is being filled; NULL if none, or if memory ran out */
    geosfs_ruler ruler; /* for the next paragraph; the caller may set it */
    geosfs_run face;    /* for the next text; the caller may set it */
    bool in_paragraph, out_of_memory;
    size_t run_length;
} gfs_builder;

/* An empty document with a narrow page, and no pages yet. */
geosfs_status gfs_builder_start(gfs_builder *builder, geosfs_kind kind, geosfs_error *error);

/* Hands the document over if `status` is GEOSFS_OK and memory has lasted, and frees it otherwise.
 */
geosfs_status gfs_builder_finish(gfs_builder *builder, geosfs_status status,
                                 geosfs_document **document, geosfs_error *error);

void gfs_build_page(gfs_builder *builder);
void gfs_build_page_break(gfs_builder *builder);

/* Goes on in the document's header or footer. */
void gfs_build_in(gfs_builder *builder, geosfs_page *page);

void gfs_build_text(gfs_builder *builder, const char *codes, size_t length);
void gfs_build_return(gfs_builder *builder);
void gfs_build_picture(gfs_builder *builder, unsigned index);

/* One that the record has already is not added again. `record` may be -1. */
void gfs_build_warning(gfs_builder *builder, int record, const char *format, ...) GFS_PRINTF(3);

/* From edge to edge, with evenly spaced tabs. */
geosfs_ruler gfs_plain_ruler(unsigned page_width);
bool gfs_same_ruler(const geosfs_ruler *a, const geosfs_ruler *b);

#endif

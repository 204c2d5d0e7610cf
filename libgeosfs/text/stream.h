/* The stream of characters and escapes that geoWrite's pages and text scraps hold. */
#ifndef GFS_TEXT_STREAM_H
#define GFS_TEXT_STREAM_H

#include "text/builder.h"

/* Adds the stream to the builder's page, and starts another after each page break that more text
 * follows. `record` is for warnings. Returns whether the stream closed with an end mark. */
bool gfs_stream_read(gfs_builder *builder, geosfs_bytes stream, int record);

/* `bytes` follow the ruler's code, and are only GFS_RULER_FIRST if it is a V1 ruler. */
geosfs_ruler gfs_ruler_read(const uint8_t *bytes, bool v1, unsigned page_width);

typedef struct gfs_stream {
    uint8_t *data;
    size_t capacity;
    size_t size; /* goes on counting past the capacity */
    geosfs_ruler ruler;
    geosfs_run face;
} gfs_stream;

void gfs_stream_byte(gfs_stream *stream, unsigned byte);
void gfs_stream_face(gfs_stream *stream, const geosfs_run *face);
void gfs_stream_ruler(gfs_stream *stream, const geosfs_ruler *ruler, bool starts_paragraph);

/* Writes the paragraphs, with a ruler or a face wherever it differs from the stream's. */
geosfs_status gfs_stream_write(gfs_stream *stream, const geosfs_document *document,
                               const geosfs_page *page, geosfs_error *error);

/* The break that ends a crowded page. The face before it is stated twice, which geoWrite ignores
 * and never writes, so that it can be told from an author's break. */
void gfs_stream_crowded_break(gfs_stream *stream);

#endif

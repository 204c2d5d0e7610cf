/* Names and texts, between the bytes on a disk and the escaped ASCII that users see and type. */
#ifndef GFS_DIR_NAME_H
#define GFS_DIR_NAME_H

#include "image/format.h"

enum {
    GFS_NAME_LENGTH = 16
};

typedef enum gfs_charset {
    GFS_ASCII,
    GFS_PETSCII
} gfs_charset;

/* A piece of a string, such as one name of a path. */
typedef struct gfs_span {
    const char *text;
    size_t length;
} gfs_span;

gfs_span gfs_span_of(const char *text);

/* How many of the bytes are not padding. */
size_t gfs_name_length(const uint8_t *bytes, size_t size);

/* Up to GFS_NAME_LENGTH padded bytes. A name that is all padding shows as "%A0". */
void gfs_name_show(const uint8_t *bytes, size_t size, gfs_charset charset,
                   char text[GEOSFS_NAME_SIZE]);

/* Fills `size` bytes, with padding. On failure they are left as they were. */
geosfs_status gfs_name_parse(gfs_span name, gfs_charset charset, uint8_t *bytes, size_t size,
                             geosfs_error *error);

/* As gfs_in_file, for a name that was typed: it may hold anything, and is made printable. */
void gfs_error_set_typed_file(geosfs_error *error, gfs_span name);

static inline geosfs_status gfs_in_typed_file(geosfs_status status, gfs_span name,
                                              geosfs_error *error)
{
    if (status != GEOSFS_OK) {
        gfs_error_set_typed_file(error, name);
    }
    return status;
}

/* Takes a "~2" off the end and returns the number, or returns 1. */
unsigned gfs_name_take_ordinal(gfs_span *name);

/* The same for names that differ only in case or in character set. */
uint32_t gfs_name_hash(const uint8_t bytes[GFS_NAME_LENGTH]);

/* An info block's text: ASCII up to a zero, or `size` bytes. `text` needs 3 * size + 1. */
void gfs_text_show(const uint8_t *bytes, size_t size, char *text);

/* Writes at most `size` bytes, without a zero after them. */
geosfs_status gfs_text_parse(const char *text, uint8_t *bytes, size_t size, size_t *length,
                             geosfs_error *error);

#endif

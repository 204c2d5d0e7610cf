/* What a conversion takes and gives. Nothing in convert/ prints, or touches a host file, and any
 * thread may call it. */
#ifndef CONVERT_RESULT_H
#define CONVERT_RESULT_H

#include "base/bytes.h"

#include <geosfs/document.h>
#include <geosfs/kind.h>

typedef enum convert_format {
    CONVERT_CVT, /* the file as it is */
    CONVERT_TEXT,
    CONVERT_MARKDOWN,
    CONVERT_HTML,
    CONVERT_RTF,
    CONVERT_PNG,
    CONVERT_BDF
} convert_format;

/* All zeros is the default. */
typedef struct convert_options {
    bool charset_given; /* if not, it is guessed */
    geosfs_charset charset;
    const char *stem; /* out: the start of each output's name; the file's name if NULL */
    const char *name; /* in: the GEOS file's name; made from the first input's if NULL */
    unsigned page;    /* out: only this page of a photo album, from 1 */
    unsigned size;    /* out: only this point size of a font */
    unsigned font_id; /* in: instead of the one in the BDF, or one made from the name */
    bool monochrome;  /* pictures: the ink alone, black on white */
    /* in: reads a file that the input names, such as a picture in Markdown. May be NULL. */
    geosfs_status (*read_linked)(void *context, const char *link, geosfs_buffer *bytes,
                                 geosfs_error *error);
    void *context;
} convert_options;

typedef struct convert_input {
    const char *name; /* the host file's, without folders; its extension may tell the format */
    geosfs_bytes bytes;
} convert_input;

typedef struct convert_output {
    char *name;                   /* a host file's name, without folders */
    char title[GEOSFS_NAME_SIZE]; /* a page's name, or "12 point"; often empty */
    geosfs_buffer bytes;
} convert_output;

typedef struct convert_note {
    bool warning; /* the input is damaged; otherwise something was chosen, changed or left out */
    char *text;   /* starts in lower case, and has no full stop */
} convert_note;

/* Start with all zeros, and free it even if the conversion fails. */
typedef struct convert_result {
    convert_output *outputs; /* a document comes before the pictures that it links to */
    size_t output_count, output_capacity;
    convert_note *notes;
    size_t note_count, note_capacity;
    size_t failed_input; /* which of several inputs a failure is about, from 1; else 0 */
    bool out_of_memory;  /* a note was lost; convert_out and convert_in then fail */
} convert_result;

void convert_result_free(convert_result *result);

/* A note that is there already is not added again. */
void convert_add_note(convert_result *result, const char *format, ...) GFS_PRINTF(2);
void convert_add_warning(convert_result *result, const char *format, ...) GFS_PRINTF(2);

/* Adds the output named `stem` + `ending`, such as "-1.png". It takes the bytes over, even if it
 * fails. */
geosfs_status convert_add_output(convert_result *result, const char *stem, const char *ending,
                                 geosfs_buffer *bytes, geosfs_error *error);

#endif

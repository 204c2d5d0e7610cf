/* Text documents: geoWrite files, text scraps, text albums and note pads, as plain structs.
 * Distances are in pixels, 80 to the inch across the page. Text is in GEOS's own codes, which
 * geosfs_charset_character turns into Unicode. */
#ifndef GEOSFS_DOCUMENT_H
#define GEOSFS_DOCUMENT_H

#include <geosfs/kind.h>

enum {
    GEOSFS_MAX_PAGES = 61, /* of a geoWrite file */
    GEOSFS_MAX_PICTURES = 63,
    GEOSFS_MAX_TABS = 8
};

typedef enum geosfs_charset {
    GEOSFS_CHARSET_US = 0,
    GEOSFS_CHARSET_DE = 1
} geosfs_charset;

/* Bits, with the values that GEOS gives them. */
enum {
    GEOSFS_STYLE_SUBSCRIPT = 0x02,
    GEOSFS_STYLE_SUPERSCRIPT = 0x04,
    GEOSFS_STYLE_OUTLINE = 0x08,
    GEOSFS_STYLE_ITALIC = 0x10,
    GEOSFS_STYLE_REVERSE = 0x20,
    GEOSFS_STYLE_BOLD = 0x40,
    GEOSFS_STYLE_UNDERLINE = 0x80
};

typedef enum geosfs_alignment {
    GEOSFS_ALIGN_LEFT = 0,
    GEOSFS_ALIGN_CENTRE = 1,
    GEOSFS_ALIGN_RIGHT = 2,
    GEOSFS_ALIGN_JUSTIFY = 3
} geosfs_alignment;

typedef struct geosfs_tab {
    unsigned position;
    bool decimal;
} geosfs_tab;

/* Positions count from the page's left edge. In a document that was read, `left` and `first` are
 * less than `right`, which is at most the page's width, and the tabs ascend. */
typedef struct geosfs_ruler {
    unsigned left, right;
    unsigned first; /* takes the place of `left` in a paragraph's first line */
    geosfs_tab tabs[GEOSFS_MAX_TABS];
    unsigned tab_count;
    geosfs_alignment alignment;
    unsigned spacing; /* half lines to add: 0 is single spacing, 2 is double */
} geosfs_ruler;

typedef struct geosfs_run {
    unsigned font, size; /* the font's ID and point size; the system font is 0 and 9 */
    unsigned style;
    char *text; /* tabs and $20 to $7E, with $7F for any other code; ended by a zero */
} geosfs_run;

/* Text, or a picture on a line of its own, which geoWrite centres between the margins. */
typedef struct geosfs_paragraph {
    geosfs_ruler ruler;
    geosfs_run *runs; /* at least one: an empty line has an empty run, for its height */
    size_t run_count;
    int picture; /* an index into the document's pictures; -1 for text */
    bool ended;  /* by a return; if not, a picture, the next page or nothing follows */
} geosfs_paragraph;

typedef struct geosfs_page {
    geosfs_paragraph *paragraphs;
    size_t paragraph_count;
    bool forced;  /* it ends with a page break; if not, its last paragraph may go on overleaf */
    bool crowded; /* not forced, but written with a break, because geoWrite's buffer is full */
    char name[GEOSFS_NAME_SIZE]; /* in a text album; escaped like an entry's texts */
} geosfs_page;

typedef struct geosfs_document {
    geosfs_kind kind;
    geosfs_page *pages;
    size_t page_count;
    geosfs_page header, footer;
    /* Photo scraps, still packed. One that a paragraph names is empty if the file has lost it. */
    geosfs_buffer pictures[GEOSFS_MAX_PICTURES];
    unsigned width; /* 480, or 640 for the wide page */
    unsigned height, header_height, footer_height;
    unsigned first_page_number;
    bool title_page;    /* page 1 has no header and no footer */
    bool names_charset; /* in the info block's note; only geosfs writes that */
    geosfs_charset charset;
    geosfs_error *warnings; /* the damage that reading met */
    size_t warning_count;
} geosfs_document;

/* Reads all that can be read. It fails only if the file is of another kind
 * (GEOSFS_WRONG_STRUCTURE) or memory runs out. */
GEOSFS_API geosfs_status geosfs_document_read(const geosfs_file *file, geosfs_document **document,
                                              geosfs_error *error);

/* Frees a document that geosfs_document_read made. */
GEOSFS_API void geosfs_document_free(geosfs_document *document);

/* Makes a geoWrite file or a text scrap, as the document's kind says. Pages are written as they
 * are; one that geoWrite could not hold is refused. */
GEOSFS_API geosfs_status geosfs_document_write(const geosfs_document *document, const char *name,
                                               geosfs_file **file, geosfs_error *error);

/* Judges by the words, unless the document names its character set. */
GEOSFS_API geosfs_charset geosfs_document_guess_charset(const geosfs_document *document);

/* The Unicode character for a code, and the code for a character, or -1 if the set lacks it. */
GEOSFS_API uint32_t geosfs_charset_character(geosfs_charset charset, uint8_t code);
GEOSFS_API int geosfs_charset_code(geosfs_charset charset, uint32_t character);

#endif

/* One size of a font in the Glyph Bitmap Distribution Format, version 2.1. */
#ifndef CONVERT_BDF_H
#define CONVERT_BDF_H

#include "convert/result.h"

#include <geosfs/font.h>

enum {
    BDF_ERASER = 0x7F, /* a blank, with which GEOS rubs characters out */
    /* The codes after that have no meaning in Unicode, and go to its private area, as those of
     * symbol fonts do. */
    BDF_PRIVATE_AREA = 0xF000
};

typedef struct bdf_facts {
    char family[GEOSFS_NAME_SIZE]; /* empty if not known */
    bool has_id;
    unsigned id;
    geosfs_charset charset;
} bdf_facts;

geosfs_status bdf_write(const geosfs_font *font, const bdf_facts *facts, geosfs_buffer *bdf,
                        geosfs_error *error);

/* Free the font whatever the status. */
geosfs_status bdf_read(const convert_input *bdf, const convert_options *options, geosfs_font *font,
                       bdf_facts *facts, convert_result *result, geosfs_error *error);

#endif

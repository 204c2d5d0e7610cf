/* A face is a run's font, size and style. These are its measures, without the font at hand. */
#ifndef GFS_TEXT_FACES_H
#define GFS_TEXT_FACES_H

#include <geosfs/document.h>

enum {
    GFS_FONT_UNIVERSITY = 1,
    GFS_FONT_CALIFORNIA = 2,
    GFS_FONT_COMMODORE = 26
};

typedef enum gfs_family {
    GFS_SANS,
    GFS_SERIF,
    GFS_MONOSPACE
} gfs_family;

extern const geosfs_run gfs_system_face;

bool gfs_same_face(const geosfs_run *a, const geosfs_run *b);

/* NULL and GFS_SANS for a font that did not come with GEOS. */
const char *gfs_font_name(unsigned font);
gfs_family gfs_font_family(unsigned font);

/* In the system font, the larger of the US and the German width. Other proportional fonts are
 * taken to be the system font enlarged, which is a little wider than those of GEOS are. */
unsigned gfs_face_width(const geosfs_run *face, char code);

/* Of a single-spaced line in geoWrite. */
unsigned gfs_face_line_height(const geosfs_run *face);

#endif

/* The kinds of GEOS document, which their class tells apart, and the pages of albums. */
#ifndef GEOSFS_KIND_H
#define GEOSFS_KIND_H

#include <geosfs/file.h>

/* Later releases may add values. */
typedef enum geosfs_kind {
    GEOSFS_NO_DOCUMENT = 0, /* a program, a plain file, or a class that is not known */
    GEOSFS_GEOWRITE = 1,
    GEOSFS_GEOPAINT = 2,
    GEOSFS_PHOTO_SCRAP = 3,
    GEOSFS_PHOTO_ALBUM = 4,
    GEOSFS_TEXT_SCRAP = 5,
    GEOSFS_TEXT_ALBUM = 6,
    GEOSFS_NOTE_PAD = 7,
    GEOSFS_FONT = 8,
    GEOSFS_GEOCALC = 9, /* this and the rest are recognised, but not read */
    GEOSFS_CALC_SCRAP = 10,
    GEOSFS_GEOCHART = 11,
    GEOSFS_GEOFILE = 12,
    GEOSFS_GEOPUBLISH = 13
} geosfs_kind;

GEOSFS_API geosfs_kind geosfs_entry_kind(const geosfs_entry *entry);
GEOSFS_API geosfs_kind geosfs_file_kind(const geosfs_file *file);

/* Such as "geoPaint picture". */
GEOSFS_API const char *geosfs_kind_name(geosfs_kind kind);

/* Page n of a photo or text album is record n, and holds a scrap. */
GEOSFS_API unsigned geosfs_album_page_count(const geosfs_file *album);

/* Returns `name`, which is escaped like an entry's texts, and empty if the page has none. */
GEOSFS_API const char *geosfs_album_page_name(const geosfs_file *album, unsigned page,
                                              char name[GEOSFS_NAME_SIZE]);

#endif

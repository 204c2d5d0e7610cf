/* The 30 bytes of a directory entry, as a directory slot and a Convert file hold them. */
#ifndef GFS_DIR_SLOT_H
#define GFS_DIR_SLOT_H

#include "dir/name.h"
#include "image/image.h"

#include <geosfs/entry.h>

enum {
    GFS_ENTRY_TYPE = 0x00,
    GFS_ENTRY_START = 0x01,
    GFS_ENTRY_NAME = 0x03,
    GFS_ENTRY_INFO = 0x13,
    GFS_ENTRY_SIDE_SECTOR = 0x13,
    GFS_ENTRY_STRUCTURE = 0x15,
    GFS_ENTRY_RECORD_LENGTH = 0x15,
    GFS_ENTRY_GEOS_TYPE = 0x16,
    GFS_ENTRY_DATE = 0x17,
    GFS_ENTRY_BLOCKS = 0x1C,
    GFS_ENTRY_SIZE = 30,

    GFS_DATE_SIZE = 5,
    GFS_TYPE_BITS = 0x07,
    GFS_TYPE_LOCKED = 0x40,
    GFS_TYPE_CLOSED = 0x80,
    GFS_STRUCTURE_VLIR = 1
};

typedef enum gfs_kind {
    GFS_KIND_PLAIN,
    GFS_KIND_REL,
    GFS_KIND_SEQUENTIAL,
    GFS_KIND_VLIR,
    GFS_KIND_ART, /* a line in the listing that owns no blocks */
    GFS_KIND_PARTITION,
    GFS_KIND_DIRECTORY
} gfs_kind;

gfs_kind gfs_kind_of(const gfs_image *image, const uint8_t *raw);

static inline bool gfs_kind_is_geos(gfs_kind kind)
{
    return kind == GFS_KIND_SEQUENTIAL || kind == GFS_KIND_VLIR;
}

static inline gfs_charset gfs_charset_of(gfs_kind kind)
{
    return gfs_kind_is_geos(kind) ? GFS_ASCII : GFS_PETSCII;
}

bool gfs_date_is_valid(geosfs_date date);
geosfs_date gfs_date_read(const uint8_t bytes[GFS_DATE_SIZE]);
void gfs_date_write(uint8_t bytes[GFS_DATE_SIZE], geosfs_date date);

#endif

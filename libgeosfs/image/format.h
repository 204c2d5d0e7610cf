/* The geometry and header layout of each image format. */
#ifndef GFS_IMAGE_FORMAT_H
#define GFS_IMAGE_FORMAT_H

#include "base/bytes.h"

#include <geosfs/disk.h>

enum {
    GFS_LINK_SIZE = 2,
    GFS_DATA_SIZE = GEOSFS_BLOCK_SIZE - GFS_LINK_SIZE,
    GFS_PAD = 0xA0,
    GFS_MAX_TRACKS = 255,
    GFS_MAX_IMAGE_SIZE = GFS_MAX_TRACKS * 256 * GEOSFS_BLOCK_SIZE,
    GFS_HEADER_DOS_VERSION = 0x02
};

typedef struct gfs_address {
    uint8_t track, sector;
} gfs_address;

static inline gfs_address gfs_at(unsigned track, unsigned sector)
{
    return (gfs_address){(uint8_t)track, (uint8_t)sector};
}

static inline gfs_address gfs_link(const uint8_t *bytes)
{
    return (gfs_address){bytes[0], bytes[1]};
}

static inline void gfs_set_link(uint8_t *bytes, gfs_address address)
{
    bytes[0] = address.track;
    bytes[1] = address.sector;
}

static inline bool gfs_same_block(gfs_address a, gfs_address b)
{
    return a.track == b.track && a.sector == b.sector;
}

typedef struct gfs_format {
    const char *name;
    const char *dos_type;
    unsigned (*sectors)(unsigned track);
    geosfs_format id;
    unsigned min_tracks, max_tracks, usual_tracks;
    unsigned spare_tracks; /* that an image may have beyond max_tracks, without a map */
    gfs_address header;
    gfs_address directory; /* the first block of a new disk's directory */
    unsigned name_offset;  /* in the header; the ID and the DOS type follow */
    unsigned label_size;   /* name, ID and DOS type with their padding */
    bool error_bytes;
    bool subdirectories; /* and a directory starts where its header's link says */
    bool partitions;
    bool super_side_sectors;
} gfs_format;

enum {
    GFS_LABEL_ID = 0x12,
    GFS_LABEL_DOS_TYPE = 0x15,
    GFS_ID_SIZE = 2
};

/* NULL for a value that is no format. */
const gfs_format *gfs_format_of(geosfs_format id);

/* Where one volume lies in a file. */
typedef struct gfs_extent {
    const gfs_format *format;
    unsigned tracks;
    unsigned tracks_left_out; /* before the first block; the size says where they end */
    size_t offset, size;      /* with the error bytes, if they follow at once */
    size_t errors;            /* the offset of the error bytes; 0 if there are none */
} gfs_extent;

/* A bare image of that size. */
gfs_extent gfs_extent_of(const gfs_format *format, unsigned tracks, size_t size);

/* Tells the format, the number of tracks and whether error bytes follow, by size and content. */
geosfs_status gfs_format_detect(geosfs_bytes bytes, gfs_extent *extent, geosfs_error *error);

/* Whether a volume is formatted, given its first block, or its header with the BAM after it. */
bool gfs_format_is_on(const gfs_format *format, const uint8_t *blocks);
bool gfs_format_has_header(const gfs_format *format, const uint8_t *header);

size_t gfs_format_blocks(const gfs_format *format, unsigned tracks);

#endif

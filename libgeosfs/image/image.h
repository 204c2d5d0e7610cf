/* An image in memory: its blocks, its error bytes and the undo log behind every change. */
#ifndef GFS_IMAGE_IMAGE_H
#define GFS_IMAGE_IMAGE_H

#include "image/format.h"

enum {
    GFS_MAX_TRANSACTIONS = 20,
    GFS_STRETCH_SIZE = 64 << 10
};

typedef struct gfs_undo {
    uint32_t earlier; /* what logged_at held for the block before this */
    gfs_address address;
    bool was_blank; /* then it has no copy, which spares the memory when a new disk is filled */
} gfs_undo;

typedef struct gfs_image {
    const gfs_format *format;
    geosfs_buffer bytes;
    bool borrowed;              /* the bytes are part of a file that somebody else frees */
    const uint8_t *error_bytes; /* or NULL */
    unsigned tracks;            /* in a 1581 partition, those outside it have no sectors */
    size_t blocks;
    uint32_t track_start[GFS_MAX_TRACKS + 2];
    bool modified;

    /* A mapped image is made writable a stretch at a time. */
    bool mapped;
    bool stretch_edited[GFS_MAX_IMAGE_SIZE / GFS_STRETCH_SIZE + 1];

    /* Oldest first. A block appears once for each open transaction that changed it. */
    gfs_undo *log;
    uint8_t (*before)[GEOSFS_BLOCK_SIZE]; /* by place in the log, and in its allocation */
    size_t log_count, log_capacity;
    uint32_t *logged_at; /* by block: one more than its latest place in the log */
    size_t log_marks[GFS_MAX_TRANSACTIONS];
    unsigned depth;

    uint8_t *visited; /* by block; all zero except during a chain walk */
} gfs_image;

/* Takes the bytes over, whether or not it succeeds. Call gfs_image_free either way. */
geosfs_status gfs_image_init(gfs_image *image, const gfs_format *format, unsigned tracks,
                             geosfs_buffer bytes, geosfs_error *error);

/* The same for a volume in a file, which must outlive the image. */
geosfs_status gfs_image_borrow(gfs_image *image, geosfs_buffer file, const gfs_extent *extent,
                               geosfs_error *error);

/* Enough of that to read single blocks, with nothing to free. */
gfs_image gfs_image_view(geosfs_buffer file, const gfs_extent *extent);
void gfs_image_free(gfs_image *image);

static inline unsigned gfs_image_sectors(const gfs_image *image, unsigned track)
{
    return image->track_start[track + 1] - image->track_start[track];
}

static inline bool gfs_image_has(const gfs_image *image, gfs_address at)
{
    return at.track >= 1 && at.track <= image->tracks &&
           at.sector < gfs_image_sectors(image, at.track);
}

/* This and the rest need an address that the image has. */
static inline size_t gfs_image_index(const gfs_image *image, gfs_address at)
{
    return image->track_start[at.track] + at.sector;
}

static inline const uint8_t *gfs_block(const gfs_image *image, gfs_address at)
{
    return image->bytes.data + gfs_image_index(image, at) * GEOSFS_BLOCK_SIZE;
}

static inline bool gfs_image_has_header(const gfs_image *image)
{
    return gfs_format_has_header(image->format, gfs_block(image, image->format->header));
}

/* Error bytes 0 and 1 both mean a good block. */
static inline bool gfs_block_is_bad(const gfs_image *image, gfs_address at)
{
    return image->error_bytes && image->error_bytes[gfs_image_index(image, at)] > 1;
}

geosfs_status gfs_block_check_readable(const gfs_image *image, gfs_address at, geosfs_error *error);

/* The block, to be changed inside a transaction. This cannot fail: begin has made the room. */
uint8_t *gfs_block_edit(gfs_image *image, gfs_address at);

/* Makes it the last block of a chain, full of zeros, and returns it for editing. */
uint8_t *gfs_block_clear(gfs_image *image, gfs_address at);

geosfs_status gfs_image_begin(gfs_image *image, geosfs_error *error);
void gfs_image_commit(gfs_image *image);

/* Returns whether there was anything to undo. */
bool gfs_image_rollback(gfs_image *image);

/* Whether a block that is logged at or after this place differs from what it was then. */
bool gfs_image_changed_since(const gfs_image *image, size_t place);

#endif

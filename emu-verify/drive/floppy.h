/* A disk: the image that it came as, and its tracks as a head sees them. A track is laid out when
 * a head first reaches it, and what is written there goes back into the image on request. */
#ifndef GEOSFS_DRIVE_FLOPPY_H
#define GEOSFS_DRIVE_FLOPPY_H

#include "c64/snapshot.h"
#include "image/format.h"

enum {
    /* Where a head can stand on one side: half-tracks from track 1, or a 1581's cylinders. */
    FLOPPY_POSITIONS = 84,
    FLOPPY_TRACKS = 2 * FLOPPY_POSITIONS,
    TRACK_CAPACITY = 16384,
    SPEED_ZONES = 4
};

typedef enum {
    FLOPPY_GCR_SECTORS, /* D64 and D71 */
    FLOPPY_GCR_BITS,    /* G64 and G71 */
    FLOPPY_MFM_SECTORS  /* D81 */
} floppy_kind;

typedef struct {
    unsigned size; /* of `bytes`; 0 until it is laid out */
    unsigned zone; /* GCR: the speed it was written at, 3 being the fastest */
    bool blank;
    bool written; /* ever */
    bool unsaved; /* since it last went into the image */
    uint8_t bytes[TRACK_CAPACITY];
} floppy_track;

typedef struct {
    floppy_kind kind;
    bool two_sided;
    gfs_extent extent; /* of sectors */
    unsigned first_id; /* that GCR headers are laid out with */
    unsigned id;       /* of the disk, when its tracks last went into the image */
    bool write_protected;
    geosfs_buffer image;
    floppy_track tracks[FLOPPY_TRACKS]; /* the first side, then the second */
} floppy;

geosfs_status floppy_create(geosfs_bytes image, floppy **created, geosfs_error *error);
void floppy_destroy(floppy *disk);

floppy_track *floppy_track_at(floppy *disk, unsigned index);

static inline void floppy_note_write(floppy_track *track)
{
    track->written = track->unsaved = true;
    track->blank = false;
}

bool floppy_is_written(const floppy *disk);
geosfs_status floppy_read_image(floppy *disk, geosfs_buffer *image, geosfs_error *error);

/* Replaces `*disk` when loading. It may be NULL. */
void floppy_snapshot(floppy **disk, snapshot *s);

/* For the kinds of image. */

/* The image's copy of a sector, and its error byte, which is NULL if the image has none. */
typedef struct {
    gfs_address address;
    uint8_t *data;
    uint8_t *error_byte;
} floppy_block;

floppy_block floppy_block_at(const floppy *disk, unsigned track, unsigned sector);

/* Puts what a track now holds for a block into the image. `laid_out_as` is how its old error byte
 * reads from a track, and `found` how it reads now; `data` is NULL if there is none. Fails rather
 * than drop what has taken the place of a block's data. */
geosfs_status floppy_store_block(floppy_block block, unsigned laid_out_as, unsigned found,
                                 const uint8_t *data, geosfs_error *error);

#endif

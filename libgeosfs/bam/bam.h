/* The block availability map, whichever drive's it is. */
#ifndef GFS_BAM_BAM_H
#define GFS_BAM_BAM_H

#include "image/chain.h"

typedef struct gfs_bam gfs_bam;

/* Where one track's bits and free count are kept. */
typedef struct gfs_track_map {
    gfs_address bits_block;
    unsigned bits_offset;
    gfs_address count_block; /* track 0 if the format has no counts */
    unsigned count_offset;
} gfs_track_map;

/* Each takes a block and moves `*at` there from the block before it, or returns false. */
typedef bool gfs_search(gfs_bam *bam, gfs_address *at);

typedef struct gfs_drive {
    void (*inspect)(gfs_bam *bam); /* reads from the header how much of the disk is mapped */
    gfs_track_map (*locate)(const gfs_bam *bam, unsigned track);
    void (*prepare_blank)(gfs_image *image); /* what a new disk has beside its label and maps */
    bool high_bit_first;
    unsigned kept_sectors; /* of the directory track, which are never counted as free */

    gfs_search *geos_next;           /* SetNextFree */
    gfs_search *geos_next_directory; /* the search of the driver's AddDirBlock */
    gfs_address file_from;           /* where BlkAlloc starts when SaveFile calls it */
    gfs_address record_from;         /* where it starts otherwise */
    uint8_t data_track;              /* where it goes on after two blocks; 0 if it stays */
    gfs_address border_from;

    gfs_search *dos_next; /* track 0 asks for a file's first block */
    gfs_search *dos_next_directory;
    unsigned dos_interleave, dos_directory_interleave;
} gfs_drive;

struct gfs_bam {
    gfs_image *image;
    const gfs_drive *drive;
    unsigned tracks;       /* those that have a map */
    unsigned geos_tracks;  /* those that GEOS can reach */
    unsigned extra_map;    /* header offset of the map of tracks 36-40; 0 if there is none */
    unsigned name_offset;  /* in the header; PrologicDOS moves it */
    bool blocks_signature; /* the extra map, or the moved name, lies where GEOS signs */
};

const gfs_drive *gfs_drive_of(geosfs_format format);

/* Call it again whenever the header may have been rewritten. */
void gfs_bam_init(gfs_bam *bam, gfs_image *image);

/* Writes the maps of a blank disk, whose label is in place. */
void gfs_bam_format(gfs_bam *bam);

/* Copies the ID from the header to the BAM blocks that repeat it. */
void gfs_bam_repeat_id(gfs_bam *bam);

/* Adds the header and the blocks that hold the BAM. */
geosfs_status gfs_bam_own_blocks(const gfs_bam *bam, gfs_chain *blocks, geosfs_error *error);

/* A block on a track that has no map is never free. */
bool gfs_bam_is_free(const gfs_bam *bam, gfs_address at);

/* AllocateBlock and FreeBlock: false if the block is in that state already. */
bool gfs_bam_allocate(gfs_bam *bam, gfs_address at);
bool gfs_bam_release(gfs_bam *bam, gfs_address at);

/* Writes for each sector of a mapped track whether it is free, and returns how many are. */
unsigned gfs_bam_read_track(const gfs_bam *bam, unsigned track, bool *is_free);

/* What the BAM claims for a mapped track, or -1 if the format keeps no counts. */
int gfs_bam_stored_count(const gfs_bam *bam, unsigned track);

/* Makes a mapped track's free count that of its bits. */
void gfs_bam_recount(gfs_bam *bam, unsigned track);

/* Makes a D71 or DNP say that it has all the tracks of its image. `bam` is out of date then. */
void gfs_bam_map_all_tracks(gfs_bam *bam);

/* Whether a DNP's BAM names a last track that the image does not have. */
bool gfs_bam_overstates_tracks(const gfs_bam *bam);

/* The bytes of a DNP's header and BAM without which the NativeMode driver refuses the disk. */
bool gfs_bam_lacks_marks(const gfs_bam *bam);
void gfs_bam_restore_marks(gfs_bam *bam);

bool gfs_bam_track_has_room(const gfs_bam *bam, unsigned track);

/* Takes the first free block among `span` sectors from `sector`, going round the track. Blocks
 * with read errors are passed over. */
bool gfs_bam_take(gfs_bam *bam, unsigned track, unsigned sector, unsigned span, gfs_address *at);

/* CalcBlksFree, over the first `tracks` tracks. */
unsigned gfs_bam_blocks_free(const gfs_bam *bam, unsigned tracks);

#endif

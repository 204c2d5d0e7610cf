/* What a block looks like, judged by its bytes alone. When a pointer is wrong, or its block has
 * been written over, this is what keeps junk from being taken for entries or records. */
#ifndef GFS_CHECK_LOOKS_H
#define GFS_CHECK_LOOKS_H

#include "check/scan.h"

enum {
    GFS_HEADER_OWN = 0x20,
    GFS_HEADER_PARENT = 0x22,
    GFS_HEADER_ENTRY_BLOCK = 0x24,
    GFS_HEADER_ENTRY_OFFSET = 0x26,
    GFS_HEADER_BORDER = 0xAB,
    GFS_HEADER_SIGNATURE = 0xAD,
    GFS_ICON_HEAD_SIZE = 3,
    GFS_JUNK_ODDITIES = 3,
    GFS_LAST_GEOS_TYPE = 0x1F /* GEOS 2.0 ends at 15, and its successors have added some */
};

static inline gfs_spot gfs_slot_spot(gfs_address block, gfs_slot slot)
{
    return gfs_spot_in(block, gfs_slot_offset(slot));
}

/* How many of five things are unusual: type, start, name, block count, the bytes before it. */
unsigned gfs_entry_oddities(const gfs_image *image, gfs_spot entry);

/* The live entries of a block, by their oddities: none, at most one, and more. */
typedef struct gfs_listing_looks {
    unsigned flawless, likely, unlikely;
} gfs_listing_looks;

gfs_listing_looks gfs_listing_looks_of(const gfs_image *image, gfs_address at);

/* Each of these is false for a block that the disk does not have. */
bool gfs_looks_like_listing(const gfs_image *image, gfs_address at);
bool gfs_looks_like_header(const gfs_image *image, gfs_address at);
bool gfs_looks_like_info(const gfs_image *image, gfs_address at);
bool gfs_looks_like_index(const gfs_image *image, gfs_address at);

/* On how many of DOS type, GEOS type and structure an entry and an info block agree. */
int gfs_types_in_common(const uint8_t *raw, const uint8_t *info);

/* An index in which nothing at all is odd. */
bool gfs_is_flawless_index(const gfs_image *image, gfs_address at);

/* As formatting leaves it: one value throughout, after the link. */
bool gfs_is_blank(const gfs_image *image, gfs_address at);

/* The blocks from 1/0 that a C128 boots from; 0 if there is no boot sector. */
unsigned gfs_boot_blocks(const gfs_image *image);

/* The entry that a NativeMode header says it is listed in. It may be outside the disk. */
gfs_spot gfs_header_entry(const gfs_image *image, gfs_address header);

/* Whether the spot is where a block has an entry. */
bool gfs_is_slot(const gfs_image *image, gfs_spot spot);

#endif

/* A second reader of an image's bytes, which shares no code with the library. */
#ifndef TESTS_LIBGEOSFS_RAW_H
#define TESTS_LIBGEOSFS_RAW_H

#include "entry_offsets.h"

#include <geosfs/geosfs.h>

typedef struct place {
    unsigned track, sector;
} place;

#define AT(track, sector) ((place){track, sector})

/* Offsets in a header. */
enum {
    HEADER_BORDER = 0xAB,
    HEADER_SIGNATURE = 0xAD
};

size_t block_number(const geosfs_disk *disk, place block);
const uint8_t *block_at(const geosfs_disk *disk, place block);
place link_at(const uint8_t *bytes);
place header_of(const geosfs_disk *disk);
place directory_of(const geosfs_disk *disk);
place border_of(const geosfs_disk *disk);

/* One of the root's first eight entries. */
const uint8_t *entry_at(const geosfs_disk *disk, size_t slot);
place start_of(const geosfs_disk *disk, size_t slot);
place info_of(const geosfs_disk *disk, size_t slot);
place record_of(const geosfs_disk *disk, size_t slot, size_t record);
place follow(const geosfs_disk *disk, place block, size_t steps);

/* `expected` is such as "1/8 1/16"; "..." stands for any blocks in between. */
void assert_chain(const geosfs_disk *disk, place start, const char *expected);
void assert_place(place block, unsigned track, unsigned sector);

/* Damage. */
void poke(geosfs_disk *disk, place block, size_t offset, const void *bytes, size_t size);
void poke_byte(geosfs_disk *disk, place block, size_t offset, unsigned value);
void poke_link(geosfs_disk *disk, place block, size_t offset, place target);
void poke_entry(geosfs_disk *disk, size_t slot, size_t offset, unsigned value);
void poke_entry_link(geosfs_disk *disk, size_t slot, size_t offset, place target);
void mark_free(geosfs_disk *disk, place block);

/* Every block has one owner at most, the BAM marks exactly those, free counts and block counts
 * are true, side sectors list their data, and subdirectories point at their parents. */
void assert_sound(const geosfs_disk *disk);

#endif

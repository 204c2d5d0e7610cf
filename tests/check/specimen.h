/* Sound disks with a bit of everything on them, and where each file lies. */
#ifndef TESTS_CHECK_SPECIMEN_H
#define TESTS_CHECK_SPECIMEN_H

#include "support/support.h"

enum {
    SPECIMEN_KINDS = 4, /* of each format: roomy, unsigned, full, and with a boot sector */
    MOST_FILES = 64,
    MOST_BLOCKS = 3200,
    NO_FILE = -1
};

typedef struct resident {
    char path[3 * GEOSFS_NAME_SIZE];
    geosfs_file *contents; /* NULL for a directory */
    size_t entry;          /* its offset in the image */
} resident;

typedef struct specimen {
    geosfs_disk *disk;
    resident files[MOST_FILES];
    size_t file_count;
    size_t block_count;
    place places[MOST_BLOCKS];
    geosfs_use uses[MOST_BLOCKS];
    int owners[MOST_BLOCKS]; /* an index in `files`, or NO_FILE */
} specimen;

void specimen_make(specimen *made, geosfs_format format, unsigned kind);
void specimen_free(specimen *made);

/* A copy of the image with one to four random faults. It may have gained error bytes. */
geosfs_buffer corrupt(const specimen *sound);

/* The bytes of the BAM that hold a block's bit and its track's count. The count's offset is 0 on
 * a DNP, which has none. */
typedef struct bam_bit {
    size_t offset, count_offset;
    uint8_t mask;
} bam_bit;

bam_bit bam_bit_of(const geosfs_disk *disk, place block);
bool is_free(const geosfs_disk *disk, place block);
void mark_used(geosfs_disk *disk, place block);

#endif

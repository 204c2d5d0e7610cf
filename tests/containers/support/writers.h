/* Writers of the containers that the library only reads. They share no code with its readers.
 * Every buffer that they return is the caller's to free. */
#ifndef TESTS_CONTAINERS_WRITERS_H
#define TESTS_CONTAINERS_WRITERS_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <geosfs/geosfs.h>

enum {
    CMD_NATIVE = 1,
    CMD_1541 = 2,
    CMD_1571 = 3,
    CMD_1581 = 4,
    CMD_CPM = 5,

    CMD_UNIT = 512,
    UNITS_PER_TRACK = 128, /* of a NativeMode partition */
    CMD_ENTRY_START = 0x15,
    CMD_ENTRY_LENGTH = 0x1D
};

/* Places are in units. Names are PETSCII, so "WORK" is shown as "work". */
typedef struct cmd_partition {
    const char *name;
    unsigned kind, start, length;
} cmd_partition;

/* Lists end with an empty item. Partitions of the kinds that have files are formatted, without
 * the GEOS signature. A hard disk's table follows right after the signature of its system area. */
geosfs_buffer cmd_floppy(geosfs_container container, const cmd_partition *partitions);
geosfs_buffer cmd_hard_disk(size_t size, size_t system_area, const cmd_partition *partitions);

/* A D2M with "native" (4 tracks), "small" (1541), "double" (1571), "big" (1581) and "cpm". */
geosfs_buffer mixed_d2m(void);

/* Changes the start or the length in a D2M's table. */
void set_d2m_entry(geosfs_buffer image, unsigned number, unsigned field, unsigned units);

/* Lists whole tracks as a partition in the first directory block of a 1581 volume, whose own
 * directory lies on `directory_track`, and marks them as used there. */
void reserve_tracks(geosfs_disk *volume, unsigned directory_track, const char *name, unsigned first,
                    unsigned count);

/* Makes those tracks a subdirectory, as the drive's NEW command does. */
void format_tracks(geosfs_disk *volume, unsigned first, unsigned count);

/* A blank D81 with "outer" on tracks 5-24, "outer/inner" on 10-13, and the unformatted "raw" on
 * 50-52. */
geosfs_disk *nested_d81(void);

typedef enum gcr_fault {
    GCR_SOUND,
    GCR_NO_HEADER,
    GCR_NO_TRACK,
    GCR_NO_DATA,
    GCR_DATA_CHECKSUM,
    GCR_BAD_CODE,
    GCR_HEADER_CHECKSUM,
    GCR_WRONG_ID
} gcr_fault;

typedef struct gcr_style {
    unsigned sync_bits;  /* 0 for the usual 40; others put sectors off the byte boundaries */
    unsigned turn_bits;  /* how far into its first sector each track starts */
    bool directory_only; /* just sectors 18/0 and 18/1 */
    gcr_fault fault;
    unsigned track, sector; /* of the fault */
} gcr_style;

/* A G64 of a D64, or a G71 of a D71. */
geosfs_buffer gcr_image(const geosfs_disk *disk, gcr_style style);

/* Counting from 0. */
geosfs_buffer zipcode_part(const geosfs_disk *disk, unsigned part);

typedef struct lynx_member {
    const char *name;
    char type;
    unsigned record_length;
    geosfs_bytes data;
} lynx_member;

enum {
    LYNX_NO_PROGRAM = 1,
    LYNX_NO_LAST_LENGTH = 2
};

geosfs_buffer lynx_archive(const lynx_member *members, size_t count, unsigned flags);

#endif

/* A disk image, held in memory. Each change is a transaction: a call that fails leaves the disk
 * as it was. Nothing reaches the image file before geosfs_disk_save. */
#ifndef GEOSFS_DISK_H
#define GEOSFS_DISK_H

#include <geosfs/base.h>

typedef struct geosfs_disk geosfs_disk;

typedef enum geosfs_format {
    GEOSFS_D64 = 1,
    GEOSFS_D71 = 2,
    GEOSFS_D81 = 3,
    GEOSFS_DNP = 4,
    GEOSFS_PARTITIONED = 5 /* a CMD partition table, with no blocks of its own: see partition.h */
} geosfs_format;

typedef enum geosfs_access {
    GEOSFS_FOR_READING = 0,
    GEOSFS_FOR_WRITING = 1 /* holds the file's lock until the disk is closed */
} geosfs_access;

/* Recognises the format by content. A writer waits for other writers, and gives up with
 * GEOSFS_BUSY after five seconds in which none of them has saved. */
GEOSFS_API geosfs_status geosfs_disk_open(const char *path, geosfs_access access,
                                          geosfs_disk **disk, geosfs_error *error);

/* Copies the bytes. */
GEOSFS_API geosfs_status geosfs_disk_open_memory(geosfs_bytes image, geosfs_disk **disk,
                                                 geosfs_error *error);

/* Takes bytes from malloc over, and leaves the buffer empty. On failure they stay the caller's. */
GEOSFS_API geosfs_status geosfs_disk_open_buffer(geosfs_buffer *image, geosfs_disk **disk,
                                                 geosfs_error *error);

/* Gives `*to` bytes from malloc, or fails and leaves it empty. `error` is never NULL. */
typedef geosfs_status geosfs_recoder(void *context, geosfs_bytes from, geosfs_buffer *to,
                                     geosfs_error *error);

/* Stands between an image and its file, as gzip does. */
typedef struct geosfs_filter {
    geosfs_recoder *unpack, *pack;
    void *context; /* must last until the disk is closed */
} geosfs_filter;

/* Opens for writing, with the same lock and atomic save. The file's bytes are unpacked now, and
 * geosfs_disk_save packs them again. */
GEOSFS_API geosfs_status geosfs_disk_open_filtered(const char *path, geosfs_filter filter,
                                                   geosfs_disk **disk, geosfs_error *error);

/* A blank disk in memory, GEOS-format if `geos` is set. `tracks` is 35 to 42 for a D64 and 1 to
 * 255 for a DNP; 0 picks the usual number, which for a DNP is 255. `id` has two characters. */
GEOSFS_API geosfs_status geosfs_disk_new(geosfs_format format, unsigned tracks, const char *name,
                                         const char *id, bool geos, geosfs_disk **disk,
                                         geosfs_error *error);

/* Replaces the file that the disk was opened from for writing, atomically and durably. On
 * failure the file is as it was. An unchanged disk is not written. */
GEOSFS_API geosfs_status geosfs_disk_save(geosfs_disk *disk, geosfs_error *error);

/* Writes a copy in the same way. An existing file gives GEOSFS_EXISTS unless `replace` is set. */
GEOSFS_API geosfs_status geosfs_disk_save_as(geosfs_disk *disk, const char *path, bool replace,
                                             geosfs_error *error);

/* Drops unsaved changes. */
GEOSFS_API void geosfs_disk_close(geosfs_disk *disk);

/* The image as geosfs_disk_save_as would write it: of a G64, G71 or ZipCode set the D64 or D71
 * that it decodes to, and of a partition its blocks alone. It is valid until the next change. */
GEOSFS_API geosfs_bytes geosfs_disk_bytes(const geosfs_disk *disk);

/* Makes several changes one: after begin, either commit or rollback. They nest 16 deep. */
GEOSFS_API geosfs_status geosfs_disk_begin(geosfs_disk *disk, geosfs_error *error);
GEOSFS_API void geosfs_disk_commit(geosfs_disk *disk);
GEOSFS_API void geosfs_disk_rollback(geosfs_disk *disk);

/* Fixes the date that changes are stamped with. Without it, that is the host's local time. */
GEOSFS_API void geosfs_disk_set_clock(geosfs_disk *disk, geosfs_date now);

GEOSFS_API geosfs_format geosfs_disk_format(const geosfs_disk *disk);
GEOSFS_API bool geosfs_disk_has_error_bytes(const geosfs_disk *disk);

/* The number of the last track. A 1581 partition has no blocks on the tracks before its own. */
GEOSFS_API unsigned geosfs_disk_tracks(const geosfs_disk *disk);

/* As the drive reports it: without the blocks that are kept for the directory. For a partition
 * table, the sum over its partitions. */
GEOSFS_API unsigned geosfs_disk_blocks_free(const geosfs_disk *disk);

/* Such as "d64". */
GEOSFS_API const char *geosfs_format_name(geosfs_format format);

/* Each returns `text`. */
GEOSFS_API const char *geosfs_disk_name(const geosfs_disk *disk, char text[GEOSFS_NAME_SIZE]);
GEOSFS_API const char *geosfs_disk_id(const geosfs_disk *disk, char text[GEOSFS_NAME_SIZE]);

/* Either of `name` and `id` may be NULL, to keep it. */
GEOSFS_API geosfs_status geosfs_disk_set_label(geosfs_disk *disk, const char *name, const char *id,
                                               geosfs_error *error);

/* Whether the disk has the GEOS signature. GEOS files work without it; the border does not. */
GEOSFS_API bool geosfs_disk_is_geos(const geosfs_disk *disk);

/* Adds the signature and a border block, as SetGEOSDisk does. A signed disk is left alone. */
GEOSFS_API geosfs_status geosfs_disk_sign(geosfs_disk *disk, geosfs_error *error);

/* One block, as the image stores it, whatever its error byte says. Writing leaves the BAM
 * alone. */
GEOSFS_API geosfs_status geosfs_block_read(const geosfs_disk *disk, unsigned track, unsigned sector,
                                           uint8_t block[GEOSFS_BLOCK_SIZE], geosfs_error *error);
GEOSFS_API geosfs_status geosfs_block_write(geosfs_disk *disk, unsigned track, unsigned sector,
                                            const uint8_t block[GEOSFS_BLOCK_SIZE],
                                            geosfs_error *error);

#endif

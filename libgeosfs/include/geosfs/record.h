/* Single records of a VLIR file on a disk. Each change does what the kernal's routine and
 * CloseRecordFile do, so it also stamps the file with the disk's clock. Empty `data` makes an
 * empty record. `flags` may be GEOSFS_IGNORE_LOCK. */
#ifndef GEOSFS_RECORD_H
#define GEOSFS_RECORD_H

#include <geosfs/directory.h>

/* For geosfs_record_append: after the last record, or as record 0 if there is none. */
enum {
    GEOSFS_LAST_RECORD = 0x7FFF
};

GEOSFS_API geosfs_status geosfs_record_read(geosfs_disk *disk, const char *path, unsigned record,
                                            geosfs_buffer *data, geosfs_error *error);

/* Replaces a record that exists. */
GEOSFS_API geosfs_status geosfs_record_write(geosfs_disk *disk, const char *path, unsigned record,
                                             geosfs_bytes data, unsigned flags,
                                             geosfs_error *error);

/* Adds a record before, or after, one that exists. Later records move up by one. */
GEOSFS_API geosfs_status geosfs_record_insert(geosfs_disk *disk, const char *path, unsigned record,
                                              geosfs_bytes data, unsigned flags,
                                              geosfs_error *error);
GEOSFS_API geosfs_status geosfs_record_append(geosfs_disk *disk, const char *path, unsigned record,
                                              geosfs_bytes data, unsigned flags,
                                              geosfs_error *error);

/* Later records move down by one. */
GEOSFS_API geosfs_status geosfs_record_delete(geosfs_disk *disk, const char *path, unsigned record,
                                              unsigned flags, geosfs_error *error);

#endif

/* The library's counterpart of each operation. */
#ifndef VERIFY_LIBRARY_SIDE_H
#define VERIFY_LIBRARY_SIDE_H

#include "disk/disk.h"
#include "verify/operation.h"
#include "verify/outcome.h"

typedef struct library_job {
    geosfs_disk *disk;
    const operation *op;
    outcome *result;
    geosfs_error *error;
} library_job;

typedef geosfs_status library_action(const library_job *job);

library_action library_open, library_sign, library_transfer, library_bam, library_allocate_chain;
library_action library_list, library_free_slot, library_build_entry, library_find_types;
library_action library_get, library_follow, library_record_scan, library_record_read;
library_action library_bitmap, library_crc;

/* The operations that commands have, each of which is one call of the public interface. */
library_action library_change;

#endif

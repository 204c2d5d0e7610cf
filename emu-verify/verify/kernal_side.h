/* The kernal's side of each operation: a careful GEOS program, written in C. Every decision about
 * a BAM, a directory or an index is the real code's. These files must not include the library's
 * code for those, or the proof would be circular. */
#ifndef VERIFY_KERNAL_SIDE_H
#define VERIFY_KERNAL_SIDE_H

#include "geos/kernal.h"
#include "verify/exceptions.h"
#include "verify/operation.h"
#include "verify/outcome.h"

enum {
    KERNAL_NAME_SIZE = 17
};

/* An operation, with its names as the bytes that a GEOS program would pass. */
typedef struct kernal_job {
    kernal *machine;
    const operation *op;
    gfs_address directory; /* its header; track 0 for the root */
    char name[KERNAL_NAME_SIZE];
    char new_name[KERNAL_NAME_SIZE];
    bool by_entry;     /* FindFile cannot reach the file: read it through `entry` instead */
    uint8_t entry[30]; /* or the entry of the file to save */
    const uint8_t *info;
    uint8_t clock[5];

    outcome *result;
    unsigned exceptions; /* a bit for each that applied */
} kernal_job;

/* Each returns a GEOS error code, or the library's status for a refusal that GEOS lacks. */
typedef unsigned kernal_action(kernal_job *job);

/* Opens the job's disk and directory, and sets the clock. Every action needs that first. */
kernal_action kernal_enter;

kernal_action kernal_open, kernal_sign, kernal_transfer, kernal_bam, kernal_allocate_chain;
kernal_action kernal_list, kernal_free_slot, kernal_build_entry, kernal_find_types;
kernal_action kernal_put, kernal_get, kernal_follow, kernal_rename, kernal_delete;
kernal_action kernal_record_scan, kernal_record_read, kernal_record_edit;
kernal_action kernal_bitmap, kernal_crc;

#endif

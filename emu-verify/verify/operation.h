/* One thing to do to a disk, which both the library and the kernal can be asked to do. */
#ifndef VERIFY_OPERATION_H
#define VERIFY_OPERATION_H

#include <geosfs/geosfs.h>

typedef enum operation_kind {
    OP_OPEN,
    OP_SIGN,
    OP_GET_BLOCK,
    OP_READ_BLOCK,
    OP_READ_LINK,
    OP_PUT_BLOCK,
    OP_WRITE_BLOCK,
    OP_BAM_BIT,
    OP_BAM_BLOCK,
    OP_ALLOCATE,
    OP_RELEASE,
    OP_NEXT_FREE,
    OP_ALLOCATE_FILE,
    OP_ALLOCATE_RECORD,
    OP_ALLOCATE_AFTER,
    OP_LIST,
    OP_FREE_SLOT,
    OP_BUILD_ENTRY,
    OP_FIND_TYPES,
    OP_PUT,
    OP_PUT_IN_STEPS,
    OP_GET,
    OP_GET_BYTES,
    OP_GET_FILE,
    OP_LOAD_FILE,
    OP_FOLLOW,
    OP_MOVE,
    OP_DELETE,
    OP_FREE_FILE,
    OP_FAST_DELETE,
    OP_RECORD_SCAN,
    OP_RECORD_READ,
    OP_RECORD_WRITE,
    OP_RECORD_INSERT,
    OP_RECORD_APPEND,
    OP_RECORD_DELETE,
    OP_BITMAP_ENCODE,
    OP_BITMAP_UP,
    OP_BITMAP_CLIP,
    OP_OTHER_CLIP,
    OP_CRC,
    OP_MKDIR,
    OP_RMDIR,
    OP_UPDATE,
    OP_LABEL,
    OP_KIND_COUNT
} operation_kind;

/* A bitmap's size, and the part of it to draw. Widths are in bytes. */
typedef struct picture {
    unsigned width, height;
    unsigned left, right, top; /* left out on each side */
} picture;

typedef struct operation {
    operation_kind kind;
    const char *path;      /* a file, or the directory to work in; the new name for OP_LABEL */
    const char *target;    /* the new path; the class for OP_FIND_TYPES; the ID for OP_LABEL */
    const char *partition; /* that OP_LABEL is for; NULL for the disk itself */
    unsigned number;       /* a record, a directory page, a GEOS type, or bytes to allocate */
    unsigned most;         /* names for OP_FIND_TYPES to return */
    unsigned track, sector;
    unsigned flags;
    const geosfs_file *file;
    const geosfs_entry *entry; /* for OP_UPDATE */
    geosfs_bytes data;
    geosfs_bytes pixels; /* what OP_BITMAP_ENCODE's data was made from */
    picture shape;
} operation;

/* Has the library do it, with nobody watching. */
geosfs_status operation_apply(geosfs_disk *disk, const operation *op, geosfs_error *error);

/* As scripts spell it. */
const char *operation_name(operation_kind kind);

#endif

/* Bringing back deleted files. Deleting clears only an entry's type and frees its blocks, so a
 * file can be restored until they are used again. Each call looks at one volume. */
#ifndef GEOSFS_UNDELETE_H
#define GEOSFS_UNDELETE_H

#include <geosfs/disk.h>
#include <geosfs/entry.h>

/* A snapshot that outlives its disk. */
typedef struct geosfs_deleted geosfs_deleted;

typedef enum geosfs_condition {
    GEOSFS_INTACT = 0,
    GEOSFS_DOUBTFUL = 1, /* whole, but has a read error or another deleted file's blocks */
    GEOSFS_PARTIAL = 2,  /* some of its blocks have been used since */
    GEOSFS_GONE = 3
} geosfs_condition;

/* Lent by the snapshot. Later releases may add fields at the end. */
typedef struct geosfs_deleted_file {
    const char *path;     /* with "~2" for the second deleted file of one name */
    geosfs_dos_type type; /* a guess for a plain file, whose type is gone for good */
    unsigned blocks;      /* as its entry claims */
    geosfs_condition condition;
    const char *damage;           /* in words; NULL if it is intact */
    unsigned track, sector, slot; /* of its entry */
} geosfs_deleted_file;

/* Those of every directory and border. */
GEOSFS_API geosfs_status geosfs_disk_deleted(geosfs_disk *disk, geosfs_deleted **deleted,
                                             geosfs_error *error);
GEOSFS_API size_t geosfs_deleted_count(const geosfs_deleted *deleted);
GEOSFS_API const geosfs_deleted_file *geosfs_deleted_at(const geosfs_deleted *deleted,
                                                        size_t index);
GEOSFS_API void geosfs_deleted_free(geosfs_deleted *deleted);

/* Restores a file in its old place, and never touches a block of a live one. `name` may be NULL
 * to keep the old one. `type` may be GEOSFS_DEL to accept the guess, or else is SEQ, PRG or USR
 * for a plain file. A partial file gives GEOSFS_DAMAGED unless `salvage` is set: then each chain
 * ends before its first reused block. The snapshot may predate other calls of this. */
GEOSFS_API geosfs_status geosfs_disk_undelete(geosfs_disk *disk, const geosfs_deleted_file *file,
                                              const char *name, geosfs_dos_type type, bool salvage,
                                              geosfs_error *error);

#endif

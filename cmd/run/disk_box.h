/* The disks of a run: those in the drives, and those that its script inserts. */
#ifndef RUN_DISK_BOX_H
#define RUN_DISK_BOX_H

#include "cli/arguments.h"
#include "session/disks.h"

typedef struct disk_box {
    session_disk **disks;
    size_t count;
} disk_box;

/* Opens the image. With --write it is locked, or write-protected if its file takes no changes. */
exit_code disk_box_add(disk_box *box, const arguments *args, const char *path);
void disk_box_free(disk_box *box);

/* The disk that has that file, under whatever path; or NULL. */
session_disk *disk_box_find(const disk_box *box, const char *path);

/* These concern the disks that GEOS has changed. Checking reports new damage. Rescuing writes each
 * beside its image, and so does saving with one that it cannot save. */
exit_code disk_box_check(const disk_box *box);
exit_code disk_box_save(const disk_box *box);
exit_code disk_box_rescue(const disk_box *box);
void disk_box_mention_changes(const disk_box *box, const char *remark);

#endif

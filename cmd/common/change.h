/* One command's changes to one image: all are saved, or none. */
#ifndef COMMON_CHANGE_H
#define COMMON_CHANGE_H

#include "common/proof.h"
#include "common/selection.h"

typedef struct change {
    const char *image;
    geosfs_disk *disk;
    geosfs_date now;
    unsigned flags; /* what --force asks of the library */
    proof shown;
    panel *witnesses;      /* NULL without --verify */
    selection placed;      /* the files that this command has added or moved */
    geosfs_status refusal; /* the library's answer to the last operation */
} change;

/* The format of the volume that a path names or leads into. */
geosfs_format format_at(geosfs_disk *disk, const char *path);

/* Opens and locks the image. Call change_end whether or not this succeeds. */
exit_code change_begin(change *edit, const arguments *args, const char *image);

/* Adds the flags of --force, and reports a failure itself. */
exit_code change_apply(change *edit, operation op);

/* Notes that a file now lies at `path`, so that --force cannot make another of the same command
 * replace it unseen. */
void change_note_placed(change *edit, const char *path);

/* Saves if `code` is EXIT_DONE, and closes the image. */
exit_code change_end(change *edit, exit_code code);

/* All three steps, on the image that the first operand names. */
exit_code change_image(const arguments *args, exit_code (*work)(change *, const arguments *));

#endif

/* The image behind a mount. Here and throughout fuse/, an `int` result is 0 or an errno. */
#ifndef FUSE_IMAGE_H
#define FUSE_IMAGE_H

#include "common/change.h"

#include <sys/stat.h>

/* Only for functions that hold nothing to free. */
#define TRY_ERRNO(call)                                                                            \
    do {                                                                                           \
        const int tried = (call);                                                                  \
        if (tried != 0) {                                                                          \
            return tried;                                                                          \
        }                                                                                          \
    } while (0)

typedef struct held_image {
    const arguments *args;
    char *path;
    change edit; /* its disk is NULL while the file cannot be read */
    struct stat seen;
    bool for_writing;
    geosfs_error obstacle; /* why it takes no changes */
    bool unsaved;
} held_image;

/* Falls back to reading, and says why. Close the image whether or not this succeeds. */
exit_code image_open(held_image *image, const arguments *args, bool for_writing);
void image_close(held_image *image);

/* Reads the file again if another program has changed it, and returns whether it did. */
bool image_follow(held_image *image);

/* Whether a change to the volume that a path leads into has a chance. */
int image_check_writable(held_image *image, const char *path);

/* A change is any number of operations, and then image_finish. That saves them if `failure` is 0,
 * and otherwise, or if saving fails, undoes them all. */
int image_apply(held_image *image, operation op);
int image_finish(held_image *image, int failure);

/* Reports an error met at a path on the disk. */
int image_report(const held_image *image, const char *path, const geosfs_error *error);

#endif

/* Finding the images that one path names or holds. Nothing is printed. */
#ifndef INPUT_IMAGES_H
#define INPUT_IMAGES_H

#include "host/unpack.h"

typedef enum standing {
    AN_IMAGE,       /* or what must be taken for one, though it did not open */
    MAYBE_AN_IMAGE, /* a member that cannot be read, and is not named like one */
    ANOTHER_FILE
} standing;

typedef struct image_search {
    const char *path;
    const geosfs_buffer *piped; /* NULL, or what has been read from the path already */
    bool named;                 /* by the user, who thus expects an image */
    bool takes_files;           /* an archive without images will do, and errors stay unworded */
    void *context;
    /* Only a member of an archive comes with its bytes, and an image only under `takes_files`. */
    void (*visit)(void *context, gfs_member *found, standing kind, bool asked_for);
} image_search;

void find_images(const image_search *search);

#endif

/* The one image, or file, that a path stands for. */
#ifndef INPUT_CHOICE_H
#define INPUT_CHOICE_H

#include "cli/command.h"

#include <geosfs/geosfs.h>

enum {
    CHOICES_SHOWN = 20
};

typedef struct choice {
    char *path; /* of what was chosen, or of what the error is about */
    geosfs_disk *disk;
    geosfs_buffer bytes; /* if it came out of an archive */
    geosfs_error error;
    size_t count; /* more than one is an error */
    char *candidates[CHOICES_SHOWN];
    int rank;
} choice;

/* `piped` is NULL, or what has been read from the path. With `takes_files` any member that is
 * named will do, and so will a Convert file in an archive without images. */
choice choose_input(const char *path, const geosfs_buffer *piped, bool takes_files);

/* Goes under the message about the error, if there were several to choose from. */
void list_candidates(const choice *made);

void choice_free(choice *made);

#endif

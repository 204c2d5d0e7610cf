#include "input/choice.h"

#include "base/error.h"
#include "cli/message.h"
#include "common/host_read.h"
#include "input/foreign.h"
#include "input/images.h"

#include <stdlib.h>
#include <string.h>

/* Only what has the highest rank counts. */
enum {
    NO_CANDIDATE,
    UNREADABLE,
    CONVERT_FILE,
    IMAGE,
    /* Part of the archive is out of sight, so nothing can be called its only image. */
    FAILURE
};

typedef struct chooser {
    choice made;
    bool takes_files;
} chooser;

static int rank_of(const chooser *state, const gfs_member *found, standing kind)
{
    if (found->is_archive_failure) {
        return FAILURE;
    }
    if (kind != ANOTHER_FILE) {
        return kind == AN_IMAGE ? IMAGE : UNREADABLE;
    }
    return state->takes_files && is_convert_file(view_of(found->bytes)) ? CONVERT_FILE
                                                                        : NO_CANDIDATE;
}

static void consider(void *context, gfs_member *found, standing kind, bool asked_for)
{
    (void)asked_for;
    chooser *state = context;
    choice *made = &state->made;
    const int rank = rank_of(state, found, kind);
    if (rank == NO_CANDIDATE || rank < made->rank) {
        return;
    }
    /* Of two with one path the later counts, as it would after unpacking. */
    if (rank > made->rank || (made->count == 1 && strcmp(made->path, found->path) == 0)) {
        choice_free(made);
        const bool taken = found->disk || (state->takes_files && found->is_read);
        *made = (choice){text_copy(found->path), found->disk, found->bytes,
                         taken ? (geosfs_error){0} : found->error, .rank = rank};
        found->disk = NULL;
        found->bytes = (geosfs_buffer){0};
    } else if (rank == UNREADABLE || rank == FAILURE) {
        return;
    }
    if (made->count < CHOICES_SHOWN) {
        made->candidates[made->count] = text_copy(found->path);
    }
    made->count++;
}

choice choose_input(const char *path, const geosfs_buffer *piped, bool takes_files)
{
    chooser state = {.takes_files = takes_files};
    find_images(&(image_search){path, piped, true, takes_files, &state, consider});
    choice *made = &state.made;
    if (made->count == 0) {
        gfs_error_set(&made->error, GEOSFS_NOT_FOUND, -1, -1,
                      "the archive holds no disk image and no Convert file");
    } else if (made->count > 1) {
        gfs_error_set(&made->error, GEOSFS_INVALID_ARGUMENT, -1, -1,
                      "the archive holds %zu %s; name one of them", made->count,
                      made->rank == IMAGE ? "disk images" : "Convert files");
    }
    if (made->count != 1) {
        free(made->path);
        made->path = text_copy(path);
    }
    return *made;
}

void list_candidates(const choice *made)
{
    for (size_t i = 0; made->count > 1 && i < made->count && i < CHOICES_SHOWN; i++) {
        advise("%s", made->candidates[i]);
    }
    if (made->count > CHOICES_SHOWN) {
        advise("and %zu more", made->count - CHOICES_SHOWN);
    }
}

void choice_free(choice *made)
{
    for (size_t i = 0; i < CHOICES_SHOWN; i++) {
        free(made->candidates[i]);
    }
    free(made->path);
    geosfs_disk_close(made->disk);
    geosfs_buffer_free(&made->bytes);
    *made = (choice){0};
}

#include "input/foreign.h"

#include "base/error.h"
#include "cli/memory.h"
#include "host/identify.h"
#include "host/input.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool is_convert_file(geosfs_bytes bytes)
{
    geosfs_file *file = NULL;
    const geosfs_status status = unless_starved(geosfs_convert_read(bytes, &file, NULL));
    geosfs_file_free(file);
    return status != GEOSFS_UNRECOGNISED;
}

static const char *own_kind(geosfs_bytes bytes)
{
    size_t count = 0;
    if (bytes.size == 0) {
        return "an empty file";
    }
    if (is_convert_file(bytes)) {
        return "a Convert file";
    }
    return geosfs_lynx_count(bytes, &count, NULL) != GEOSFS_UNRECOGNISED
               ? "a Lynx archive, whose files 'geosfs put' adds to a disk"
               : NULL;
}

void name_foreign_bytes(geosfs_bytes bytes, geosfs_error *error)
{
    /* An error with a place is about a file of an image's size, and says more than its kind. */
    if (error->status != GEOSFS_UNRECOGNISED || error->track >= 0) {
        return;
    }
    char found[GFS_KIND_SIZE] = "";
    const char *kind = own_kind(bytes);
    geosfs_error missing;
    if (!kind && gfs_identify(bytes, found, &missing) != GEOSFS_OK) {
        const size_t length = strlen(error->cause);
        snprintf(error->cause + length, sizeof error->cause - length, "; %.200s", missing.cause);
    } else if (kind || *found) {
        gfs_error_set(error, GEOSFS_UNRECOGNISED, -1, -1, "not a disk image: this is %s",
                      kind ? kind : found);
    }
}

void name_foreign_file(const char *path, geosfs_error *error)
{
    gfs_input source;
    if (error->status != GEOSFS_UNRECOGNISED || !gfs_input_open(path, &source)) {
        return;
    }
    uint8_t *head = allocate(GFS_IDENTIFY_HEAD, 1);
    const ssize_t count = gfs_input_read(&source, 0, head, GFS_IDENTIFY_HEAD);
    if (count >= 0) {
        name_foreign_bytes((geosfs_bytes){head, (size_t)count}, error);
    }
    free(head);
    gfs_input_close(&source);
}

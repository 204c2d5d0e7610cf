#include "convert/source.h"

#include "cli/memory.h"
#include "cli/message.h"
#include "common/fetch.h"
#include "common/host_read.h"
#include "common/match.h"
#include "input/choice.h"
#include "input/members.h"

#include <stdlib.h>
#include <string.h>

static exit_code report_foreign(const char *subject, geosfs_buffer *bytes,
                                const geosfs_error *error)
{
    geosfs_disk *disk = NULL;
    if (unless_starved(geosfs_disk_open_buffer(bytes, &disk, NULL)) == GEOSFS_OK) {
        geosfs_disk_close(disk);
        complain(subject, "it is a disk image; name a file on it, as in %s/Letter", subject);
        advise("'geosfs get IMAGE --as auto' converts all its documents.");
        return EXIT_CANNOT_RUN;
    }
    const exit_code code = report_error(subject, error);
    advise("Text, Markdown, PNG and BDF go into GEOS: end OUT in .cvt, and add --as if IN's "
           "extension is unusual.");
    advise("For a bare bitmap, add --as bitmap.");
    return code;
}

static exit_code decode(geosfs_buffer *bytes, source *found)
{
    const char *subject = input_name(found->container);
    geosfs_error error;
    const geosfs_status status = geosfs_convert_salvage(view_of(*bytes), &found->file, &error);
    if (status == GEOSFS_UNRECOGNISED) {
        return report_foreign(subject, bytes, &error);
    }
    if (found->file && status != GEOSFS_OK) {
        complain(subject, "warning: %s", error.cause);
        return EXIT_PROBLEM;
    }
    return status == GEOSFS_OK ? EXIT_DONE : report_error(subject, &error);
}

static exit_code read_from_disk(geosfs_disk *disk, const char *name, source *found)
{
    selection files = {.disk = disk, .image = found->container};
    exit_code code = select_one(&files, name, MATCH_FOR_READING);
    if (files.count > 0) {
        found->name = text_copy(files.items->path);
        code = worse(code, fetch_document(&files, found->name, &found->file));
    }
    selection_free(&files);
    return code;
}

/* Finds the longest start of the path that is a disk. False if there is none, but the path may
 * name a Convert file in an archive. */
static bool try_as_image(const char *path, size_t host_length, source *found, exit_code *code)
{
    const bool packed = packing_at(path);
    if (packed) {
        choice whole = choose_input(path, NULL, true);
        const bool is_member = whole.error.status == GEOSFS_OK;
        choice_free(&whole);
        if (is_member) {
            return false;
        }
    }
    for (size_t length = strlen(path) - 1; length >= host_length; length--) {
        if (path[length] != '/' || (!packed && length > host_length)) {
            continue;
        }
        char *image = text_part(path, length);
        choice made = choose_input(image, NULL, false);
        const bool settled = made.disk || !packed;
        if (settled) {
            found->container = text_copy(image);
            *code = made.disk ? read_from_disk(made.disk, path + length + 1, found)
                              : report_error(made.path, &made.error);
        }
        choice_free(&made);
        free(image);
        if (settled) {
            return true;
        }
    }
    return false;
}

exit_code read_source(const char *path, source *found)
{
    *found = (source){0};
    exit_code code = EXIT_DONE;
    char *host = file_around(path);
    const bool on_image = host && try_as_image(path, strlen(host), found, &code);
    free(host);
    if (on_image) {
        return code;
    }
    geosfs_buffer bytes;
    found->container = text_copy(path);
    TRY(read_host_file(path, &bytes));
    code = decode(&bytes, found);
    geosfs_buffer_free(&bytes);
    return code;
}

void source_free(source *found)
{
    geosfs_file_free(found->file);
    free(found->container);
    free(found->name);
}

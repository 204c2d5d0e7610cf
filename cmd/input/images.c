#include "input/images.h"

#include "base/error.h"
#include "cli/command.h"
#include "common/host_read.h"
#include "common/path.h"
#include "host/budget.h"
#include "input/foreign.h"
#include "input/mapped.h"
#include "input/members.h"
#include "input/zipcode_set.h"

#include <errno.h>
#include <stdlib.h>
#include <strings.h>
#include <sys/stat.h>

typedef struct tally {
    const image_search *search;
    zipcode_parts parts;
    size_t reported, convert_files;
} tally;

static bool promises_an_image(const char *path)
{
    static const char *const extensions[] = {"d64", "d71", "d81", "dnp", "g64", "g71",
                                             "x64", "d1m", "d2m", "d4m", "dhd"};
    char *unpacked = unpacked_path(path);
    const char *extension = path_extension(unpacked);
    bool promised = false;
    for (size_t i = 0; i < COUNT(extensions); i++) {
        promised |= strcasecmp(extension, extensions[i]) == 0;
    }
    free(unpacked);
    return promised;
}

/* A broken download called "disks.zip" must not pass unseen. */
static bool promises_an_archive(const char *path)
{
    const gfs_packing *packing = gfs_packing_for_extension(path_extension(path));
    return packing && packing->format;
}

static standing standing_of(const gfs_member *found, bool asked_for)
{
    if (found->disk || asked_for || found->is_archive_failure || promises_an_image(found->path)) {
        return AN_IMAGE;
    }
    if (found->error.status != GEOSFS_UNRECOGNISED && found->error.host_errno != ENOENT) {
        return found->is_read ? AN_IMAGE : MAYBE_AN_IMAGE;
    }
    return promises_an_archive(found->path) ? MAYBE_AN_IMAGE : ANOTHER_FILE;
}

static void offer(tally *state, gfs_member *found, bool asked_for)
{
    const image_search *search = state->search;
    asked_for &= search->named;
    const standing kind = standing_of(found, asked_for);
    if (found->disk) {
        found->error = (geosfs_error){0};
    } else if (found->is_read && kind != ANOTHER_FILE && !search->takes_files) {
        name_foreign_bytes(view_of(found->bytes), &found->error);
    } else if (found->is_read && search->named) {
        state->convert_files += is_convert_file(view_of(found->bytes));
    }
    state->reported += kind != ANOTHER_FILE;
    search->visit(search->context, found, kind, asked_for);
}

static void offer_member(void *context, gfs_member *member, bool asked_for)
{
    tally *state = context;
    if (!zipcode_parts_take(&state->parts, member)) {
        offer(state, member, asked_for);
    }
}

static void offer_set(void *context, gfs_member *set)
{
    tally *state = context;
    offer(state, set, are_of_one_set(set->path, state->search->path));
}

static void search_archive(tally *state, const geosfs_buffer *piped)
{
    const image_search *search = state->search;
    const member_rules rules = {state, offer_member, NULL, are_of_one_set, !search->takes_files};
    visit_members(search->path, piped, &rules);
    zipcode_parts_finish(&state->parts, offer_set, state);
    if (search->named && !search->takes_files && state->reported == 0) {
        gfs_member none = {.path = search->path};
        gfs_error_set(
            &none.error, GEOSFS_NOT_FOUND, -1, -1, "the archive holds no disk image%s",
            state->convert_files ? ", but Convert files, which 'geosfs put' adds to a disk" : "");
        offer(state, &none, true);
    }
}

static void search_bytes(tally *state, const geosfs_buffer *bytes)
{
    gfs_member found = {.path = state->search->path};
    if (geosfs_disk_open_memory(view_of(*bytes), &found.disk, &found.error) != GEOSFS_OK &&
        gfs_packing_of(view_of(*bytes))) {
        search_archive(state, bytes);
        return;
    }
    if (!found.disk) {
        name_foreign_bytes(view_of(*bytes), &found.error);
    }
    offer(state, &found, true);
    geosfs_disk_close(found.disk);
}

/* A pipe can be read only once, so it is read whole before anything is tried. */
static void search_pipe(tally *state)
{
    gfs_member failure = {.path = state->search->path};
    geosfs_buffer bytes;
    if (load_host_bytes(failure.path, GFS_LARGEST_MEMBER, &bytes, &failure.error) == GEOSFS_OK) {
        search_bytes(state, &bytes);
    } else {
        offer(state, &failure, true);
    }
    geosfs_buffer_free(&bytes);
}

/* An image comes first: its first block may hold anything, also an archive's signature. */
static void search_file(tally *state)
{
    const image_search *search = state->search;
    gfs_member found = {.path = search->path};
    geosfs_status status =
        open_image_file(search->path, GEOSFS_FOR_READING, &found.disk, &found.error);
    if (status != GEOSFS_OK && packing_at(search->path)) {
        search_archive(state, NULL);
        return;
    }
    if (status == GEOSFS_UNRECOGNISED && (search->named || zipcode_part_number(found.path) == 1)) {
        status = open_zipcode_files(search->path, &found.disk, &found.error);
    }
    if (status == GEOSFS_UNRECOGNISED && standing_of(&found, search->named) != ANOTHER_FILE) {
        name_foreign_file(search->path, &found.error);
    }
    offer(state, &found, true);
    geosfs_disk_close(found.disk);
    geosfs_buffer_free(&found.bytes);
}

void find_images(const image_search *search)
{
    tally state = {.search = search};
    struct stat details;
    if (search->piped) {
        search_bytes(&state, search->piped);
    } else if (search->named && stat(search->path, &details) == 0 && !S_ISREG(details.st_mode)) {
        search_pipe(&state);
    } else {
        search_file(&state);
    }
}

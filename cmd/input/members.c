#include "input/members.h"

#include "base/error.h"
#include "cli/memory.h"
#include "cli/suggest.h"
#include "cli/text.h"
#include "common/host_read.h"
#include "common/path.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

char *file_around(const char *path)
{
    char *front = text_copy(path);
    struct stat details;
    while (stat(front, &details) != 0) {
        char *slash = strrchr(front, '/');
        if (errno != ENOTDIR || !slash) {
            free(front);
            return NULL;
        }
        *slash = '\0';
    }
    if (strlen(front) == strlen(path)) {
        free(front);
        return NULL;
    }
    return front;
}

const gfs_packing *packing_at(const char *path)
{
    char *archive = file_around(path);
    gfs_input source;
    const gfs_packing *packing =
        gfs_input_open(archive ? archive : path, &source) ? gfs_input_packing(&source) : NULL;
    gfs_input_close(&source);
    free(archive);
    return packing;
}

char *tidy_member_path(const char *path)
{
    char *archive = file_around(path);
    char *tidy = archive ? gfs_member_path(archive, path + strlen(archive)) : text_copy(path);
    if (!tidy) {
        out_of_memory();
    }
    char *shown = text_printable(tidy);
    free(tidy);
    free(archive);
    return shown;
}

bool all_stay_packed(const char *member_path)
{
    (void)member_path;
    return true;
}

char *unpacked_path(const char *path)
{
    const char *extension = path_extension(path);
    const gfs_packing *packing = gfs_packing_for_extension(extension);
    return text_part(path,
                     strlen(path) - (packing && !packing->format ? strlen(extension) + 1 : 0));
}

/* Paths are compared as they are shown, so that "%E4" finds a name that is not UTF-8. */
typedef struct search {
    const member_rules *rules;
    char *wanted;
    bool found_any, found_exactly, failed, nested;
    char *nearest;
    size_t distance;
} search;

static void note_miss(search *look, const char *shown)
{
    suggestion near = {.typed = path_name(look->wanted)};
    suggest(&near, path_name(shown));
    if (near.best && (!look->nearest || near.distance < look->distance)) {
        free(look->nearest);
        look->nearest = text_copy(shown);
        look->distance = near.distance;
    }
}

/* Damage further on does not matter to a file that is whole, but a checksum covers all. */
static void pass_on_failure(search *look, gfs_member *member)
{
    if (!look->found_exactly || member->error.status == GEOSFS_READ_ERROR) {
        look->rules->visit(look->rules->context, member, false);
        look->failed = true;
    }
}

static void consider(search *look, gfs_unpacker *unpacker, gfs_member *member, const char *shown)
{
    const member_rules *rules = look->rules;
    const bool exact = strcmp(shown, look->wanted) == 0;
    const bool inside = exact || lies_under(shown, look->wanted) ||
                        (rules->belongs_with && rules->belongs_with(shown, look->wanted));
    if (!inside && !lies_under(look->wanted, shown)) {
        note_miss(look, shown);
        return;
    }
    gfs_unpacker_read(unpacker);
    if (!member->disk && gfs_packing_of(view_of(member->bytes)) &&
        !(inside && rules->stays_packed && rules->stays_packed(member->path))) {
        gfs_unpacker_enter(unpacker);
        look->nested = true;
        look->found_any |= inside;
    } else if (inside || !member->is_read) {
        look->found_any = true;
        look->found_exactly |= exact;
        rules->visit(rules->context, member, exact || !inside);
    } else {
        note_miss(look, shown);
    }
}

/* Only a tar has later versions of a file, or a checksum at its end. */
static bool is_over(const search *look, const gfs_packing *packing)
{
    const member_rules *rules = look->rules;
    return look->found_exactly && !look->nested && packing && packing->format &&
           packing != gfs_tar &&
           !(rules->belongs_with && rules->belongs_with(look->wanted, look->wanted));
}

static void report_absence(const search *look, const char *path)
{
    gfs_member absent = {.path = path};
    gfs_error_set(&absent.error, GEOSFS_HOST_ERROR, -1, -1, "the archive has no such file; %s%s%s",
                  look->nearest ? "did you mean " : "'geosfs ls' of the archive lists its images",
                  look->nearest ? look->nearest : "", look->nearest ? "?" : "");
    look->rules->visit(look->rules->context, &absent, true);
}

static void search_source(gfs_input source, const char *archive, const char *path,
                          const member_rules *rules)
{
    gfs_unpacker *unpacker = gfs_unpacker_new(source, archive, !rules->needs_no_bytes);
    if (!unpacker) {
        out_of_memory();
    }
    const gfs_packing *packing = gfs_input_packing(&source);
    const char *inner = path + strlen(archive);
    search look = {rules, tidy_member_path(path), .found_any = !inner[strspn(inner, "/.")]};
    for (gfs_member *member = NULL;
         !is_over(&look, packing) && (member = gfs_unpacker_next(unpacker)) != NULL;) {
        char *shown = text_printable(member->path);
        if (member->is_archive_failure) {
            pass_on_failure(&look, member);
        } else {
            consider(&look, unpacker, member, shown);
        }
        free(shown);
    }
    if (!look.found_any && !look.failed) {
        report_absence(&look, path);
    }
    gfs_unpacker_free(unpacker);
    free(look.nearest);
    free(look.wanted);
}

void visit_members(const char *path, const geosfs_buffer *piped, const member_rules *rules)
{
    if (piped) {
        search_source(gfs_input_in_memory(view_of(*piped)), path, path, rules);
        return;
    }
    char *around = file_around(path);
    const char *archive = around ? around : path;
    gfs_input source;
    if (gfs_input_open(archive, &source)) {
        search_source(source, archive, path, rules);
    } else {
        gfs_member failure = {.path = archive, .is_archive_failure = true};
        gfs_error_set_host(&failure.error, errno, "open it");
        rules->visit(rules->context, &failure, false);
    }
    gfs_input_close(&source);
    free(around);
}

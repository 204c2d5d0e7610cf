#include "common/match.h"

#include "cli/memory.h"
#include "cli/message.h"
#include "cli/suggest.h"
#include "common/change.h"
#include "common/path.h"

#include <stdlib.h>
#include <string.h>

typedef struct search {
    bool any_case;
    selection found;     /* what the parts so far lead to */
    geosfs_error damage; /* of a directory on the way */
    char *nearest;       /* for the first part that led nowhere */
} search;

static bool has_wildcard(const char *name)
{
    return strpbrk(name, "*?") != NULL;
}

exit_code check_new_path(const arguments *args, const char *path)
{
    if (has_wildcard(path)) {
        return usage_error(args, "a new name takes no wildcards; write * as %%2A and ? as %%3F");
    }
    char *framed = text_format("/%s/", path);
    const bool relative = strstr(framed, "/./") || strstr(framed, "/../");
    free(framed);
    return relative ? usage_error(args, "paths start at the root, which is /, and have no . or ..; "
                                        "in a name, write that dot as %%2E")
                    : EXIT_DONE;
}

bool is_on_disk(geosfs_disk *disk, const char *path)
{
    geosfs_entry *entry = NULL;
    const geosfs_status status = unless_starved(geosfs_disk_find(disk, path, &entry, NULL));
    geosfs_entry_free(entry);
    return status == GEOSFS_OK;
}

bool is_directory(geosfs_disk *disk, const char *path)
{
    geosfs_entry *entry = NULL;
    const bool found = unless_starved(geosfs_disk_find(disk, path, &entry, NULL)) == GEOSFS_OK &&
                       geosfs_entry_has(entry, GEOSFS_IS_DIRECTORY);
    geosfs_entry_free(entry);
    return found || path[strspn(path, "/")] == '\0';
}

static void add_entry(selection *found, const char *directory, const geosfs_entry *entry)
{
    selection_add(found, (selected){path_join(directory, geosfs_entry_name(entry)),
                                    *directory ? strlen(directory) + 1 : 0,
                                    geosfs_entry_has(entry, GEOSFS_IS_DIRECTORY)});
}

/* The library's index spares a listing for each name of a long command line. */
static bool add_named(selection *found, const char *directory, const char *name)
{
    char *path = path_join(directory, name);
    geosfs_entry *entry = NULL;
    const bool there =
        unless_starved(geosfs_disk_find(found->disk, path, &entry, NULL)) == GEOSFS_OK;
    if (there) {
        add_entry(found, directory, entry);
    }
    geosfs_entry_free(entry);
    free(path);
    return there;
}

static void add_matches(search *work, const char *directory, const char *part)
{
    const bool exact = !has_wildcard(part) && !work->any_case;
    if (exact && add_named(&work->found, directory, part)) {
        return;
    }
    geosfs_listing *listing = NULL;
    geosfs_error error;
    if (unless_starved(geosfs_disk_list(work->found.disk, directory, &listing, &error)) !=
        GEOSFS_OK) {
        work->damage = error;
    }
    suggestion nearest = {.typed = part};
    for (size_t i = 0; i < geosfs_listing_count(listing); i++) {
        const geosfs_entry *entry = geosfs_listing_entry(listing, i);
        if (!exact && geosfs_name_matches(part, geosfs_entry_name(entry), work->any_case)) {
            add_entry(&work->found, directory, entry);
        } else if (work->found.count == 0) {
            suggest(&nearest, geosfs_entry_name(entry));
        }
    }
    if (work->found.count == 0 && nearest.best && !work->nearest) {
        work->nearest = path_join(directory, nearest.best);
    }
    geosfs_listing_free(listing);
}

static search run_search(geosfs_disk *disk, const char *name, bool any_case)
{
    search work = {.any_case = any_case, .found = {.disk = disk}};
    char *parts = text_copy(name);
    char *rest = NULL;
    const char *part = strtok_r(parts, "/", &rest);
    if (part) {
        add_matches(&work, "", part);
    }
    while (part && (part = strtok_r(NULL, "/", &rest)) != NULL) {
        selection parents = work.found;
        work.found = (selection){.disk = disk};
        for (size_t i = 0; i < parents.count; i++) {
            if (parents.items[i].is_directory) {
                add_matches(&work, parents.items[i].path, part);
            }
        }
        selection_free(&parents);
    }
    free(parts);
    return work;
}

static void search_free(search *work)
{
    selection_free(&work->found);
    free(work->nearest);
}

static bool can_have_directories(geosfs_disk *disk)
{
    const geosfs_format format = geosfs_disk_format(disk);
    bool can = format == GEOSFS_DNP || format == GEOSFS_PARTITIONED;
    geosfs_listing *root = NULL;
    if (!can) {
        unless_starved(geosfs_disk_list(disk, "", &root, NULL));
    }
    /* A 1581 has them only as partitions. */
    for (size_t i = 0; i < geosfs_listing_count(root); i++) {
        can |= geosfs_entry_has(geosfs_listing_entry(root, i), GEOSFS_IS_DIRECTORY);
    }
    geosfs_listing_free(root);
    return can;
}

static void report_missing(const selection *files, const char *name, const search *exact,
                           const selection *any_case)
{
    const char *cause = has_wildcard(name) ? "no file matches" : "no such file";
    const char *nearest = any_case->count ? any_case->items[0].path : exact->nearest;
    if (any_case->count > 1) {
        complain(files->image,
                 "\"%s\": %s; in another case there are %zu, such as \"%s\" and \"%s\"", name,
                 cause, any_case->count, nearest, any_case->items[1].path);
    } else if (nearest) {
        complain(files->image, "\"%s\": %s; did you mean \"%s\"?", name, cause, nearest);
    } else {
        complain(files->image, "\"%s\": %s; 'geosfs ls' shows the names", name, cause);
    }
    if (strchr(name, '/') && !can_have_directories(files->disk)) {
        advise("Only a DNP has directories. A slash in a name is written %%2F.");
    } else if (!strchr(name, '/') && !nearest &&
               geosfs_disk_format(files->disk) == GEOSFS_PARTITIONED) {
        advise("A file's path starts with its partition; 'geosfs ls -R' shows them all.");
    }
}

static exit_code select_name(selection *files, const char *name, matching how)
{
    search exact = run_search(files->disk, name, false);
    search loose = exact.found.count ? (search){0} : run_search(files->disk, name, true);
    const selection *found =
        how == MATCH_FOR_READING && loose.found.count == 1 ? &loose.found : &exact.found;
    exit_code code = EXIT_DONE;
    if (exact.damage.status != GEOSFS_OK && (found->count == 0 || has_wildcard(name))) {
        code = report_error(files->image, &exact.damage);
    }
    if (found->count == 0) {
        report_missing(files, name, &exact, &loose.found);
        files->missed = true;
        code = worse(code, EXIT_PROBLEM);
    }
    for (size_t i = 0; i < found->count; i++) {
        selected item = found->items[i];
        item.path = text_copy(item.path);
        selection_add(files, item);
    }
    search_free(&exact);
    search_free(&loose);
    return code;
}

exit_code select_names(selection *files, const char *const *names, size_t count, matching how)
{
    exit_code code = EXIT_DONE;
    for (size_t i = 0; i < count; i++) {
        code = worse(code, select_name(files, names[i], how));
    }
    selection_drop_repeats(files);
    return code;
}

exit_code select_one(selection *files, const char *name, matching how)
{
    TRY(select_name(files, name, how));
    if (files->count > 1) {
        complain(files->image, "\"%s\" matches %zu files, such as \"%s\" and \"%s\"; name just one",
                 name, files->count, files->items[0].path, files->items[1].path);
        return EXIT_PROBLEM;
    }
    return EXIT_DONE;
}

exit_code find_directory(geosfs_disk *disk, const char *image, const char *name, matching how,
                         char **path)
{
    *path = NULL;
    if (!name || name[strspn(name, "/")] == '\0') {
        *path = text_copy("");
        return EXIT_DONE;
    }
    if (!can_have_directories(disk)) {
        complain(image, "\"%s\": a %s has no directories; only a dnp has", name,
                 geosfs_format_name(geosfs_disk_format(disk)));
        return EXIT_PROBLEM;
    }
    selection found = {.disk = disk, .image = image};
    exit_code code = select_one(&found, name, how);
    if (code == EXIT_DONE && found.items[0].is_directory) {
        *path = text_copy(found.items[0].path);
    } else if (code == EXIT_DONE) {
        complain(image, "\"%s\": it is not a directory", name);
        code = EXIT_PROBLEM;
    } else if (found.missed && how == MATCH_EXACTLY && format_at(disk, name) == GEOSFS_DNP) {
        advise("'geosfs mkdir' makes a directory.");
    }
    selection_free(&found);
    return code;
}

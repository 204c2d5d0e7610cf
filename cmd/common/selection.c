#include "common/selection.h"

#include "cli/memory.h"
#include "cli/message.h"
#include "common/path.h"

#include <stdlib.h>
#include <string.h>

void selection_add(selection *files, selected item)
{
    files->items = make_room(files->items, files->count, sizeof item);
    files->items[files->count++] = item;
}

void selection_free(selection *files)
{
    for (size_t i = 0; i < files->count; i++) {
        free(files->items[i].path);
    }
    free(files->items);
    files->items = NULL;
    files->count = 0;
}

static exit_code add_entries(selection *files, const char *directory, size_t base, bool backwards)
{
    geosfs_listing *listing = NULL;
    geosfs_error error;
    const geosfs_status status = geosfs_disk_list(files->disk, directory, &listing, &error);
    const size_t count = geosfs_listing_count(listing);
    for (size_t i = 0; i < count; i++) {
        const geosfs_entry *entry = geosfs_listing_entry(listing, backwards ? count - 1 - i : i);
        selection_add(files, (selected){path_join(directory, geosfs_entry_name(entry)), base,
                                        geosfs_entry_has(entry, GEOSFS_IS_DIRECTORY)});
    }
    geosfs_listing_free(listing);
    return status == GEOSFS_OK ? EXIT_DONE : report_file_error(files->image, directory, &error);
}

exit_code select_directory(selection *files, const char *directory)
{
    return add_entries(files, directory, *directory ? strlen(directory) + 1 : 0, false);
}

exit_code select_descendants(selection *files)
{
    selection stack = {.disk = files->disk, .image = files->image};
    while (files->count > 0) {
        selection_add(&stack, files->items[--files->count]);
    }
    exit_code code = EXIT_DONE;
    while (stack.count > 0) {
        const selected item = stack.items[--stack.count];
        selection_add(files, item);
        if (item.is_directory) {
            code = worse(code, add_entries(&stack, item.path, item.base, true));
        }
    }
    selection_free(&stack);
    selection_drop_repeats(files);
    return code;
}

/* Pointers are sorted, not items, so that a comparison can fall back on the original order. */
static selected **sorted_places(selection *files, int (*compare)(const void *, const void *))
{
    selected **sorted = allocate(files->count, sizeof(selected *));
    for (size_t i = 0; i < files->count; i++) {
        sorted[i] = &files->items[i];
    }
    qsort(sorted, files->count, sizeof(selected *), compare);
    return sorted;
}

static int by_path_then_place(const void *left, const void *right)
{
    const selected *a = *(const selected *const *)left;
    const selected *b = *(const selected *const *)right;
    const int order = strcmp(a->path, b->path);
    return order ? order : (a > b) - (a < b);
}

const char *selection_drop_repeats(selection *files)
{
    selected **sorted = sorted_places(files, by_path_then_place);
    const char *repeated = NULL;
    for (size_t i = files->count; i > 1; i--) {
        if (strcmp(sorted[i - 2]->path, sorted[i - 1]->path) == 0) {
            repeated = sorted[i - 2]->path;
            free(sorted[i - 1]->path);
            sorted[i - 1]->path = NULL;
        }
    }
    free(sorted);
    size_t kept = 0;
    for (size_t i = 0; i < files->count; i++) {
        if (files->items[i].path) {
            files->items[kept++] = files->items[i];
        }
    }
    files->count = kept;
    return repeated;
}

static size_t depth(const char *path)
{
    size_t slashes = 0;
    for (; *path; path++) {
        slashes += *path == '/';
    }
    return slashes;
}

static int by_removal_then_place(const void *left, const void *right)
{
    const selected *a = *(const selected *const *)left;
    const selected *b = *(const selected *const *)right;
    if (depth(a->path) != depth(b->path)) {
        return depth(a->path) > depth(b->path) ? -1 : 1;
    }
    const unsigned a_ordinal = name_ordinal(a->path, NULL);
    const unsigned b_ordinal = name_ordinal(b->path, NULL);
    if (a_ordinal != b_ordinal) {
        return a_ordinal > b_ordinal ? -1 : 1;
    }
    return (a > b) - (a < b);
}

void selection_sort_for_removal(selection *files)
{
    selected **sorted = sorted_places(files, by_removal_then_place);
    selection ordered = {.disk = files->disk, .image = files->image};
    for (size_t i = 0; i < files->count; i++) {
        selection_add(&ordered, *sorted[i]);
    }
    free(sorted);
    free(files->items);
    *files = ordered;
}

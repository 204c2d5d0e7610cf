#include "ordinals.h"

#include "common/export.h"
#include "common/path.h"

#include <stdlib.h>
#include <string.h>

static bool has_base(const node *item, const char *base)
{
    return (item->meant.kind == NODE_FILE || item->meant.kind == NODE_DIRECTORY) &&
           strcmp(item->meant.base, base) == 0;
}

bool name_is_available(const node *folder, const meaning *meant, const node *item,
                       const node *replaced)
{
    for (const node *other = folder->first_child; other; other = other->next) {
        if (other != item && other != replaced && has_base(other, meant->base) &&
            other->meant.number == meant->number) {
            return false;
        }
    }
    return true;
}

unsigned count_namesakes(const node *folder, const char *base)
{
    unsigned count = 0;
    for (const node *other = folder->first_child; other; other = other->next) {
        count += other->ordinal > 0 && has_base(other, base);
    }
    return count;
}

void ordinal_withdraw(mounted *state, node *item)
{
    for (node *other = item->parent->first_child; other; other = other->next) {
        if (other->ordinal > item->ordinal && has_base(other, item->meant.base)) {
            tree_renumber(&state->tree, other, other->ordinal - 1);
        }
    }
    tree_renumber(&state->tree, item, 0);
}

static bool are_alike(geosfs_file *first, geosfs_file *second)
{
    geosfs_buffer a = {0};
    geosfs_buffer b = {0};
    const geosfs_entry *one = geosfs_file_entry(first);
    const geosfs_entry *other = geosfs_file_entry(second);
    const bool alike =
        strcmp(extension_for(one, false), extension_for(other, false)) == 0 &&
        geosfs_entry_has(one, GEOSFS_IS_LOCKED) == geosfs_entry_has(other, GEOSFS_IS_LOCKED) &&
        host_form(first, &a, NULL) == GEOSFS_OK && host_form(second, &b, NULL) == GEOSFS_OK &&
        a.size == b.size && (a.size == 0 || memcmp(a.data, b.data, a.size) == 0);
    geosfs_buffer_free(&a);
    geosfs_buffer_free(&b);
    return alike;
}

/* The library does not say which slot it has chosen, so the file is known by what it holds. */
static unsigned find_ordinal(mounted *state, node *folder, const char *base, geosfs_file *file)
{
    const unsigned count = count_namesakes(folder, base) + 1;
    char *directory = node_path(folder);
    unsigned ordinal = 1;
    for (bool found = false; !found && ordinal < count; ordinal += !found) {
        char *name = numbered_name(base, ordinal);
        char *path = path_join(directory, name);
        geosfs_file *candidate = NULL;
        found = geosfs_disk_read(state->image.edit.disk, path, &candidate, NULL) == GEOSFS_OK &&
                are_alike(candidate, file);
        geosfs_file_free(candidate);
        free(path);
        free(name);
    }
    free(directory);
    return ordinal;
}

void ordinal_assign(mounted *state, node *item, node *folder, const char *base, geosfs_file *file)
{
    const unsigned ordinal = file ? find_ordinal(state, folder, base, file) : 1;
    for (node *other = folder->first_child; other; other = other->next) {
        if (other->ordinal >= ordinal && has_base(other, base)) {
            tree_renumber(&state->tree, other, other->ordinal + 1);
        }
    }
    tree_renumber(&state->tree, item, ordinal);
}

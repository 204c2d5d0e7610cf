#include "naming.h"

#include "attributes.h"
#include "cli/message.h"
#include "content.h"
#include "encode.h"
#include "folder.h"
#include "ordinals.h"
#include "store.h"
#include "stored.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

int find_child(mounted *state, node *folder, const char *name, node **found)
{
    TRY_ERRNO(folder_read(state, folder));
    *found = folder_find(state, folder, name);
    return *found && !node_is_hidden(*found) ? 0 : ENOENT;
}

static int check_folder_writable(mounted *state, node *folder)
{
    if (is_locked(state, folder)) {
        return EACCES;
    }
    char *path = node_path(folder);
    const int failure = image_check_writable(&state->image, path);
    free(path);
    return failure;
}

/* Refuses a name that the disk cannot hold before anything depends on it. `item` is what moves
 * there, or NULL. */
static int aim(mounted *state, node *folder, const char *name, node_kind kind, const node *item,
               destination *to)
{
    TRY_ERRNO(folder_read(state, folder));
    *to = (destination){folder, name, {.kind = NODE_TEMPORARY}, folder_find(state, folder, name)};
    if (kind == NODE_FILE && is_temporary_name(name)) {
        return 0;
    }
    /* A file manager's trash would fill the disk with what the user takes for deleted. */
    if (kind == NODE_DIRECTORY && (folder->source || is_litter_name(name))) {
        return EPERM;
    }
    geosfs_error error;
    const int failure =
        meaning_of_name(name, folder->source ? NODE_RECORD : kind, &to->meant, &error);
    if (failure) {
        complain(state->image.path, "\"%s\": the name will not do: %s", name, error.cause);
        return failure;
    }
    if (!folder->source && !name_is_available(folder, &to->meant, item, to->replaced)) {
        complain(state->image.path,
                 "\"%s\": the disk has a file \"%s\" already, listed with another extension", name,
                 to->meant.base);
        return EEXIST;
    }
    return check_folder_writable(state, folder);
}

int create_file(mounted *state, node *folder, const char *name, mode_t mode, node **made)
{
    destination to;
    TRY_ERRNO(aim(state, folder, name, NODE_FILE, NULL, &to));
    if (to.replaced && !node_is_hidden(to.replaced)) {
        return EEXIST;
    }
    /* An editor that has renamed the old file to its backup now writes the new one over it. */
    node *item = to.replaced ? to.replaced : node_new(&state->tree, to.meant);
    if (!to.replaced) {
        node_place(&state->tree, item, folder, name, NULL);
    }
    node_leave_partner(item);
    update_views(state, item);
    item->content.loaded = true;
    item->content.created = !to.replaced;
    item->pending.locked = !(mode & (S_IWUSR | S_IWGRP | S_IWOTH));
    node_touch(folder);
    *made = item;
    return content_open(state, item, true, true);
}

int create_directory(mounted *state, node *folder, const char *name, node **made)
{
    destination to;
    TRY_ERRNO(aim(state, folder, name, NODE_DIRECTORY, NULL, &to));
    return to.replaced ? EEXIST : store_directory(state, &to, made);
}

static int check_removable(mounted *state, node *item)
{
    if (item->meant.kind == NODE_PREVIEW) {
        return EACCES;
    }
    if (node_is_folder(item)) {
        TRY_ERRNO(folder_read(state, item));
    }
    return item->first_child ? ENOTEMPTY : 0;
}

int delete_child(mounted *state, node *folder, const char *name)
{
    node *item = NULL;
    TRY_ERRNO(find_child(state, folder, name, &item));
    TRY_ERRNO(check_removable(state, item));
    return store_delete(state, item->source ? item->source : item);
}

/* Before a file's bytes, rather than its entry, go elsewhere. */
static int pick_up(mounted *state, node *item)
{
    if (item->meant.kind == NODE_FILE) {
        item->pending.locked = is_locked(state, item);
    }
    return item->content.gap ? item->content.gap : content_load(state, item);
}

static void relabel(mounted *state, node *item, const destination *to)
{
    node_touch(item->parent);
    node_touch(to->folder);
    item->meant = to->meant;
    node_place(&state->tree, item, to->folder, to->name, NULL);
}

/* What the disk holds stays there, hidden, because memory is no place for the only copy. */
static int rename_to_temporary(mounted *state, node *item, const destination *to)
{
    TRY_ERRNO(pick_up(state, item));
    TRY_ERRNO(to->replaced ? store_delete(state, to->replaced) : 0);
    if (!item->ordinal) {
        relabel(state, item, to);
        return 0;
    }
    node *folder = item->parent;
    char *name = text_copy(item->name.text);
    char *alias = text_copy(item->alias.text ? item->alias.text : name);
    node *hidden = node_new(&state->tree, item->meant);
    hidden->ordinal = item->ordinal;
    hidden->partner = item;
    item->ordinal = 0;
    item->partner = hidden;
    relabel(state, item, to);
    update_views(state, item);
    node_place(&state->tree, hidden, folder, name, alias);
    free(name);
    free(alias);
    return 0;
}

static bool keeps_its_form(const node *item, const meaning *meant)
{
    const char *old = item->meant.extension;
    return item->meant.kind == NODE_FILE && meant->kind == NODE_FILE && item->ordinal &&
           (!*meant->extension || strcmp(old, meant->extension) == 0 ||
            (is_plain_extension(old) && is_plain_extension(meant->extension)));
}

static int rename_file(mounted *state, node *item, destination *to)
{
    if (to->meant.kind == NODE_TEMPORARY) {
        return rename_to_temporary(state, item, to);
    }
    if (keeps_its_form(item, &to->meant)) {
        if (!*to->meant.extension) {
            memcpy(to->meant.extension, item->meant.extension, sizeof to->meant.extension);
        }
        return store_move(state, item, to);
    }
    TRY_ERRNO(pick_up(state, item));
    const int failure = store_content(state, item, to);
    /* A new file that is half written can take its name now, and is judged when it is closed. */
    if (failure == EINVAL && item->writers && !item->ordinal && !item->partner && !to->replaced) {
        relabel(state, item, to);
        return 0;
    }
    store_settle(state, item);
    return failure;
}

static int rename_directory(mounted *state, node *item, const destination *to)
{
    /* This makes `mv` copy and delete. */
    if (stored_volume(state, item->parent) != stored_volume(state, to->folder)) {
        return EXDEV;
    }
    return store_move(state, item, to);
}

static int rename_records(mounted *state, node *item, node *folder, const char *name)
{
    TRY_ERRNO(folder_read(state, folder));
    if (folder->source || folder_find(state, folder, name)) {
        return folder->source ? EINVAL : EEXIST;
    }
    char *whole = text_format("%s.cvt", name);
    destination to;
    int failure = aim(state, folder, whole, NODE_FILE, item->source, &to);
    if (!failure && (to.replaced || to.meant.kind != NODE_FILE)) {
        failure = to.replaced ? EEXIST : EINVAL;
    }
    failure = failure ? failure : store_move(state, item->source, &to);
    free(whole);
    return failure;
}

/* A file cannot become one of its own records, nor the other way round. */
static bool is_part_of(const node *item, const node *folder, const node *file)
{
    const node *origin = item->partner ? item->partner : item;
    return (file && (item->parent->source == file || origin->parent->source == file)) ||
           folder->source == origin;
}

int rename_child(mounted *state, node *item, node *folder, const char *name, bool may_replace)
{
    if (item->source) {
        return node_is_folder(item) ? rename_records(state, item, folder, name) : EACCES;
    }
    /* The kernel lets root take a record out of a locked file. */
    if (item->meant.kind == NODE_RECORD && is_locked(state, item->parent)) {
        return EACCES;
    }
    destination to;
    TRY_ERRNO(
        aim(state, folder, name, node_is_folder(item) ? NODE_DIRECTORY : NODE_FILE, item, &to));
    if (to.replaced == item) {
        return 0;
    }
    if (to.replaced && !node_is_hidden(to.replaced)) {
        TRY_ERRNO(may_replace && !to.replaced->source ? check_removable(state, to.replaced)
                                                      : EEXIST);
    }
    if (is_part_of(item, folder, to.replaced)) {
        return EINVAL;
    }
    return node_is_folder(item) ? rename_directory(state, item, &to)
                                : rename_file(state, item, &to);
}

#include "store.h"

#include "cli/text.h"
#include "common/clock.h"
#include "common/export.h"
#include "common/host_read.h"
#include "common/import.h"
#include "common/path.h"
#include "encode.h"
#include "folder.h"
#include "ordinals.h"
#include "records.h"
#include "stored.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int finish(mounted *state, int failure)
{
    failure = image_finish(&state->image, failure);
    tree_settle(&state->tree, failure == 0);
    return failure;
}

/* A lock is the write permission, and that does not keep a host file from being deleted. */
static int apply_to(mounted *state, node *item, operation op)
{
    char *path = node_path(item);
    op.path = path;
    op.flags |= GEOSFS_IGNORE_LOCK;
    const int failure = image_apply(&state->image, op);
    free(path);
    return failure;
}

/* The node under which the disk holds this one's bytes, or NULL. */
static node *on_disk(node *item)
{
    item = item && item->meant.kind == NODE_TEMPORARY ? item->partner : item;
    return item && item->ordinal ? item : NULL;
}

/* Takes it off the disk, unless it is the very record that is about to be written. */
static int withdraw(mounted *state, node *item, const destination *to)
{
    item = on_disk(item);
    if (!item) {
        return 0;
    }
    if (item->meant.kind == NODE_RECORD) {
        const bool rewritten = to && to->folder == item->parent && to->meant.kind == NODE_RECORD &&
                               to->meant.number == item->meant.number;
        return rewritten ? 0 : record_withdraw(state, item);
    }
    TRY_ERRNO(
        apply_to(state, item, (operation){.kind = node_is_folder(item) ? OP_RMDIR : OP_DELETE}));
    ordinal_withdraw(state, item);
    return 0;
}

static void take_stored_extension(mounted *state, node *item, meaning *meant)
{
    geosfs_entry *entry = meant->kind == NODE_FILE ? stored_entry(state, item) : NULL;
    if (entry) {
        snprintf(meant->extension, sizeof meant->extension, "%s", extension_for(entry, false));
    }
    geosfs_entry_free(entry);
}

void store_settle(mounted *state, node *item)
{
    if (item->writers > 0 || !item->ordinal) {
        return;
    }
    node_drop_content(&state->tree, item);
    pending_clear(&item->pending);
    take_stored_extension(state, item, &item->meant);
    if (item->opens > 0) {
        stored_bytes(state, item, &item->content.bytes, NULL);
        item->content.loaded = true;
    }
}

static void refresh(mounted *state, node *item)
{
    item->measured = false;
    if (item->opens > 0) {
        stored_remember(state, item);
    }
    store_settle(state, item);
    update_views(state, item);
}

/* A folder of records is its file, so that has changed with it. */
static void refresh_folder(mounted *state, node *folder)
{
    node_touch(folder);
    if (folder->source) {
        refresh(state, folder->source);
    }
}

static void discard(mounted *state, node *item)
{
    node *folder = item->parent;
    node_remove(&state->tree, item);
    refresh_folder(state, folder);
}

static void discard_with_partner(mounted *state, node *item)
{
    if (item->meant.kind == NODE_TEMPORARY && item->partner) {
        discard(state, item->partner);
    }
    discard(state, item);
}

/* Once the change is saved: lists the node as the disk has it, and answers to the given name too.
 */
static void arrive(mounted *state, node *item, const destination *to)
{
    char *given = text_copy(to->name);
    node *origin = item->parent;
    if (to->replaced) {
        discard_with_partner(state, to->replaced);
    }
    if (item->partner) {
        discard(state, item->partner);
    }
    item->meant = to->meant;
    node_place(&state->tree, item, to->folder, given, NULL);
    meaning listed = to->meant;
    take_stored_extension(state, item, &listed);
    char *name = host_name(&listed);
    if (!tree_find(&state->tree, to->folder, name)) {
        node_place(&state->tree, item, to->folder, name, given);
    }
    free(name);
    free(given);
    refresh(state, item);
    refresh_folder(state, to->folder);
    if (origin && origin != to->folder) {
        refresh_folder(state, origin);
    }
}

/* The file on the disk of which the content is a new version, or NULL. */
static node *predecessor(node *item, const destination *to)
{
    node *model = on_disk(item) ? on_disk(item) : on_disk(to->replaced);
    return model && model->meant.kind == NODE_FILE ? model : NULL;
}

/* Editing a plain file that holds a Convert file does not unpack it, and renaming "a.cvt" to
 * "a.prg" makes such a file. */
static bool stays_packed(mounted *state, node *item, const destination *to)
{
    node *model = predecessor(item, to);
    return model && ((model == item && strcmp(item->meant.extension, "cvt") == 0) ||
                     stored_has(state, model, GEOSFS_HOLDS_CONVERT));
}

/* A plain file has no place in its bytes for a date, and no file has one for the border. */
static void inherit(mounted *state, node *item, const destination *to, geosfs_entry *entry)
{
    node *model = predecessor(item, to);
    geosfs_entry *old = model ? stored_entry(state, model) : NULL;
    geosfs_date date;
    const bool dated = old && geosfs_entry_date(old, &date);
    if (old && model->parent == to->folder) {
        geosfs_entry_set(entry, GEOSFS_IS_ON_BORDER, geosfs_entry_has(old, GEOSFS_IS_ON_BORDER),
                         NULL);
    }
    geosfs_entry_free(old);
    const geosfs_disk *volume = stored_volume(state, to->folder);
    /* CMD drives date every file; the Commodore ones leave those bytes zero. */
    if (!geosfs_entry_has(entry, GEOSFS_IS_GEOS) &&
        (dated || (volume && geosfs_disk_format(volume) == GEOSFS_DNP))) {
        if (!dated || node_is_changed(item)) {
            read_clock(&date);
        }
        geosfs_entry_set_date(entry, date, NULL);
    }
}

static int put_file(mounted *state, node *item, const destination *to, geosfs_file *file)
{
    /* A file that has shared its bytes with a name in the other alphabet may go on doing so. */
    const bool repeated_before = item->ordinal && item->parent == to->folder &&
                                 strcmp(item->meant.base, to->meant.base) == 0 &&
                                 stored_has(state, item, GEOSFS_REPEATS_NAME);
    TRY_ERRNO(withdraw(state, to->replaced, to));
    TRY_ERRNO(withdraw(state, item, to));
    const bool repeated = repeated_before || count_namesakes(to->folder, to->meant.base) > 0;
    TRY_ERRNO(apply_to(
        state, to->folder,
        (operation){.kind = OP_PUT, .file = file, .flags = repeated ? GEOSFS_REPEAT_NAME : 0}));
    ordinal_assign(state, item, to->folder, to->meant.base, file);
    return 0;
}

static int put_content(mounted *state, node *item, const destination *to)
{
    const geosfs_bytes bytes = view_of(item->content.bytes);
    if (to->meant.kind == NODE_RECORD) {
        TRY_ERRNO(withdraw(state, to->replaced, to));
        TRY_ERRNO(withdraw(state, item, to));
        tree_renumber(&state->tree, item, 1);
        return record_store(state, to->folder, to->meant.number, bytes);
    }
    geosfs_file *file = NULL;
    TRY_ERRNO(encode_file(&to->meant, bytes, stays_packed(state, item, to), &file));
    inherit(state, item, to, geosfs_file_entry(file));
    geosfs_error error;
    if (pending_apply(&item->pending, geosfs_file_entry(file), &error) != GEOSFS_OK) {
        image_report(&state->image, to->name, &error);
    }
    const int failure = put_file(state, item, to, file);
    geosfs_file_free(file);
    return failure;
}

int store_content(mounted *state, node *item, const destination *to)
{
    TRY_ERRNO(finish(state, put_content(state, item, to)));
    item->content.written = item->content.resized = false;
    arrive(state, item, to);
    update_records(state, item);
    return 0;
}

static int change_type(mounted *state, node *item, const char *extension)
{
    geosfs_entry *entry = stored_entry(state, item);
    int failure = 0;
    if (entry && !geosfs_entry_has(entry, GEOSFS_IS_GEOS) && is_plain_extension(extension) &&
        strcmp(extension, extension_for(entry, false)) != 0) {
        geosfs_entry_set_number(entry, GEOSFS_DOS_TYPE, (unsigned)dos_type_named(extension), NULL);
        failure = apply_to(state, item, (operation){.kind = OP_UPDATE, .entry = entry});
    }
    geosfs_entry_free(entry);
    return failure;
}

static int move(mounted *state, node *item, const destination *to)
{
    TRY_ERRNO(withdraw(state, to->replaced, to));
    TRY_ERRNO(change_type(state, item, to->meant.extension));
    geosfs_file *file = node_is_folder(item) ? NULL : stored_file(state, item);
    const bool repeated = file && count_namesakes(to->folder, to->meant.base) > 0;
    char *directory = node_path(to->folder);
    char *target = path_join(directory, to->meant.base);
    const int failure = apply_to(
        state, item,
        (operation){.kind = OP_MOVE, .target = target, .flags = repeated ? GEOSFS_REPEAT_NAME : 0});
    if (!failure) {
        /* Namesakes are compared with the file as it is now called. */
        if (file) {
            geosfs_entry_set_name(geosfs_file_entry(file), to->meant.base, NULL);
        }
        ordinal_withdraw(state, item);
        ordinal_assign(state, item, to->folder, to->meant.base, file);
    }
    free(target);
    free(directory);
    geosfs_file_free(file);
    return failure;
}

int store_move(mounted *state, node *item, const destination *to)
{
    TRY_ERRNO(finish(state, move(state, item, to)));
    arrive(state, item, to);
    return 0;
}

int store_delete(mounted *state, node *item)
{
    TRY_ERRNO(finish(state, withdraw(state, item, NULL)));
    discard_with_partner(state, item);
    return 0;
}

int store_directory(mounted *state, const destination *to, node **made)
{
    char *directory = node_path(to->folder);
    char *path = path_join(directory, to->meant.base);
    const int failure =
        finish(state, image_apply(&state->image, (operation){.kind = OP_MKDIR, .path = path}));
    free(path);
    free(directory);
    if (!failure) {
        *made = node_new(&state->tree, to->meant);
        (*made)->ordinal = 1;
        arrive(state, *made, to);
    }
    return failure;
}

int store_entry(mounted *state, node *holder, const geosfs_entry *entry)
{
    /* Border files come last, so a file may change places with its namesakes. */
    const bool moves = stored_has(state, holder, GEOSFS_IS_ON_BORDER) !=
                       geosfs_entry_has(entry, GEOSFS_IS_ON_BORDER);
    geosfs_file *file = moves ? stored_file(state, holder) : NULL;
    const int failure = apply_to(state, holder, (operation){.kind = OP_UPDATE, .entry = entry});
    if (!failure && file) {
        ordinal_withdraw(state, holder);
        ordinal_assign(state, holder, holder->parent, holder->meant.base, file);
    }
    geosfs_file_free(file);
    TRY_ERRNO(finish(state, failure));
    refresh(state, holder);
    return 0;
}

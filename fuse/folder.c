#include "folder.h"

#include "cli/memory.h"
#include "common/path.h"
#include "previews.h"
#include "rescue.h"
#include "stored.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static node *view_like(const node *source, const meaning *meant)
{
    node *view = source->first_view;
    while (view && (view->meant.kind != meant->kind || view->meant.number != meant->number ||
                    strcmp(view->meant.extension, meant->extension) != 0)) {
        view = view->next_view;
    }
    return view;
}

static node *records_of(const node *source)
{
    return view_like(source, &(meaning){.kind = NODE_RECORDS});
}

bool is_listed(const node *item)
{
    return !node_is_hidden(item) && !records_of(item);
}

/* A view gives way to whatever has its name already. `ordinal` marks those that are wanted. */
static void show_view(mounted *state, node *source, meaning meant, const char *name)
{
    node *view = view_like(source, &meant);
    /* Whoever has the old preview open keeps it, and the next reader gets the new one. */
    if (view && view->opens > 0) {
        node_remove(&state->tree, view);
        view = NULL;
    }
    if (tree_find(&state->tree, source->parent, name) &&
        tree_find(&state->tree, source->parent, name) != view) {
        return;
    }
    if (!view) {
        view = node_new(&state->tree, meant);
        view->source = source;
        view->next_view = source->first_view;
        source->first_view = view;
    }
    node_place(&state->tree, view, source->parent, name, NULL);
    view->ordinal = 1;
    view->measured = false;
    view->touched = source->touched;
}

static void show_previews(mounted *state, node *source, const char *stem)
{
    geosfs_file *file = stored_file(state, source);
    for (unsigned i = 0; file && i < preview_count(file); i++) {
        const meaning meant = preview_meaning(file, i);
        char *name = preview_name(stem, &meant);
        show_view(state, source, meant, name);
        free(name);
    }
    geosfs_file_free(file);
}

void update_views(mounted *state, node *source)
{
    for (node *view = source->first_view; view; view = view->next_view) {
        view->ordinal = 0;
    }
    if (source->meant.kind == NODE_FILE && source->ordinal && !node_is_hidden(source)) {
        char *stem = numbered_name(source->meant.base, source->meant.number);
        if (state->chosen.records && stored_has(state, source, GEOSFS_IS_VLIR)) {
            show_view(state, source, (meaning){.kind = NODE_RECORDS}, stem);
        }
        if (state->chosen.previews) {
            show_previews(state, source, stem);
        }
        free(stem);
    }
    for (node *view = source->first_view, *next = NULL; view; view = next) {
        next = view->next_view;
        if (!view->ordinal) {
            node_remove(&state->tree, view);
        }
    }
}

/* Whoever has it open goes on reading what was there, and can no longer save over what is. */
static void expel(mounted *state, node *item)
{
    if (item->content.written) {
        rescue(state, item);
    }
    item->content.outdated = true;
    node_remove(&state->tree, item);
}

/* A directory "a.prg" and the file "a" of type PRG would have one name. */
static char *name_for(mounted *state, const node *folder, const meaning *meant)
{
    char *name = host_name(meant);
    const node *holder = tree_find(&state->tree, folder, name);
    if (holder && holder->meant.kind != meant->kind && holder->meant.kind == NODE_FILE) {
        char *escaped = path_escaped(name, '.');
        free(name);
        name = escaped;
    }
    return name;
}

static void make_way(mounted *state, node *holder, const meaning *meant)
{
    if (holder->meant.kind == NODE_DIRECTORY && meant->kind == NODE_FILE) {
        char *escaped = path_escaped(holder->name.text, '.');
        const bool available = !tree_find(&state->tree, holder->parent, escaped);
        if (available) {
            node_place(&state->tree, holder, holder->parent, escaped, NULL);
        }
        free(escaped);
        if (available) {
            return;
        }
    }
    expel(state, holder);
}

static void add_child(mounted *state, node *folder, meaning meant)
{
    char *name = name_for(state, folder, &meant);
    node *holder = tree_find(&state->tree, folder, name);
    if (!holder || !holder->ordinal || holder->meant.kind != meant.kind ||
        strcmp(holder->meant.base, meant.base) != 0) {
        if (holder) {
            make_way(state, holder, &meant);
        }
        node *child = node_new(&state->tree, meant);
        child->ordinal = meant.kind == NODE_RECORD ? 1 : meant.number;
        child->touched = state->image.seen.st_ino ? state->image.seen.st_mtim : child->touched;
        node_place(&state->tree, child, folder, name, NULL);
    }
    free(name);
}

static int add_records(mounted *state, node *folder)
{
    geosfs_file *file = stored_file(state, folder);
    geosfs_bytes data;
    for (unsigned record = 0; file && record < GEOSFS_MAX_RECORDS; record++) {
        if (geosfs_file_record(file, record, &data)) {
            add_child(state, folder, (meaning){.kind = NODE_RECORD, .number = record});
        }
    }
    const int failure = file ? 0 : EIO;
    geosfs_file_free(file);
    return failure;
}

/* A damaged directory shows the entries that can be read. */
static int add_entries(mounted *state, node *folder)
{
    char *path = node_path(folder);
    geosfs_listing *listing = NULL;
    geosfs_error error;
    if (geosfs_disk_list(state->image.edit.disk, path, &listing, &error) != GEOSFS_OK) {
        image_report(&state->image, path, &error);
    }
    free(path);
    for (size_t i = 0; i < geosfs_listing_count(listing); i++) {
        add_child(state, folder, meaning_of_entry(geosfs_listing_entry(listing, i)));
    }
    for (node *child = folder->first_child; child; child = child->next) {
        update_views(state, child);
    }
    const int failure = listing ? 0 : EIO;
    geosfs_listing_free(listing);
    return failure;
}

int folder_read(mounted *state, node *folder)
{
    if (!state->image.edit.disk) {
        return EIO;
    }
    if (!node_has_place(folder)) {
        return ENOENT;
    }
    if (!folder->listed) {
        TRY_ERRNO((folder->meant.kind == NODE_RECORDS ? add_records : add_entries)(state, folder));
        folder->listed = true;
    }
    return 0;
}

static node *find_as(mounted *state, node *folder, const char *name, node_kind kind)
{
    meaning meant;
    if (meaning_of_name(name, kind, &meant, NULL) != 0) {
        return NULL;
    }
    char *listed = host_name(&meant);
    node *found = tree_find(&state->tree, folder, listed);
    free(listed);
    return found && found->meant.kind == kind ? found : NULL;
}

node *folder_find(mounted *state, node *folder, const char *name)
{
    node *found = tree_find(&state->tree, folder, name);
    if (found || is_temporary_name(name)) {
        return found;
    }
    found = find_as(state, folder, name, NODE_FILE);
    return found ? found : find_as(state, folder, name, NODE_DIRECTORY);
}

static bool is_still_there(mounted *state, node *item)
{
    if (item->opens > 0 && !stored_is_as_remembered(state, item)) {
        return false;
    }
    if (item->meant.kind == NODE_RECORD) {
        geosfs_file *file = stored_file(state, item);
        geosfs_bytes data;
        const bool there = file && geosfs_file_record(file, item->meant.number, &data);
        geosfs_file_free(file);
        return there;
    }
    geosfs_entry *entry = stored_entry(state, item);
    if (!entry) {
        return false;
    }
    const meaning now = meaning_of_entry(entry);
    geosfs_entry_free(entry);
    /* A file that is still being written may have an extension of the writer's choice. */
    char *name = host_name(&now);
    const bool same = now.kind == item->meant.kind && now.number == item->meant.number &&
                      (now.kind == NODE_DIRECTORY || strcmp(name, item->name.text) == 0);
    free(name);
    return same;
}

static void read_again(mounted *state, node *folder)
{
    /* By number, because a file takes its views with it. */
    uint64_t *numbers = NULL;
    size_t count = 0;
    for (const node *child = folder->first_child; child; child = child->next) {
        if (child->ordinal && !child->source) {
            numbers = make_room(numbers, count, sizeof *numbers);
            numbers[count++] = child->number;
        }
    }
    for (size_t i = 0; i < count; i++) {
        node *child = tree_node(&state->tree, numbers[i]);
        node_leave_partner(child);
        child->measured = false;
        child->touched = state->image.seen.st_mtim;
        if (!is_still_there(state, child)) {
            expel(state, child);
        }
    }
    free(numbers);
    folder->listed = false;
    folder_read(state, folder);
}

void update_records(mounted *state, node *source)
{
    node *records = records_of(source);
    if (records && records->listed) {
        read_again(state, records);
    }
}

void follow_image(mounted *state)
{
    if (!image_follow(&state->image)) {
        return;
    }
    for (uint64_t number = ROOT_NUMBER; number < state->tree.count; number++) {
        node *folder = tree_node(&state->tree, number);
        if (folder && folder->listed && node_has_place(folder)) {
            read_again(state, folder);
        }
    }
}

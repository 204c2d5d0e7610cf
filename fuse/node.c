#include "node.h"

#include "cli/memory.h"
#include "cli/text.h"
#include "common/path.h"

#include <search.h>
#include <stdlib.h>
#include <string.h>

static int compare_labels(const void *first, const void *second)
{
    const label *a = first;
    const label *b = second;
    if (a->folder != b->folder) {
        return a->folder->number < b->folder->number ? -1 : 1;
    }
    return strcmp(a->text, b->text);
}

/* Takes the text over. */
static void set_label(node_tree *tree, label *tag, node *item, char *text)
{
    tag->folder = item->parent;
    tag->text = text;
    tag->owner = item;
    if (text && !tsearch(tag, &tree->by_name, compare_labels)) {
        out_of_memory();
    }
}

static void clear_label(node_tree *tree, label *tag)
{
    if (tag->text) {
        tdelete(tag, &tree->by_name, compare_labels);
        free(tag->text);
        tag->text = NULL;
    }
}

void tree_start(node_tree *tree)
{
    *tree = (node_tree){.by_number = make_room(NULL, 0, sizeof(node *)), .count = ROOT_NUMBER};
    tree->by_number[0] = NULL;
    node_new(tree, (meaning){.kind = NODE_DIRECTORY})->ordinal = 1;
}

static void node_free(node_tree *tree, node *item)
{
    node_drop_content(tree, item);
    pending_clear(&item->pending);
    tree->by_number[item->number] = NULL;
    free(item);
}

void tree_free(node_tree *tree)
{
    /* The labels go first, because comparing them reads their folders. */
    for (size_t number = 0; number < tree->count; number++) {
        if (tree->by_number[number]) {
            clear_label(tree, &tree->by_number[number]->name);
            clear_label(tree, &tree->by_number[number]->alias);
        }
    }
    for (size_t number = 0; number < tree->count; number++) {
        if (tree->by_number[number]) {
            node_free(tree, tree->by_number[number]);
        }
    }
    free(tree->by_number);
}

node *tree_node(const node_tree *tree, uint64_t number)
{
    return number < tree->count ? tree->by_number[number] : NULL;
}

node *tree_find(const node_tree *tree, const node *folder, const char *name)
{
    const label wanted = {folder, (char *)name, NULL};
    label *const *found = tfind(&wanted, &tree->by_name, compare_labels);
    return found ? (*found)->owner : NULL;
}

void tree_renumber(node_tree *tree, node *item, unsigned ordinal)
{
    tree->log = make_room(tree->log, tree->log_count, sizeof *tree->log);
    tree->log[tree->log_count++] = (renumbering){item, item->ordinal};
    item->ordinal = ordinal;
}

void tree_settle(node_tree *tree, bool keep)
{
    for (size_t i = tree->log_count; !keep && i-- > 0;) {
        tree->log[i].item->ordinal = tree->log[i].before;
    }
    free(tree->log);
    tree->log = NULL;
    tree->log_count = 0;
}

node *node_new(node_tree *tree, meaning meant)
{
    node *item = allocate(1, sizeof *item);
    item->number = tree->count;
    item->meant = meant;
    node_touch(item);
    tree->by_number = make_room(tree->by_number, tree->count, sizeof(node *));
    tree->by_number[tree->count++] = item;
    return item;
}

static void leave_folder(node *item)
{
    node *folder = item->parent;
    if (!folder) {
        return;
    }
    *(item->previous ? &item->previous->next : &folder->first_child) = item->next;
    *(item->next ? &item->next->previous : &folder->last_child) = item->previous;
    item->parent = item->previous = item->next = NULL;
}

void node_place(node_tree *tree, node *item, node *folder, const char *name, const char *alias)
{
    char *listed = text_copy(name);
    char *other = alias && strcmp(alias, name) != 0 ? text_copy(alias) : NULL;
    clear_label(tree, &item->name);
    clear_label(tree, &item->alias);
    if (item->parent != folder) {
        leave_folder(item);
        item->parent = folder;
        item->previous = folder->last_child;
        *(item->previous ? &item->previous->next : &folder->first_child) = item;
        folder->last_child = item;
    }
    set_label(tree, &item->name, item, listed);
    set_label(tree, &item->alias, item, other);
}

static void leave_source(node *view)
{
    node **link = &view->source->first_view;
    while (*link != view) {
        link = &(*link)->next_view;
    }
    *link = view->next_view;
    view->source = view->next_view = NULL;
}

static void remove_leaf(node_tree *tree, node *item)
{
    clear_label(tree, &item->name);
    clear_label(tree, &item->alias);
    leave_folder(item);
    if (item->source) {
        leave_source(item);
    }
    node_leave_partner(item);
    item->ordinal = 0;
    node_collect(tree, item);
}

void node_remove(node_tree *tree, node *item)
{
    for (bool done = false; !done;) {
        node *leaf = item;
        /* NOLINTNEXTLINE(clang-analyzer-unix.Malloc): a leaf that was freed is in no list */
        while (leaf->first_child || leaf->first_view) {
            leaf = leaf->first_child ? leaf->first_child : leaf->first_view;
        }
        done = leaf == item;
        remove_leaf(tree, leaf);
    }
}

void node_collect(node_tree *tree, node *item)
{
    if (!node_has_place(item) && item->lookups == 0 && item->opens == 0) {
        node_free(tree, item);
    }
}

void node_drop_content(node_tree *tree, node *item)
{
    tree->bytes_held -= item->content.capacity;
    geosfs_buffer_free(&item->content.bytes);
    item->content = (draft){0};
}

void node_leave_partner(node *item)
{
    if (item->partner) {
        item->partner->partner = NULL;
        item->partner = NULL;
    }
}

void node_touch(node *item)
{
    clock_gettime(CLOCK_REALTIME, &item->touched);
}

bool node_is_folder(const node *item)
{
    return item->meant.kind == NODE_DIRECTORY || item->meant.kind == NODE_RECORDS;
}

bool node_is_hidden(const node *item)
{
    return item->partner && item->meant.kind != NODE_TEMPORARY;
}

bool node_has_place(const node *item)
{
    return item->parent || item->number == ROOT_NUMBER;
}

bool node_is_changed(const node *item)
{
    return item->content.written || item->content.resized;
}

bool node_is_for_disk(const node *item)
{
    return item->parent && (item->meant.kind == NODE_FILE || item->meant.kind == NODE_RECORD);
}

node *node_holder(node *item)
{
    item = item->meant.kind == NODE_RECORD && item->parent ? item->parent : item;
    return item->source ? item->source : item;
}

char *node_path(node *item)
{
    char *path = text_copy("");
    for (item = node_holder(item); item->parent; item = item->parent) {
        char *name = numbered_name(item->meant.base, item->ordinal);
        char *longer = path_join(name, path);
        free(name);
        free(path);
        path = longer;
    }
    return path;
}

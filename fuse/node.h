/* The files and folders that the kernel knows by number. A node outlives its name for as long as
 * the kernel remembers it, which is what lets an open file be renamed or deleted. */
#ifndef FUSE_NODE_H
#define FUSE_NODE_H

#include "fields.h"
#include "names.h"

#include <time.h>

enum {
    ROOT_NUMBER = 1,
    FINGERPRINT_SIZE = 32
};

typedef struct node node;

typedef struct label {
    const node *folder;
    char *text; /* NULL if there is none */
    node *owner;
} label;

/* A file's bytes, held while it is open or has no other home. */
typedef struct draft {
    geosfs_buffer bytes;
    size_t capacity;
    bool loaded;
    bool created;          /* by those who have it open */
    bool written, resized; /* since it was last saved */
    bool awaits_close;     /* no close has followed a write, other than through a mapping */
    int verdict;           /* why saving just these bytes has failed */
    int gap;               /* why a write has failed; nothing is saved until it is made good */
    size_t gap_offset;
    bool outdated; /* another program has changed the file on the disk */
} draft;

struct node {
    uint64_t number;
    meaning meant;

    /* Which of its name it is on the disk, from 1; 0 if it is not there. Its host name keeps the
     * number that it had, so that `rm a.prg a~2.prg` deletes the two files that were meant. */
    unsigned ordinal;

    label name;
    label alias; /* the name that it was given, if it is listed as another */
    node *parent, *previous, *next;
    node *first_child, *last_child;
    bool listed; /* a folder whose children have been read */

    node *source; /* the file that a preview or a folder of records shows */
    node *first_view, *next_view;

    /* A file that is renamed to a temporary name stays on the disk, hidden, until its old name is
     * used again or the temporary one is deleted. The two nodes point to each other. */
    node *partner;

    uint64_t lookups;
    unsigned opens, writers;
    draft content;
    pending_fields pending;
    bool measured;
    size_t size;                           /* on the disk, once measured */
    uint8_t fingerprint[FINGERPRINT_SIZE]; /* of that, while it is open */
    struct timespec touched;               /* stands in for a date on the disk */
};

typedef struct renumbering {
    node *item;
    unsigned before;
} renumbering;

typedef struct node_tree {
    node **by_number; /* numbers are never used twice */
    size_t count;
    void *by_name;
    size_t bytes_held;
    renumbering *log;
    size_t log_count;
} node_tree;

void tree_start(node_tree *tree);
void tree_free(node_tree *tree);

/* NULL if it has been freed. */
node *tree_node(const node_tree *tree, uint64_t number);

/* Hidden nodes too. */
node *tree_find(const node_tree *tree, const node *folder, const char *name);

/* Changes of ordinal are logged until tree_settle, which undoes them unless `keep` is set. */
void tree_renumber(node_tree *tree, node *item, unsigned ordinal);
void tree_settle(node_tree *tree, bool keep);

node *node_new(node_tree *tree, meaning meant);

/* Gives it a place, or another. The names must be free or its own; `alias` may be NULL. */
void node_place(node_tree *tree, node *item, node *folder, const char *name, const char *alias);

/* Takes away its place, and those of its children and views. It may be freed. */
void node_remove(node_tree *tree, node *item);

/* Frees it if it has no place, and the kernel has no use for it. */
void node_collect(node_tree *tree, node *item);

void node_drop_content(node_tree *tree, node *item);
void node_leave_partner(node *item);
void node_touch(node *item);

bool node_is_folder(const node *item);
bool node_is_hidden(const node *item);
bool node_has_place(const node *item);
bool node_is_changed(const node *item);

/* Whether its content is meant for the disk. */
bool node_is_for_disk(const node *item);

/* The node whose entry speaks for this one: itself, or the file of a record or view. */
node *node_holder(node *item);

/* The holder's path on the disk, for the caller to free. */
char *node_path(node *item);

#endif

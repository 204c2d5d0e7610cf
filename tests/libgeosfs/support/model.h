/* What a disk should hold, kept as plainly as possible: a table of nodes with parents. */
#ifndef TESTS_LIBGEOSFS_MODEL_H
#define TESTS_LIBGEOSFS_MODEL_H

#include "support/support.h"

enum {
    MODEL_NODES = 48,
    MODEL_RECORDS = 12,
    MODEL_PATH_SIZE = 8 * MODEL_NODES,
    MODEL_ROOT = 0
};

typedef enum node_kind {
    NO_NODE,
    PLAIN_NODE,
    REL_NODE,
    SEQUENTIAL_NODE,
    VLIR_NODE,
    DIRECTORY_NODE
} node_kind;

/* Stands for sample(size, seed). */
typedef struct contents {
    size_t size;
    unsigned seed;
} contents;

typedef struct node {
    node_kind kind;
    unsigned parent;
    unsigned name; /* the file is called "n" and this number */
    unsigned part_count;
    contents parts[MODEL_RECORDS]; /* the data, or the records */
    size_t slots;                  /* of a directory: the most that were ever in use */
    bool locked;
} node;

typedef struct model {
    geosfs_format format;
    unsigned blank_free;
    node nodes[MODEL_NODES];
} model;

void model_start(model *expected, const geosfs_disk *blank);

/* Each returns MODEL_ROOT if there is no such node. */
unsigned model_find(const model *expected, unsigned parent, unsigned name);
unsigned model_unused(const model *expected);

size_t model_count_in(const model *expected, unsigned parent);
bool model_is_within(const model *expected, unsigned inner, unsigned outer);

/* Call it after a node has come into the directory. */
void model_note_growth(model *expected, unsigned directory);

/* Negative if the model does not fit on the disk. */
long model_blocks_free(const model *expected);

/* Returns `path`. */
const char *model_path(const model *expected, const node *item, char path[MODEL_PATH_SIZE]);
geosfs_file *model_file(const node *item);

void assert_disk_matches(geosfs_disk *disk, const model *expected);

#endif

/* Blocks with their owners, to be told owner by owner. */
#ifndef COMPARE_BLOCK_LIST_H
#define COMPARE_BLOCK_LIST_H

#include "cli/json.h"

typedef struct owned_block {
    const geosfs_owner *owner;
    unsigned track, sector;
} owned_block;

typedef struct block_list {
    owned_block *blocks;
    size_t count;
} block_list;

/* For the caller to free. */
geosfs_map *map_of(geosfs_disk *volume);

void block_list_add(block_list *list, const geosfs_owner *owner, unsigned track, unsigned sector);
void block_list_sort(block_list *list);

/* In a sorted list: how many blocks from `first` on have its file, use and record. */
size_t block_list_run(const block_list *list, size_t first);

/* Adds `use`, `record` and `blocks`, a list of [track, sector]. */
void put_run(json_t *object, const owned_block *run, size_t count);

#endif

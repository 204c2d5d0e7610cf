#include "block_list.h"

#include "cli/memory.h"

#include <stdlib.h>
#include <string.h>

geosfs_map *map_of(geosfs_disk *volume)
{
    geosfs_map *map = NULL;
    if (geosfs_disk_map(volume, &map, NULL) != GEOSFS_OK) {
        out_of_memory();
    }
    return map;
}

void block_list_add(block_list *list, const geosfs_owner *owner, unsigned track, unsigned sector)
{
    list->blocks = make_room(list->blocks, list->count, sizeof *list->blocks);
    list->blocks[list->count++] = (owned_block){owner, track, sector};
}

static int by_owner(const geosfs_owner *a, const geosfs_owner *b)
{
    const int by_file = strcmp(a->file ? a->file : "", b->file ? b->file : "");
    return by_file ? by_file : a->use != b->use ? (int)a->use - (int)b->use : a->record - b->record;
}

static int by_owner_then_place(const void *left, const void *right)
{
    const owned_block *a = left;
    const owned_block *b = right;
    const int order = by_owner(a->owner, b->owner);
    return order ? order : (int)(a->track << 8 | a->sector) - (int)(b->track << 8 | b->sector);
}

void block_list_sort(block_list *list)
{
    if (list->count > 0) {
        qsort(list->blocks, list->count, sizeof *list->blocks, by_owner_then_place);
    }
}

size_t block_list_run(const block_list *list, size_t first)
{
    size_t end = first + 1;
    while (end < list->count && by_owner(list->blocks[first].owner, list->blocks[end].owner) == 0) {
        end++;
    }
    return end - first;
}

void put_run(json_t *object, const owned_block *run, size_t count)
{
    json_t *blocks = json_array();
    for (size_t i = 0; i < count; i++) {
        json_array_append_new(blocks, json_pack("[ii]", (int)run[i].track, (int)run[i].sector));
    }
    put_text(object, "use", geosfs_use_name(run->owner->use));
    json_object_set_new(object, "record",
                        run->owner->record < 0 ? json_null() : json_integer(run->owner->record));
    json_object_set_new(object, "blocks", blocks);
}

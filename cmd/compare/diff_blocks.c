#include "cli/memory.h"
#include "common/path.h"
#include "findings.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_LISTED = 8
};

static void tell_run(comparison *work, const char *partition, const owned_block *run, size_t count)
{
    char places[MOST_LISTED * sizeof " 255/255" + sizeof " ..."];
    int length = 0;
    for (size_t i = 0; i < count && i < MOST_LISTED; i++) {
        length += sprintf(places + length, " %u/%u", run[i].track, run[i].sector);
    }
    sprintf(places + length, "%s", count > MOST_LISTED ? " ..." : "");
    char *path = run->owner->file ? path_join(partition, run->owner->file) : text_copy(partition);
    subject about = whole(path);
    about.record = run->owner->record;
    json_t *row =
        tell(work, "blocks", about, "%zu %s block%s differ%s:%s", count,
             geosfs_use_name(run->owner->use), plural(count), count == 1 ? "s" : "", places);
    if (row) {
        put_run(row, run, count);
    }
    free(path);
}

static bool blocks_differ(geosfs_disk *const volumes[2], unsigned track, unsigned sector)
{
    uint8_t blocks[2][GEOSFS_BLOCK_SIZE];
    geosfs_block_read(volumes[0], track, sector, blocks[0], NULL);
    geosfs_block_read(volumes[1], track, sector, blocks[1], NULL);
    return memcmp(blocks[0], blocks[1], GEOSFS_BLOCK_SIZE) != 0;
}

/* A block is told under its owner in the second image, or if it has none there, in the first. */
static void compare_blocks(comparison *work, const char *partition, geosfs_disk *const volumes[2])
{
    geosfs_map *maps[] = {map_of(volumes[0]), map_of(volumes[1])};
    block_list list = {0};
    for (unsigned track = 1; track <= geosfs_disk_tracks(volumes[0]); track++) {
        const geosfs_owner *a;
        const geosfs_owner *b;
        for (unsigned sector = 0; (a = geosfs_map_owner(maps[0], track, sector)) &&
                                  (b = geosfs_map_owner(maps[1], track, sector));
             sector++) {
            if (a->read_error != b->read_error || blocks_differ(volumes, track, sector)) {
                block_list_add(&list, b->use == GEOSFS_USE_FREE ? a : b, track, sector);
            }
        }
    }
    block_list_sort(&list);
    for (size_t first = 0, count = 0; first < list.count; first += count) {
        count = block_list_run(&list, first);
        tell_run(work, partition, &list.blocks[first], count);
    }
    free(list.blocks);
    geosfs_map_free(maps[0]);
    geosfs_map_free(maps[1]);
}

static const char *yes_or_no(bool yes)
{
    return yes ? "yes" : "no";
}

static void compare_volume(void *context, const char *path, geosfs_disk *a,
                           const geosfs_error *problem)
{
    (void)problem;
    comparison *work = context;
    geosfs_disk *b = NULL;
    const char *rest = NULL;
    /* A partition that only one image has is told with the files. */
    if (!a ||
        unless_starved(geosfs_disk_volume(work->disks[1], path, &b, &rest, NULL)) != GEOSFS_OK ||
        *rest) {
        return;
    }
    char texts[2][GEOSFS_NAME_SIZE];
    const subject about = whole(path);
    tell_texts(work, "disk", about, "disk name", geosfs_disk_name(a, texts[0]),
               geosfs_disk_name(b, texts[1]));
    tell_texts(work, "disk", about, "disk ID", geosfs_disk_id(a, texts[0]),
               geosfs_disk_id(b, texts[1]));
    tell_texts(work, "disk", about, "GEOS-format", yes_or_no(geosfs_disk_is_geos(a)),
               yes_or_no(geosfs_disk_is_geos(b)));
    if (!tell_texts(work, "disk", about, "format", geosfs_format_name(geosfs_disk_format(a)),
                    geosfs_format_name(geosfs_disk_format(b)))) {
        tell_numbers(work, "disk", about, "tracks", geosfs_disk_tracks(a), geosfs_disk_tracks(b));
        compare_blocks(work, path, (geosfs_disk *[]){a, b});
    }
}

void compare_volumes(comparison *work)
{
    if (geosfs_disk_each_volume(work->disks[0], compare_volume, work, NULL) != GEOSFS_OK) {
        out_of_memory();
    }
    const geosfs_bytes a = geosfs_disk_bytes(work->disks[0]);
    const geosfs_bytes b = geosfs_disk_bytes(work->disks[1]);
    if (work->count == 0 && geosfs_disk_format(work->disks[0]) == GEOSFS_PARTITIONED &&
        (a.size != b.size || memcmp(a.data, b.data, a.size) != 0)) {
        tell(work, "disk", whole(NULL), "bytes outside the partitions that can be opened differ");
    }
}

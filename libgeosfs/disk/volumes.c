/* Going through every volume of an image. */
#include "disk/partition.h"

#include <stdio.h>
#include <string.h>

enum {
    /* Each 1581 partition is a track smaller than the one around it, so they nest less deep. */
    MOST_LEVELS = 48
};

typedef struct level {
    geosfs_disk *volume;
    gfs_slot next;
    size_t path_length;
} level;

/* Moves on to the level's next partition, and adds its name to the path. Gives GEOSFS_OK and
 * NULL after the last. The root is fetched afresh, since a visitor may have changed it. */
static geosfs_status next_partition(level *at, char *path, geosfs_disk **volume,
                                    geosfs_error *problem)
{
    gfs_directory *root = NULL;
    *volume = NULL;
    if (!gfs_disk_has_partitions(at->volume)) {
        return GEOSFS_OK;
    }
    GFS_TRY(gfs_tree_root(&at->volume->tree, &root, problem));
    for (gfs_slot slot = gfs_directory_next(root, at->next); slot != GFS_NO_SLOT;
         slot = gfs_directory_next(root, slot + 1)) {
        const geosfs_status status = gfs_partition_enter(at->volume, root, slot, volume, problem);
        if (status != GEOSFS_OK || *volume) {
            gfs_place place;
            gfs_place_load(&place, root, slot);
            snprintf(path + at->path_length, GEOSFS_NAME_SIZE + 1, "%s%s",
                     at->path_length ? "/" : "", place.entry.name);
            at->next = slot + 1;
            return status;
        }
    }
    return GEOSFS_OK;
}

geosfs_status geosfs_disk_each_volume(geosfs_disk *disk, geosfs_volume_visitor *visit,
                                      void *context, geosfs_error *error)
{
    char path[MOST_LEVELS * (GEOSFS_NAME_SIZE + 1)] = "";
    level levels[MOST_LEVELS] = {{.volume = disk}};
    if (!gfs_disk_is_table(disk)) {
        visit(context, path, disk, NULL);
    }
    for (size_t depth = 1; depth > 0;) {
        geosfs_disk *volume = NULL;
        geosfs_error problem;
        const geosfs_status status = next_partition(&levels[depth - 1], path, &volume, &problem);
        if (status == GEOSFS_NO_MEMORY) {
            return GFS_FAIL_MEMORY(error);
        }
        if (status != GEOSFS_OK) {
            visit(context, path, NULL, &problem);
        } else if (volume) {
            visit(context, path, volume, NULL);
            levels[depth++] = (level){volume, 0, strlen(path)};
        } else {
            depth--;
        }
    }
    return GEOSFS_OK;
}

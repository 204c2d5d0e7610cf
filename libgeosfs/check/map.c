/* Who owns each block, for the caller to keep. */
#include "check/words.h"

#include <stdlib.h>
#include <string.h>

struct geosfs_map {
    gfs_image geometry; /* of which only the tracks are filled in */
    geosfs_owner *owners;
    char **paths; /* by node */
    size_t path_count;
};

static geosfs_use use_of_unowned(const gfs_scan *scan, gfs_address at)
{
    return gfs_is_marked(scan, at, GFS_MARKED_FREE) ? GEOSFS_USE_FREE
           : gfs_is_marked(scan, at, GFS_LEAKED)    ? GEOSFS_USE_LEAKED
                                                    : GEOSFS_USE_RESERVED;
}

static geosfs_status describe(geosfs_map *map, const gfs_scan *scan, gfs_address at,
                              geosfs_error *error)
{
    const gfs_part part = gfs_owner_of(scan, at);
    if (part.node != GFS_ROOT && !map->paths[part.node]) {
        gfs_words path;
        gfs_words_clear(&path);
        gfs_words_add_path(&path, scan, part.node);
        map->paths[part.node] = strdup(path.text);
        if (!map->paths[part.node]) {
            return GFS_FAIL_MEMORY(error);
        }
    }
    map->owners[gfs_image_index(scan->image, at)] =
        (geosfs_owner){.use = gfs_is_owned(scan, at) ? part.use : use_of_unowned(scan, at),
                       .file = map->paths[part.node],
                       .record = part.use == GEOSFS_USE_RECORD ? part.record : -1,
                       .shared = gfs_is_marked(scan, at, GFS_SHARED),
                       .marked_free = gfs_is_marked(scan, at, GFS_MARKED_FREE),
                       .read_error = gfs_block_is_bad(scan->image, at)};
    return GEOSFS_OK;
}

static geosfs_status fill(geosfs_map *map, const gfs_scan *scan, geosfs_error *error)
{
    const gfs_image *image = scan->image;
    map->geometry.tracks = image->tracks;
    memcpy(map->geometry.track_start, image->track_start, sizeof image->track_start);
    map->owners = calloc(image->blocks, sizeof *map->owners);
    map->paths = calloc(scan->node_count, sizeof(char *));
    if (!map->owners || !map->paths) {
        return GFS_FAIL_MEMORY(error);
    }
    map->path_count = scan->node_count;
    GFS_EACH_BLOCK(image, at)
    {
        GFS_TRY(describe(map, scan, at, error));
    }
    return GEOSFS_OK;
}

geosfs_status geosfs_disk_map(geosfs_disk *disk, geosfs_map **map, geosfs_error *error)
{
    *map = calloc(1, sizeof **map);
    if (!*map) {
        return GFS_FAIL_MEMORY(error);
    }
    gfs_scan scan;
    geosfs_status status = gfs_scan_make(&scan, disk, error);
    if (status == GEOSFS_OK) {
        status = fill(*map, &scan, error);
    }
    gfs_scan_free(&scan);
    if (status != GEOSFS_OK) {
        geosfs_map_free(*map);
        *map = NULL;
    }
    return status;
}

const geosfs_owner *geosfs_map_owner(const geosfs_map *map, unsigned track, unsigned sector)
{
    const gfs_address at = gfs_at(track, sector);
    return track <= UINT8_MAX && sector <= UINT8_MAX && gfs_image_has(&map->geometry, at)
               ? &map->owners[gfs_image_index(&map->geometry, at)]
               : NULL;
}

void geosfs_map_free(geosfs_map *map)
{
    if (map) {
        for (size_t i = 0; i < map->path_count; i++) {
            free(map->paths[i]);
        }
        free(map->paths);
        free(map->owners);
        free(map);
    }
}

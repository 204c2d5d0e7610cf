#include "disk/partition.h"

#include "dir/index.h"

#include <stdlib.h>
#include <string.h>

static geosfs_status extent_in_table(const geosfs_disk *disk, gfs_slot slot, gfs_extent *extent,
                                     geosfs_error *error)
{
    return gfs_table_extent(&disk->shared.table, geosfs_disk_bytes(disk),
                            gfs_table_number(disk, slot), extent, error);
}

bool gfs_partition_is_volume(const geosfs_disk *disk, const gfs_directory *directory, gfs_slot slot)
{
    gfs_extent extent;
    gfs_track_run tracks;
    return gfs_disk_is_table(disk) ? extent_in_table(disk, slot, &extent, NULL) == GEOSFS_OK
                                   : gfs_1581_subdirectory(directory, slot, &tracks);
}

static gfs_extent extent_of_run(const geosfs_disk *parent, gfs_track_run tracks)
{
    const gfs_image *image = &parent->image;
    const uint8_t *file = parent->whole->shared.contents.bytes.data;
    const size_t first = image->track_start[tracks.first];
    const size_t blocks = image->track_start[tracks.first + tracks.count] - first;
    return (gfs_extent){.tracks = parent->bam.tracks,
                        .tracks_left_out = tracks.first - 1,
                        .offset = (size_t)(image->bytes.data - file) + first * GEOSFS_BLOCK_SIZE,
                        .size = blocks * GEOSFS_BLOCK_SIZE,
                        .errors =
                            image->error_bytes ? (size_t)(image->error_bytes - file) + first : 0};
}

static geosfs_status open_volume(geosfs_disk *parent, gfs_seat seat, gfs_extent extent,
                                 geosfs_disk **volume, geosfs_error *error)
{
    geosfs_disk *opened = calloc(1, sizeof *opened);
    if (!opened) {
        return GFS_FAIL_MEMORY(error);
    }
    opened->whole = parent->whole;
    opened->parent = parent;
    opened->seat = seat;
    if (gfs_disk_is_1581_partition(opened)) {
        opened->own_format = gfs_1581_partition_format(seat.tracks.first);
        opened->own_drive = gfs_1581_partition_drive();
        extent.format = &opened->own_format;
    }
    const geosfs_status status = gfs_volume_init(opened, &extent, error);
    if (status != GEOSFS_OK) {
        gfs_volume_free(opened);
        return status;
    }
    opened->opened_before = gfs_newest_volume(parent);
    parent->whole->shared.newest_partition = *volume = opened;
    return GEOSFS_OK;
}

geosfs_status gfs_partition_enter(geosfs_disk *disk, const gfs_directory *directory, gfs_slot slot,
                                  geosfs_disk **volume, geosfs_error *error)
{
    *volume = NULL;
    gfs_seat seat = {0};
    if (gfs_disk_is_table(disk)) {
        seat.number = gfs_table_number(disk, slot);
    } else if (!gfs_1581_subdirectory(directory, slot, &seat.tracks)) {
        return GEOSFS_OK;
    }
    for (geosfs_disk *known = gfs_newest_volume(disk); known; known = known->opened_before) {
        if (known->parent == disk && known->seat.number == seat.number &&
            gfs_same_run(known->seat.tracks, seat.tracks)) {
            *volume = known;
            return GEOSFS_OK;
        }
    }
    gfs_extent extent;
    if (seat.number) {
        GFS_TRY(extent_in_table(disk, slot, &extent, error));
    } else {
        extent = extent_of_run(disk, seat.tracks);
    }
    return open_volume(disk, seat, extent, volume, error);
}

static geosfs_status enter_named(geosfs_disk *disk, gfs_span name, geosfs_disk **volume,
                                 geosfs_error *error)
{
    gfs_directory *root = NULL;
    GFS_TRY(gfs_tree_root(&disk->tree, &root, error));
    const gfs_slot slot = gfs_index_find(root, name);
    if (slot != GFS_NO_SLOT) {
        return gfs_partition_enter(disk, root, slot, volume, error);
    }
    return gfs_disk_is_table(disk) ? GFS_FAIL(error, GEOSFS_NOT_FOUND, "no such partition")
                                   : GEOSFS_OK;
}

static geosfs_status route(geosfs_disk **disk, const char **path, bool into_last,
                           geosfs_error *error)
{
    while (gfs_disk_has_partitions(*disk)) {
        const char *start = *path + strspn(*path, "/");
        const gfs_span name = {start, strcspn(start, "/")};
        const char *rest = start + name.length + strspn(start + name.length, "/");
        geosfs_disk *volume = NULL;
        if (name.length > 0 && (into_last || *rest)) {
            GFS_TRY(gfs_in_typed_file(enter_named(*disk, name, &volume, error), name, error));
        }
        if (!volume) {
            break;
        }
        *disk = volume;
        *path = rest;
    }
    return GEOSFS_OK;
}

geosfs_status gfs_route_directory(geosfs_disk **disk, const char **path, geosfs_error *error)
{
    return route(disk, path, true, error);
}

geosfs_status gfs_route_entry(geosfs_disk **disk, const char **path, geosfs_error *error)
{
    return route(disk, path, false, error);
}

geosfs_status geosfs_disk_volume(geosfs_disk *disk, const char *path, geosfs_disk **volume,
                                 const char **rest, geosfs_error *error)
{
    *volume = NULL;
    GFS_TRY(gfs_route_directory(&disk, &path, error));
    *volume = disk;
    if (rest) {
        *rest = path;
    }
    return GEOSFS_OK;
}

geosfs_container geosfs_disk_container(const geosfs_disk *disk)
{
    return disk->whole->shared.container;
}

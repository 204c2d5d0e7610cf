/* An image's life: opening, saving and closing. */
#include "disk/open.h"

#include "container/zipcode.h"
#include "disk/partition.h"

#include <geosfs/zipcode.h>

#include <stdlib.h>

/* Takes the contents over only if it succeeds. */
static geosfs_status adopt(gfs_contents contents, const gfs_layout *layout, geosfs_disk **disk,
                           geosfs_error *error)
{
    geosfs_disk *adopted = calloc(1, sizeof *adopted);
    if (!adopted) {
        return GFS_FAIL_MEMORY(error);
    }
    adopted->whole = adopted;
    adopted->shared =
        (gfs_shared){.contents = contents, .container = layout->container, .table = layout->table};
    const geosfs_status status = gfs_disk_is_table(adopted)
                                     ? gfs_table_directory_make(adopted, error)
                                     : gfs_volume_init(adopted, &layout->extent, error);
    if (status != GEOSFS_OK) {
        adopted->shared.contents = (gfs_contents){0};
        geosfs_disk_close(adopted);
        return status;
    }
    *disk = adopted;
    return GEOSFS_OK;
}

static geosfs_status adopt_or_free(geosfs_buffer bytes, const gfs_layout *layout,
                                   geosfs_disk **disk, geosfs_error *error)
{
    const geosfs_status status = adopt((gfs_contents){.bytes = bytes}, layout, disk, error);
    if (status != GEOSFS_OK) {
        geosfs_buffer_free(&bytes);
    }
    return status;
}

geosfs_status gfs_disk_adopt(const gfs_format *format, unsigned tracks, geosfs_buffer bytes,
                             geosfs_disk **disk, geosfs_error *error)
{
    const gfs_layout layout = {.extent = gfs_extent_of(format, tracks, bytes.size)};
    return adopt_or_free(bytes, &layout, disk, error);
}

/* Leaves the contents empty if it succeeds, and as they were if it fails. */
static geosfs_status open_contents(gfs_contents *contents, geosfs_disk **disk, geosfs_error *error)
{
    gfs_layout layout;
    GFS_TRY(gfs_recognise(gfs_view(contents->bytes), &layout, error));
    if (layout.decoded.data) {
        GFS_TRY(adopt_or_free(layout.decoded, &layout, disk, error));
        gfs_contents_free(contents);
    } else {
        GFS_TRY(adopt(*contents, &layout, disk, error));
        gfs_contents_read_ahead(contents);
        *contents = (gfs_contents){0};
    }
    return GEOSFS_OK;
}

geosfs_status geosfs_disk_open_buffer(geosfs_buffer *image, geosfs_disk **disk, geosfs_error *error)
{
    *disk = NULL;
    gfs_contents contents = {.bytes = *image};
    const geosfs_status status = open_contents(&contents, disk, error);
    *image = contents.bytes;
    return status;
}

geosfs_status geosfs_disk_open_memory(geosfs_bytes image, geosfs_disk **disk, geosfs_error *error)
{
    *disk = NULL;
    geosfs_buffer copy = {0};
    GFS_TRY(gfs_buffer_assign(&copy, image, error));
    const geosfs_status status = geosfs_disk_open_buffer(&copy, disk, error);
    geosfs_buffer_free(&copy);
    return status;
}

geosfs_status geosfs_zipcode_read(const geosfs_bytes *parts, size_t count, geosfs_disk **disk,
                                  geosfs_error *error)
{
    *disk = NULL;
    geosfs_buffer image = {0};
    gfs_layout layout = {.container = GEOSFS_ZIPCODE};
    GFS_TRY(gfs_zipcode_unpack(parts, count, &image, error));
    const geosfs_status status = gfs_format_detect(gfs_view(image), &layout.extent, error);
    if (status != GEOSFS_OK) {
        geosfs_buffer_free(&image);
        return status;
    }
    return adopt_or_free(image, &layout, disk, error);
}

static geosfs_status recode(geosfs_recoder *recoder, void *context, geosfs_bytes from,
                            geosfs_buffer *to, geosfs_error *error)
{
    geosfs_error found;
    gfs_error_set(&found, GEOSFS_OK, -1, -1, "the filter failed");
    *to = (geosfs_buffer){0};
    found.status = recoder(context, from, to, &found);
    return gfs_pass_on(&found, error);
}

static geosfs_status open_locked(const gfs_storage *storage, gfs_loading loading,
                                 geosfs_filter filter, geosfs_disk **disk, geosfs_error *error)
{
    gfs_contents contents;
    GFS_TRY(gfs_storage_load_locked(storage, loading, &contents, error));
    if (filter.unpack) {
        gfs_contents packed = contents;
        contents = (gfs_contents){0};
        const geosfs_status status =
            recode(filter.unpack, filter.context, gfs_view(packed.bytes), &contents.bytes, error);
        gfs_contents_free(&packed);
        GFS_TRY(status);
    }
    const geosfs_status status = open_contents(&contents, disk, error);
    gfs_contents_free(&contents);
    return status == GEOSFS_OK ? gfs_container_check_writable(*disk, error) : status;
}

static geosfs_status open_for_writing(const char *path, gfs_loading loading, geosfs_filter filter,
                                      geosfs_disk **disk, geosfs_error *error)
{
    gfs_storage storage;
    GFS_TRY(gfs_storage_lock(&storage, path, error));
    const geosfs_status status = open_locked(&storage, loading, filter, disk, error);
    if (status != GEOSFS_OK) {
        geosfs_disk_close(*disk);
        *disk = NULL;
        gfs_storage_unlock(&storage);
        return status;
    }
    (*disk)->shared.storage = storage;
    (*disk)->shared.filter = filter;
    return GEOSFS_OK;
}

geosfs_status geosfs_disk_open_filtered(const char *path, geosfs_filter filter, geosfs_disk **disk,
                                        geosfs_error *error)
{
    *disk = NULL;
    if (!filter.unpack || !filter.pack) {
        return GFS_FAIL(error, GEOSFS_INVALID_ARGUMENT, "a filter must both unpack and pack");
    }
    return open_for_writing(path, GFS_MAP_IF_HUGE, filter, disk, error);
}

static geosfs_status open_file(const char *path, geosfs_access access, gfs_loading loading,
                               geosfs_disk **disk, geosfs_error *error)
{
    *disk = NULL;
    if (access != GEOSFS_FOR_READING) {
        return open_for_writing(path, loading, (geosfs_filter){0}, disk, error);
    }
    gfs_contents contents;
    GFS_TRY(gfs_storage_load(path, loading, &contents, error));
    const geosfs_status status = open_contents(&contents, disk, error);
    gfs_contents_free(&contents);
    return status;
}

geosfs_status geosfs_disk_open(const char *path, geosfs_access access, geosfs_disk **disk,
                               geosfs_error *error)
{
    return open_file(path, access, GFS_MAP_IF_HUGE, disk, error);
}

geosfs_status gfs_disk_open_mapped(const char *path, geosfs_access access, geosfs_disk **disk,
                                   geosfs_error *error)
{
    return open_file(path, access, GFS_MAP_IF_ABLE, disk, error);
}

void geosfs_disk_close(geosfs_disk *disk)
{
    if (!disk || disk != disk->whole) {
        return;
    }
    geosfs_disk *volume = gfs_newest_volume(disk);
    gfs_storage_unlock(&disk->shared.storage);
    gfs_contents_free(&disk->shared.contents);
    while (volume) {
        geosfs_disk *older = volume->opened_before;
        gfs_volume_free(volume);
        volume = older;
    }
}

geosfs_bytes geosfs_disk_bytes(const geosfs_disk *disk)
{
    return gfs_view(disk == disk->whole ? disk->shared.contents.bytes : disk->image.bytes);
}

static geosfs_status check_settled(const geosfs_disk *disk, geosfs_error *error)
{
    return disk->whole->open_transactions == 0
               ? GEOSFS_OK
               : GFS_FAIL(error, GEOSFS_INVALID_ARGUMENT, "a transaction is still open");
}

static geosfs_status replace_file(gfs_shared *shared, geosfs_error *error)
{
    const geosfs_bytes image = gfs_view(shared->contents.bytes);
    if (!shared->filter.pack) {
        return gfs_storage_replace(&shared->storage, image, error);
    }
    geosfs_buffer packed;
    GFS_TRY(recode(shared->filter.pack, shared->filter.context, image, &packed, error));
    const geosfs_status status = gfs_storage_replace(&shared->storage, gfs_view(packed), error);
    geosfs_buffer_free(&packed);
    return status;
}

geosfs_status geosfs_disk_save(geosfs_disk *disk, geosfs_error *error)
{
    GFS_TRY(check_settled(disk, error));
    if (!disk->whole->shared.storage.path) {
        return GFS_FAIL(error, GEOSFS_READ_ONLY, "the disk was not opened from a file for writing");
    }
    bool modified = false;
    for (geosfs_disk *volume = gfs_newest_volume(disk); volume; volume = volume->opened_before) {
        modified = modified || volume->image.modified;
    }
    if (modified) {
        GFS_TRY(replace_file(&disk->whole->shared, error));
    }
    for (geosfs_disk *volume = gfs_newest_volume(disk); volume; volume = volume->opened_before) {
        volume->image.modified = false;
    }
    return GEOSFS_OK;
}

geosfs_status geosfs_disk_save_as(geosfs_disk *disk, const char *path, bool replace,
                                  geosfs_error *error)
{
    GFS_TRY(check_settled(disk, error));
    gfs_occupant occupant = GFS_NO_FILE;
    if (replace) {
        GFS_TRY(gfs_storage_look(&disk->whole->shared.storage, path, &occupant, error));
    }
    if (occupant == GFS_NO_FILE) {
        return gfs_storage_create(path, geosfs_disk_bytes(disk), error);
    }
    if (occupant == GFS_HELD_FILE) {
        return geosfs_disk_save(disk, error);
    }
    gfs_storage other;
    GFS_TRY(gfs_storage_lock(&other, path, error));
    const geosfs_status status = gfs_storage_replace(&other, geosfs_disk_bytes(disk), error);
    gfs_storage_unlock(&other);
    return status;
}

#include "stored.h"

#include "base/bytes.h"
#include "common/export.h"
#include "previews.h"

#include <sha2.h>
#include <stdlib.h>
#include <string.h>

static bool is_on_the_disk(const mounted *state, node *item)
{
    const node *holder = node_holder(item);
    return state->image.edit.disk && holder->parent && holder->ordinal > 0;
}

geosfs_entry *stored_entry(mounted *state, node *item)
{
    geosfs_entry *entry = NULL;
    if (is_on_the_disk(state, item)) {
        char *path = node_path(item);
        geosfs_disk_find(state->image.edit.disk, path, &entry, NULL);
        free(path);
    }
    return entry;
}

bool stored_has(mounted *state, node *item, geosfs_property property)
{
    geosfs_entry *entry = stored_entry(state, item);
    const bool has = entry && geosfs_entry_has(entry, property);
    geosfs_entry_free(entry);
    return has;
}

static geosfs_status salvage(mounted *state, node *item, geosfs_file **file, geosfs_error *error)
{
    *file = NULL;
    if (!is_on_the_disk(state, item)) {
        return GFS_FAIL(error, GEOSFS_DAMAGED, "the file is not on the disk any more");
    }
    char *path = node_path(item);
    const geosfs_status status = geosfs_disk_salvage(state->image.edit.disk, path, file, error);
    free(path);
    return status;
}

geosfs_file *stored_file(mounted *state, node *item)
{
    geosfs_file *file = NULL;
    salvage(state, item, &file, NULL);
    return file;
}

/* A record that is whole can be read though another of its file is not. */
static geosfs_status read_record(mounted *state, node *item, geosfs_buffer *bytes,
                                 geosfs_error *error)
{
    char *path = node_path(item);
    const geosfs_status status =
        geosfs_record_read(state->image.edit.disk, path, item->meant.number, bytes, error);
    free(path);
    return status;
}

static geosfs_status take_part(const node *item, geosfs_file *file, geosfs_buffer *bytes,
                               geosfs_error *error)
{
    if (item->meant.kind == NODE_PREVIEW) {
        return preview_make(file, &item->meant, bytes, error);
    }
    if (item->meant.kind == NODE_FILE) {
        return host_form(file, bytes, error);
    }
    geosfs_bytes data;
    return geosfs_file_record(file, item->meant.number, &data)
               ? gfs_buffer_assign(bytes, data, error)
               : GFS_FAIL(error, GEOSFS_DAMAGED, "the record is not on the disk any more");
}

geosfs_status stored_bytes(mounted *state, node *item, geosfs_buffer *bytes, geosfs_error *error)
{
    *bytes = (geosfs_buffer){0};
    if (item->meant.kind == NODE_RECORD && is_on_the_disk(state, item) &&
        read_record(state, item, bytes, NULL) == GEOSFS_OK) {
        return GEOSFS_OK;
    }
    geosfs_file *file = NULL;
    const geosfs_status whole = salvage(state, item, &file, error);
    const geosfs_status taken = file ? take_part(item, file, bytes, error) : whole;
    geosfs_file_free(file);
    return taken != GEOSFS_OK ? taken : whole;
}

size_t stored_size(mounted *state, node *item)
{
    if (!item->measured) {
        geosfs_buffer bytes;
        stored_bytes(state, item, &bytes, NULL);
        item->size = bytes.size;
        item->measured = true;
        geosfs_buffer_free(&bytes);
    }
    return item->size;
}

static void take_fingerprint(mounted *state, node *item, uint8_t fingerprint[FINGERPRINT_SIZE])
{
    geosfs_buffer bytes;
    stored_bytes(state, item, &bytes, NULL);
    SHA2_CTX hash;
    SHA256Init(&hash);
    if (bytes.size) {
        SHA256Update(&hash, bytes.data, bytes.size);
    }
    SHA256Final(fingerprint, &hash);
    geosfs_buffer_free(&bytes);
}

void stored_remember(mounted *state, node *item)
{
    take_fingerprint(state, item, item->fingerprint);
}

bool stored_is_as_remembered(mounted *state, node *item)
{
    uint8_t now[FINGERPRINT_SIZE];
    take_fingerprint(state, item, now);
    return memcmp(now, item->fingerprint, sizeof now) == 0;
}

geosfs_disk *stored_volume(mounted *state, node *item)
{
    geosfs_disk *volume = NULL;
    if (state->image.edit.disk) {
        char *path = node_path(node_is_folder(item) || !item->parent ? item : item->parent);
        geosfs_disk_volume(state->image.edit.disk, path, &volume, NULL, NULL);
        free(path);
    }
    return volume;
}

/* Reading and changing single records. */
#include "disk/partition.h"
#include "vlir/vlir.h"

typedef enum edit_kind {
    WRITE,
    INSERT,
    APPEND,
    DELETE
} edit_kind;

typedef struct edit {
    edit_kind kind;
    unsigned record;
    geosfs_bytes data;
    unsigned flags;
} edit;

static geosfs_status open_index(const geosfs_disk *disk, const geosfs_entry *entry,
                                gfs_address *index, geosfs_error *error)
{
    if (entry->kind != GFS_KIND_VLIR) {
        return GFS_FAIL(error, GEOSFS_WRONG_STRUCTURE,
                        "it is not a VLIR file, so it has no records");
    }
    return gfs_vlir_index(&disk->image, entry->raw, index, error);
}

/* PointRecord. */
static geosfs_status check_exists(const geosfs_disk *disk, gfs_address index, unsigned record,
                                  geosfs_error *error)
{
    const unsigned count = gfs_vlir_count(&disk->image, index);
    if (record < count) {
        return GEOSFS_OK;
    }
    return count
               ? GFS_FAIL(error, GEOSFS_INVALID_RECORD,
                          "there is no record %u: the last is %u, and appending adds more", record,
                          count - 1)
               : GFS_FAIL(error, GEOSFS_INVALID_RECORD, "it has no records yet; append the first");
}

static geosfs_status read_record(geosfs_disk *disk, const geosfs_entry *entry, unsigned record,
                                 geosfs_buffer *data, geosfs_error *error)
{
    gfs_address index;
    GFS_TRY(open_index(disk, entry, &index, error));
    GFS_TRY(check_exists(disk, index, record, error));
    const geosfs_status status =
        gfs_chain_read(&disk->image, gfs_vlir_pair(&disk->image, index, record), data, error);
    if (status != GEOSFS_OK) {
        geosfs_buffer_free(data);
    }
    return gfs_in_record(status, record, error);
}

geosfs_status geosfs_record_read(geosfs_disk *disk, const char *path, unsigned record,
                                 geosfs_buffer *data, geosfs_error *error)
{
    *data = (geosfs_buffer){0};
    GFS_TRY(gfs_route_entry(&disk, &path, error));
    gfs_place place;
    GFS_TRY(gfs_tree_find(&disk->tree, path, &place, error));
    return gfs_in_file(read_record(disk, &place.entry, record, data, error), place.entry.name,
                       error);
}

static geosfs_status release_record(geosfs_disk *disk, gfs_address index, unsigned record,
                                    size_t *released, geosfs_error *error)
{
    gfs_chain blocks = {0};
    geosfs_status status = gfs_chain_follow(
        &disk->image, gfs_vlir_pair(&disk->image, index, record), NULL, &blocks, error);
    if (status == GEOSFS_OK) {
        status = gfs_survey_release(&disk->survey, &disk->bam, &blocks, error);
    }
    *released = blocks.count;
    gfs_chain_free(&blocks);
    return gfs_in_record(status, record, error);
}

static geosfs_status apply(geosfs_disk *disk, gfs_place *place, edit change, geosfs_error *error)
{
    gfs_address index;
    GFS_TRY(open_index(disk, &place->entry, &index, error));
    GFS_TRY(gfs_check_unlocked(&place->entry, change.flags, error));
    GFS_TRY(gfs_survey_check_sole(&disk->survey, &disk->image, index, error));
    if (change.data.size) {
        GFS_TRY(gfs_survey_check_bam(&disk->survey, error));
    }
    unsigned record = change.record;
    if (change.kind == APPEND && record == GEOSFS_LAST_RECORD) {
        record = gfs_vlir_count(&disk->image, index);
    } else {
        GFS_TRY(check_exists(disk, index, record, error));
        record += change.kind == APPEND;
    }
    size_t released = 0;
    GFS_TRY(change.kind == INSERT || change.kind == APPEND
                ? gfs_vlir_open_gap(&disk->image, index, record, error)
                : release_record(disk, index, record, &released, error));
    if (change.kind == DELETE) {
        gfs_vlir_close_gap(&disk->image, index, record);
    } else {
        GFS_TRY(gfs_vlir_write(&disk->bam, index, record, change.data, error));
    }
    /* Like the kernal, this adjusts the count that is there rather than counting afresh. */
    uint8_t *raw = place->entry.raw;
    const size_t added = change.data.size ? gfs_blocks_for(change.data.size) : 0;
    gfs_set_word(raw + GFS_ENTRY_BLOCKS, gfs_word(raw + GFS_ENTRY_BLOCKS) - released + added);
    gfs_date_write(raw + GFS_ENTRY_DATE, gfs_disk_now(disk));
    gfs_slot_store(place->directory, place->slot, raw);
    return GEOSFS_OK;
}

static geosfs_status edit_record(geosfs_disk *disk, const char *path, edit change,
                                 geosfs_error *error)
{
    GFS_TRY(gfs_route_entry(&disk, &path, error));
    GFS_TRY(gfs_change_begin(disk, error));
    gfs_place place;
    geosfs_status status = gfs_find_for_change(disk, path, &place, error);
    if (status == GEOSFS_OK) {
        status = gfs_in_file(apply(disk, &place, change, error), place.entry.name, error);
    }
    return gfs_explain_full(disk, gfs_change_end(disk, status, error),
                            gfs_blocks_for(change.data.size), true, error);
}

geosfs_status geosfs_record_write(geosfs_disk *disk, const char *path, unsigned record,
                                  geosfs_bytes data, unsigned flags, geosfs_error *error)
{
    return edit_record(disk, path, (edit){WRITE, record, data, flags}, error);
}

geosfs_status geosfs_record_insert(geosfs_disk *disk, const char *path, unsigned record,
                                   geosfs_bytes data, unsigned flags, geosfs_error *error)
{
    return edit_record(disk, path, (edit){INSERT, record, data, flags}, error);
}

geosfs_status geosfs_record_append(geosfs_disk *disk, const char *path, unsigned record,
                                   geosfs_bytes data, unsigned flags, geosfs_error *error)
{
    return edit_record(disk, path, (edit){APPEND, record, data, flags}, error);
}

geosfs_status geosfs_record_delete(geosfs_disk *disk, const char *path, unsigned record,
                                   unsigned flags, geosfs_error *error)
{
    return edit_record(disk, path, (edit){DELETE, record, {NULL, 0}, flags}, error);
}

/* The library's side of the operations on files, records and bitmaps. */
#include "geos/memory.h"
#include "verify/library_side.h"
#include "vlir/vlir.h"

#include <geosfs/bitmap.h>

#include <stdlib.h>
#include <string.h>

static geosfs_status report_file(const library_job *job, const geosfs_file *file)
{
    const geosfs_entry *entry = &file->entry;
    const bool vlir = entry->kind == GFS_KIND_VLIR;
    geosfs_bytes data = geosfs_file_data(file);
    outcome_add(job->result, "entry", -1, entry->raw, GFS_ENTRY_SIZE);
    if (job->op->kind == OP_GET_FILE || job->op->kind == OP_LOAD_FILE) {
        if (vlir && (!geosfs_file_record(file, 0, &data) || data.size == 0)) {
            return GFS_FAIL(job->error, GEOSFS_INVALID_RECORD, "there is no record 0 to load");
        }
        outcome_add(job->result, "data", -1, data.data, data.size);
        return GEOSFS_OK;
    }
    if (geosfs_entry_info(entry)) {
        outcome_add(job->result, "info block", -1, geosfs_entry_info(entry), GEOSFS_BLOCK_SIZE);
    }
    if (!vlir) {
        outcome_add(job->result, "data", -1, data.data, data.size);
    }
    for (unsigned record = 0; geosfs_file_record(file, record, &data); record++) {
        outcome_add(job->result, "record", (int)record, data.data, data.size);
    }
    return GEOSFS_OK;
}

geosfs_status library_get(const library_job *job)
{
    geosfs_file *file = NULL;
    GFS_TRY(geosfs_disk_read(job->disk, job->op->path, &file, job->error));
    const geosfs_status status = report_file(job, file);
    geosfs_file_free(file);
    return status;
}

geosfs_status library_follow(const library_job *job)
{
    gfs_image *image = &job->disk->image;
    gfs_place place;
    GFS_TRY(gfs_tree_find(&job->disk->tree, job->op->path, &place, job->error));
    const uint8_t *last_link = place.entry.raw + GFS_ENTRY_START;
    gfs_chain chain = {0};
    const geosfs_status status =
        gfs_chain_follow(image, gfs_link(last_link), NULL, &chain, job->error);
    if (chain.count > 0) {
        last_link = gfs_block(image, chain.blocks[chain.count - 1]);
    }
    outcome_add_blocks(job->result, "chain", chain.blocks, chain.count);
    outcome_extend(job->result, last_link, GFS_LINK_SIZE);
    gfs_chain_free(&chain);
    return status;
}

geosfs_status library_record_scan(const library_job *job)
{
    const gfs_image *image = &job->disk->image;
    gfs_place place;
    gfs_address index;
    GFS_TRY(gfs_tree_find(&job->disk->tree, job->op->path, &place, job->error));
    if (place.entry.kind != GFS_KIND_VLIR) {
        return GFS_FAIL(job->error, GEOSFS_WRONG_STRUCTURE, "it is not a VLIR file");
    }
    GFS_TRY(gfs_vlir_index(image, place.entry.raw, &index, job->error));
    const unsigned count = gfs_vlir_count(image, index);
    outcome_add_number(job->result, "records", count);
    for (int down = 0; down <= 1; down++) {
        outcome_add_blocks(job->result, down ? "records going down" : "records going up", NULL, 0);
        for (unsigned step = 1; step < count; step++) {
            const gfs_address pair = gfs_vlir_pair(image, index, down ? count - 1 - step : step);
            outcome_extend(job->result, &pair, sizeof pair);
        }
    }
    return GEOSFS_OK;
}

geosfs_status library_record_read(const library_job *job)
{
    geosfs_buffer data;
    GFS_TRY(geosfs_record_read(job->disk, job->op->path, job->op->number, &data, job->error));
    outcome_add(job->result, "record", (int)job->op->number, data.data, data.size);
    geosfs_buffer_free(&data);
    return GEOSFS_OK;
}

geosfs_status library_bitmap(const library_job *job)
{
    const operation *op = job->op;
    const picture shape = op->shape;
    const size_t size = (size_t)shape.width * shape.height;
    uint8_t *pixels = must_allocate(size);
    geosfs_status status = geosfs_bitmap_decode(op->data, pixels, size, NULL, job->error);
    if (op->kind == OP_BITMAP_ENCODE && memcmp(pixels, op->pixels.data, size) != 0) {
        status = GFS_FAIL(job->error, GEOSFS_DAMAGED, "the stream does not decode to its pixels");
    }
    outcome_add(job->result, "pixels", -1, NULL, 0);
    for (size_t y = shape.top; y < shape.height; y++) {
        outcome_extend(job->result, pixels + y * shape.width + shape.left,
                       shape.width - shape.left - shape.right);
    }
    free(pixels);
    return status;
}

geosfs_status library_crc(const library_job *job)
{
    outcome_add_number(job->result, "checksum", geosfs_crc(job->op->data));
    return GEOSFS_OK;
}

geosfs_status library_change(const library_job *job)
{
    const operation *op = job->op;
    geosfs_disk *disk = job->disk;
    geosfs_error *error = job->error;
    switch (op->kind) {
    case OP_PUT:
    case OP_PUT_IN_STEPS:
        return geosfs_disk_put(disk, op->path, op->file, op->flags, error);
    case OP_MOVE:
        return geosfs_disk_move(disk, op->path, op->target, op->flags, error);
    case OP_RECORD_WRITE:
        return geosfs_record_write(disk, op->path, op->number, op->data, op->flags, error);
    case OP_RECORD_INSERT:
        return geosfs_record_insert(disk, op->path, op->number, op->data, op->flags, error);
    case OP_RECORD_APPEND:
        return geosfs_record_append(disk, op->path, op->number, op->data, op->flags, error);
    case OP_RECORD_DELETE:
        return geosfs_record_delete(disk, op->path, op->number, op->flags, error);
    case OP_MKDIR:
        return geosfs_disk_mkdir(disk, op->path, error);
    case OP_RMDIR:
        return geosfs_disk_rmdir(disk, op->path, op->flags, error);
    case OP_UPDATE:
        return geosfs_disk_update(disk, op->path, op->entry, error);
    case OP_LABEL:
        GFS_TRY(geosfs_disk_volume(disk, op->partition ? op->partition : "", &disk, NULL, error));
        return geosfs_disk_set_label(disk, op->path, op->target, error);
    default:
        return geosfs_disk_delete(disk, op->path, op->flags, error);
    }
}

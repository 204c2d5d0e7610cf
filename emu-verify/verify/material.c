#include "verify/material.h"

#include "file/file.h"
#include "geos/memory.h"
#include "verify/pictures.h"

#include <string.h>

enum {
    LONGEST_LATER_RECORD = 1500
};

static geosfs_date random_date(rng *source)
{
    geosfs_date date;
    date.year = 1980 + (int)rng_below(source, 100);
    date.month = 1 + (int)rng_below(source, 12);
    date.day = 1 + (int)rng_below(source, 28);
    date.hour = (int)rng_below(source, 24);
    date.minute = (int)rng_below(source, 60);
    return date;
}

static geosfs_buffer random_bytes(rng *source, size_t size)
{
    geosfs_buffer bytes;
    must_succeed(gfs_buffer_new(&bytes, size, NULL));
    rng_fill(source, bytes.data, size);
    return bytes;
}

/* An odd file's info block disagrees with its entry and its length, as real ones do. */
static void fill_info(rng *source, const unsigned *value, geosfs_entry *entry)
{
    uint8_t *info = entry->info;
    rng_fill(source, info + GFS_INFO_ICON, GEOSFS_BLOCK_SIZE - GFS_INFO_ICON);
    snprintf((char *)info + GFS_INFO_CLASS, GFS_INFO_C128_FLAGS - GFS_INFO_CLASS, "Class %-6uV1.%u",
             value[KEY_SEED] % 3, value[KEY_SEED] % 2);
    if (!value[KEY_ODD]) {
        const size_t size = entry->kind == GFS_KIND_VLIR ? 0 : value[KEY_SIZE];
        info[GFS_INFO_DOS_TYPE] = entry->raw[GFS_ENTRY_TYPE];
        info[GFS_INFO_GEOS_TYPE] = entry->raw[GFS_ENTRY_GEOS_TYPE];
        info[GFS_INFO_STRUCTURE] = entry->raw[GFS_ENTRY_STRUCTURE];
        gfs_set_word(info + GFS_INFO_END, gfs_word(info + GFS_INFO_LOAD) + size);
        info[GFS_INFO_NOTE] = 0;
    }
}

static void fill_records(rng *source, const unsigned *value, geosfs_file *file)
{
    for (unsigned record = 0; record < value[KEY_RECORDS]; record++) {
        size_t size = value[KEY_SIZE];
        if (record > 0) {
            size = rng_one_in(source, 3)
                       ? 0
                       : rng_below(source, gfs_min(size, LONGEST_LATER_RECORD) + 1);
        }
        const bool hole = record > 0 && record == value[KEY_HOLE];
        file->present[record] = !hole;
        file->records[record] = hole ? (geosfs_buffer){0} : random_bytes(source, size);
    }
}

static geosfs_status make_file(rng *source, const step *one, material *made, geosfs_error *error)
{
    const unsigned *value = one->values;
    const geosfs_structure structure = (geosfs_structure)value[KEY_STRUCTURE];
    GFS_TRY(geosfs_file_new(structure, one->target, &made->file, error));
    geosfs_entry *entry = geosfs_file_entry(made->file);
    if (value[KEY_DOS]) {
        GFS_TRY(geosfs_entry_set_number(entry, GEOSFS_DOS_TYPE, value[KEY_DOS], error));
    }
    if (value[KEY_DOS] == GEOSFS_REL) {
        GFS_TRY(geosfs_entry_set_number(entry, GEOSFS_RECORD_LENGTH, value[KEY_NUMBER], error));
    }
    if (value[KEY_GEOS]) {
        GFS_TRY(geosfs_entry_set_number(entry, GEOSFS_GEOS_TYPE, value[KEY_GEOS], error));
    }
    GFS_TRY(geosfs_entry_set(entry, GEOSFS_IS_LOCKED, value[KEY_LOCK], error));
    GFS_TRY(geosfs_entry_set(entry, GEOSFS_IS_ON_BORDER, value[KEY_BORDER], error));
    if (structure != GEOSFS_PLAIN) {
        GFS_TRY(geosfs_entry_set_date(entry, random_date(source), error));
        fill_info(source, value, entry);
    }
    if (structure == GEOSFS_VLIR) {
        fill_records(source, value, made->file);
    } else {
        geosfs_buffer_free(&made->file->data);
        made->file->data = random_bytes(source, value[KEY_SIZE]);
    }
    made->op.file = made->file;
    return GEOSFS_OK;
}

static geosfs_status make_entry(rng *source, const step *one, geosfs_disk *disk, material *made,
                                geosfs_error *error)
{
    GFS_TRY(geosfs_disk_find(disk, one->path, &made->entry, error));
    GFS_TRY(geosfs_entry_set(made->entry, GEOSFS_IS_LOCKED, one->values[KEY_LOCK], error));
    GFS_TRY(geosfs_entry_set(made->entry, GEOSFS_IS_ON_BORDER, one->values[KEY_BORDER], error));
    if (geosfs_entry_has(made->entry, GEOSFS_IS_GEOS)) {
        GFS_TRY(geosfs_entry_set_date(made->entry, random_date(source), error));
        GFS_TRY(geosfs_entry_set_text(made->entry, GEOSFS_NOTE, one->target, error));
    }
    made->op.entry = made->entry;
    return GEOSFS_OK;
}

static void make_data(rng *source, const step *one, material *made)
{
    const unsigned *value = one->values;
    const size_t area = (size_t)value[KEY_WIDTH] * value[KEY_HEIGHT];
    switch (one->kind) {
    case OP_PUT_BLOCK:
    case OP_WRITE_BLOCK:
        made->data = random_bytes(source, GEOSFS_BLOCK_SIZE);
        gfs_set_word(made->data.data, value[KEY_NUMBER]);
        break;
    case OP_BITMAP_ENCODE:
        made->pixels = random_pixels(source, area);
        must_succeed(geosfs_bitmap_encode(gfs_view(made->pixels), &made->data, NULL));
        break;
    case OP_BITMAP_UP:
    case OP_BITMAP_CLIP:
    case OP_OTHER_CLIP:
        made->data = random_stream(source, area);
        break;
    case OP_RECORD_DELETE:
        break;
    default:
        made->data = random_bytes(source, value[KEY_SIZE]);
    }
    made->op.data = gfs_view(made->data);
    made->op.pixels = gfs_view(made->pixels);
}

geosfs_status material_make(const step *one, geosfs_disk *disk, material *made, geosfs_error *error)
{
    const unsigned *value = one->values;
    const bool keeps_id = one->kind == OP_LABEL && !one->target[0];
    *made = (material){.op = {.kind = one->kind,
                              .path = one->path,
                              .target = keeps_id ? NULL : one->target,
                              .number = value[KEY_NUMBER],
                              .most = value[KEY_MOST],
                              .track = value[KEY_TRACK],
                              .sector = value[KEY_SECTOR],
                              .flags = (value[KEY_REPLACE] ? GEOSFS_REPLACE : 0U) |
                                       (value[KEY_FORCE] ? GEOSFS_IGNORE_LOCK : 0U),
                              .shape = {value[KEY_WIDTH], value[KEY_HEIGHT], value[KEY_LEFT],
                                        value[KEY_RIGHT], value[KEY_TOP]}}};
    rng source = {value[KEY_SEED]};
    geosfs_disk_set_clock(disk, random_date(&source));
    if (one->kind == OP_PUT || one->kind == OP_PUT_IN_STEPS || one->kind == OP_BUILD_ENTRY) {
        return make_file(&source, one, made, error);
    }
    if (one->kind == OP_UPDATE) {
        return make_entry(&source, one, disk, made, error);
    }
    make_data(&source, one, made);
    return GEOSFS_OK;
}

void material_free(material *made)
{
    geosfs_file_free(made->file);
    geosfs_entry_free(made->entry);
    geosfs_buffer_free(&made->data);
    geosfs_buffer_free(&made->pixels);
}

#include "file/file.h"

#include <stdlib.h>
#include <string.h>

geosfs_status gfs_file_from_entry(const geosfs_entry *entry, geosfs_file **file,
                                  geosfs_error *error)
{
    *file = calloc(1, sizeof **file);
    if (!*file) {
        return GFS_FAIL_MEMORY(error);
    }
    (*file)->entry = *entry;
    return GEOSFS_OK;
}

geosfs_status gfs_file_keep_if_ok(geosfs_status status, geosfs_file **file)
{
    if (status != GEOSFS_OK) {
        geosfs_file_free(*file);
        *file = NULL;
    }
    return status;
}

static void start_info_block(geosfs_entry *entry)
{
    uint8_t frame[GEOSFS_ICON_SIZE];
    for (size_t i = 0; i < sizeof frame; i++) {
        static const uint8_t sides[] = {0x80, 0x00, 0x01};
        frame[i] = i < 3 || i >= sizeof frame - 3 ? 0xFF : sides[i % 3];
    }
    entry->info[1] = 0xFF;
    entry->raw[GFS_ENTRY_STRUCTURE] = entry->info[GFS_INFO_STRUCTURE] =
        entry->kind == GFS_KIND_VLIR;
    geosfs_entry_set_icon(entry, frame, NULL);
    geosfs_entry_set_number(entry, GEOSFS_DOS_TYPE, GEOSFS_USR, NULL);
    geosfs_entry_set_number(entry, GEOSFS_GEOS_TYPE, GFS_GEOS_TYPE_DATA, NULL);
}

geosfs_status geosfs_file_new(geosfs_structure structure, const char *name, geosfs_file **file,
                              geosfs_error *error)
{
    static const gfs_kind kinds[] = {GFS_KIND_PLAIN, GFS_KIND_SEQUENTIAL, GFS_KIND_VLIR};
    *file = NULL;
    if ((size_t)structure >= GFS_COUNT(kinds)) {
        return GFS_FAIL(error, GEOSFS_INVALID_ARGUMENT, "there is no such structure");
    }
    geosfs_entry entry = {.kind = kinds[structure], .raw = {GFS_TYPE_CLOSED | GEOSFS_PRG}};
    if (structure != GEOSFS_PLAIN) {
        start_info_block(&entry);
    }
    GFS_TRY(geosfs_entry_set_name(&entry, name, error));
    return gfs_file_from_entry(&entry, file, error);
}

void geosfs_file_free(geosfs_file *file)
{
    if (!file) {
        return;
    }
    if (!file->borrowed) {
        geosfs_buffer_free(&file->data);
        for (size_t i = 0; i < GEOSFS_MAX_RECORDS; i++) {
            geosfs_buffer_free(&file->records[i]);
        }
    }
    free(file);
}

geosfs_entry *geosfs_file_entry(geosfs_file *file)
{
    return &file->entry;
}

size_t geosfs_file_size(const geosfs_file *file)
{
    size_t size = file->data.size;
    for (size_t i = 0; i < GEOSFS_MAX_RECORDS; i++) {
        size += file->records[i].size;
    }
    return size;
}

size_t gfs_file_blocks(const geosfs_file *file)
{
    size_t blocks = gfs_kind_is_geos(file->entry.kind) + gfs_blocks_for(file->data.size);
    for (size_t i = 0; i < GEOSFS_MAX_RECORDS; i++) {
        blocks += file->records[i].size ? gfs_blocks_for(file->records[i].size) : 0;
    }
    return blocks;
}

geosfs_bytes geosfs_file_data(const geosfs_file *file)
{
    return gfs_view(file->data);
}

geosfs_status geosfs_file_set_data(geosfs_file *file, geosfs_bytes data, geosfs_error *error)
{
    if (file->entry.kind == GFS_KIND_VLIR) {
        return GFS_FAIL(error, GEOSFS_WRONG_STRUCTURE, "a VLIR file keeps its data in records");
    }
    GFS_TRY(gfs_buffer_assign(&file->data, data, error));
    if (file->entry.kind == GFS_KIND_ART && data.size > 0) {
        const bool rel = geosfs_entry_number(&file->entry, GEOSFS_DOS_TYPE) == GEOSFS_REL;
        file->entry.kind = rel ? GFS_KIND_REL : GFS_KIND_PLAIN;
    }
    return GEOSFS_OK;
}

unsigned geosfs_file_record_count(const geosfs_file *file)
{
    unsigned count = GEOSFS_MAX_RECORDS;
    while (count > 0 && !file->present[count - 1]) {
        count--;
    }
    return count;
}

bool geosfs_file_record(const geosfs_file *file, unsigned record, geosfs_bytes *data)
{
    const bool present = record < GEOSFS_MAX_RECORDS && file->present[record];
    *data = present ? gfs_view(file->records[record]) : (geosfs_bytes){0};
    return present;
}

geosfs_status geosfs_file_set_record(geosfs_file *file, unsigned record, geosfs_bytes data,
                                     geosfs_error *error)
{
    if (file->entry.kind != GFS_KIND_VLIR) {
        return GFS_FAIL(error, GEOSFS_WRONG_STRUCTURE, "only a VLIR file has records");
    }
    if (record >= GEOSFS_MAX_RECORDS) {
        return GFS_FAIL(error, GEOSFS_OUT_OF_RECORDS, "records are numbered from 0 to %d",
                        GEOSFS_MAX_RECORDS - 1);
    }
    GFS_TRY(gfs_buffer_assign(&file->records[record], data, error));
    for (unsigned i = 0; i <= record; i++) {
        file->present[i] = true;
    }
    return GEOSFS_OK;
}

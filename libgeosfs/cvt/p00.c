#include "file/file.h"

#include <geosfs/convert.h>

#include <string.h>

enum {
    P00_NAME = 0x08,
    P00_RECORD_LENGTH = 0x19,
    P00_DATA = 0x1A
};

static const char mark[] = "C64File";

geosfs_status geosfs_p00_read(geosfs_bytes bytes, geosfs_file **file, geosfs_error *error)
{
    *file = NULL;
    if (bytes.size < sizeof mark || memcmp(bytes.data, mark, sizeof mark) != 0) {
        return GFS_FAIL(error, GEOSFS_UNRECOGNISED, "not a P00 file: it does not start with %s",
                        mark);
    }
    if (bytes.size < P00_DATA) {
        return GFS_FAIL(error, GEOSFS_TRUNCATED,
                        "the P00 file is cut short: %zu bytes of its header are missing",
                        P00_DATA - bytes.size);
    }
    const uint8_t record_length = bytes.data[P00_RECORD_LENGTH];
    geosfs_entry entry = {.kind = record_length ? GFS_KIND_REL : GFS_KIND_PLAIN};
    entry.raw[GFS_ENTRY_TYPE] = GFS_TYPE_CLOSED | (record_length ? GEOSFS_REL : GEOSFS_PRG);
    entry.raw[GFS_ENTRY_RECORD_LENGTH] = record_length;
    uint8_t *name = entry.raw + GFS_ENTRY_NAME;
    memcpy(name, bytes.data + P00_NAME, GFS_NAME_LENGTH);
    for (size_t i = GFS_NAME_LENGTH; i > 0 && name[i - 1] == 0; i--) {
        name[i - 1] = GFS_PAD;
    }
    gfs_entry_show_name(&entry, 1);
    GFS_TRY(gfs_file_from_entry(&entry, file, error));
    const geosfs_bytes data = {bytes.data + P00_DATA, bytes.size - P00_DATA};
    return gfs_file_keep_if_ok(geosfs_file_set_data(*file, data, error), file);
}

geosfs_status geosfs_p00_write(const geosfs_file *file, geosfs_buffer *bytes, geosfs_error *error)
{
    *bytes = (geosfs_buffer){0};
    if (gfs_kind_is_geos(file->entry.kind)) {
        return GFS_FAIL(error, GEOSFS_WRONG_STRUCTURE, "a P00 file has no room for an info block");
    }
    GFS_TRY(gfs_buffer_new(bytes, P00_DATA + file->data.size, error));
    const uint8_t *name = file->entry.raw + GFS_ENTRY_NAME;
    memcpy(bytes->data, mark, sizeof mark);
    memcpy(bytes->data + P00_NAME, name, gfs_name_length(name, GFS_NAME_LENGTH));
    bytes->data[P00_RECORD_LENGTH] =
        (uint8_t)geosfs_entry_number(&file->entry, GEOSFS_RECORD_LENGTH);
    if (file->data.size) {
        memcpy(bytes->data + P00_DATA, file->data.data, file->data.size);
    }
    return GEOSFS_OK;
}

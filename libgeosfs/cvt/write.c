/* The canonical form is Star Commander's: zero pointers, zero filler and zero padding. */
#include "cvt/cvt.h"

#include <string.h>

enum {
    MAX_SHORT_RECORD = 255 * GFS_DATA_SIZE,
    MAX_G98_RECORD = 0xFFFF * GFS_DATA_SIZE
};

static size_t longest_record(const geosfs_file *file)
{
    size_t longest = 0;
    for (size_t record = 0; record < GEOSFS_MAX_RECORDS; record++) {
        longest = file->records[record].size > longest ? file->records[record].size : longest;
    }
    return longest;
}

/* Returns where the last record ends: that one is not padded. */
static size_t write_records(const geosfs_file *file, bool g98, uint8_t *out)
{
    size_t next = g98 ? GFS_G98_RECORDS : GFS_CVT_RECORDS;
    size_t end = next;
    for (size_t record = 0; record < GEOSFS_MAX_RECORDS; record++) {
        const geosfs_buffer data = file->records[record];
        uint8_t *pair = out + GFS_CVT_BODY + 2 * record;
        if (data.size == 0) {
            pair[1] = file->present[record] ? 0xFF : 0;
            continue;
        }
        const size_t blocks = gfs_blocks_for(data.size);
        pair[0] = (uint8_t)blocks;
        pair[1] = gfs_last_byte_for(data.size);
        if (g98) {
            out[GFS_G98_HIGH_TABLE + 2 * record] = (uint8_t)(blocks >> 8);
        }
        memcpy(out + next, data.data, data.size);
        end = next + data.size;
        next += blocks * GFS_DATA_SIZE;
    }
    return end;
}

geosfs_status geosfs_convert_write(const geosfs_file *file, geosfs_buffer *bytes,
                                   geosfs_error *error)
{
    static const char usual_text[] = "PRG" GFS_CVT_MARK " V1.0";
    static const char g98_text[] = "PRG" GFS_G98_MARK " V2.0";
    *bytes = (geosfs_buffer){0};
    if (!gfs_kind_is_geos(file->entry.kind)) {
        return GFS_FAIL(error, GEOSFS_WRONG_STRUCTURE, "only a GEOS file has a Convert form");
    }
    if (longest_record(file) > MAX_G98_RECORD) {
        return GFS_FAIL(error, GEOSFS_UNSUPPORTED, "a record is longer than a Convert file allows");
    }
    const bool g98 = longest_record(file) > MAX_SHORT_RECORD;
    const size_t blocks = gfs_file_blocks(file);
    GFS_TRY(gfs_buffer_new(bytes, (blocks + 2) * GFS_DATA_SIZE, error));
    uint8_t *out = bytes->data;
    memcpy(out, file->entry.raw, GFS_ENTRY_SIZE);
    gfs_set_link(out + GFS_ENTRY_START, gfs_at(0, 0));
    gfs_set_link(out + GFS_ENTRY_INFO, gfs_at(0, 0));
    gfs_set_word(out + GFS_ENTRY_BLOCKS, blocks);
    memcpy(out + GFS_CVT_CONTAINER, g98 ? g98_text : usual_text, sizeof usual_text);
    memcpy(out + GFS_CVT_INFO, file->entry.info + GFS_LINK_SIZE, GFS_DATA_SIZE);
    if (file->data.size) {
        memcpy(out + GFS_CVT_BODY, file->data.data, file->data.size);
    }
    bytes->size = file->entry.kind == GFS_KIND_VLIR ? write_records(file, g98, out)
                                                    : GFS_CVT_BODY + file->data.size;
    return GEOSFS_OK;
}

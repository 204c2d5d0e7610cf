#include "cvt/cvt.h"

#include <string.h>

enum {
    MARK_LENGTH = sizeof GFS_CVT_MARK - 1
};

/* How the record table gives lengths. DirMaster counts only whole blocks and pads nothing. */
typedef enum layout {
    PADDED,
    G98,
    DIRMASTER
} layout;

static bool has_mark(geosfs_bytes bytes, const char *mark)
{
    return bytes.size >= GFS_CVT_SIGNATURE + MARK_LENGTH &&
           memcmp(bytes.data + GFS_CVT_SIGNATURE, mark, MARK_LENGTH) == 0;
}

bool gfs_cvt_has_signature(geosfs_bytes bytes)
{
    return has_mark(bytes, GFS_CVT_MARK) || has_mark(bytes, GFS_G98_MARK);
}

static geosfs_status need_size(geosfs_bytes bytes, size_t size, const char *part,
                               geosfs_error *error)
{
    if (bytes.size >= size) {
        return GEOSFS_OK;
    }
    return GFS_FAIL(error, GEOSFS_TRUNCATED,
                    "the Convert file is cut short: %zu bytes are missing (it has %zu, and its %s "
                    "needs %zu)",
                    size - bytes.size, bytes.size, part, size);
}

static size_t table_blocks(geosfs_bytes bytes, layout form, size_t record)
{
    const size_t high = form == G98 ? bytes.data[GFS_G98_HIGH_TABLE + 2 * record] : 0;
    return high << 8 | bytes.data[GFS_CVT_BODY + 2 * record];
}

static size_t record_size(geosfs_bytes bytes, layout form, size_t record)
{
    const size_t blocks = table_blocks(bytes, form, record);
    const uint8_t last = bytes.data[GFS_CVT_BODY + 2 * record + 1];
    if (form == DIRMASTER) {
        return blocks == 0 && last == 0xFF ? 0 : blocks * GFS_DATA_SIZE + last;
    }
    return blocks ? gfs_size_of(blocks, last) : 0;
}

/* Fills in where each record starts, and returns where the last one ends. */
static size_t lay_out(geosfs_bytes bytes, layout form, size_t starts[GEOSFS_MAX_RECORDS])
{
    size_t next = form == G98 ? GFS_G98_RECORDS : GFS_CVT_RECORDS;
    size_t end = next;
    for (size_t record = 0; record < GEOSFS_MAX_RECORDS; record++) {
        const size_t size = record_size(bytes, form, record);
        starts[record] = next;
        end = size ? next + size : end;
        next += form == DIRMASTER ? size : table_blocks(bytes, form, record) * GFS_DATA_SIZE;
    }
    return end;
}

/* Files without a version nearly always have the usual layout. They are taken for DirMaster's
 * only if that accounts for every byte, and the usual one, padding included, does not. */
static layout choose_layout(geosfs_bytes bytes)
{
    if (has_mark(bytes, GFS_G98_MARK)) {
        return G98;
    }
    size_t starts[GEOSFS_MAX_RECORDS];
    const bool has_version = bytes.data[GFS_CVT_SIGNATURE + MARK_LENGTH] == ' ';
    const size_t end = lay_out(bytes, PADDED, starts);
    const bool usual_fits = bytes.size >= end && bytes.size <= gfs_blocks_for(end) * GFS_DATA_SIZE;
    return !has_version && !usual_fits && lay_out(bytes, DIRMASTER, starts) == bytes.size
               ? DIRMASTER
               : PADDED;
}

static geosfs_status take_part(const geosfs_file *file, geosfs_buffer *part, geosfs_bytes data,
                               geosfs_error *error)
{
    if (!file->borrowed) {
        return gfs_buffer_assign(part, data, error);
    }
    *part = (geosfs_buffer){(uint8_t *)data.data, data.size};
    return GEOSFS_OK;
}

static geosfs_status read_records(geosfs_bytes bytes, geosfs_file *file, geosfs_error *error)
{
    GFS_TRY(need_size(bytes, has_mark(bytes, GFS_G98_MARK) ? GFS_G98_RECORDS : GFS_CVT_RECORDS,
                      "record table alone", error));
    const layout form = choose_layout(bytes);
    size_t starts[GEOSFS_MAX_RECORDS];
    const size_t end = lay_out(bytes, form, starts);
    for (size_t record = 0; record < GEOSFS_MAX_RECORDS; record++) {
        const size_t size = record_size(bytes, form, record);
        file->present[record] = size || gfs_word(bytes.data + GFS_CVT_BODY + 2 * record);
        if (size && starts[record] < bytes.size) {
            const geosfs_bytes data = {bytes.data + starts[record],
                                       gfs_min(size, bytes.size - starts[record])};
            GFS_TRY(take_part(file, &file->records[record], data, error));
        }
    }
    return need_size(bytes, end, "record table", error);
}

static geosfs_status read_entry(geosfs_bytes bytes, geosfs_entry *entry, geosfs_error *error)
{
    GFS_TRY(need_size(bytes, GFS_CVT_BODY, "info block alone", error));
    *entry = (geosfs_entry){.info = {0, 0xFF}};
    memcpy(entry->raw, bytes.data, GFS_ENTRY_SIZE);
    memcpy(entry->info + GFS_LINK_SIZE, bytes.data + GFS_CVT_INFO, GFS_DATA_SIZE);
    const uint8_t *raw = entry->raw;
    if (raw[GFS_ENTRY_TYPE] == 0 || (raw[GFS_ENTRY_TYPE] & GFS_TYPE_BITS) >= GEOSFS_REL ||
        raw[GFS_ENTRY_STRUCTURE] > GFS_STRUCTURE_VLIR || raw[GFS_ENTRY_GEOS_TYPE] == 0) {
        return GFS_FAIL(error, GEOSFS_DAMAGED,
                        "the Convert file's entry is not a GEOS file's (DOS type $%02X, structure "
                        "%u, GEOS type %u)",
                        raw[GFS_ENTRY_TYPE], raw[GFS_ENTRY_STRUCTURE], raw[GFS_ENTRY_GEOS_TYPE]);
    }
    entry->kind = raw[GFS_ENTRY_STRUCTURE] ? GFS_KIND_VLIR : GFS_KIND_SEQUENTIAL;
    gfs_entry_show_name(entry, 1);
    return GEOSFS_OK;
}

/* A sequential file has no length field, so too high a block count is the only sign of a cut.
 * The info block's addresses are unreliable, but where they fit they settle the matter. */
static geosfs_status read_data(geosfs_bytes bytes, geosfs_file *file, geosfs_error *error)
{
    const geosfs_bytes data = {bytes.data + GFS_CVT_BODY, bytes.size - GFS_CVT_BODY};
    const size_t claimed = gfs_word(file->entry.raw + GFS_ENTRY_BLOCKS);
    const size_t load = gfs_word(file->entry.info + GFS_INFO_LOAD);
    const size_t end = gfs_word(file->entry.info + GFS_INFO_END);
    const size_t span = end > load ? end - load : 0;
    const bool whole = span > 0 && span <= data.size + 1 && span + GFS_DATA_SIZE > data.size;
    GFS_TRY(take_part(file, &file->data, data, error));
    if (!whole && claimed > 1 + gfs_blocks_for(data.size)) {
        const size_t least = (claimed - 2) * GFS_DATA_SIZE + 1;
        const bool exact = claimed == 1 + gfs_blocks_for(span);
        return GFS_FAIL(error, GEOSFS_TRUNCATED,
                        "the Convert file is cut short: %s%zu bytes are missing (it has %zu, and "
                        "its entry claims %zu blocks)",
                        exact ? "" : "at least ", (exact ? span : least) - data.size, bytes.size,
                        claimed);
    }
    return GEOSFS_OK;
}

static geosfs_status salvage(geosfs_bytes bytes, bool borrowed, geosfs_file **file,
                             geosfs_error *error)
{
    *file = NULL;
    if (!gfs_cvt_has_signature(bytes)) {
        return GFS_FAIL(error, GEOSFS_UNRECOGNISED,
                        "not a Convert file: it lacks the words \"formatted GEOS file\"");
    }
    geosfs_entry entry;
    GFS_TRY(read_entry(bytes, &entry, error));
    GFS_TRY(gfs_file_from_entry(&entry, file, error));
    (*file)->borrowed = borrowed;
    const geosfs_status status = entry.kind == GFS_KIND_VLIR ? read_records(bytes, *file, error)
                                                             : read_data(bytes, *file, error);
    gfs_set_word((*file)->entry.raw + GFS_ENTRY_BLOCKS, gfs_file_blocks(*file));
    const bool worth_keeping = status == GEOSFS_TRUNCATED && geosfs_file_size(*file) > 0;
    return worth_keeping ? status : gfs_file_keep_if_ok(status, file);
}

geosfs_status geosfs_convert_salvage(geosfs_bytes bytes, geosfs_file **file, geosfs_error *error)
{
    return salvage(bytes, false, file, error);
}

geosfs_status gfs_cvt_borrow(geosfs_bytes bytes, geosfs_file **file, geosfs_error *error)
{
    return gfs_file_keep_if_ok(salvage(bytes, true, file, error), file);
}

geosfs_status geosfs_convert_read(geosfs_bytes bytes, geosfs_file **file, geosfs_error *error)
{
    return gfs_file_keep_if_ok(geosfs_convert_salvage(bytes, file, error), file);
}

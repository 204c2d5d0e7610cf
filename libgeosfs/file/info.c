/* An entry's numbers, texts and icon. Setting one leaves every other byte as it is. */
#include "file/entry.h"

#include <string.h>

typedef struct field {
    unsigned offset, size;
} field;

static const field texts[] = {
    [GEOSFS_CLASS] = {GFS_INFO_CLASS, GFS_INFO_C128_FLAGS - GFS_INFO_CLASS},
    [GEOSFS_AUTHOR] = {GFS_INFO_AUTHOR, GFS_INFO_APPLICATION - GFS_INFO_AUTHOR},
    [GEOSFS_APPLICATION] = {GFS_INFO_APPLICATION, GFS_INFO_FREE - GFS_INFO_APPLICATION},
    [GEOSFS_NOTE] = {GFS_INFO_NOTE, GEOSFS_BLOCK_SIZE - GFS_INFO_NOTE},
};

static const field info_numbers[] = {
    [GEOSFS_GEOS_TYPE] = {GFS_INFO_GEOS_TYPE, 1},   [GEOSFS_LOAD_ADDRESS] = {GFS_INFO_LOAD, 2},
    [GEOSFS_END_ADDRESS] = {GFS_INFO_END, 2},       [GEOSFS_START_ADDRESS] = {GFS_INFO_START, 2},
    [GEOSFS_C128_FLAGS] = {GFS_INFO_C128_FLAGS, 1},
};

static geosfs_status need_info(const geosfs_entry *entry, geosfs_error *error)
{
    return gfs_kind_is_geos(entry->kind)
               ? GEOSFS_OK
               : GFS_FAIL(error, GEOSFS_WRONG_STRUCTURE,
                          "it is not a GEOS file, so it has no info block");
}

static geosfs_status need_range(unsigned value, unsigned low, unsigned high, geosfs_error *error)
{
    return value >= low && value <= high
               ? GEOSFS_OK
               : GFS_FAIL(error, GEOSFS_INVALID_ARGUMENT, "%u is not in the range %u to %u", value,
                          low, high);
}

unsigned geosfs_entry_number(const geosfs_entry *entry, geosfs_number number)
{
    if (number == GEOSFS_BLOCKS) {
        return gfs_word(entry->raw + GFS_ENTRY_BLOCKS);
    }
    if (number == GEOSFS_DOS_TYPE) {
        return entry->raw[GFS_ENTRY_TYPE] & GFS_TYPE_BITS;
    }
    if (number == GEOSFS_RECORD_LENGTH) {
        return entry->kind == GFS_KIND_REL ? entry->raw[GFS_ENTRY_RECORD_LENGTH] : 0;
    }
    if (!gfs_kind_is_geos(entry->kind) || (size_t)number >= GFS_COUNT(info_numbers)) {
        return 0;
    }
    if (number == GEOSFS_GEOS_TYPE) {
        return entry->raw[GFS_ENTRY_GEOS_TYPE];
    }
    const uint8_t *bytes = entry->info + info_numbers[number].offset;
    return info_numbers[number].size == 2 ? gfs_word(bytes) : *bytes;
}

static geosfs_status set_dos_type(geosfs_entry *entry, unsigned type, geosfs_error *error)
{
    const bool geos = gfs_kind_is_geos(entry->kind);
    if (entry->kind == GFS_KIND_DIRECTORY || entry->kind == GFS_KIND_PARTITION) {
        return GFS_FAIL(error, GEOSFS_WRONG_STRUCTURE, "only a file's type can be changed");
    }
    GFS_TRY(need_range(type, GEOSFS_DEL, geos ? GEOSFS_USR : GEOSFS_REL, error));
    uint8_t *byte = &entry->raw[GFS_ENTRY_TYPE];
    *byte = (uint8_t)((*byte & ~GFS_TYPE_BITS) | GFS_TYPE_CLOSED | (int)type);
    if (geos) {
        entry->info[GFS_INFO_DOS_TYPE] = (uint8_t)(GFS_TYPE_CLOSED | type);
    } else if (entry->kind != GFS_KIND_ART) {
        entry->kind = type == GEOSFS_REL ? GFS_KIND_REL : GFS_KIND_PLAIN;
    }
    return GEOSFS_OK;
}

geosfs_status geosfs_entry_set_number(geosfs_entry *entry, geosfs_number number, unsigned value,
                                      geosfs_error *error)
{
    if (number == GEOSFS_DOS_TYPE) {
        return set_dos_type(entry, value, error);
    }
    if (number == GEOSFS_RECORD_LENGTH) {
        if (entry->kind != GFS_KIND_REL) {
            return GFS_FAIL(error, GEOSFS_WRONG_STRUCTURE, "only a REL file has a record length");
        }
        GFS_TRY(need_range(value, 1, GFS_DATA_SIZE, error));
        entry->raw[GFS_ENTRY_RECORD_LENGTH] = (uint8_t)value;
        return GEOSFS_OK;
    }
    if (number == GEOSFS_BLOCKS || (size_t)number >= GFS_COUNT(info_numbers)) {
        return GFS_FAIL(error, GEOSFS_INVALID_ARGUMENT, "that number cannot be set");
    }
    GFS_TRY(need_info(entry, error));
    const field place = info_numbers[number];
    GFS_TRY(need_range(value, number == GEOSFS_GEOS_TYPE, place.size == 2 ? 0xFFFF : 0xFF, error));
    if (place.size == 2) {
        gfs_set_word(entry->info + place.offset, value);
    } else {
        entry->info[place.offset] = (uint8_t)value;
    }
    if (number == GEOSFS_GEOS_TYPE) {
        entry->raw[GFS_ENTRY_GEOS_TYPE] = (uint8_t)value;
    }
    return GEOSFS_OK;
}

static geosfs_status need_text(const geosfs_entry *entry, geosfs_text which, geosfs_error *error)
{
    GFS_TRY(need_info(entry, error));
    if ((size_t)which >= GFS_COUNT(texts)) {
        return GFS_FAIL(error, GEOSFS_INVALID_ARGUMENT, "there is no such text");
    }
    if (entry->raw[GFS_ENTRY_GEOS_TYPE] == GFS_GEOS_TYPE_FONT &&
        (which == GEOSFS_AUTHOR || which == GEOSFS_APPLICATION)) {
        return GFS_FAIL(error, GEOSFS_WRONG_STRUCTURE,
                        "a font keeps its sizes in that part of the info block; use the note");
    }
    return GEOSFS_OK;
}

const char *geosfs_entry_text(const geosfs_entry *entry, geosfs_text which,
                              char text[GEOSFS_TEXT_SIZE])
{
    text[0] = '\0';
    if (need_text(entry, which, NULL) == GEOSFS_OK) {
        gfs_text_show(entry->info + texts[which].offset, texts[which].size, text);
    }
    return text;
}

geosfs_status geosfs_entry_set_text(geosfs_entry *entry, geosfs_text which, const char *text,
                                    geosfs_error *error)
{
    GFS_TRY(need_text(entry, which, error));
    uint8_t parsed[GEOSFS_BLOCK_SIZE];
    size_t length = 0;
    GFS_TRY(gfs_text_parse(text, parsed, texts[which].size - 1, &length, error));
    /* What follows the old text's end may be an application's own data. */
    uint8_t *bytes = entry->info + texts[which].offset;
    memset(bytes, 0, strnlen((const char *)bytes, texts[which].size));
    memcpy(bytes, parsed, length);
    bytes[length] = 0;
    return GEOSFS_OK;
}

const uint8_t *geosfs_entry_icon(const geosfs_entry *entry)
{
    return gfs_kind_is_geos(entry->kind) ? entry->info + GFS_INFO_ICON : NULL;
}

geosfs_status geosfs_entry_set_icon(geosfs_entry *entry, const uint8_t icon[GEOSFS_ICON_SIZE],
                                    geosfs_error *error)
{
    static const uint8_t one_literal_packet[] = {GEOSFS_ICON_WIDTH / 8, GEOSFS_ICON_HEIGHT,
                                                 0x80 + GEOSFS_ICON_SIZE};
    GFS_TRY(need_info(entry, error));
    memcpy(entry->info + GFS_INFO_ICON_HEAD, one_literal_packet, sizeof one_literal_packet);
    memmove(entry->info + GFS_INFO_ICON, icon, GEOSFS_ICON_SIZE);
    return GEOSFS_OK;
}

const uint8_t *geosfs_entry_info(const geosfs_entry *entry)
{
    return gfs_kind_is_geos(entry->kind) ? entry->info : NULL;
}

geosfs_status geosfs_entry_set_info(geosfs_entry *entry, const uint8_t info[GEOSFS_BLOCK_SIZE],
                                    geosfs_error *error)
{
    GFS_TRY(need_info(entry, error));
    memmove(entry->info + GFS_LINK_SIZE, info + GFS_LINK_SIZE, GFS_DATA_SIZE);
    return GEOSFS_OK;
}

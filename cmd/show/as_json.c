#include "show/as_json.h"

#include "common/clock.h"

#include <stdio.h>

json_t *image_json(const char *image)
{
    json_t *object = json_object();
    put_text(object, "image", image);
    return object;
}

void put_disk(json_t *object, const geosfs_disk *disk)
{
    char text[GEOSFS_NAME_SIZE];
    put_text(object, "format", geosfs_format_name(geosfs_disk_format(disk)));
    put_text(object, "container", geosfs_container_name(geosfs_disk_container(disk)));
    put_text(object, "name", geosfs_disk_name(disk, text));
    put_text(object, "id", geosfs_disk_id(disk, text));
    put_flag(object, "geos", geosfs_disk_is_geos(disk));
    put_number(object, "tracks", geosfs_disk_tracks(disk));
    put_flag(object, "error_bytes", geosfs_disk_has_error_bytes(disk));
    put_number(object, "blocks_free", geosfs_disk_blocks_free(disk));
}

static void put_number_or_null(json_t *object, const char *key, bool known, uint64_t number)
{
    if (known) {
        put_number(object, key, number);
    } else {
        put_text(object, key, NULL);
    }
}

void put_summary(json_t *object, const facts *known)
{
    const geosfs_entry *entry = known->entry;
    const bool geos = geosfs_entry_has(entry, GEOSFS_IS_GEOS);
    const unsigned record_length = geosfs_entry_number(entry, GEOSFS_RECORD_LENGTH);
    char text[GEOSFS_MESSAGE_SIZE];
    put_text(object, "name", geosfs_entry_name(entry));
    put_text(object, "path", known->path);
    put_text(object, "type", dos_type_of(entry));
    put_number(object, "blocks", geosfs_entry_number(entry, GEOSFS_BLOCKS));
    put_number_or_null(object, "size", size_is_known(known),
                       known->file ? geosfs_file_size(known->file) : 0);
    put_text(object, "date", date_text(entry, 'T', text));
    put_flag(object, "border", geosfs_entry_has(entry, GEOSFS_IS_ON_BORDER));
    put_flag(object, "locked", geosfs_entry_has(entry, GEOSFS_IS_LOCKED));
    put_flag(object, "closed", geosfs_entry_has(entry, GEOSFS_IS_CLOSED));
    put_flag(object, "holds_convert", geosfs_entry_has(entry, GEOSFS_HOLDS_CONVERT));
    put_number_or_null(object, "record_length", record_length > 0, record_length);
    put_text(object, "geos_type", geos_type_of(entry));
    put_text(object, "structure", structure_of(entry));
    put_text(object, "class", geos ? geosfs_entry_text(entry, GEOSFS_CLASS, text) : NULL);
    const geosfs_error *damage =
        known->unopened.status == GEOSFS_DAMAGED ? &known->unopened : &known->damage;
    put_text(object, "damage", damage->status ? geosfs_error_describe(damage, text) : NULL);
    json_t *partition = known->volume ? json_object() : json_null();
    if (known->volume) {
        put_disk(partition, known->volume);
    }
    json_object_set_new(object, "partition", partition);
}

void put_info_block(json_t *object, const geosfs_entry *entry)
{
    static const char *const texts[] = {
        [GEOSFS_AUTHOR] = "author", [GEOSFS_APPLICATION] = "application", [GEOSFS_NOTE] = "note"};
    static const char *const numbers[] = {[GEOSFS_GEOS_TYPE] = "geos_type_number",
                                          [GEOSFS_LOAD_ADDRESS] = "load_address",
                                          [GEOSFS_END_ADDRESS] = "end_address",
                                          [GEOSFS_START_ADDRESS] = "start_address",
                                          [GEOSFS_C128_FLAGS] = "c128_flags"};
    const uint8_t *icon = geosfs_entry_icon(entry);
    char text[GEOSFS_TEXT_SIZE];
    for (geosfs_text which = GEOSFS_AUTHOR; which <= GEOSFS_NOTE; which++) {
        put_text(object, texts[which], icon ? geosfs_entry_text(entry, which, text) : NULL);
    }
    for (geosfs_number which = GEOSFS_GEOS_TYPE; which <= GEOSFS_C128_FLAGS; which++) {
        put_number_or_null(object, numbers[which], icon, geosfs_entry_number(entry, which));
    }
    for (size_t i = 0; icon && i < GEOSFS_ICON_SIZE; i++) {
        sprintf(text + 2 * i, "%02x", icon[i]);
    }
    put_text(object, "icon", icon ? text : NULL);
}

void put_records(json_t *object, const geosfs_file *file)
{
    json_t *records = json_array();
    for (unsigned record = 0; file && record < GEOSFS_MAX_RECORDS; record++) {
        geosfs_bytes data;
        if (geosfs_file_record(file, record, &data)) {
            json_t *row = json_object();
            put_number(row, "record", record);
            put_number(row, "size", data.size);
            put_number(row, "blocks", record_blocks(data));
            json_array_append_new(records, row);
        }
    }
    json_object_set_new(object, "records", records);
}

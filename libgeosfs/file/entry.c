/* An entry's name, flags, date and types: the part that lies in the directory. */
#include "file/entry.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void gfs_entry_show_name(geosfs_entry *entry, unsigned ordinal)
{
    gfs_name_show(entry->raw + GFS_ENTRY_NAME, GFS_NAME_LENGTH, gfs_charset_of(entry->kind),
                  entry->name);
    if (ordinal > 1) {
        const size_t length = strlen(entry->name);
        snprintf(entry->name + length, sizeof entry->name - length, "~%u", ordinal);
    }
}

void gfs_entry_load(geosfs_entry *entry, const gfs_directory *directory, gfs_slot slot,
                    unsigned ordinal)
{
    *entry = (geosfs_entry){.kind = gfs_slot_kind(directory, slot),
                            .on_border = gfs_slot_is_border(slot)};
    memcpy(entry->raw, gfs_slot_entry(directory, slot), GFS_ENTRY_SIZE);
    if (gfs_kind_is_geos(entry->kind)) {
        memcpy(entry->info, gfs_block(directory->bam->image, gfs_link(entry->raw + GFS_ENTRY_INFO)),
               GEOSFS_BLOCK_SIZE);
    }
    gfs_entry_show_name(entry, ordinal);
}

void geosfs_entry_free(geosfs_entry *entry)
{
    free(entry);
}

const char *geosfs_entry_name(const geosfs_entry *entry)
{
    return entry->name;
}

geosfs_status geosfs_entry_set_name(geosfs_entry *entry, const char *name, geosfs_error *error)
{
    GFS_TRY(gfs_name_parse(gfs_span_of(name), gfs_charset_of(entry->kind),
                           entry->raw + GFS_ENTRY_NAME, GFS_NAME_LENGTH, error));
    gfs_entry_show_name(entry, 1);
    return GEOSFS_OK;
}

bool geosfs_entry_has(const geosfs_entry *entry, geosfs_property property)
{
    switch (property) {
    case GEOSFS_IS_GEOS:
        return gfs_kind_is_geos(entry->kind);
    case GEOSFS_IS_VLIR:
        return entry->kind == GFS_KIND_VLIR;
    case GEOSFS_IS_DIRECTORY:
        return entry->kind == GFS_KIND_DIRECTORY;
    case GEOSFS_IS_CLOSED:
        return entry->raw[GFS_ENTRY_TYPE] & GFS_TYPE_CLOSED;
    case GEOSFS_IS_LOCKED:
        return entry->raw[GFS_ENTRY_TYPE] & GFS_TYPE_LOCKED;
    case GEOSFS_IS_ON_BORDER:
        return entry->on_border;
    case GEOSFS_HOLDS_CONVERT:
        return entry->holds_convert;
    case GEOSFS_REPEATS_NAME:
        return entry->repeats_name;
    }
    return false;
}

geosfs_status geosfs_entry_set(geosfs_entry *entry, geosfs_property property, bool on,
                               geosfs_error *error)
{
    uint8_t *type = &entry->raw[GFS_ENTRY_TYPE];
    if (property == GEOSFS_IS_LOCKED) {
        *type = (uint8_t)(on ? *type | GFS_TYPE_LOCKED : *type & ~GFS_TYPE_LOCKED);
        /* A type byte of 0 would free the slot. */
        *type = *type ? *type : GFS_TYPE_CLOSED;
    } else if (property == GEOSFS_IS_ON_BORDER) {
        entry->on_border = on;
    } else {
        return GFS_FAIL(error, GEOSFS_INVALID_ARGUMENT, "only the lock and the border can be set");
    }
    return GEOSFS_OK;
}

bool geosfs_entry_date(const geosfs_entry *entry, geosfs_date *date)
{
    *date = gfs_date_read(entry->raw + GFS_ENTRY_DATE);
    return gfs_date_is_valid(*date);
}

geosfs_status geosfs_entry_set_date(geosfs_entry *entry, geosfs_date date, geosfs_error *error)
{
    if (!gfs_date_is_valid(date)) {
        return GFS_FAIL(error, GEOSFS_INVALID_ARGUMENT, "there is no such date or time");
    }
    if (date.year < 1980 || date.year > 2079) {
        return GFS_FAIL(error, GEOSFS_INVALID_ARGUMENT,
                        "GEOS keeps two digits of the year, so it must be from 1980 to 2079");
    }
    gfs_date_write(entry->raw + GFS_ENTRY_DATE, date);
    return GEOSFS_OK;
}

const char *geosfs_dos_type_name(unsigned dos_type)
{
    static const char *const names[] = {"del", "seq", "prg", "usr", "rel", "cbm", "dir"};
    return dos_type < GFS_COUNT(names) ? names[dos_type] : "bad";
}

const char *geosfs_geos_type_name(unsigned geos_type)
{
    static const char *const names[] = {
        "not GEOS",    "BASIC",          "assembler",    "data",
        "system",      "desk accessory", "application",  "application data",
        "font",        "printer driver", "input driver", "disk driver",
        "system boot", "temporary",      "auto-exec",    "C128 input driver"};
    return geos_type < GFS_COUNT(names) ? names[geos_type] : "unknown";
}

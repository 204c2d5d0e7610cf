#include "fields.h"

#include "base/error.h"
#include "common/entry_options.h"
#include "names.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *const names[FIELD_COUNT] = {[GEOSFS_CLASS] = "user.geos.class",
                                               [GEOSFS_AUTHOR] = "user.geos.author",
                                               [GEOSFS_APPLICATION] = "user.geos.application",
                                               [GEOSFS_NOTE] = "user.geos.note",
                                               [FIELD_TYPE] = "user.geos.type",
                                               [FIELD_BORDER] = "user.geos.border"};

const char *field_name(field which)
{
    return names[which];
}

bool field_named(const char *name, field *which)
{
    for (*which = 0; *which < FIELD_COUNT; ++*which) {
        if (strcmp(name, names[*which]) == 0) {
            return true;
        }
    }
    return false;
}

/* A type without a name is shown as its number, so that what is read can be written back. */
static const char *type_text(unsigned type, char text[GEOSFS_TEXT_SIZE])
{
    uint64_t named = 0;
    if (parse_geos_type(geosfs_geos_type_name(type), &named)) {
        return geosfs_geos_type_name(type);
    }
    snprintf(text, GEOSFS_TEXT_SIZE, "%u", type);
    return text;
}

const char *field_value(const geosfs_entry *entry, field which, char text[GEOSFS_TEXT_SIZE])
{
    if (which == FIELD_BORDER) {
        return geosfs_entry_has(entry, GEOSFS_IS_ON_BORDER) ? "1" : "0";
    }
    if (!geosfs_entry_has(entry, GEOSFS_IS_GEOS)) {
        return NULL;
    }
    return which == FIELD_TYPE ? type_text(geosfs_entry_number(entry, GEOSFS_GEOS_TYPE), text)
                               : geosfs_entry_text(entry, (geosfs_text)which, text);
}

static geosfs_status set_border(geosfs_entry *entry, const char *value, geosfs_error *error)
{
    const bool on = matches_any(value, (const char *[]){"1", "yes", "true", NULL});
    if (!on && !matches_any(value, (const char *[]){"0", "no", "false", NULL})) {
        return GFS_FAIL(error, GEOSFS_INVALID_ARGUMENT, "the border takes 1 or 0");
    }
    return geosfs_entry_set(entry, GEOSFS_IS_ON_BORDER, on, error);
}

geosfs_status field_set(geosfs_entry *entry, field which, const char *value, geosfs_error *error)
{
    char text[GEOSFS_TEXT_SIZE];
    const char *old = field_value(entry, which, text);
    if (old && strcmp(old, value) == 0) {
        return GEOSFS_OK;
    }
    if (which == FIELD_BORDER) {
        return set_border(entry, value, error);
    }
    if (which != FIELD_TYPE) {
        return geosfs_entry_set_text(entry, (geosfs_text)which, value, error);
    }
    uint64_t type = 0;
    return parse_geos_type(value, &type)
               ? geosfs_entry_set_number(entry, GEOSFS_GEOS_TYPE, (unsigned)type, error)
               : GFS_FAIL(error, GEOSFS_INVALID_ARGUMENT,
                          "a GEOS type is a number from 1 to 255, or a name as 'ls -l' shows it");
}

geosfs_status pending_apply(const pending_fields *pending, geosfs_entry *entry, geosfs_error *error)
{
    geosfs_status status = GEOSFS_OK;
    /* Backwards, because the type decides which texts a file has. */
    for (field which = FIELD_COUNT; which-- > 0;) {
        if (pending->values[which] &&
            field_set(entry, which, pending->values[which], error) != GEOSFS_OK) {
            status = error->status;
        }
    }
    if (pending->locked) {
        geosfs_entry_set(entry, GEOSFS_IS_LOCKED, true, NULL);
    }
    if (pending->dated) {
        geosfs_entry_set_date(entry, pending->date, NULL);
    }
    return status;
}

void pending_clear(pending_fields *pending)
{
    for (field which = 0; which < FIELD_COUNT; which++) {
        free(pending->values[which]);
    }
    *pending = (pending_fields){0};
}

#include "common/entry_options.h"

#include "cli/message.h"
#include "common/clock.h"
#include "common/convert_in.h"
#include "common/host_read.h"
#include "common/import.h"
#include "host/picture.h"

#include <ctype.h>
#include <string.h>

enum {
    LAST_NAMED_GEOS_TYPE = 15
};

static const char *const text_options[] = {[GEOSFS_CLASS] = "class",
                                           [GEOSFS_AUTHOR] = "author",
                                           [GEOSFS_APPLICATION] = "application",
                                           [GEOSFS_NOTE] = "note"};

static const char *const number_options[] = {
    [GEOSFS_DOS_TYPE] = "type",       [GEOSFS_GEOS_TYPE] = "geos-type",
    [GEOSFS_LOAD_ADDRESS] = "load",   [GEOSFS_END_ADDRESS] = "end",
    [GEOSFS_START_ADDRESS] = "start", [GEOSFS_C128_FLAGS] = "c128-flags"};

static const struct {
    const char *on, *off;
    geosfs_property property;
} switches[] = {{"lock", "no-lock", GEOSFS_IS_LOCKED},
                {"border", "no-border", GEOSFS_IS_ON_BORDER}};

/* Case is free, and a dash stands for a space. */
static bool spells(const char *typed, const char *name)
{
    for (; *typed && *name; typed++, name++) {
        if (tolower((unsigned char)*typed) != tolower((unsigned char)*name) &&
            !(*typed == '-' && *name == ' ')) {
            return false;
        }
    }
    return *typed == *name;
}

bool parse_geos_type(const char *typed, uint64_t *type)
{
    for (*type = 1; *type <= LAST_NAMED_GEOS_TYPE; ++*type) {
        if (spells(typed, geosfs_geos_type_name((unsigned)*type))) {
            return true;
        }
    }
    return parse_number(typed, type) && *type >= 1 && *type <= UINT8_MAX;
}

static exit_code read_geos_type(const arguments *args, const char *typed, uint64_t *type)
{
    if (!parse_geos_type(typed, type)) {
        return usage_error(args,
                           "--geos-type takes a number from 1 to 255, or a name as 'ls -l' shows "
                           "it, such as desk-accessory; not \"%s\"",
                           typed);
    }
    return EXIT_DONE;
}

static exit_code read_number(const arguments *args, geosfs_number which, uint64_t *value)
{
    const char *name = number_options[which];
    const char *typed = option_value(args, name);
    if (which == GEOSFS_GEOS_TYPE) {
        return read_geos_type(args, typed, value);
    }
    if (which != GEOSFS_DOS_TYPE) {
        return option_number(args, name, 0, which == GEOSFS_C128_FLAGS ? UINT8_MAX : UINT16_MAX,
                             value);
    }
    const int type = dos_type_named(typed);
    if (type < GEOSFS_SEQ || type > GEOSFS_USR) {
        return usage_error(args, "--type takes prg, seq or usr, not \"%s\"", typed);
    }
    *value = (uint64_t)type;
    return EXIT_DONE;
}

static exit_code read_icon(const char *path, uint8_t icon[GEOSFS_ICON_SIZE])
{
    geosfs_buffer bytes;
    TRY(read_host_file(path, &bytes));
    geosfs_file *file = NULL;
    geosfs_error error;
    exit_code code = EXIT_DONE;
    if (gfs_is_png(view_of(bytes))) {
        code = import_icon(path, view_of(bytes), icon);
    } else if (bytes.size == GEOSFS_ICON_SIZE || bytes.size == GEOSFS_ICON_SIZE + 1) {
        /* Sprite editors pad the 63 bytes to 64. */
        memcpy(icon, bytes.data, GEOSFS_ICON_SIZE);
    } else if (geosfs_convert_read(view_of(bytes), &file, &error) == GEOSFS_OK) {
        memcpy(icon, geosfs_entry_icon(geosfs_file_entry(file)), GEOSFS_ICON_SIZE);
    } else if (error.status == GEOSFS_UNRECOGNISED) {
        complain(
            input_name(path),
            "an icon is a PNG, a sprite of 63 or 64 bytes, or a Convert file; this has %zu byte%s",
            bytes.size, plural(bytes.size));
        code = EXIT_PROBLEM;
    } else {
        code = report_error(input_name(path), &error);
    }
    geosfs_file_free(file);
    geosfs_buffer_free(&bytes);
    return code;
}

exit_code read_entry_edits(const arguments *args, geosfs_date now, entry_edits *edits)
{
    *edits = (entry_edits){.args = args, .date = now};
    for (size_t i = 0; i < COUNT(switches); i++) {
        if (has_option(args, switches[i].on) && has_option(args, switches[i].off)) {
            return usage_error(args, "--%s and --%s contradict each other", switches[i].on,
                               switches[i].off);
        }
    }
    for (geosfs_number which = 0; which < COUNT(number_options); which++) {
        uint64_t value = 0;
        edits->has_number[which] = number_options[which] && has_option(args, number_options[which]);
        TRY(edits->has_number[which] ? read_number(args, which, &value) : EXIT_DONE);
        edits->numbers[which] = (unsigned)value;
    }
    const char *date = option_value(args, "date");
    if (date && strcmp(date, "now") != 0 && !parse_date(date, &edits->date)) {
        return usage_error(args, "--date takes 1988-08-22, '1988-08-22 13:00' or now, not \"%s\"",
                           date);
    }
    return has_option(args, "icon") ? read_icon(option_value(args, "icon"), edits->icon)
                                    : EXIT_DONE;
}

const char *apply_entry_edits(const entry_edits *edits, geosfs_entry *entry, geosfs_error *error)
{
    const arguments *args = edits->args;
    /* Types go first, because they decide which texts a file has. */
    for (geosfs_number which = 0; which < COUNT(number_options); which++) {
        if (edits->has_number[which] &&
            geosfs_entry_set_number(entry, which, edits->numbers[which], error) != GEOSFS_OK) {
            return number_options[which];
        }
    }
    for (geosfs_text which = 0; which < COUNT(text_options); which++) {
        const char *text = option_value(args, text_options[which]);
        if (text && geosfs_entry_set_text(entry, which, text, error) != GEOSFS_OK) {
            return text_options[which];
        }
    }
    for (size_t i = 0; i < COUNT(switches); i++) {
        const bool on = has_option(args, switches[i].on);
        if ((on || has_option(args, switches[i].off)) &&
            geosfs_entry_set(entry, switches[i].property, on, error) != GEOSFS_OK) {
            return on ? switches[i].on : switches[i].off;
        }
    }
    if (has_option(args, "date") && geosfs_entry_set_date(entry, edits->date, error) != GEOSFS_OK) {
        return "date";
    }
    if (has_option(args, "icon") && geosfs_entry_set_icon(entry, edits->icon, error) != GEOSFS_OK) {
        return "icon";
    }
    return NULL;
}

#include "common/conversion.h"

#include "cli/message.h"

#include <geosfs/font.h>

#include <stdlib.h>
#include <strings.h>

static const struct {
    const char *name;
    conversion_goal goal;
    geosfs_kind kind;
} goals_by_name[] = {
    {"geowrite", AS_KIND, GEOSFS_GEOWRITE},        {"geopaint", AS_KIND, GEOSFS_GEOPAINT},
    {"photo-scrap", AS_KIND, GEOSFS_PHOTO_SCRAP},  {"photo-album", AS_KIND, GEOSFS_PHOTO_ALBUM},
    {"text-scrap", AS_KIND, GEOSFS_TEXT_SCRAP},    {"font", AS_KIND, GEOSFS_FONT},
    {"auto", AS_USUAL_FORMAT, GEOSFS_NO_DOCUMENT}, {"icon", AS_ICON, GEOSFS_NO_DOCUMENT},
    {"bitmap", AS_BITMAP, GEOSFS_NO_DOCUMENT},
};

static void find_goal(const char *typed, conversion *how)
{
    how->goal = convert_format_named(typed, &how->format) ? AS_FORMAT : AS_IT_IS;
    for (size_t i = 0; i < COUNT(goals_by_name); i++) {
        if (strcasecmp(typed, goals_by_name[i].name) == 0) {
            how->goal = goals_by_name[i].goal;
            how->kind = goals_by_name[i].kind;
        }
    }
}

static exit_code read_count(const arguments *args, const char *name, unsigned most, unsigned *count)
{
    uint64_t number = 0;
    TRY(option_number(args, name, 1, most, &number));
    *count = (unsigned)number;
    return EXIT_DONE;
}

static exit_code option_charset(const arguments *args, convert_options *options)
{
    const char *charset = option_value(args, "charset");
    if (charset && strcasecmp(charset, "us") != 0 && strcasecmp(charset, "de") != 0) {
        return usage_error(args, "--charset takes us or de, not \"%s\"", charset);
    }
    options->charset_given = charset;
    options->charset =
        charset && strcasecmp(charset, "de") == 0 ? GEOSFS_CHARSET_DE : GEOSFS_CHARSET_US;
    return EXIT_DONE;
}

static exit_code read_options(const arguments *args, convert_options *options)
{
    TRY(option_charset(args, options));
    options->name = option_value(args, "name");
    options->monochrome = has_option(args, "monochrome");
    TRY(read_count(args, "page", GEOSFS_MAX_RECORDS, &options->page));
    TRY(read_count(args, "size", GEOSFS_MAX_POINT_SIZE, &options->size));
    return read_count(args, "font-id", GEOSFS_MAX_FONT_ID, &options->font_id);
}

exit_code read_conversion(const arguments *args, unsigned goals, const char *choices,
                          conversion *how)
{
    static const char *const companions[] = {"charset", "monochrome", "page", "size", "font-id"};
    static const char *const rivals[] = {"raw", "type", "record-length"};
    const char *typed = option_value(args, "as");
    *how = (conversion){0};
    if (typed) {
        find_goal(typed, how);
        if (how->goal == AS_IT_IS || !(goals >> how->goal & 1)) {
            return usage_error(args, "--as takes %s, not \"%s\"", choices, typed);
        }
    }
    for (size_t i = 0; !typed && !(goals >> AS_IT_IS & 1) && i < COUNT(companions); i++) {
        if (has_option(args, companions[i])) {
            return usage_error(args, "--%s needs --as", companions[i]);
        }
    }
    for (size_t i = 0; typed && i < COUNT(rivals); i++) {
        if (has_option(args, rivals[i])) {
            return usage_error(args, "--as and --%s contradict each other", rivals[i]);
        }
    }
    return read_options(args, &how->options);
}

void report_notes(const char *subject, const char *name, const convert_result *result)
{
    char *place = name ? text_format("\"%s\": ", name) : text_copy("");
    for (size_t i = 0; i < result->note_count; i++) {
        const convert_note *note = &result->notes[i];
        (note->warning ? complain : inform)(subject, "%s%s%s", place,
                                            note->warning ? "warning: " : "", note->text);
    }
    free(place);
}

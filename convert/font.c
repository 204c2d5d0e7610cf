/* Font files: all their sizes, and their name and ID. */
#include "convert/bdf.h"
#include "convert/kinds.h"
#include "convert/picture.h"
#include "file/file.h"
#include "font/layout.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    FIRST_MADE_ID = 768 /* the fonts that came with GEOS have low ones */
};

typedef struct family {
    geosfs_font sizes[GEOSFS_MAX_POINT_SIZE];
    size_t count;
    bdf_facts facts;
} family;

static void family_free(family *fonts)
{
    for (size_t i = 0; i < GFS_COUNT(fonts->sizes); i++) {
        geosfs_font_free(&fonts->sizes[i]);
    }
    free(fonts);
}

static geosfs_status read_sizes(const geosfs_file *file, unsigned only, family *fonts,
                                convert_result *result, geosfs_error *error)
{
    unsigned sizes[GEOSFS_MAX_POINT_SIZE];
    char list[4 * GEOSFS_MAX_POINT_SIZE + 1] = "";
    const unsigned count = geosfs_font_sizes(file, sizes);
    bool wanted_any = false;
    for (unsigned i = 0; i < count; i++) {
        sprintf(list + strlen(list), i ? ", %u" : "%u", sizes[i]);
        if (!only || only == sizes[i]) {
            geosfs_font *font = &fonts->sizes[fonts->count];
            geosfs_error found;
            GFS_TRY(convert_tolerate(geosfs_font_read(file, sizes[i], font, &found), &found, "",
                                     result, error));
            fonts->count += font->strip.bits != NULL;
            wanted_any = true;
        }
    }
    if (count > 0 && !wanted_any) {
        return GFS_FAIL(error, GEOSFS_NOT_FOUND, "the font has no %u point size; it has %s", only,
                        list);
    }
    return fonts->count > 0 ? GEOSFS_OK
                            : GFS_FAIL(error, GEOSFS_DAMAGED, "no size of the font can be read");
}

/* Nothing but its name tells that a font has umlauts in place of brackets. */
static geosfs_charset guess_charset(const char *name, convert_result *result)
{
    const size_t length = strlen(name);
    const char *ending = name + (length > 3 ? length - 3 : 0);
    if (strcmp(ending, "_GE") != 0 && strcasecmp(ending, ".de") != 0) {
        return GEOSFS_CHARSET_US;
    }
    convert_add_note(result, "chose the German character set; --charset us overrides that");
    return GEOSFS_CHARSET_DE;
}

static geosfs_status write_bdfs(family *fonts, const convert_options *options,
                                convert_result *result, geosfs_error *error)
{
    fonts->facts.charset =
        options->charset_given ? options->charset : guess_charset(fonts->facts.family, result);
    for (const geosfs_font *font = fonts->sizes; font < fonts->sizes + fonts->count; font++) {
        char ending[GEOSFS_NAME_SIZE];
        geosfs_buffer bdf;
        snprintf(ending, sizeof ending, "-%u.bdf", font->point_size);
        GFS_TRY(bdf_write(font, &fonts->facts, &bdf, error));
        GFS_TRY(convert_add_output(result, options->stem, fonts->count > 1 ? ending : ".bdf", &bdf,
                                   error));
        snprintf(result->outputs[result->output_count - 1].title, GEOSFS_NAME_SIZE, "%u point",
                 font->point_size);
    }
    return GEOSFS_OK;
}

static geosfs_status write_specimen(const family *fonts, const convert_options *options,
                                    convert_result *result, geosfs_error *error)
{
    geosfs_picture page;
    geosfs_buffer png;
    GFS_TRY(convert_specimen(fonts->sizes, fonts->count, fonts->facts.family, &page, error));
    const geosfs_status status = convert_picture_to_png(&page, &png, error);
    geosfs_picture_free(&page);
    GFS_TRY(status);
    return convert_add_output(result, options->stem, ".png", &png, error);
}

geosfs_status convert_font_out(const geosfs_file *file, convert_format format,
                               const convert_options *options, convert_result *result,
                               geosfs_error *error)
{
    family *fonts = calloc(1, sizeof *fonts);
    if (!fonts) {
        return GFS_FAIL_MEMORY(error);
    }
    fonts->facts.id = geosfs_font_id(file);
    snprintf(fonts->facts.family, GEOSFS_NAME_SIZE, "%s", geosfs_entry_name(&file->entry));
    geosfs_status status = read_sizes(file, options->size, fonts, result, error);
    if (status == GEOSFS_OK) {
        status = format == CONVERT_BDF ? write_bdfs(fonts, options, result, error)
                                       : write_specimen(fonts, options, result, error);
    }
    family_free(fonts);
    return status;
}

static geosfs_status read_bdfs(const convert_input *inputs, const convert_options *options,
                               family *fonts, convert_result *result, geosfs_error *error)
{
    for (size_t i = 0; i < fonts->count; i++) {
        bdf_facts later = {0};
        result->failed_input = i + 1;
        GFS_TRY(bdf_read(&inputs[i], options, &fonts->sizes[i], i ? &later : &fonts->facts, result,
                         error));
        for (size_t earlier = 0; earlier < i; earlier++) {
            if (fonts->sizes[earlier].point_size == fonts->sizes[i].point_size) {
                return GFS_FAIL(error, GEOSFS_EXISTS,
                                "it is %u point, as %.200s is; one font has each size once",
                                fonts->sizes[i].point_size, inputs[earlier].name);
            }
        }
    }
    result->failed_input = 0;
    return GEOSFS_OK;
}

static unsigned choose_id(const family *fonts, const char *name, const convert_options *options,
                          convert_result *result)
{
    if (options->font_id || fonts->facts.has_id) {
        return options->font_id ? options->font_id : fonts->facts.id;
    }
    const unsigned crc = geosfs_crc((geosfs_bytes){(const uint8_t *)name, strlen(name)});
    const unsigned id = FIRST_MADE_ID + crc % (GEOSFS_MAX_FONT_ID + 1 - FIRST_MADE_ID);
    convert_add_note(result, "the font's ID is %u; --font-id chooses another", id);
    return id;
}

static geosfs_status make_file(const family *fonts, const char *host_name,
                               const convert_options *options, geosfs_file **file,
                               convert_result *result, geosfs_error *error)
{
    char own_name[GEOSFS_NAME_SIZE];
    const char *known = fonts->facts.family;
    const char *name =
        options->name ? options->name
        : *known      ? convert_geos_name(known, strlen(known), own_name, result)
                 : convert_geos_name(host_name, convert_stem_length(host_name), own_name, result);
    GFS_TRY(geosfs_font_write(fonts->sizes, (unsigned)fonts->count,
                              choose_id(fonts, name, options, result), name, file, error));
    for (size_t i = 0; i < fonts->count; i++) {
        const size_t size = (*file)->records[fonts->sizes[i].point_size].size;
        if (size > GFS_GEOWRITE_FONT_ROOM) {
            convert_add_note(result,
                             "geoWrite will not offer the %u point size, which takes %zu bytes; it "
                             "has room for %d",
                             fonts->sizes[i].point_size, size, GFS_GEOWRITE_FONT_ROOM);
        }
    }
    if (fonts->count == 1 && fonts->sizes->point_size == GFS_MEGA_FIRST &&
        (*file)->records[GFS_MEGA_WIDTHS].size > 0) {
        convert_add_note(
            result,
            "it is too large for one record, so it became a mega font, which is for geoPublish");
    }
    return GEOSFS_OK;
}

geosfs_status convert_font_in(const convert_input *inputs, size_t count,
                              const convert_options *options, geosfs_file **file,
                              convert_result *result, geosfs_error *error)
{
    if (count > GEOSFS_MAX_FONT_SIZES) {
        return GFS_FAIL(error, GEOSFS_OUT_OF_RECORDS, "a font has up to %d sizes, not %zu",
                        GEOSFS_MAX_FONT_SIZES, count);
    }
    family *fonts = calloc(1, sizeof *fonts);
    if (!fonts) {
        return GFS_FAIL_MEMORY(error);
    }
    fonts->count = count;
    geosfs_status status = read_bdfs(inputs, options, fonts, result, error);
    if (status == GEOSFS_OK) {
        status = make_file(fonts, inputs->name, options, file, result, error);
    }
    family_free(fonts);
    return status;
}

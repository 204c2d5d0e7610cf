/* geoPaint files, photo scraps and photo albums. */
#include "convert/kinds.h"
#include "convert/picture.h"
#include "file/file.h"

#include <stdio.h>
#include <string.h>

enum {
    ENDING_SIZE = 2 * GEOSFS_NAME_SIZE
};

/* Frees the picture, which may be one of which nothing could be read. */
static geosfs_status add_png(geosfs_picture *picture, const char *ending, const char *title,
                             const convert_options *options, convert_result *result,
                             geosfs_error *error)
{
    if (!picture->bits) {
        return GEOSFS_OK;
    }
    geosfs_picture shown = *picture;
    shown.colours = options->monochrome ? NULL : shown.colours;
    geosfs_buffer png;
    const geosfs_status status = convert_picture_to_png(&shown, &png, error);
    geosfs_picture_free(picture);
    GFS_TRY(status);
    GFS_TRY(convert_add_output(result, options->stem, ending, &png, error));
    snprintf(result->outputs[result->output_count - 1].title, GEOSFS_NAME_SIZE, "%s", title);
    return GEOSFS_OK;
}

/* Such as "-02-Logo.png". */
static void page_ending(unsigned page, const char *title, char ending[ENDING_SIZE])
{
    char *end = ending + sprintf(ending, *title ? "-%02u-" : "-%02u", page + 1);
    for (; *title; title++) {
        end += strchr("/*?~", *title) ? sprintf(end, "%%%02X", *title) : sprintf(end, "%c", *title);
    }
    sprintf(end, ".png");
}

static geosfs_status page_out(const geosfs_file *album, unsigned page,
                              const convert_options *options, convert_result *result,
                              geosfs_error *error)
{
    char title[GEOSFS_NAME_SIZE];
    char place[GEOSFS_NAME_SIZE];
    char ending[ENDING_SIZE];
    geosfs_bytes scrap;
    geosfs_picture picture;
    geosfs_error found;
    page_ending(page, geosfs_album_page_name(album, page, title), ending);
    snprintf(place, sizeof place, "page %u: ", page + 1);
    geosfs_file_record(album, page, &scrap);
    if (scrap.size == 0) {
        convert_add_note(result, "page %u is empty", page + 1);
        return GEOSFS_OK;
    }
    GFS_TRY(convert_tolerate(geosfs_photo_decode(scrap, &picture, &found), &found, place, result,
                             error));
    return add_png(&picture, options->page ? ".png" : ending, title, options, result, error);
}

static geosfs_status album_out(const geosfs_file *album, const convert_options *options,
                               convert_result *result, geosfs_error *error)
{
    const unsigned count = geosfs_album_page_count(album);
    const size_t before = result->output_count;
    if (options->page > count) {
        return GFS_FAIL(error, GEOSFS_NOT_FOUND, "the album has no page %u; it has %u",
                        options->page, count);
    }
    if (count == 0) {
        convert_add_note(result, "the album is empty");
        return GEOSFS_OK;
    }
    for (unsigned page = 0; page < count; page++) {
        if (!options->page || options->page == page + 1) {
            GFS_TRY(page_out(album, page, options, result, error));
        }
    }
    return result->output_count > before
               ? GEOSFS_OK
               : GFS_FAIL(error, GEOSFS_DAMAGED, "no picture can be read");
}

geosfs_status convert_pictures_out(const geosfs_file *file, const convert_options *options,
                                   convert_result *result, geosfs_error *error)
{
    const geosfs_kind kind = geosfs_file_kind(file);
    if (kind == GEOSFS_PHOTO_ALBUM) {
        return album_out(file, options, result, error);
    }
    geosfs_picture picture;
    geosfs_error found;
    const geosfs_status status =
        kind == GEOSFS_GEOPAINT ? geosfs_paint_read(file, &picture, &found)
                                : geosfs_photo_decode(geosfs_file_data(file), &picture, &found);
    if (!picture.bits) {
        return gfs_pass_on(&found, error);
    }
    convert_tolerate(status, &found, "", result, error);
    return add_png(&picture, ".png", "", options, result, error);
}

/* If the inputs are named as album_out names pages, the length of the stem that they share. */
static size_t album_stem_length(const convert_input *inputs, size_t count)
{
    for (const char *at = inputs->name; (at = strstr(at + (*at != 0), "-01")) != NULL;) {
        const size_t length = (size_t)(at - inputs->name);
        bool shared = true;
        for (size_t i = 0; i < count && shared; i++) {
            char number[GEOSFS_NAME_SIZE];
            const char *name = inputs[i].name;
            const size_t digits = (size_t)sprintf(number, "-%02zu", i + 1);
            shared = strncmp(name, inputs->name, length) == 0 &&
                     strncmp(name + length, number, digits) == 0 &&
                     (name[length + digits] == '-' || length + digits == convert_stem_length(name));
        }
        if (shared) {
            return length;
        }
    }
    return 0;
}

static geosfs_status make_album(const convert_input *inputs, const geosfs_picture *pages,
                                size_t count, const char *name, geosfs_file **file,
                                convert_result *result, geosfs_error *error)
{
    char titles[GEOSFS_MAX_ALBUM_PAGES][GEOSFS_NAME_SIZE];
    const char *page_names[GEOSFS_MAX_ALBUM_PAGES];
    char own_name[GEOSFS_NAME_SIZE];
    const size_t shared = album_stem_length(inputs, count);
    const size_t skipped = shared ? shared + strlen("-01-") : 0;
    for (size_t i = 0; i < count; i++) {
        const size_t length = convert_stem_length(inputs[i].name);
        page_names[i] = length > skipped ? convert_geos_name(inputs[i].name + skipped,
                                                             length - skipped, titles[i], result)
                                         : "";
    }
    if (!name) {
        name = shared ? convert_geos_name(inputs->name, shared, own_name, result) : "Album";
    }
    return geosfs_photo_album_write(pages, page_names, (unsigned)count, name, file, error);
}

static geosfs_status make_file(const convert_input *inputs, const geosfs_picture *pictures,
                               size_t count, geosfs_kind kind, const char *name, geosfs_file **file,
                               convert_result *result, geosfs_error *error)
{
    if (kind == GEOSFS_PHOTO_ALBUM) {
        return make_album(inputs, pictures, count, name, file, result, error);
    }
    if (kind == GEOSFS_PHOTO_SCRAP) {
        GFS_TRY(geosfs_photo_scrap_write(pictures, file, error));
        return name ? geosfs_entry_set_name(&(*file)->entry, name, error) : GEOSFS_OK;
    }
    char own_name[GEOSFS_NAME_SIZE];
    if (!name) {
        name = convert_geos_name(inputs->name, convert_stem_length(inputs->name), own_name, result);
    }
    return geosfs_paint_write(pictures, name, file, error);
}

geosfs_status convert_pictures_in(const convert_input *inputs, size_t count, geosfs_kind kind,
                                  const convert_options *options, geosfs_file **file,
                                  convert_result *result, geosfs_error *error)
{
    if (count > GEOSFS_MAX_ALBUM_PAGES) {
        return GFS_FAIL(error, GEOSFS_OUT_OF_RECORDS, "a photo album has up to %d pages, not %zu",
                        GEOSFS_MAX_ALBUM_PAGES, count);
    }
    const convert_frame frame = {kind == GEOSFS_GEOPAINT ? "a geoPaint picture" : "a photo scrap",
                                 GEOSFS_PAINT_WIDTH, GEOSFS_PAINT_HEIGHT, options->monochrome};
    geosfs_picture pictures[GEOSFS_MAX_ALBUM_PAGES] = {{0}};
    geosfs_status status = GEOSFS_OK;
    for (size_t i = 0; i < count && status == GEOSFS_OK; i++) {
        status = convert_png_to_picture(&inputs[i], frame, &pictures[i], result, error);
        result->failed_input = status == GEOSFS_OK ? 0 : i + 1;
    }
    if (status == GEOSFS_OK) {
        status = make_file(inputs, pictures, count, kind, options->name, file, result, error);
    }
    for (size_t i = 0; i < count; i++) {
        geosfs_picture_free(&pictures[i]);
    }
    return status;
}

#include "convert/picture.h"

#include "convert/fit.h"

#include <stdlib.h>
#include <string.h>

enum {
    WHITE_RGB = 0xFFFFFF,
    HALF_BRIGHT = 128
};

geosfs_status convert_picture_to_png(const geosfs_picture *picture, geosfs_buffer *png,
                                     geosfs_error *error)
{
    geosfs_buffer colours;
    *png = (geosfs_buffer){0};
    GFS_TRY(gfs_buffer_new(&colours, (size_t)picture->width * picture->height, error));
    uint8_t *next = colours.data;
    for (unsigned y = 0; y < picture->height; y++) {
        const uint8_t *row = gfs_row(picture, y);
        const size_t columns = picture->width / GFS_CARD;
        for (size_t column = 0; column < columns; column++) {
            const uint8_t card = picture->colours
                                     ? picture->colours[y / GFS_CARD * columns + column]
                                     : GFS_BLACK_ON_WHITE;
            for (unsigned x = 0; x < GFS_CARD; x++) {
                *next++ = gfs_bit(&row[column], x) ? card >> 4 : card & 0x0F;
            }
        }
    }
    const geosfs_status status =
        gfs_png_write_colours(colours.data, picture->width, picture->height, png, error);
    geosfs_buffer_free(&colours);
    return status;
}

geosfs_status convert_icon_to_png(const uint8_t icon[GEOSFS_ICON_SIZE], geosfs_buffer *png,
                                  geosfs_error *error)
{
    uint8_t bits[GEOSFS_ICON_SIZE];
    memcpy(bits, icon, sizeof bits);
    const geosfs_picture picture = {GEOSFS_ICON_WIDTH, GEOSFS_ICON_HEIGHT, bits, NULL};
    return convert_picture_to_png(&picture, png, error);
}

static bool is_black_and_white(const fit_census *census)
{
    bool so_far = census->count <= 2;
    for (unsigned i = 0; so_far && i < census->count; i++) {
        so_far = census->colours[i] == 0 || census->colours[i] == WHITE_RGB;
    }
    return so_far;
}

/* For an image of one or two colours. */
static void ink_the_darker(const fit_image *image, const fit_census *census,
                           geosfs_picture *picture)
{
    const int other = census->count == 2 ? fit_brightness(census->colours[1]) : HALF_BRIGHT;
    const bool first_is_ink = fit_brightness(census->colours[0]) < other;
    for (unsigned y = 0; y < image->height; y++) {
        for (unsigned x = 0; x < image->width; x++) {
            if ((*fit_pixel(image, x, y) == census->colours[0]) == first_is_ink) {
                gfs_set_bit(gfs_row(picture, y), x);
            }
        }
    }
}

static geosfs_status fit_in_monochrome(const char *name, const fit_image *image,
                                       const fit_census *census, geosfs_picture *picture,
                                       convert_result *result, geosfs_error *error)
{
    if (census->count > 2) {
        convert_add_note(
            result, "%s has more than two colours, so it was dithered in black and white", name);
        return fit_by_dithering(image, picture, error);
    }
    if (!is_black_and_white(census)) {
        convert_add_note(result, "%s was made black and white", name);
    }
    ink_the_darker(image, census, picture);
    return GEOSFS_OK;
}

static geosfs_status fit_in_colour(const char *name, const fit_image *image,
                                   const fit_census *census, geosfs_picture *picture,
                                   convert_result *result, geosfs_error *error)
{
    uint8_t matches[GEOSFS_COLOUR_COUNT] = {0};
    const bool few = census->count <= GEOSFS_COLOUR_COUNT;
    const bool known = few && fit_match_colours(census, matches);
    if (!few || (!known && census->crowded_cards > 0)) {
        convert_add_note(result, "%s was dithered to fit GEOS's 16 colours, two in each 8 x 8 card",
                         name);
        return fit_by_dithering(image, picture, error);
    }
    if (!known) {
        convert_add_note(result, "%s kept its pixels, in the nearest of the C64's colours", name);
    } else if (census->crowded_cards > 0) {
        convert_add_note(result,
                         "%s has more than two colours in %zu of its 8 x 8 cards, which were "
                         "fitted to their commonest two",
                         name, census->crowded_cards);
    }
    fit_exactly(image, census, matches, picture);
    return GEOSFS_OK;
}

static geosfs_status fit_colours(const char *name, const fit_image *image, bool monochrome,
                                 geosfs_picture *picture, convert_result *result,
                                 geosfs_error *error)
{
    const fit_census census = fit_take_census(image);
    const bool coloured = !monochrome && !is_black_and_white(&census);
    GFS_TRY(geosfs_picture_new(image->width, image->height, coloured, picture, error));
    return (coloured ? fit_in_colour : fit_in_monochrome)(name, image, &census, picture, result,
                                                          error);
}

geosfs_status convert_png_to_picture(const convert_input *png, convert_frame frame,
                                     geosfs_picture *picture, convert_result *result,
                                     geosfs_error *error)
{
    gfs_raster raster;
    fit_image image;
    *picture = (geosfs_picture){0};
    if (frame.width == 0 || frame.height == 0) {
        return GFS_FAIL(error, GEOSFS_INVALID_ARGUMENT, "there is no room for %s", frame.what);
    }
    GFS_TRY(gfs_png_read(png->bytes, &raster, error));
    if (*raster.flaw) {
        convert_add_warning(result, "%s is damaged (%s), so check how it came out", png->name,
                            raster.flaw);
    }
    geosfs_status status = fit_size(&raster, frame.width, frame.height, &image, error);
    geosfs_buffer_free(&raster.rgba);
    if (image.width != raster.width || image.height != raster.height) {
        convert_add_note(result,
                         "%s was scaled from %u x %u pixels to %u x %u, as %s has at most %u x %u",
                         png->name, raster.width, raster.height, image.width, image.height,
                         frame.what, frame.width, frame.height);
    }
    if (status == GEOSFS_OK) {
        status = fit_colours(png->name, &image, frame.monochrome, picture, result, error);
    }
    if (status != GEOSFS_OK) {
        geosfs_picture_free(picture);
    }
    free(image.pixels);
    return status;
}

geosfs_status convert_png_to_icon(const convert_input *png, uint8_t icon[GEOSFS_ICON_SIZE],
                                  convert_result *result, geosfs_error *error)
{
    const convert_frame frame = {"an icon", GEOSFS_ICON_WIDTH, GEOSFS_ICON_HEIGHT, true};
    geosfs_picture picture;
    GFS_TRY(convert_png_to_picture(png, frame, &picture, result, error));
    memset(icon, 0, GEOSFS_ICON_SIZE);
    for (unsigned y = 0; y < picture.height; y++) {
        memcpy(icon + (size_t)y * (GEOSFS_ICON_WIDTH / GFS_CARD), gfs_row(&picture, y),
               picture.width / GFS_CARD);
    }
    geosfs_picture_free(&picture);
    return GEOSFS_OK;
}

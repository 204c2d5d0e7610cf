#include "host/picture.h"

#include "base/bytes.h"
#include "host/libraries.h"

#include <geosfs/picture.h>

#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static geosfs_status write_image(png_image *image, const uint8_t *pixels, const uint8_t *palette,
                                 geosfs_buffer *png, geosfs_error *error)
{
    const gfs_libpng *libpng = gfs_load_libpng(error);
    if (!libpng) {
        return GEOSFS_HOST_ERROR;
    }
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(*image);
    geosfs_buffer room;
    GFS_TRY(gfs_buffer_new(&room, size, error));
    const geosfs_status status =
        libpng->image_write_to_memory(image, room.data, &size, 0, pixels, 0, palette)
            ? gfs_buffer_assign(png, (geosfs_bytes){room.data, size}, error)
            : GFS_FAIL(error, GEOSFS_HOST_ERROR, "libpng cannot make the picture: %s",
                       image->message);
    geosfs_buffer_free(&room);
    return status;
}

geosfs_status gfs_png_write(const uint8_t *rgb, unsigned width, unsigned height, geosfs_buffer *png,
                            geosfs_error *error)
{
    png_image image = {
        .version = PNG_IMAGE_VERSION, .width = width, .height = height, .format = PNG_FORMAT_RGB};
    *png = (geosfs_buffer){0};
    return write_image(&image, rgb, NULL, png, error);
}

geosfs_status gfs_png_write_colours(const uint8_t *colours, unsigned width, unsigned height,
                                    geosfs_buffer *png, geosfs_error *error)
{
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = width,
                       .height = height,
                       .format = PNG_FORMAT_RGB_COLORMAP};
    uint8_t palette[GEOSFS_COLOUR_COUNT][3];
    uint8_t place[GEOSFS_COLOUR_COUNT] = {0}; /* in the palette, from 1 */
    geosfs_buffer indexes;
    *png = (geosfs_buffer){0};
    GFS_TRY(gfs_buffer_new(&indexes, (size_t)width * height, error));
    for (size_t i = 0; i < indexes.size; i++) {
        const unsigned colour = colours[i] % GEOSFS_COLOUR_COUNT;
        if (place[colour] == 0) {
            const uint32_t rgb = geosfs_colour_rgb(colour);
            uint8_t *entry = palette[image.colormap_entries++];
            entry[0] = (uint8_t)(rgb >> 16);
            entry[1] = (uint8_t)(rgb >> 8);
            entry[2] = (uint8_t)rgb;
            place[colour] = (uint8_t)image.colormap_entries;
        }
        indexes.data[i] = (uint8_t)(place[colour] - 1);
    }
    const geosfs_status status = write_image(&image, indexes.data, palette[0], png, error);
    geosfs_buffer_free(&indexes);
    return status;
}

/* libpng's callbacks get this. Only its full interface can read without correcting gamma. */
typedef struct reading {
    const gfs_libpng *libpng;
    png_structp png;
    png_infop info;
    geosfs_bytes rest;
    gfs_raster *raster;
    bool has_pixels, short_of_memory;
    geosfs_error *error;
    jmp_buf escape;
} reading;

static reading *reading_of(png_structp png)
{
    return gfs_load_libpng(NULL)->get_error_ptr(png);
}

/* libpng only warns of damage that it can read past, even if that changes the picture, as the
 * loss of its transparency does. */
static void on_warning(png_structp png, png_const_charp message)
{
    gfs_raster *raster = reading_of(png)->raster;
    if (!*raster->flaw) {
        snprintf(raster->flaw, sizeof raster->flaw, "%s", message);
    }
}

static void on_error(png_structp png, png_const_charp message)
{
    reading *work = reading_of(png);
    if (work->has_pixels) {
        on_warning(png, message);
    } else {
        gfs_error_set(work->error, GEOSFS_DAMAGED, -1, -1, "the PNG is damaged: %.200s", message);
    }
    longjmp(work->escape, 1);
}

/* Nothing else tells a lack of memory from damage. */
static png_voidp on_allocate(png_structp png, png_alloc_size_t size)
{
    reading *work = gfs_load_libpng(NULL)->get_mem_ptr(png);
    void *memory = malloc(size);
    work->short_of_memory |= !memory;
    return memory;
}

static void on_free(png_structp png, png_voidp memory)
{
    (void)png;
    free(memory);
}

static void on_read(png_structp png, png_bytep bytes, size_t size)
{
    reading *work = reading_of(png);
    if (size > work->rest.size) {
        on_error(png, "it is cut short");
    }
    memcpy(bytes, work->rest.data, size);
    work->rest = (geosfs_bytes){work->rest.data + size, work->rest.size - size};
}

static geosfs_status read_head(reading *work)
{
    const gfs_libpng *libpng = work->libpng;
    gfs_raster *raster = work->raster;
    work->png = libpng->create_read_struct_2(PNG_LIBPNG_VER_STRING, work, on_error, on_warning,
                                             work, on_allocate, on_free);
    work->info = work->png ? libpng->create_info_struct(work->png) : NULL;
    if (!work->info) {
        return GFS_FAIL_MEMORY(work->error);
    }
    libpng->set_read_fn(work->png, NULL, on_read);
    /* Profiles and comments are skipped unread, so they can neither fill memory nor be found
     * wanting. libpng's own limits would call a large picture or comment damaged. */
    libpng->set_keep_unknown_chunks(work->png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
    libpng->set_chunk_malloc_max(work->png, PNG_UINT_31_MAX);
    libpng->set_user_limits(work->png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    libpng->read_info(work->png, work->info);
    raster->width = libpng->get_image_width(work->png, work->info);
    raster->height = libpng->get_image_height(work->png, work->info);
    if ((uint64_t)raster->width * raster->height > GFS_MOST_PNG_PIXELS ||
        raster->width > GFS_LONGEST_PNG_SIDE || raster->height > GFS_LONGEST_PNG_SIDE) {
        return GFS_FAIL(work->error, GEOSFS_UNSUPPORTED,
                        "the PNG has %u x %u pixels, and geosfs reads up to %d million, with up to "
                        "a million on a side; scale it down",
                        raster->width, raster->height, GFS_MOST_PNG_PIXELS / (1000 * 1000));
    }
    return GEOSFS_OK;
}

static geosfs_status read_pixels(reading *work)
{
    const gfs_libpng *libpng = work->libpng;
    gfs_raster *raster = work->raster;
    libpng->set_expand(work->png);
    libpng->set_scale_16(work->png);
    libpng->set_gray_to_rgb(work->png);
    libpng->set_add_alpha(work->png, 0xFF, PNG_FILLER_AFTER);
    const int passes = libpng->set_interlace_handling(work->png);
    libpng->read_update_info(work->png, work->info);
    const size_t row_size = (size_t)raster->width * 4;
    GFS_TRY(gfs_buffer_new(&raster->rgba, row_size * raster->height, work->error));
    for (size_t row = 0; row < (size_t)passes * raster->height; row++) {
        libpng->read_row(work->png, raster->rgba.data + row % raster->height * row_size, NULL);
    }
    work->has_pixels = true;
    libpng->read_end(work->png, NULL);
    return GEOSFS_OK;
}

/* What an escape must not lose is in `work`, outside the function that calls setjmp. */
static geosfs_status read_or_escape(reading *work)
{
    if (setjmp(work->escape)) {
        return work->has_pixels ? GEOSFS_OK : GEOSFS_DAMAGED;
    }
    GFS_TRY(read_head(work));
    return read_pixels(work);
}

bool gfs_is_png(geosfs_bytes bytes)
{
    static const uint8_t signature[] = {0x89, 'P', 'N', 'G'};
    return bytes.size >= sizeof signature && memcmp(bytes.data, signature, sizeof signature) == 0;
}

geosfs_status gfs_png_read(geosfs_bytes png, gfs_raster *raster, geosfs_error *error)
{
    *raster = (gfs_raster){0};
    if (!gfs_is_png(png)) {
        return GFS_FAIL(error, GEOSFS_UNRECOGNISED,
                        "it is not a PNG picture; save it as one first");
    }
    reading work = {
        .libpng = gfs_load_libpng(error), .rest = png, .raster = raster, .error = error};
    if (!work.libpng) {
        return GEOSFS_HOST_ERROR;
    }
    const geosfs_status outcome = read_or_escape(&work);
    const geosfs_status status = work.short_of_memory ? GFS_FAIL_MEMORY(error) : outcome;
    work.libpng->destroy_read_struct(&work.png, &work.info, NULL);
    if (status != GEOSFS_OK) {
        geosfs_buffer_free(&raster->rgba);
    }
    return status;
}

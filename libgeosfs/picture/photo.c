/* Photo scraps: a size, then the bits and the colours as one compacted stream. */
#include "bitmap/packets.h"
#include "file/file.h"
#include "picture/kind.h"
#include "picture/picture.h"

#include <stdlib.h>
#include <string.h>

enum {
    SCRAP_COLUMNS = 0,
    SCRAP_HEIGHT = 1,
    SCRAP_STREAM = 3,
    /* Far more than any application makes. It keeps a damaged height from costing megabytes. */
    MOST_ROWS = 2048
};

static geosfs_status decode_colours(geosfs_bytes stream, geosfs_picture *picture,
                                    geosfs_error *error)
{
    const size_t start = gfs_bits_size(picture);
    const size_t size = gfs_colours_size(picture);
    geosfs_buffer both;
    GFS_TRY(gfs_buffer_new(&both, start + size, error));
    memset(both.data + start, GFS_DEFAULT_COLOURS, size);
    geosfs_bitmap_decode(stream, both.data, both.size, NULL, NULL);
    memcpy(picture->colours, both.data + start, size);
    geosfs_buffer_free(&both);
    return GEOSFS_OK;
}

/* Whether the stream gives a byte beyond the bits; a packet may span the boundary. */
static geosfs_status find_colours(geosfs_bytes stream, size_t bits_size, bool *found,
                                  geosfs_error *error)
{
    geosfs_buffer trial;
    GFS_TRY(gfs_buffer_new(&trial, bits_size + 1, error));
    *found = geosfs_bitmap_decode(stream, trial.data, trial.size, NULL, NULL) == GEOSFS_OK;
    geosfs_buffer_free(&trial);
    return GEOSFS_OK;
}

geosfs_status geosfs_photo_decode(geosfs_bytes scrap, geosfs_picture *picture, geosfs_error *error)
{
    *picture = (geosfs_picture){0};
    if (scrap.size <= SCRAP_STREAM) {
        return GFS_FAIL(error, GEOSFS_TRUNCATED, "the picture ends before its first pixel");
    }
    const unsigned columns = scrap.data[SCRAP_COLUMNS];
    const unsigned height = gfs_word(scrap.data + SCRAP_HEIGHT);
    if (columns == 0 || height == 0) {
        return GFS_FAIL(error, GEOSFS_DAMAGED, "the picture claims a size of %u x %u pixels",
                        columns * GFS_CARD, height);
    }
    const geosfs_bytes stream = {scrap.data + SCRAP_STREAM, scrap.size - SCRAP_STREAM};
    const unsigned rows = (unsigned)gfs_min(height, MOST_ROWS);
    bool coloured = false;
    if (rows == height) {
        GFS_TRY(find_colours(stream, (size_t)columns * rows, &coloured, error));
    }
    GFS_TRY(geosfs_picture_new(columns * GFS_CARD, rows, coloured, picture, error));
    if (coloured && decode_colours(stream, picture, error) != GEOSFS_OK) {
        geosfs_picture_free(picture);
        return GEOSFS_NO_MEMORY;
    }
    GFS_TRY(geosfs_bitmap_decode(stream, picture->bits, gfs_bits_size(picture), NULL, error));
    return rows == height
               ? GEOSFS_OK
               : GFS_FAIL(error, GEOSFS_DAMAGED,
                          "the picture claims %u rows, of which %u were read", height, rows);
}

geosfs_status geosfs_photo_encode(const geosfs_picture *picture, geosfs_buffer *scrap,
                                  geosfs_error *error)
{
    *scrap = (geosfs_buffer){0};
    GFS_TRY(gfs_picture_fits_page(picture, error));
    const geosfs_bytes cards = {picture->colours, picture->colours ? gfs_colours_size(picture) : 0};
    geosfs_buffer bits = {0};
    geosfs_buffer colours = {0};
    geosfs_status status = gfs_bitmap_encode_simply(
        (geosfs_bytes){picture->bits, gfs_bits_size(picture)}, &bits, error);
    if (status == GEOSFS_OK) {
        status = gfs_bitmap_encode_simply(cards, &colours, error);
    }
    if (status == GEOSFS_OK) {
        status = gfs_buffer_new(scrap, SCRAP_STREAM + bits.size + colours.size, error);
    }
    if (status == GEOSFS_OK) {
        scrap->data[SCRAP_COLUMNS] = (uint8_t)(picture->width / GFS_CARD);
        gfs_set_word(scrap->data + SCRAP_HEIGHT, picture->height);
        memcpy(scrap->data + SCRAP_STREAM, bits.data, bits.size);
        memcpy(scrap->data + SCRAP_STREAM + bits.size, colours.data, colours.size);
    }
    geosfs_buffer_free(&bits);
    geosfs_buffer_free(&colours);
    return status;
}

geosfs_status gfs_photo_encode_for_pasting(const geosfs_picture *picture, geosfs_buffer *scrap,
                                           geosfs_error *error)
{
    uint8_t plain[GEOSFS_PAINT_WIDTH / GFS_CARD * (GEOSFS_PAINT_HEIGHT / GFS_CARD)];
    memset(plain, GFS_BLACK_ON_WHITE, sizeof plain);
    geosfs_picture coloured = *picture;
    coloured.colours = picture->colours ? picture->colours : plain;
    return geosfs_photo_encode(&coloured, scrap, error);
}

geosfs_status geosfs_photo_scrap_write(const geosfs_picture *picture, geosfs_file **file,
                                       geosfs_error *error)
{
    GFS_TRY(gfs_kind_new_file(GEOSFS_PHOTO_SCRAP, "Photo Scrap", file, error));
    return gfs_file_keep_if_ok(gfs_photo_encode_for_pasting(picture, &(*file)->data, error), file);
}

/* Pictures: geoPaint files, photo scraps and photo albums.
 *
 * Reading a damaged picture fails, but leaves in `picture` all that could be read: its `bits` are
 * NULL only if there is nothing. Free it whatever the status. */
#ifndef GEOSFS_PICTURE_H
#define GEOSFS_PICTURE_H

#include <geosfs/kind.h>

enum {
    GEOSFS_COLOUR_COUNT = 16,
    GEOSFS_PAINT_WIDTH = 640, /* no scrap that geosfs writes is larger either */
    GEOSFS_PAINT_HEIGHT = 720,
    GEOSFS_MAX_ALBUM_PAGES = 60
};

/* A card is 8 x 8 pixels. Its colour byte has the ink in the high four bits, and the paper in the
 * low four. */
typedef struct geosfs_picture {
    unsigned width, height; /* in pixels; the width is a multiple of 8 */
    uint8_t *bits;          /* rows of width / 8 bytes; bit 7 is leftmost and 1 is ink */
    uint8_t *colours;       /* rows of cards, (height + 7) / 8 of them; NULL for black on white */
} geosfs_picture;

/* One of the C64's colours, as 0xRRGGBB. */
GEOSFS_API uint32_t geosfs_colour_rgb(unsigned colour);

/* Blank, and black on white. The width is rounded up to whole cards. */
GEOSFS_API geosfs_status geosfs_picture_new(unsigned width, unsigned height, bool coloured,
                                            geosfs_picture *picture, geosfs_error *error);
GEOSFS_API void geosfs_picture_free(geosfs_picture *picture);

/* The colour, 0 to 15, of a pixel inside the picture. */
GEOSFS_API unsigned geosfs_picture_colour(const geosfs_picture *picture, unsigned x, unsigned y);

/* A smaller picture is written into the top left corner of the page. */
GEOSFS_API geosfs_status geosfs_paint_read(const geosfs_file *file, geosfs_picture *picture,
                                           geosfs_error *error);
GEOSFS_API geosfs_status geosfs_paint_write(const geosfs_picture *picture, const char *name,
                                            geosfs_file **file, geosfs_error *error);

/* The data of a photo scrap, of an album's page, or of a picture in geoWrite. Many real scraps
 * have colours for only some cards, which does not count as damage. */
GEOSFS_API geosfs_status geosfs_photo_decode(geosfs_bytes scrap, geosfs_picture *picture,
                                             geosfs_error *error);
GEOSFS_API geosfs_status geosfs_photo_encode(const geosfs_picture *picture, geosfs_buffer *scrap,
                                             geosfs_error *error);

/* The file that applications paste from, which is named "Photo Scrap". */
GEOSFS_API geosfs_status geosfs_photo_scrap_write(const geosfs_picture *picture, geosfs_file **file,
                                                  geosfs_error *error);

/* A page's name has up to 16 characters, and may be empty. */
GEOSFS_API geosfs_status geosfs_photo_album_write(const geosfs_picture *pages,
                                                  const char *const *page_names, unsigned count,
                                                  const char *name, geosfs_file **file,
                                                  geosfs_error *error);

#endif

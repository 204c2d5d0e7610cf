#include "host/picture.h"

#include "base/bytes.h"
#include "host/libraries.h"

geosfs_status gfs_png_write(const uint8_t *rgb, unsigned width, unsigned height, geosfs_buffer *png,
                            geosfs_error *error)
{
    const gfs_libpng *libpng = gfs_load_libpng(error);
    if (!libpng) {
        return GEOSFS_HOST_ERROR;
    }
    png_image image = {
        .version = PNG_IMAGE_VERSION, .width = width, .height = height, .format = PNG_FORMAT_RGB};
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
    GFS_TRY(gfs_buffer_new(png, size, error));
    if (!libpng->image_write_to_memory(&image, png->data, &size, 0, rgb, 0, NULL)) {
        geosfs_buffer_free(png);
        return GFS_FAIL(error, GEOSFS_HOST_ERROR, "libpng cannot make the picture: %s",
                        image.message);
    }
    png->size = size;
    return GEOSFS_OK;
}

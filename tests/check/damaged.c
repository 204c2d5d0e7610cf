#include "damaged.h"

#include <string.h>

static geosfs_buffer fresh(void)
{
    const geosfs_buffer image = stocked_d64();
    return copy_of(image, image.size);
}

const char *sound_image(const char *path)
{
    return save(path, fresh());
}

const char *looped_image(const char *path)
{
    const geosfs_buffer image = fresh();
    const uint8_t *start = d64_entry(image, 0) + ENTRY_START;
    memcpy(d64_follow(image, d64_follow(image, start)), start, 2);
    return save(path, image);
}

const char *miscounted_image(const char *path)
{
    const geosfs_buffer image = fresh();
    d64_entry(image, 2)[ENTRY_BLOCKS] = 9;
    return save(path, image);
}

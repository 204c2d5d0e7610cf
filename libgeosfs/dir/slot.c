#include "dir/slot.h"

/* Directory art points nowhere, at the directory itself, or at whatever a deleted file left. */
static bool is_art(const gfs_image *image, const uint8_t *raw)
{
    const gfs_address start = gfs_link(raw + GFS_ENTRY_START);
    return start.track == 0 || gfs_same_block(start, image->format->header) ||
           gfs_same_block(start, image->format->directory) ||
           ((raw[GFS_ENTRY_TYPE] & GFS_TYPE_BITS) == GEOSFS_DEL &&
            gfs_word(raw + GFS_ENTRY_BLOCKS) == 0);
}

gfs_kind gfs_kind_of(const gfs_image *image, const uint8_t *raw)
{
    const unsigned type = raw[GFS_ENTRY_TYPE] & GFS_TYPE_BITS;
    if (type < GEOSFS_REL && raw[GFS_ENTRY_GEOS_TYPE] != 0 &&
        raw[GFS_ENTRY_STRUCTURE] <= GFS_STRUCTURE_VLIR &&
        gfs_image_has(image, gfs_link(raw + GFS_ENTRY_INFO))) {
        return raw[GFS_ENTRY_STRUCTURE] ? GFS_KIND_VLIR : GFS_KIND_SEQUENTIAL;
    }
    if (type == GEOSFS_SUBDIRECTORY && image->format->subdirectories) {
        return GFS_KIND_DIRECTORY;
    }
    if (is_art(image, raw)) {
        return GFS_KIND_ART;
    }
    if (type == GEOSFS_PARTITION && image->format->partitions) {
        return GFS_KIND_PARTITION;
    }
    return type == GEOSFS_REL ? GFS_KIND_REL : GFS_KIND_PLAIN;
}

bool gfs_date_is_valid(geosfs_date date)
{
    static const int days[] = {31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    return date.month >= 1 && date.month <= 12 && date.day >= 1 &&
           date.day <= days[date.month - 1] &&
           (date.month != 2 || date.day < 29 || date.year % 4 == 0) && date.hour >= 0 &&
           date.hour < 24 && date.minute >= 0 && date.minute < 60;
}

/* Some programs store the year modulo 100 and others count from 1900. This reads both. */
geosfs_date gfs_date_read(const uint8_t bytes[GFS_DATE_SIZE])
{
    return (geosfs_date){bytes[0] + (bytes[0] < 80 ? 2000 : 1900), bytes[1], bytes[2], bytes[3],
                         bytes[4]};
}

void gfs_date_write(uint8_t bytes[GFS_DATE_SIZE], geosfs_date date)
{
    bytes[0] = (uint8_t)(date.year % 100);
    bytes[1] = (uint8_t)date.month;
    bytes[2] = (uint8_t)date.day;
    bytes[3] = (uint8_t)date.hour;
    bytes[4] = (uint8_t)date.minute;
}

#include "image/format.h"

static unsigned sectors_1541(unsigned track)
{
    return track < 18 ? 21 : track < 25 ? 19 : track < 31 ? 18 : 17;
}

static unsigned sectors_1571(unsigned track)
{
    return sectors_1541(track > 35 ? track - 35 : track);
}

static unsigned sectors_1581(unsigned track)
{
    (void)track;
    return 40;
}

static unsigned sectors_native(unsigned track)
{
    (void)track;
    return 256;
}

static const gfs_format formats[] = {
    {.id = GEOSFS_D64,
     .name = "d64",
     .min_tracks = 35,
     .max_tracks = 42,
     .usual_tracks = 35,
     .sectors = sectors_1541,
     .header = {18, 0},
     .directory = {18, 1},
     .name_offset = 0x90,
     .label_size = 0x1B,
     .dos_type = "2A",
     .error_bytes = true},
    {.id = GEOSFS_D71,
     .name = "d71",
     .min_tracks = 70,
     .max_tracks = 70,
     .usual_tracks = 70,
     .sectors = sectors_1571,
     .header = {18, 0},
     .directory = {18, 1},
     .name_offset = 0x90,
     .label_size = 0x1B,
     .dos_type = "2A",
     .error_bytes = true},
    {.id = GEOSFS_D81,
     .name = "d81",
     .min_tracks = 80,
     .max_tracks = 80,
     .usual_tracks = 80,
     .spare_tracks = 3,
     .sectors = sectors_1581,
     .header = {40, 0},
     .directory = {40, 3},
     .name_offset = 0x04,
     .label_size = 0x19,
     .dos_type = "3D",
     .error_bytes = true,
     .partitions = true,
     .super_side_sectors = true},
    {.id = GEOSFS_DNP,
     .name = "dnp",
     .min_tracks = 1,
     .max_tracks = 255,
     .usual_tracks = 255,
     .sectors = sectors_native,
     .header = {1, 1},
     .directory = {1, 34},
     .name_offset = 0x04,
     .label_size = 0x19,
     .dos_type = "1H",
     .subdirectories = true,
     .super_side_sectors = true},
};

const gfs_format *gfs_format_of(geosfs_format id)
{
    for (size_t i = 0; i < GFS_COUNT(formats); i++) {
        if (formats[i].id == id) {
            return &formats[i];
        }
    }
    return NULL;
}

size_t gfs_format_blocks(const gfs_format *format, unsigned tracks)
{
    size_t blocks = 0;
    for (unsigned track = 1; track <= tracks; track++) {
        blocks += format->sectors(track);
    }
    return blocks;
}

gfs_extent gfs_extent_of(const gfs_format *format, unsigned tracks, size_t size)
{
    const size_t data_size = gfs_format_blocks(format, tracks) * GEOSFS_BLOCK_SIZE;
    return (gfs_extent){.format = format,
                        .tracks = tracks,
                        .size = size,
                        .errors = size > data_size ? data_size : 0};
}

const char *geosfs_format_name(geosfs_format format)
{
    const gfs_format *found = gfs_format_of(format);
    return found ? found->name : format == GEOSFS_PARTITIONED ? "partitioned" : "unknown";
}

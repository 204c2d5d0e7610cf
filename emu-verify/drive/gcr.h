/* The tracks of a 1541 or 1571: rings of bits, high bit first. */
#ifndef GEOSFS_DRIVE_GCR_H
#define GEOSFS_DRIVE_GCR_H

#include "drive/floppy.h"
#include "drive/instant.h"

/* A bit lasts for 16 - zone quarters of a microsecond. */
static inline instant gcr_cell_time(unsigned zone)
{
    return MICROSECONDS(16 - zone) / 4;
}

/* The bytes that fit into one revolution. */
static inline unsigned gcr_track_size(unsigned zone)
{
    return (unsigned)(REVOLUTION / gcr_cell_time(zone) / 8);
}

static inline unsigned gcr_zone_nearest_to(unsigned size)
{
    unsigned zone = 0;
    while (zone + 1 < SPEED_ZONES && 2 * size > gcr_track_size(zone) + gcr_track_size(zone + 1)) {
        zone++;
    }
    return zone;
}

/* D64 and D71, in gcr_sectors.c. Laying out fails where the image has no track. */
unsigned gcr_id_in_directory(const floppy *disk);
bool gcr_lay_out(const floppy *disk, unsigned index, floppy_track *track);
/* Before storing: takes the disk's ID from the header of block 18/0, as the DOS does. */
void gcr_follow_id(floppy *disk);
geosfs_status gcr_store(floppy *disk, unsigned index, geosfs_error *error);

/* G64 and G71, in gcr_file.c. Any GCR disk can be written as one. */
geosfs_status gcr_file_check(geosfs_bytes file, geosfs_error *error);
bool gcr_file_lay_out(const floppy *disk, unsigned index, floppy_track *track);
geosfs_status gcr_file_write(floppy *disk, geosfs_buffer *file, geosfs_error *error);

#endif

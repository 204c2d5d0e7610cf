#include "native/partition_1581.h"

#include "bam/search.h"

#include <string.h>

enum {
    SECTORS = 40,
    LEAST_TRACKS = 3
};

gfs_format gfs_1581_partition_format(unsigned first_track)
{
    gfs_format format = *gfs_format_of(GEOSFS_D81);
    format.header.track = format.directory.track = (uint8_t)first_track;
    return format;
}

bool gfs_1581_is_formatted(const gfs_bam *bam, const uint8_t *raw, gfs_track_run *tracks)
{
    const gfs_image *image = bam->image;
    const unsigned directory_track = image->format->header.track;
    const gfs_address start = gfs_link(raw + GFS_ENTRY_START);
    const unsigned blocks = gfs_word(raw + GFS_ENTRY_BLOCKS);
    *tracks = (gfs_track_run){start.track, blocks / SECTORS};
    const unsigned last = tracks->first + tracks->count - 1;
    if (start.sector != 0 || blocks % SECTORS != 0 || tracks->count < LEAST_TRACKS ||
        last > bam->tracks || !gfs_image_has(image, start) ||
        !gfs_image_has(image, gfs_at(last, 0)) ||
        (start.track <= directory_track && directory_track <= last)) {
        return false;
    }
    /* A header that links elsewhere is a copy of another disk's, kept here as data. */
    const gfs_format format = gfs_1581_partition_format(start.track);
    const uint8_t *header = gfs_block(image, start);
    return header[0] == start.track && gfs_format_has_header(&format, header);
}

static bool is_formatted(const gfs_directory *root, gfs_slot slot, gfs_track_run *tracks)
{
    return gfs_slot_kind(root, slot) == GFS_KIND_PARTITION &&
           gfs_1581_is_formatted(root->bam, gfs_slot_entry(root, slot), tracks);
}

bool gfs_1581_subdirectory(const gfs_directory *root, gfs_slot slot, gfs_track_run *tracks)
{
    if (!is_formatted(root, slot, tracks)) {
        return false;
    }
    for (gfs_slot other = gfs_directory_next(root, 0); other < slot;
         other = gfs_directory_next(root, other + 1)) {
        gfs_track_run earlier;
        if (is_formatted(root, other, &earlier) && earlier.first < tracks->first + tracks->count &&
            tracks->first < earlier.first + earlier.count) {
            return false;
        }
    }
    return true;
}

static gfs_track_map locate(const gfs_bam *bam, unsigned track)
{
    gfs_track_map map = gfs_drive_of(GEOSFS_D81)->locate(bam, track);
    map.bits_block.track = map.count_block.track = bam->image->format->header.track;
    return map;
}

static bool take_from(gfs_bam *bam, unsigned track, unsigned sector, gfs_address *at)
{
    for (; gfs_image_has(bam->image, gfs_at(track, 0)); track++) {
        if (gfs_bam_take(bam, track, sector, GFS_WHOLE_TRACK, at)) {
            return true;
        }
    }
    return false;
}

/* Outwards from the directory, which here is only upwards; the sector carries over to the next
 * track. It stays inside the partition whatever the BAM says of other tracks. */
static bool take_next(gfs_bam *bam, gfs_address *at)
{
    const unsigned directory_track = bam->image->format->header.track;
    return (at->track > directory_track && take_from(bam, at->track, at->sector + 1U, at)) ||
           take_from(bam, directory_track + 1, 0, at);
}

/* GEOS has no driver for partitions, so its files are placed as the DOS would place them. */
gfs_drive gfs_1581_partition_drive(void)
{
    gfs_drive drive = *gfs_drive_of(GEOSFS_D81);
    drive.locate = locate;
    drive.geos_next = drive.dos_next = take_next;
    drive.geos_next_directory = drive.dos_next_directory;
    drive.file_from = drive.record_from = drive.border_from = gfs_at(0, 0);
    drive.data_track = 0;
    return drive;
}

geosfs_status gfs_1581_read_raw(const gfs_image *image, const gfs_chain *blocks,
                                geosfs_buffer *data, geosfs_error *error)
{
    GFS_TRY(gfs_buffer_new(data, blocks->count * GEOSFS_BLOCK_SIZE, error));
    geosfs_status status = GEOSFS_OK;
    for (size_t i = 0; i < blocks->count; i++) {
        memcpy(data->data + i * GEOSFS_BLOCK_SIZE, gfs_block(image, blocks->blocks[i]),
               GEOSFS_BLOCK_SIZE);
        if (status == GEOSFS_OK) {
            status = gfs_block_check_readable(image, blocks->blocks[i], error);
        }
    }
    return status;
}

#include "drive/floppy.h"

#include <stdlib.h>
#include <string.h>

#include "container/g64.h"
#include "container/gcr.h"
#include "container/recognise.h"
#include "drive/gcr.h"
#include "drive/mfm.h"

enum {
    LARGEST_IMAGE = 4 << 20,
    FIRST_DOS_ERROR = 18 /* added to an error byte */
};

/* A disk without a valid header is welcome: it may be here to be formatted. */
static geosfs_status find_sectors(geosfs_bytes image, gfs_extent *extent, geosfs_error *error)
{
    gfs_layout layout;
    geosfs_error cause;
    if (gfs_recognise(image, &layout, &cause) == GEOSFS_OK) {
        *extent = layout.extent;
    } else if (gfs_format_detect(image, extent, NULL) != GEOSFS_OK && !extent->format) {
        return gfs_pass_on(&cause, error);
    }
    if (!extent->format || extent->format->id == GEOSFS_DNP) {
        return GFS_FAIL(error, GEOSFS_UNSUPPORTED,
                        "the image is of a CMD drive, and fits no 1541, 1571 or 1581");
    }
    return GEOSFS_OK;
}

static geosfs_status identify(floppy *disk, geosfs_error *error)
{
    const geosfs_bytes image = gfs_view(disk->image);
    const geosfs_container container = gfs_g64_container(image);
    if (container != GEOSFS_BARE && gfs_format_detect(image, &disk->extent, NULL) != GEOSFS_OK) {
        disk->kind = FLOPPY_GCR_BITS;
        disk->two_sided = container == GEOSFS_G71;
        return gcr_file_check(image, error);
    }
    GFS_TRY(find_sectors(image, &disk->extent, error));
    const geosfs_format format = disk->extent.format->id;
    disk->kind = format == GEOSFS_D81 ? FLOPPY_MFM_SECTORS : FLOPPY_GCR_SECTORS;
    disk->two_sided = format != GEOSFS_D64;
    disk->id = disk->first_id = disk->kind == FLOPPY_GCR_SECTORS ? gcr_id_in_directory(disk) : 0;
    return GEOSFS_OK;
}

geosfs_status floppy_create(geosfs_bytes image, floppy **created, geosfs_error *error)
{
    *created = NULL;
    if (image.size > LARGEST_IMAGE) {
        return GFS_FAIL(error, GEOSFS_UNSUPPORTED,
                        "with %zu bytes the image is too large for a 1541, 1571 or 1581",
                        image.size);
    }
    floppy *disk = calloc(1, sizeof *disk);
    if (!disk) {
        return GFS_FAIL_MEMORY(error);
    }
    geosfs_status status = gfs_buffer_assign(&disk->image, image, error);
    if (status == GEOSFS_OK) {
        status = identify(disk, error);
    }
    if (status != GEOSFS_OK) {
        floppy_destroy(disk);
        return status;
    }
    *created = disk;
    return GEOSFS_OK;
}

void floppy_destroy(floppy *disk)
{
    if (disk) {
        geosfs_buffer_free(&disk->image);
        free(disk);
    }
}

floppy_track *floppy_track_at(floppy *disk, unsigned index)
{
    floppy_track *track = &disk->tracks[index];
    if (track->size) {
        return track;
    }
    if (disk->kind == FLOPPY_MFM_SECTORS) {
        mfm_lay_out(disk, index, track);
    } else if (!(disk->kind == FLOPPY_GCR_BITS ? gcr_file_lay_out : gcr_lay_out)(disk, index,
                                                                                 track)) {
        track->size = gcr_track_size(track->zone);
        track->blank = true;
    }
    return track;
}

bool floppy_is_written(const floppy *disk)
{
    for (size_t i = 0; i < FLOPPY_TRACKS; i++) {
        if (disk->tracks[i].written) {
            return true;
        }
    }
    return false;
}

floppy_block floppy_block_at(const floppy *disk, unsigned track, unsigned sector)
{
    const gfs_extent *extent = &disk->extent;
    const size_t number = gfs_format_blocks(extent->format, track - 1) + sector;
    return (floppy_block){gfs_at(track, sector),
                          disk->image.data + extent->offset + number * GEOSFS_BLOCK_SIZE,
                          extent->errors ? disk->image.data + extent->errors + number : NULL};
}

geosfs_status floppy_store_block(floppy_block block, unsigned laid_out_as, unsigned found,
                                 const uint8_t *data, geosfs_error *error)
{
    if (found != GFS_GCR_GOOD && !block.error_byte) {
        return GFS_FAIL_AT(error, GEOSFS_UNSUPPORTED, block.address,
                           "the drive has left this sector with read error %u, which an image "
                           "without error bytes cannot hold",
                           found + FIRST_DOS_ERROR);
    }
    if (!data && found != laid_out_as) {
        return GFS_FAIL_AT(error, GEOSFS_UNSUPPORTED, block.address,
                           "the drive has left this sector with read error %u, and the image "
                           "cannot hold what it wrote in its place",
                           found + FIRST_DOS_ERROR);
    }
    const bool rewritten = data && memcmp(block.data, data, GEOSFS_BLOCK_SIZE) != 0;
    if (rewritten) {
        memcpy(block.data, data, GEOSFS_BLOCK_SIZE);
    }
    if (block.error_byte && (found != laid_out_as || (rewritten && *block.error_byte))) {
        *block.error_byte = (uint8_t)found;
    }
    return GEOSFS_OK;
}

geosfs_status floppy_read_image(floppy *disk, geosfs_buffer *image, geosfs_error *error)
{
    *image = (geosfs_buffer){0};
    if (disk->kind == FLOPPY_GCR_BITS && floppy_is_written(disk)) {
        return gcr_file_write(disk, image, error);
    }
    if (disk->kind == FLOPPY_GCR_SECTORS) {
        gcr_follow_id(disk);
    }
    for (unsigned i = 0; i < FLOPPY_TRACKS; i++) {
        if (disk->tracks[i].unsaved) {
            GFS_TRY((disk->kind == FLOPPY_MFM_SECTORS ? mfm_store : gcr_store)(disk, i, error));
            disk->tracks[i].unsaved = false;
        }
    }
    return gfs_buffer_assign(image, gfs_view(disk->image), error);
}

static void load_image(floppy **disk, snapshot *s)
{
    geosfs_buffer image = {0};
    const unsigned size = snapshot_value(s, 0, LARGEST_IMAGE + 1);
    if (snapshot_require(s, gfs_buffer_new(&image, size, NULL) == GEOSFS_OK, "out of memory")) {
        snapshot_bytes(s, image.data, size);
        snapshot_require(s, floppy_create(gfs_view(image), disk, NULL) == GEOSFS_OK,
                         "a drive's disk is no image");
    }
    geosfs_buffer_free(&image);
}

/* A track that was never written is laid out again from the image. */
static void snapshot_track(floppy *disk, floppy_track *track, snapshot *s)
{
    snapshot_bool(s, &track->written);
    if (!track->written) {
        return;
    }
    snapshot_bool(s, &track->unsaved);
    snapshot_below(s, &track->zone, SPEED_ZONES);
    snapshot_below(s, &track->size, TRACK_CAPACITY + 1);
    snapshot_bytes(s, track->bytes, track->size);
    snapshot_require(
        s, disk->kind == FLOPPY_MFM_SECTORS ? track->size == MFM_STORED_SIZE : track->size > 0,
        "a track has an impossible length");
}

void floppy_snapshot(floppy **disk, snapshot *s)
{
    bool present = *disk;
    snapshot_bool(s, &present);
    if (s->loading) {
        floppy_destroy(*disk);
        *disk = NULL;
        if (present) {
            load_image(disk, s);
        }
    } else if (*disk) {
        snapshot_value(s, (unsigned)(*disk)->image.size, LARGEST_IMAGE + 1);
        snapshot_bytes(s, (*disk)->image.data, (*disk)->image.size);
    }
    if (!*disk) {
        return;
    }
    snapshot_bool(s, &(*disk)->write_protected);
    snapshot_below(s, &(*disk)->first_id, 0x10000);
    snapshot_below(s, &(*disk)->id, 0x10000);
    for (size_t i = 0; i < FLOPPY_TRACKS; i++) {
        snapshot_track(*disk, &(*disk)->tracks[i], s);
    }
}

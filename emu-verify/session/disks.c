#include "session/disks.h"

#include "base/bytes.h"
#include "disk/disk.h"
#include "geos/memory.h"

#include <stdlib.h>
#include <string.h>

static geosfs_buffer copy_of(geosfs_bytes bytes)
{
    geosfs_buffer copy = {0};
    must_succeed(gfs_buffer_assign(&copy, bytes, NULL));
    return copy;
}

geosfs_status session_disk_new(const char *name, geosfs_disk *original, geosfs_bytes tracks,
                               session_disk **made, geosfs_error *error)
{
    *made = NULL;
    if (geosfs_disk_format(original) == GEOSFS_PARTITIONED) {
        geosfs_disk_close(original);
        return GFS_FAIL(error, GEOSFS_UNSUPPORTED,
                        "it is a table of partitions, and a drive takes one disk; 'geosfs cp' "
                        "copies a partition's files to one");
    }
    const gfs_image *image = &original->image;
    session_disk *disk = must_allocate(sizeof *disk);
    disk->name = must_copy_text(name);
    disk->original = original;
    disk->tracks = tracks.size ? copy_of(tracks) : (geosfs_buffer){0};
    must_succeed(gfs_image_init(&disk->image, image->format, image->tracks,
                                copy_of(gfs_view(image->bytes)), NULL));
    must_succeed(gfs_image_begin(&disk->image, NULL));
    *made = disk;
    return GEOSFS_OK;
}

void session_disk_free(session_disk *disk)
{
    if (disk) {
        geosfs_disk_close(disk->original);
        gfs_image_free(&disk->image);
        geosfs_buffer_free(&disk->tracks);
        free(disk->name);
        free(disk);
    }
}

geosfs_bytes session_disk_bytes(const session_disk *disk)
{
    return gfs_view(disk->tracks.size ? disk->tracks : disk->image.bytes);
}

void session_disk_set_tracks(session_disk *disk, geosfs_bytes tracks)
{
    geosfs_buffer_free(&disk->tracks);
    disk->tracks = copy_of(tracks);
    geosfs_disk *decoded = NULL;
    if (geosfs_disk_open_memory(tracks, &decoded, NULL) == GEOSFS_OK) {
        memcpy(disk->image.bytes.data, decoded->image.bytes.data,
               gfs_min(disk->image.blocks, decoded->image.blocks) * GEOSFS_BLOCK_SIZE);
    }
    geosfs_disk_close(decoded);
}

geosfs_status session_disk_set_bytes(session_disk *disk, geosfs_bytes bytes, geosfs_error *error)
{
    if (disk->tracks.size && bytes.size) {
        session_disk_set_tracks(disk, bytes);
    } else if (bytes.size == disk->image.bytes.size) {
        memcpy(disk->image.bytes.data, bytes.data, bytes.size);
    } else {
        return GFS_FAIL(error, GEOSFS_UNSUPPORTED, "the disk no longer has the size of its image");
    }
    return GEOSFS_OK;
}

bool session_disk_is_changed(const session_disk *disk)
{
    const geosfs_buffer now = disk->image.bytes;
    return memcmp(now.data, disk->original->image.bytes.data, now.size) != 0;
}

geosfs_status session_disk_save(session_disk *disk, geosfs_error *error)
{
    const gfs_image *image = &disk->image;
    for (unsigned track = 1; track <= image->tracks; track++) {
        for (unsigned sector = 0; sector < gfs_image_sectors(image, track); sector++) {
            const gfs_address at = gfs_at(track, sector);
            const uint8_t *block = gfs_block(image, at);
            if (memcmp(block, gfs_block(&disk->original->image, at), GEOSFS_BLOCK_SIZE) != 0) {
                GFS_TRY(geosfs_block_write(disk->original, track, sector, block, error));
            }
        }
    }
    if (session_disk_is_changed(disk)) {
        return GFS_FAIL(error, GEOSFS_UNSUPPORTED,
                        "the drive has rewritten blocks that the image's error bytes mark as bad");
    }
    return geosfs_disk_save(disk->original, error);
}

static geosfs_disk *open_as_it_is(const session_disk *disk)
{
    geosfs_disk *opened = NULL;
    gfs_disk_adopt(disk->image.format, disk->image.tracks, copy_of(gfs_view(disk->image.bytes)),
                   &opened, NULL);
    return opened;
}

/* The file is left out, because it may have been renamed. */
static bool report_has(const geosfs_report *report, const geosfs_problem *wanted)
{
    for (size_t i = 0; i < geosfs_report_count(report); i++) {
        const geosfs_problem *known = geosfs_report_problem(report, i);
        if (strcmp(known->code, wanted->code) == 0 && known->track == wanted->track &&
            known->sector == wanted->sector) {
            return true;
        }
    }
    return false;
}

geosfs_status session_disk_check(const session_disk *disk, geosfs_error *error)
{
    geosfs_disk *opened = open_as_it_is(disk);
    geosfs_report *before = NULL;
    geosfs_report *now = NULL;
    geosfs_status status = opened ? geosfs_disk_check(opened, &now, error) : GFS_FAIL_MEMORY(error);
    if (status == GEOSFS_OK) {
        status = geosfs_disk_check(disk->original, &before, error);
    }
    for (size_t i = 0; status == GEOSFS_OK && i < geosfs_report_count(now); i++) {
        const geosfs_problem *found = geosfs_report_problem(now, i);
        if (found->severity == GEOSFS_ERROR && !report_has(before, found)) {
            status =
                GFS_FAIL(error, GEOSFS_DAMAGED, "the run has damaged the disk: %s%s%s",
                         found->file ? found->file : "", found->file ? ": " : "", found->message);
        }
    }
    geosfs_report_free(before);
    geosfs_report_free(now);
    geosfs_disk_close(opened);
    return status;
}

geosfs_listing *session_disk_list(const session_disk *disk)
{
    geosfs_disk *opened = open_as_it_is(disk);
    geosfs_listing *listing = NULL;
    if (opened) {
        geosfs_disk_list(opened, "", &listing, NULL);
    }
    geosfs_disk_close(opened);
    return listing;
}

geosfs_file *session_disk_read(const session_disk *disk, const char *name)
{
    geosfs_disk *opened = open_as_it_is(disk);
    geosfs_file *file = NULL;
    if (opened) {
        geosfs_disk_read(opened, name, &file, NULL);
    }
    geosfs_disk_close(opened);
    return file;
}

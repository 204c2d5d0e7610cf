#include "run/disk_box.h"

#include "cli/memory.h"
#include "cli/message.h"
#include "common/host_read.h"
#include "common/host_write.h"
#include "common/image.h"
#include "common/path.h"
#include "host/gzip.h"
#include "input/members.h"
#include "run/outputs.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

session_disk *disk_box_find(const disk_box *box, const char *path)
{
    for (size_t i = 0; i < box->count; i++) {
        if (is_same_file(box->disks[i]->name, path)) {
            return box->disks[i];
        }
    }
    return NULL;
}

static bool takes_changes(const char *path, geosfs_disk *disk)
{
    struct stat details;
    const gfs_packing *packing = packing_at(path);
    return (!packing || packing == gfs_gzip) && stat(path, &details) == 0 &&
           S_ISREG(details.st_mode) && (details.st_mode & (S_IWUSR | S_IWGRP | S_IWOTH)) &&
           access(path, W_OK) == 0 && geosfs_disk_check_writable(disk, NULL) == GEOSFS_OK;
}

static bool has_raw_tracks(const geosfs_disk *disk)
{
    return geosfs_disk_container(disk) == GEOSFS_G64 || geosfs_disk_container(disk) == GEOSFS_G71;
}

exit_code disk_box_add(disk_box *box, const arguments *args, const char *path)
{
    geosfs_disk *opened = NULL;
    TRY(open_image(args, path, GEOSFS_FOR_READING, &opened));
    const bool write_protected = has_option(args, "write") && !takes_changes(path, opened);
    if (has_option(args, "write") && !write_protected) {
        geosfs_disk_close(opened);
        TRY(open_image(args, path, GEOSFS_FOR_WRITING, &opened));
    }
    geosfs_buffer tracks = {0};
    if (has_option(args, "true-drive") && has_raw_tracks(opened) &&
        read_host_file(path, &tracks) != EXIT_DONE) {
        geosfs_disk_close(opened);
        return EXIT_CANNOT_RUN;
    }
    session_disk *disk = NULL;
    geosfs_error error;
    session_disk_new(path, opened, view_of(tracks), &disk, &error);
    geosfs_buffer_free(&tracks);
    if (!disk) {
        return report_error(path, &error);
    }
    disk->write_protected = write_protected;
    if (write_protected) {
        inform(path, "its file takes no changes, so the disk is write-protected");
    }
    box->disks = make_room(box->disks, box->count, sizeof(session_disk *));
    box->disks[box->count++] = disk;
    return EXIT_DONE;
}

void disk_box_free(disk_box *box)
{
    for (size_t i = 0; i < box->count; i++) {
        session_disk_free(box->disks[i]);
    }
    free(box->disks);
}

static bool write_copy(const session_disk *disk, const char *folder)
{
    char *stem = path_stem(disk->name);
    char *name = text_format("%s-unsaved", stem);
    char *start = path_join(folder, name);
    const geosfs_format format = disk->image.format->id;
    const char *raw = format == GEOSFS_D71 ? "g71" : "g64";
    char *path = unused_path(start, disk->tracks.size ? raw : geosfs_format_name(format));
    const bool written = write_new_file(path, session_disk_bytes(disk)) == EXIT_DONE;
    if (written) {
        inform(disk->name, "the disk as GEOS left it is in %s", path);
    }
    free(stem);
    free(name);
    free(start);
    free(path);
    return written;
}

static exit_code rescue(const session_disk *disk)
{
    char *folder = path_parent(disk->name);
    const bool written = write_copy(disk, folder) || (*folder && write_copy(disk, ""));
    free(folder);
    return written ? EXIT_DONE : EXIT_CANNOT_RUN;
}

static exit_code save(session_disk *disk)
{
    geosfs_error error;
    if (session_disk_save(disk, &error) == GEOSFS_OK) {
        return EXIT_DONE;
    }
    const exit_code code = report_error(disk->name, &error);
    return worse(code, rescue(disk));
}

exit_code disk_box_check(const disk_box *box)
{
    exit_code code = EXIT_DONE;
    for (size_t i = 0; i < box->count; i++) {
        const session_disk *disk = box->disks[i];
        geosfs_error error;
        if (session_disk_is_changed(disk) && session_disk_check(disk, &error) != GEOSFS_OK) {
            code = worse(code, report_error(disk->name, &error));
        }
    }
    return code;
}

exit_code disk_box_save(const disk_box *box)
{
    exit_code code = EXIT_DONE;
    for (size_t i = 0; i < box->count; i++) {
        if (session_disk_is_changed(box->disks[i])) {
            code = worse(code, save(box->disks[i]));
        }
    }
    return code;
}

exit_code disk_box_rescue(const disk_box *box)
{
    exit_code code = EXIT_DONE;
    for (size_t i = 0; i < box->count; i++) {
        if (session_disk_is_changed(box->disks[i])) {
            code = worse(code, rescue(box->disks[i]));
        }
    }
    return code;
}

void disk_box_mention_changes(const disk_box *box, const char *remark)
{
    for (size_t i = 0; i < box->count; i++) {
        if (session_disk_is_changed(box->disks[i])) {
            inform(box->disks[i]->name, "%s", remark);
        }
    }
}

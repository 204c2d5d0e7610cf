#include "image.h"

#include "cli/message.h"
#include "common/clock.h"
#include "common/image.h"
#include "common/path.h"
#include "disk/disk.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static int errno_for(geosfs_status status, int host_errno)
{
    switch (status) {
    case GEOSFS_DISK_FULL:
    case GEOSFS_DIRECTORY_FULL:
    case GEOSFS_OUT_OF_RECORDS:
        return ENOSPC;
    case GEOSFS_NOT_FOUND:
        return ENOENT;
    case GEOSFS_EXISTS:
        return EEXIST;
    case GEOSFS_LOCKED:
        return EACCES;
    case GEOSFS_NOT_EMPTY:
        return ENOTEMPTY;
    case GEOSFS_READ_ONLY:
        return EROFS;
    case GEOSFS_BUSY:
        return EBUSY;
    case GEOSFS_UNSUPPORTED:
        return EPERM;
    case GEOSFS_NO_MEMORY:
        return ENOMEM;
    case GEOSFS_BAD_NAME:
    case GEOSFS_INVALID_ARGUMENT:
    case GEOSFS_INVALID_RECORD:
    case GEOSFS_WRONG_STRUCTURE:
        return EINVAL;
    default:
        return host_errno ? host_errno : EIO;
    }
}

int image_report(const held_image *image, const char *path, const geosfs_error *error)
{
    report_file_error(image->path, path, error);
    return errno_for(error->status, error->host_errno);
}

static void note_damage(void *context, const char *path, geosfs_disk *volume,
                        const geosfs_error *problem)
{
    (void)problem;
    geosfs_error *obstacle = context;
    geosfs_report *report = NULL;
    if (!volume || obstacle->status != GEOSFS_OK ||
        geosfs_disk_check(volume, &report, obstacle) != GEOSFS_OK) {
        return;
    }
    const geosfs_problem *worst =
        geosfs_report_count(report) ? geosfs_report_problem(report, 0) : NULL;
    if (worst && worst->severity == GEOSFS_ERROR) {
        (void)GFS_FAIL(obstacle, GEOSFS_READ_ONLY,
                       "the disk is damaged%s%s (%s); 'geosfs check' tells more",
                       *path ? " in " : "", path, worst->code);
    }
    geosfs_report_free(report);
}

static geosfs_status check_folder(const char *path, geosfs_error *error)
{
    char *folder = path_parent(path);
    const bool writable = access(*folder ? folder : "/", W_OK) == 0;
    free(folder);
    return writable
               ? GEOSFS_OK
               : GFS_FAIL(error, GEOSFS_READ_ONLY,
                          "the image's folder is read-only, and saving needs a new file there");
}

/* Gives NULL, and notes the obstacle, unless the disk can be changed. */
static geosfs_disk *open_and_keep(held_image *image)
{
    geosfs_error *obstacle = &image->obstacle;
    geosfs_disk *disk = NULL;
    geosfs_error error;
    if (open_for_writing(image->path, &disk, &error) != GEOSFS_OK ||
        check_folder(image->path, &error) != GEOSFS_OK ||
        gfs_storage_keep(gfs_disk_storage(disk), &error) != GEOSFS_OK ||
        geosfs_disk_each_volume(disk, note_damage, obstacle, &error) != GEOSFS_OK) {
        *obstacle = error;
    }
    if (obstacle->status != GEOSFS_OK) {
        geosfs_disk_close(disk);
        return NULL;
    }
    return disk;
}

static void use_disk(held_image *image, geosfs_disk *disk)
{
    change *edit = &image->edit;
    panel_free(edit->witnesses);
    geosfs_disk_close(edit->disk);
    edit->disk = disk;
    edit->witnesses = disk && edit->shown.system ? panel_new(edit->shown.system, disk) : NULL;
    image->unsaved = false;
}

/* If the file is gone or unreadable, what was last saved can still be copied out of the mount. */
static exit_code load(held_image *image)
{
    if (image->edit.disk) {
        gfs_storage_unlock(gfs_disk_storage(image->edit.disk));
    }
    image->obstacle = (geosfs_error){0};
    geosfs_disk *disk = image->for_writing ? open_and_keep(image) : NULL;
    const exit_code code =
        disk ? EXIT_DONE : open_image(image->args, image->path, GEOSFS_FOR_READING, &disk);
    if (disk || image->unsaved) {
        use_disk(image, disk);
    }
    return code;
}

static struct stat look(const held_image *image)
{
    struct stat file;
    return stat(image->path, &file) == 0 ? file : (struct stat){0};
}

/* The mount leaves the folder that it was started in. A path into an archive has no real one. */
static char *absolute(const char *path)
{
    char *whole = realpath(path, NULL);
    char *here = whole || *path == '/' ? NULL : realpath(".", NULL);
    whole = whole ? whole : path_join(here ? here : "", path);
    free(here);
    return whole;
}

exit_code image_open(held_image *image, const arguments *args, bool for_writing)
{
    *image =
        (held_image){.args = args, .path = absolute(args->operands[0]), .for_writing = for_writing};
    image->edit.image = image->path;
    image->seen = look(image);
    TRY(read_clock(&image->edit.now));
    TRY(load(image));
    if (image->obstacle.status == GEOSFS_BUSY) {
        return report_error(image->path, &image->obstacle);
    }
    change *edit = &image->edit;
    TRY(proof_begin(&edit->shown, args, geosfs_disk_format(edit->disk)));
    edit->witnesses = edit->shown.system ? panel_new(edit->shown.system, edit->disk) : NULL;
    if (image->obstacle.status != GEOSFS_OK) {
        inform(image->path, "mounting it read-only: %s", image->obstacle.cause);
        image->for_writing = false;
    }
    return EXIT_DONE;
}

static void note_drivers(change *edit)
{
    for (geosfs_format format = GEOSFS_D64; edit->witnesses && format <= GEOSFS_DNP; format++) {
        edit->shown.drivers[format] |= panel_has_used(edit->witnesses, format);
    }
}

void image_close(held_image *image)
{
    proof *shown = &image->edit.shown;
    use_disk(image, NULL);
    proof_end(shown, image->path, shown->agreed + shown->read_back ? EXIT_DONE : EXIT_PROBLEM);
    free(image->path);
}

static bool same_time(struct timespec a, struct timespec b)
{
    return a.tv_sec == b.tv_sec && a.tv_nsec == b.tv_nsec;
}

bool image_follow(held_image *image)
{
    const struct stat now = look(image);
    const struct stat *seen = &image->seen;
    if (now.st_dev == seen->st_dev && now.st_ino == seen->st_ino && now.st_size == seen->st_size &&
        same_time(now.st_mtim, seen->st_mtim) && same_time(now.st_ctim, seen->st_ctim) &&
        image->obstacle.status != GEOSFS_BUSY) {
        return false;
    }
    image->seen = now;
    return load(image) == EXIT_DONE;
}

static int check_obstacle(const held_image *image)
{
    if (image->obstacle.status != GEOSFS_OK) {
        complain(image->path, "it takes no changes now: %s", image->obstacle.cause);
    }
    return image->for_writing && image->obstacle.status == GEOSFS_OK ? 0 : EROFS;
}

int image_check_writable(held_image *image, const char *path)
{
    TRY_ERRNO(check_obstacle(image));
    geosfs_disk *volume = NULL;
    geosfs_error error;
    if (gfs_storage_check_sole(gfs_disk_storage(image->edit.disk), &error) != GEOSFS_OK ||
        geosfs_disk_volume(image->edit.disk, path, &volume, NULL, &error) != GEOSFS_OK ||
        geosfs_disk_check_writable(volume, &error) != GEOSFS_OK) {
        return image_report(image, "", &error);
    }
    return 0;
}

int image_apply(held_image *image, operation op)
{
    change *edit = &image->edit;
    TRY_ERRNO(check_obstacle(image));
    read_clock(&edit->now);
    geosfs_disk_set_clock(edit->disk, edit->now);
    const exit_code code = change_apply(edit, op);
    note_drivers(edit);
    image->unsaved = image->unsaved || code == EXIT_DONE;
    return code == EXIT_DONE ? 0 : errno_for(edit->refusal, 0);
}

/* Our own save is no news. The time is the one from before the rename, so that a write which
 * follows at once is not taken for ours. */
static void note_save(held_image *image, ino_t before)
{
    const gfs_storage *storage = gfs_disk_storage(image->edit.disk);
    if (storage->seen.st_ino != before && fstat(storage->descriptor, &image->seen) == 0) {
        image->seen.st_mtim = storage->seen.st_mtim;
    }
    image->unsaved = false;
}

int image_finish(held_image *image, int failure)
{
    if (!image->unsaved) {
        return failure;
    }
    const ino_t before = gfs_disk_storage(image->edit.disk)->seen.st_ino;
    geosfs_error error;
    if (!failure && geosfs_disk_save(image->edit.disk, &error) != GEOSFS_OK) {
        failure = image_report(image, "", &error);
    }
    if (failure) {
        /* Neither a save nor the kernal can run inside a transaction, so the file is the undo. */
        load(image);
    } else {
        note_save(image, before);
    }
    return failure;
}

#include "common/host_write.h"

#include "cli/memory.h"
#include "cli/message.h"
#include "common/clock.h"
#include "common/path.h"
#include "input/members.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

bool is_host_folder(const char *path)
{
    struct stat details;
    return stat(path, &details) == 0 && S_ISDIR(details.st_mode);
}

bool is_same_file(const char *path, const char *other)
{
    struct stat one;
    struct stat two;
    return strcmp(path, other) == 0 || (stat(path, &one) == 0 && stat(other, &two) == 0 &&
                                        one.st_dev == two.st_dev && one.st_ino == two.st_ino);
}

bool lies_in_file(const char *image, const char *file)
{
    char *archive = file_around(image);
    const bool lies_there = is_same_file(archive ? archive : image, file);
    free(archive);
    return lies_there;
}

void note_written(const write_rules *rules, const char *path)
{
    if (rules->written) {
        selection_add(rules->written, (selected){.path = text_copy(path)});
    }
}

static exit_code check_may_go(const write_rules *rules, const char *path)
{
    if (lies_in_file(rules->image, path)) {
        complain(path, "it is the image itself, which is never overwritten; choose another path");
        return EXIT_PROBLEM;
    }
    /* A disk tells "Letter" from "LETTER", and a FAT stick does not. */
    for (size_t i = 0; rules->written && i < rules->written->count; i++) {
        const char *earlier = rules->written->items[i].path;
        if (strcasecmp(earlier, path) == 0 && strcmp(earlier, path) != 0 &&
            is_same_file(earlier, path)) {
            complain(path, "it was left out, because here it is the same file as %s", earlier);
            advise("Get it on its own, and give it another name with -o.");
            return EXIT_PROBLEM;
        }
    }
    return EXIT_DONE;
}

bool write_all(int descriptor, geosfs_bytes bytes)
{
    for (size_t done = 0; done < bytes.size;) {
        const ssize_t count = write(descriptor, bytes.data + done, bytes.size - done);
        if (count < 0 && errno != EINTR) {
            return false;
        }
        done += count > 0 ? (size_t)count : 0;
    }
    return true;
}

/* Closes the descriptor. `name` is for messages. */
static exit_code fill(int descriptor, const char *name, geosfs_bytes bytes,
                      const geosfs_entry *entry, bool flush)
{
    if (!write_all(descriptor, bytes)) {
        const exit_code code = report_errno(name, "write it");
        close(descriptor);
        return code;
    }
    time_t seconds = 0;
    if (entry && host_time_of(entry, &seconds)) {
        /* Some file systems refuse dates. The data matters more. */
        futimens(descriptor, (struct timespec[]){{.tv_nsec = UTIME_OMIT}, {.tv_sec = seconds}});
    }
    const bool flushed = !flush || fsync(descriptor) == 0;
    return close(descriptor) == 0 && flushed ? EXIT_DONE : report_errno(name, "write it");
}

static int create(const char *path)
{
    return open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
}

/* Unlike renaming, linking never overwrites. Not every file system has links. */
static bool move_into_place(const char *temporary, const char *path, bool force)
{
    if (!force && link(temporary, path) == 0) {
        unlink(temporary);
        return true;
    }
    return (force || errno != EEXIST) && rename(temporary, path) == 0;
}

/* The old file, if any, stays until the new one is whole. */
static exit_code replace(const write_rules *rules, const char *path, geosfs_bytes bytes,
                         const geosfs_entry *entry)
{
    char *temporary =
        text_format("%.*s.geosfs-%ld.tmp", (int)(path_name(path) - path), path, (long)getpid());
    const int descriptor = create(temporary);
    exit_code code = descriptor < 0 ? report_errno(path, "create it") : EXIT_DONE;
    if (descriptor >= 0) {
        struct stat old;
        if (lstat(path, &old) == 0 && S_ISREG(old.st_mode)) {
            fchmod(descriptor, old.st_mode & 0777U);
        }
        code = fill(descriptor, path, bytes, entry, rules->atomic);
        if (code == EXIT_DONE && !move_into_place(temporary, path, rules->force)) {
            code = report_errno(path, rules->force ? "replace it" : "create it");
        }
        if (code != EXIT_DONE) {
            unlink(temporary);
        }
    }
    free(temporary);
    return code;
}

exit_code write_host_file(const write_rules *rules, const char *path, geosfs_bytes bytes,
                          const geosfs_entry *entry)
{
    note_written(rules, path);
    struct stat details;
    if (rules->atomic && lstat(path, &details) != 0) {
        return replace(rules, path, bytes, entry);
    }
    const int descriptor = create(path);
    if (descriptor >= 0) {
        const exit_code code = fill(descriptor, path, bytes, entry, false);
        if (code != EXIT_DONE) {
            unlink(path);
        }
        return code;
    }
    if (errno != EEXIST) {
        return report_errno(path, "create it");
    }
    TRY(check_may_go(rules, path));
    if (!rules->force) {
        complain(path, "it exists already; add --force to overwrite it");
        return EXIT_PROBLEM;
    }
    return replace(rules, path, bytes, entry);
}

exit_code write_named_output(const write_rules *rules, const char *path, geosfs_bytes bytes,
                             const geosfs_entry *entry)
{
    if (strcmp(path, "-") == 0) {
        if (bytes.size > 0) {
            fwrite(bytes.data, 1, bytes.size, stdout);
        }
        return EXIT_DONE;
    }
    struct stat details;
    const bool there = stat(path, &details) == 0;
    if (there && (S_ISCHR(details.st_mode) || S_ISFIFO(details.st_mode))) {
        const int descriptor = open(path, O_WRONLY | O_CLOEXEC | O_NOCTTY);
        return descriptor < 0 ? report_errno(path, "open it")
                              : fill(descriptor, path, bytes, NULL, false);
    }
    if (there && !S_ISREG(details.st_mode)) {
        complain(path, "it is not a regular file");
        return EXIT_CANNOT_RUN;
    }
    char *target = there && rules->force ? realpath(path, NULL) : NULL;
    const exit_code code = write_host_file(rules, target ? target : path, bytes, entry);
    free(target);
    return code;
}

exit_code check_named_output(const char *path, bool force)
{
    char *folder = path_parent(path);
    const bool has_folder = !*folder || is_host_folder(folder);
    free(folder);
    if (!has_folder || is_host_folder(path)) {
        complain(path, has_folder ? "it is a folder" : "its folder does not exist");
        return EXIT_CANNOT_RUN;
    }
    struct stat details;
    if (stat(path, &details) == 0 && S_ISREG(details.st_mode) && !force) {
        complain(path, "it exists already; add --force to overwrite it");
        return EXIT_PROBLEM;
    }
    return EXIT_DONE;
}

exit_code make_host_folder(const char *path)
{
    if (mkdir(path, 0777) == 0) {
        return EXIT_DONE;
    }
    struct stat details;
    if (errno != EEXIST || lstat(path, &details) != 0) {
        return report_errno(path, "make the folder");
    }
    if (!S_ISDIR(details.st_mode)) {
        complain(path, "a folder belongs here, but a %s has the name; move it away",
                 S_ISLNK(details.st_mode) ? "link" : "file");
        return EXIT_PROBLEM;
    }
    return EXIT_DONE;
}

exit_code remove_host_file(const write_rules *rules, const char *path)
{
    TRY(check_may_go(rules, path));
    return unlink(path) == 0 || errno == ENOENT ? EXIT_DONE : report_errno(path, "remove it");
}

#include "backup.h"

#include "cli/message.h"
#include "common/host_write.h"
#include "common/path.h"

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const char ending[] = ".bak";

bool is_backup(const char *path)
{
    const char *end = strrchr(path, '.');
    if (!end || strcmp(end, ending) != 0) {
        return false;
    }
    const char *number = end;
    while (number > path && isdigit((unsigned char)number[-1])) {
        number--;
    }
    return number < end && number > path && number[-1] == '.';
}

static bool copy_contents(int from, int to)
{
    uint8_t bytes[1 << 16];
    for (;;) {
        const ssize_t count = read(from, bytes, sizeof bytes);
        if (count == 0 || (count < 0 && errno != EINTR)) {
            return count == 0;
        }
        if (count > 0 && !write_all(to, (geosfs_bytes){bytes, (size_t)count})) {
            return false;
        }
    }
}

/* Best effort, as when saving: some file systems cannot sync a folder. */
static void sync_folder_of(const char *path)
{
    char folder[PATH_MAX];
    snprintf(folder, sizeof folder, "%.*s.", (int)(path_name(path) - path), path);
    const int descriptor = open(folder, O_RDONLY | O_CLOEXEC);
    if (descriptor >= 0) {
        fsync(descriptor);
        close(descriptor);
    }
}

static exit_code copy_to_free_name(int from, const char *image, char **backup)
{
    struct stat original;
    if (fstat(from, &original) != 0) {
        return report_errno(image, "make a backup");
    }
    int to = -1;
    for (unsigned number = 1; to < 0; number++) {
        free(*backup);
        *backup = text_format("%s.%u%s", image, number, ending);
        to = open(*backup, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, original.st_mode & 0666);
        if (to < 0 && errno != EEXIST) {
            return report_errno(*backup, "write the backup");
        }
    }
    const bool copied = copy_contents(from, to);
    if (copied) {
        futimens(to, (const struct timespec[]){original.st_atim, original.st_mtim});
    }
    const exit_code code =
        copied && fsync(to) == 0 ? EXIT_DONE : report_errno(*backup, "write the backup");
    close(to);
    if (code == EXIT_DONE) {
        sync_folder_of(*backup);
    } else {
        unlink(*backup);
    }
    return code;
}

exit_code make_backup(const char *image, char **backup)
{
    *backup = NULL;
    const int from = open(image, O_RDONLY | O_CLOEXEC);
    if (from < 0) {
        return report_errno(image, "make a backup");
    }
    const exit_code code = copy_to_free_name(from, image, backup);
    close(from);
    if (code != EXIT_DONE) {
        free(*backup);
        *backup = NULL;
    }
    return code;
}

#include "input/mapped.h"

#include "cli/command.h"
#include "disk/open.h"

#include <signal.h>
#include <stdatomic.h>
#include <unistd.h>

static atomic_bool mapping;

static void report_lost_page(int signal_number)
{
    (void)signal_number;
    static const char message[] =
        "geosfs: another program cut a file short while it was in use, or its drive failed\n";
    const ssize_t written = write(STDERR_FILENO, message, sizeof message - 1);
    (void)written;
    _exit(EXIT_CANNOT_RUN);
}

void map_images(void)
{
    mapping = signal(SIGBUS, report_lost_page) != SIG_ERR;
}

geosfs_status open_image_file(const char *path, geosfs_access access, geosfs_disk **disk,
                              geosfs_error *error)
{
    return (mapping ? gfs_disk_open_mapped : geosfs_disk_open)(path, access, disk, error);
}

#include "rewrite.h"

#include "backup.h"
#include "cli/message.h"
#include "common/image.h"
#include "read_back.h"

#include <stdlib.h>
#include <unistd.h>

static exit_code back_up_and_save(geosfs_disk *disk, diagnosis *found)
{
    exit_code code = make_backup(found->path, &found->backup);
    geosfs_error error;
    if (code == EXIT_DONE && geosfs_disk_save(disk, &error) != GEOSFS_OK) {
        code = report_error(found->path, &error);
        unlink(found->backup);
        free(found->backup);
        found->backup = NULL;
    }
    if (code != EXIT_DONE) {
        advise("The image is as it was.");
    }
    return code;
}

exit_code rewrite_image(const arguments *args, const geos_system *system, diagnosis *found)
{
    /* Without --json, so that the image gets only the line of its check. */
    const arguments plain = {.command = args->command};
    geosfs_disk *disk = NULL;
    problem_list_free(&found->repairs);
    TRY(open_image(&plain, found->path, GEOSFS_FOR_WRITING, &disk));
    problem_list repairs = repair_volumes(disk);
    exit_code code = EXIT_DONE;
    if (repairs.repaired > 0 && system) {
        code = read_back(system, found->path, disk, repairs.errors > 0);
    }
    if (repairs.repaired > 0 && code == EXIT_DONE) {
        code = back_up_and_save(disk, found);
    }
    if (code == EXIT_DONE) {
        found->repairs = repairs;
        problem_list_free(&found->problems);
        found->problems = check_volumes(disk);
    } else {
        problem_list_free(&repairs);
    }
    geosfs_disk_close(disk);
    return code;
}

#include "stage.h"

#include "cli/message.h"
#include "common/host_write.h"
#include "common/path.h"
#include "earlier_site.h"
#include "gallery.h"
#include "input/folder.h"

#include <errno.h>
#include <ftw.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#define STAGE_PREFIX ".geosfs-export-"

enum {
    OPEN_FOLDERS = 4
};

/* The list comes first, so that it covers a site that was only partly moved. */
static const char *const top_names[] = {SITE_LIST, GALLERY_FOLDER, "assets", "disks", "index.html"};

static exit_code check_vacant(const stage *work)
{
    exit_code code = EXIT_DONE;
    for (size_t i = COUNT(top_names); i-- > 0 && code == EXIT_DONE && !work->force;) {
        char *path = path_join(work->target, top_names[i]);
        struct stat details;
        if (lstat(path, &details) == 0) {
            complain(path, "it exists already; add --force to overwrite it");
            code = EXIT_PROBLEM;
        }
        free(path);
    }
    return code;
}

static int remove_one(const char *path, const struct stat *details, int kind, struct FTW *place)
{
    (void)details, (void)kind, (void)place;
    remove(path);
    return 0;
}

static void remove_tree(const char *folder)
{
    nftw(folder, remove_one, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
}

/* Whoever has the lock knows that any other stage in the folder is of an export that was killed.
 * Where the host has no locks, those stay. */
static exit_code lock_and_sweep(stage *work)
{
    work->lock = opendir(work->target);
    if (!work->lock) {
        return report_errno(work->target, "read it");
    }
    if (flock(dirfd(work->lock), LOCK_EX | LOCK_NB) != 0) {
        const bool taken = errno == EWOULDBLOCK;
        if (taken) {
            complain(work->target, "another export is writing to it; wait for that to end");
        }
        return taken ? EXIT_CANNOT_RUN : EXIT_DONE;
    }
    for (const struct dirent *found; (found = readdir(work->lock)) != NULL;) {
        if (strlen(found->d_name) == strlen(STAGE_PREFIX "XXXXXX") &&
            strncmp(found->d_name, STAGE_PREFIX, strlen(STAGE_PREFIX)) == 0) {
            char *path = path_join(work->target, found->d_name);
            remove_tree(path);
            free(path);
        }
    }
    return EXIT_DONE;
}

exit_code stage_begin(stage *work, const char *target, bool force)
{
    *work = (stage){.target = target, .force = force};
    if (!is_host_folder(target)) {
        TRY(make_host_folder(target));
        work->made_target = true;
    }
    TRY(lock_and_sweep(work));
    TRY(check_vacant(work));
    char *folder = path_join(target, STAGE_PREFIX "XXXXXX");
    if (!mkdtemp(folder)) {
        const exit_code code = report_errno(target, "write to it");
        free(folder);
        return code;
    }
    work->folder = folder;
    return EXIT_DONE;
}

typedef struct merger {
    const stage *work;
    exit_code code;
} merger;

static void move_file(void *context, char *path, found_kind kind)
{
    merger *merge = context;
    const char *own = path + strlen(merge->work->folder) + 1;
    char *to = path_join(merge->work->target, own);
    for (char *slash = strchr(to + strlen(to) - strlen(own), '/');
         slash && merge->code == EXIT_DONE; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        merge->code = make_host_folder(to);
        *slash = '/';
    }
    if (merge->code == EXIT_DONE && (kind != FOUND_FILE || rename(path, to) != 0)) {
        merge->code = report_errno(to, "replace it");
    }
    free(to);
    free(path);
}

exit_code stage_publish(stage *work)
{
    TRY(write_site_list(work->folder));
    TRY(work->force ? remove_earlier_site(work->target) : check_vacant(work));
    /* A folder moves whole, unless the one in its place still holds the user's own files. */
    for (size_t i = 0; i < COUNT(top_names); i++) {
        char *from = path_join(work->folder, top_names[i]);
        char *to = path_join(work->target, top_names[i]);
        rename(from, to);
        free(from);
        free(to);
    }
    merger merge = {work, EXIT_DONE};
    visit_folder(work->folder, move_file, &merge);
    return merge.code;
}

void stage_end(stage *work)
{
    if (work->folder) {
        remove_tree(work->folder);
    }
    if (work->lock) {
        closedir(work->lock);
    }
    if (work->made_target) {
        rmdir(work->target); /* which leaves a folder with a site in it */
    }
    free(work->folder);
}

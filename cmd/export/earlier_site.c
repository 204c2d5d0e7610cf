#include "earlier_site.h"

#include "cli/message.h"
#include "common/path.h"
#include "gallery.h"
#include "input/folder.h"
#include "shelf.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const char heading[] = "geosfs-site 1";

typedef struct lister {
    FILE *list;
    size_t skip;
} lister;

static void list_file(void *context, char *path, found_kind kind)
{
    const lister *work = context;
    if (kind == FOUND_FILE && strchr(path + work->skip, '/')) {
        fprintf(work->list, "%s\n", path + work->skip);
    }
    free(path);
}

exit_code write_site_list(const char *folder)
{
    shelf place = shelf_new(text_copy(folder));
    lister work = {shelf_open(&place, SITE_LIST), strlen(folder) + 1};
    if (work.list) {
        fprintf(work.list, "%s\n", heading);
        visit_folder(folder, list_file, &work);
    }
    shelf_close(&place, work.list);
    free(place.folder);
    return place.code;
}

static bool is_site_path(const char *path)
{
    return (lies_under(path, "assets") || lies_under(path, "disks") ||
            lies_under(path, GALLERY_FOLDER)) &&
           !strstr(path, "/.") && !path[strspn(path, "abcdefghijklmnopqrstuvwxyz0123456789-_./")];
}

/* `own` is the end of `path` that the list gave. */
static bool leads_through_folders(const char *path, char *own)
{
    bool plain = true;
    for (char *slash = strchr(own, '/'); slash && plain; slash = strchr(slash + 1, '/')) {
        struct stat details;
        *slash = '\0';
        plain = lstat(path, &details) == 0 && S_ISDIR(details.st_mode);
        *slash = '/';
    }
    return plain;
}

/* Its folders go too, once they are empty. */
static exit_code remove_listed(const char *folder, const char *listed)
{
    char *path = path_join(folder, listed);
    char *own = path + strlen(path) - strlen(listed);
    exit_code code = EXIT_DONE;
    if (is_site_path(listed) && leads_through_folders(path, own)) {
        code = unlink(path) == 0 || errno == ENOENT ? EXIT_DONE : report_errno(path, "remove it");
        for (char *slash = strrchr(own, '/'); slash;) {
            *slash = '\0';
            slash = rmdir(path) == 0 ? strrchr(own, '/') : NULL;
        }
    }
    free(path);
    return code;
}

/* Git may have changed the line ends. */
static bool read_line(FILE *list, char **line, size_t *room)
{
    const bool read = getline(line, room, list) > 0;
    if (read) {
        (*line)[strcspn(*line, "\r\n")] = '\0';
    }
    return read;
}

exit_code remove_earlier_site(const char *folder)
{
    char *path = path_join(folder, SITE_LIST);
    FILE *list = fopen(path, "re");
    exit_code code = list || errno == ENOENT ? EXIT_DONE : report_errno(path, "read it");
    char *line = NULL;
    size_t room = 0;
    if (list && !(read_line(list, &line, &room) && strcmp(line, heading) == 0)) {
        complain(path, "it does not start with \"%s\", so the earlier site's files are not known",
                 heading);
        advise("Export into an empty folder.");
        code = EXIT_PROBLEM;
    }
    while (list && code == EXIT_DONE && read_line(list, &line, &room)) {
        code = remove_listed(folder, line);
    }
    if (list) {
        fclose(list);
    }
    free(line);
    free(path);
    return code;
}

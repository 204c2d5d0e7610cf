#include "input/folder.h"

#include "cli/memory.h"
#include "cli/text.h"
#include "common/path.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

typedef struct open_folder {
    char *path;
    struct dirent **entries;
    int count, next;
} open_folder;

typedef struct descent {
    folder_visitor *visit;
    void *context;
    open_folder *folders;
    size_t depth;
} descent;

static int is_content(const struct dirent *entry)
{
    return strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0;
}

static int by_bytes(const struct dirent **a, const struct dirent **b)
{
    return strcmp((*a)->d_name, (*b)->d_name);
}

/* Takes `path` over. */
static void enter(descent *way, char *path)
{
    open_folder folder = {.path = path};
    folder.count = scandir(path, &folder.entries, is_content, by_bytes);
    if (folder.count < 0) {
        way->visit(way->context, path, FOUND_UNREADABLE);
        return;
    }
    way->folders = resize(way->folders, (way->depth + 1) * sizeof folder);
    way->folders[way->depth++] = folder;
}

/* A link counts as its file, even one that is gone. Not every file system gives the type. */
static int type_of(const struct dirent *entry, const char *path)
{
    struct stat details;
    int type = entry->d_type;
    if (type == DT_UNKNOWN) {
        type = lstat(path, &details) == 0 ? (int)IFTODT(details.st_mode) : DT_REG;
    }
    if (type == DT_LNK &&
        (stat(path, &details) == 0 ? S_ISREG(details.st_mode) : errno == ENOENT)) {
        return DT_REG;
    }
    return type;
}

static void take_next(descent *way, open_folder *folder)
{
    struct dirent *entry = folder->entries[folder->next++];
    char *path = path_join(folder->path, entry->d_name);
    const int type = entry->d_name[0] == '.' ? DT_UNKNOWN : type_of(entry, path);
    free(entry);
    if (type == DT_DIR) {
        enter(way, path);
    } else {
        way->visit(way->context, path, type == DT_REG ? FOUND_FILE : FOUND_OTHER);
    }
}

void visit_folder(const char *path, folder_visitor *visit, void *context)
{
    descent way = {visit, context, NULL, 0};
    enter(&way, text_copy(path));
    while (way.depth > 0) {
        open_folder *folder = &way.folders[way.depth - 1];
        if (folder->next < folder->count) {
            take_next(&way, folder);
        } else {
            free(folder->entries);
            free(folder->path);
            way.depth--;
        }
    }
    free(way.folders);
}

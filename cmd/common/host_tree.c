#include "common/host_tree.h"

#include "cli/memory.h"
#include "cli/message.h"
#include "common/host_write.h"
#include "common/path.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static char *directory_for(const char *folder, const char *parent)
{
    char *trimmed = path_trimmed(folder);
    const char *name = path_name(trimmed);
    char *literal = path_literal(strcmp(name, ".") == 0 || strcmp(name, "..") == 0 ? "" : name);
    char *directory = path_join(parent, literal);
    free(literal);
    free(trimmed);
    return directory;
}

static void add(host_tree *tree, const char *path, const char *directory, bool is_folder)
{
    tree->items = make_room(tree->items, tree->count, sizeof *tree->items);
    tree->items[tree->count++] =
        (host_item){text_copy(path),
                    is_folder ? directory_for(path, directory) : text_copy(directory), is_folder};
}

static int is_visible(const struct dirent *entry)
{
    return entry->d_name[0] != '.';
}

/* A link to a folder could lead in a circle, and a pipe or device might never end. */
static exit_code add_found(host_tree *tree, const char *path, const char *directory)
{
    struct stat own;
    struct stat target;
    if (lstat(path, &own) != 0 || stat(path, &target) != 0) {
        return report_errno(path, "open it");
    }
    if (!S_ISDIR(own.st_mode) && !S_ISREG(target.st_mode)) {
        complain(path, "inside a folder only files, folders and links to files can be added");
        return EXIT_CANNOT_RUN;
    }
    add(tree, path, directory, S_ISDIR(own.st_mode));
    return EXIT_DONE;
}

static exit_code add_contents(host_tree *tree, host_item folder)
{
    struct dirent **entries = NULL;
    const int count = scandir(folder.path, &entries, is_visible, alphasort);
    if (count < 0) {
        return report_errno(folder.path, "read the folder");
    }
    exit_code code = EXIT_DONE;
    for (int i = 0; i < count; i++) {
        char *path = path_join(folder.path, entries[i]->d_name);
        code = worse(code, add_found(tree, path, folder.directory));
        free(path);
        free(entries[i]);
    }
    free(entries);
    return code;
}

exit_code host_tree_add(host_tree *tree, const char *path, const char *directory)
{
    size_t next = tree->count;
    add(tree, path, directory, strcmp(path, "-") != 0 && is_host_folder(path));
    for (; next < tree->count; next++) {
        if (tree->items[next].is_folder) {
            TRY(add_contents(tree, tree->items[next]));
        }
    }
    return EXIT_DONE;
}

void host_tree_free(host_tree *tree)
{
    for (size_t i = 0; i < tree->count; i++) {
        free(tree->items[i].path);
        free(tree->items[i].directory);
    }
    free(tree->items);
}

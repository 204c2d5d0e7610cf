#include "common/host_tree.h"

#include "cli/memory.h"
#include "cli/message.h"
#include "common/host_read.h"
#include "common/import.h"
#include "common/path.h"
#include "input/members.h"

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

bool names_a_plain_file(const char *path)
{
    return dos_type_named(path_extension(path)) != NO_TYPE;
}

static void append(host_tree *tree, host_item item)
{
    tree->items = make_room(tree->items, tree->count, sizeof *tree->items);
    tree->items[tree->count++] = item;
}

typedef struct unpacking {
    host_tree *tree;
    size_t root_length; /* of the path that was asked for, as it is shown */
    const char *directory;
    exit_code code;
} unpacking;

/* Adds the folders on the way, and returns the directory that they lead to. */
static char *add_folders(const unpacking *job, const char *path, const char *inner)
{
    char *directory = text_copy(job->directory);
    for (const char *end = *inner ? strchr(inner + 1, '/') : NULL; end && job->tree->keeps_folders;
         end = strchr(end + 1, '/')) {
        char *folder = text_part(path, (size_t)(end - path));
        char *deeper = directory_for(folder, directory);
        append(job->tree,
               (host_item){folder, text_copy(deeper), .is_folder = true, .is_unpacked = true});
        free(directory);
        directory = deeper;
    }
    return directory;
}

static void add_unpacked(unpacking *job, gfs_member *member, const char *path, const char *inner)
{
    host_tree *tree = job->tree;
    if (!member->is_read) {
        job->code = report_error(path, &member->error);
        return;
    }
    char *directory = add_folders(job, path, inner);
    const geosfs_buffer bytes = {resize(member->bytes.data, member->bytes.size),
                                 member->bytes.size};
    member->bytes = (geosfs_buffer){0};
    append(tree, (host_item){tree->raw ? text_copy(path) : unpacked_path(path), directory,
                             .is_unpacked = true, .bytes = bytes});
    tree->unpacked_size += bytes.size;
    /* Twice, because Convert files have padding that a disk does not need. */
    if (tree->unpacked_size / 2 > LARGEST_DISK) {
        complain(path, "the files up to here are more than the largest disk holds");
        job->code = EXIT_PROBLEM;
    }
}

static void add_member(void *context, gfs_member *member, bool asked_for)
{
    unpacking *job = context;
    char *path = text_printable(member->path);
    const size_t length = strlen(path);
    const char *inner = path + (asked_for || length < job->root_length ? length : job->root_length);
    if (job->code == EXIT_DONE && (member->is_archive_failure || !strstr(inner, "/."))) {
        add_unpacked(job, member, path, inner);
    }
    free(path);
}

static exit_code add_archive(host_tree *tree, const char *path, const char *directory)
{
    char *tidy = tidy_member_path(path);
    const size_t before = tree->count;
    unpacking job = {tree, strlen(tidy), directory, EXIT_DONE};
    free(tidy);
    visit_members(path, NULL,
                  &(member_rules){&job, add_member,
                                  tree->raw ? all_stay_packed : names_a_plain_file, NULL, false});
    if (job.code == EXIT_DONE && tree->count == before) {
        complain(path, "the archive holds no file");
        return EXIT_PROBLEM;
    }
    return job.code;
}

/* `found` is NULL if the host has nothing at the path, which may then lead into an archive. */
static exit_code add(host_tree *tree, const char *path, const char *directory,
                     const struct stat *found)
{
    const bool is_folder = found && S_ISDIR(found->st_mode);
    char *around = found ? NULL : file_around(path);
    const bool to_unpack = around || !(tree->raw || names_a_plain_file(path));
    free(around);
    if (to_unpack && strcmp(path, "-") != 0 && packing_at(path)) {
        return add_archive(tree, path, directory);
    }
    append(tree, (host_item){text_copy(path),
                             is_folder ? directory_for(path, directory) : text_copy(directory),
                             .is_folder = is_folder});
    return EXIT_DONE;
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
    if (lstat(path, &own) != 0 || (S_ISLNK(own.st_mode) && stat(path, &target) != 0)) {
        return report_errno(path, "open it");
    }
    if (!S_ISDIR(own.st_mode) && !S_ISREG((S_ISLNK(own.st_mode) ? target : own).st_mode)) {
        complain(path, "inside a folder only files, folders and links to files can be added");
        return EXIT_CANNOT_RUN;
    }
    return add(tree, path, directory, &own);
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
    struct stat details;
    const bool found = strcmp(path, "-") != 0 && stat(path, &details) == 0;
    TRY(add(tree, path, directory, found ? &details : NULL));
    for (; next < tree->count; next++) {
        if (tree->items[next].is_folder && !tree->items[next].is_unpacked) {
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
        geosfs_buffer_free(&tree->items[i].bytes);
    }
    free(tree->items);
}

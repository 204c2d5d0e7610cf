#include "native/tree.h"

#include "dir/index.h"

#include <stdlib.h>
#include <string.h>

void gfs_tree_forget(gfs_tree *tree)
{
    while (tree->last_opened) {
        gfs_directory *directory = tree->last_opened;
        tree->last_opened = directory->opened_before;
        gfs_directory_close(directory);
    }
    free(tree->by_header);
    *tree = (gfs_tree){.bam = tree->bam};
}

static geosfs_status open_and_keep(gfs_tree *tree, gfs_address header, gfs_directory **directory,
                                   geosfs_error *error)
{
    GFS_TRY(gfs_directory_open(tree->bam, header, directory, error));
    (*directory)->opened_before = tree->last_opened;
    tree->last_opened = *directory;
    return GEOSFS_OK;
}

geosfs_status gfs_tree_root(gfs_tree *tree, gfs_directory **root, geosfs_error *error)
{
    if (!tree->root) {
        GFS_TRY(open_and_keep(tree, tree->bam->image->format->header, &tree->root, error));
    }
    *root = tree->root;
    return GEOSFS_OK;
}

geosfs_status gfs_tree_enter(gfs_tree *tree, const gfs_directory *parent, gfs_slot slot,
                             gfs_directory **child, geosfs_error *error)
{
    const gfs_image *image = tree->bam->image;
    if (gfs_slot_kind(parent, slot) == GFS_KIND_PARTITION) {
        return GFS_FAIL(error, GEOSFS_WRONG_STRUCTURE,
                        "it is a 1581 partition that is not formatted as a directory");
    }
    if (gfs_slot_kind(parent, slot) != GFS_KIND_DIRECTORY) {
        return GFS_FAIL(error, GEOSFS_WRONG_STRUCTURE, "it is not a directory");
    }
    const gfs_address header = gfs_link(gfs_slot_entry(parent, slot) + GFS_ENTRY_START);
    if (!gfs_image_has(image, header) ||
        gfs_block(image, header)[GFS_HEADER_DOS_VERSION] != (uint8_t)image->format->dos_type[1]) {
        return GFS_FAIL_AT(error, GEOSFS_DAMAGED, header, "there is no directory header there");
    }
    if (!tree->by_header) {
        tree->by_header = calloc(image->blocks, sizeof(gfs_directory *));
        if (!tree->by_header) {
            return GFS_FAIL_MEMORY(error);
        }
        tree->by_header[gfs_image_index(image, image->format->header)] = tree->root;
    }
    gfs_directory **known = &tree->by_header[gfs_image_index(image, header)];
    if (!*known) {
        GFS_TRY(open_and_keep(tree, header, known, error));
        (*known)->parent = parent;
        (*known)->slot_in_parent = slot;
    }
    if ((*known)->parent != parent || (*known)->slot_in_parent != slot) {
        return GFS_FAIL_AT(error, GEOSFS_CROSS_LINK, header,
                           "it leads to a directory that is listed elsewhere too");
    }
    *child = *known;
    return GEOSFS_OK;
}

static geosfs_status find_slot(const gfs_directory *directory, gfs_span name, const char *what,
                               gfs_slot *slot, geosfs_error *error)
{
    *slot = gfs_index_find(directory, name);
    if (*slot != GFS_NO_SLOT) {
        return GEOSFS_OK;
    }
    GFS_TRY(gfs_in_typed_file(gfs_directory_check(directory, error), name, error));
    return gfs_in_typed_file(GFS_FAIL(error, GEOSFS_NOT_FOUND, "no such %s", what), name, error);
}

static geosfs_status descend(gfs_tree *tree, gfs_span name, gfs_directory **directory,
                             geosfs_error *error)
{
    gfs_slot slot = GFS_NO_SLOT;
    const gfs_format *format = tree->bam->image->format;
    GFS_TRY(find_slot(*directory, name,
                      format->subdirectories ? "directory"
                      : format->partitions
                          ? "partition; a slash in a name is %2F"
                          : "directory; only a DNP has any, and a slash in a name is %2F",
                      &slot, error));
    return gfs_in_typed_file(gfs_tree_enter(tree, *directory, slot, directory, error), name, error);
}

geosfs_status gfs_tree_parent(gfs_tree *tree, const char *path, gfs_directory **parent,
                              gfs_span *name, geosfs_error *error)
{
    GFS_TRY(gfs_tree_root(tree, parent, error));
    for (path += strspn(path, "/");;) {
        *name = (gfs_span){path, strcspn(path, "/")};
        path += name->length;
        path += strspn(path, "/");
        if (!*path) {
            return GEOSFS_OK;
        }
        GFS_TRY(descend(tree, *name, parent, error));
    }
}

geosfs_status gfs_tree_directory(gfs_tree *tree, const char *path, gfs_directory **directory,
                                 geosfs_error *error)
{
    gfs_span name;
    GFS_TRY(gfs_tree_parent(tree, path, directory, &name, error));
    return name.length ? descend(tree, name, directory, error) : GEOSFS_OK;
}

void gfs_place_load(gfs_place *place, gfs_directory *directory, gfs_slot slot)
{
    place->directory = directory;
    place->slot = slot;
    gfs_entry_load(&place->entry, directory, slot, gfs_index_ordinal(directory, slot));
}

geosfs_status gfs_tree_find(gfs_tree *tree, const char *path, gfs_place *place, geosfs_error *error)
{
    gfs_directory *directory = NULL;
    gfs_span name;
    gfs_slot slot = GFS_NO_SLOT;
    GFS_TRY(gfs_tree_parent(tree, path, &directory, &name, error));
    GFS_TRY(find_slot(directory, name, "file", &slot, error));
    gfs_place_load(place, directory, slot);
    return GEOSFS_OK;
}

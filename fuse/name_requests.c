/* Requests that name something in a folder, or list it. */
#include "requests.h"

#include "attributes.h"
#include "base/bytes.h"
#include "cli/memory.h"
#include "content.h"
#include "folder.h"
#include "naming.h"

#include <errno.h>
#include <linux/fs.h>
#include <stdlib.h>
#include <string.h>

static struct fuse_entry_param entry_for(mounted *state, node *item)
{
    return (struct fuse_entry_param){.ino = item->number,
                                     .attr = attributes_of(state, item),
                                     .attr_timeout = CACHE_SECONDS,
                                     .entry_timeout = CACHE_SECONDS};
}

static void reply_entry(fuse_req_t request, int failure, node *item)
{
    if (failure) {
        fuse_reply_err(request, failure);
        return;
    }
    const struct fuse_entry_param entry = entry_for(fuse_req_userdata(request), item);
    item->lookups += fuse_reply_entry(request, &entry) == 0;
}

static void on_lookup(fuse_req_t request, fuse_ino_t folder, const char *name)
{
    node *item = NULL;
    const int failure =
        find_child(fuse_req_userdata(request), node_asked(request, folder), name, &item);
    reply_entry(request, failure, item);
}

static void on_forget(fuse_req_t request, fuse_ino_t number, uint64_t count)
{
    mounted *state = fuse_req_userdata(request);
    node *item = node_asked(request, number);
    item->lookups -= count;
    node_collect(&state->tree, item);
    fuse_reply_none(request);
}

static void on_create(fuse_req_t request, fuse_ino_t folder, const char *name, mode_t mode,
                      struct fuse_file_info *file)
{
    mounted *state = fuse_req_userdata(request);
    node *item = NULL;
    const int failure = create_file(state, node_asked(request, folder), name, mode, &item);
    if (failure) {
        fuse_reply_err(request, failure);
        return;
    }
    file->fh = true;
    const struct fuse_entry_param entry = entry_for(state, item);
    if (fuse_reply_create(request, &entry, file) == 0) {
        item->lookups++;
    } else {
        content_abandon(state, item, true);
    }
}

static void on_mkdir(fuse_req_t request, fuse_ino_t folder, const char *name, mode_t mode)
{
    (void)mode;
    node *item = NULL;
    const int failure =
        create_directory(fuse_req_userdata(request), node_asked(request, folder), name, &item);
    reply_entry(request, failure, item);
}

/* The kernel has seen to it that unlink means a file, and rmdir a folder. */
static void on_delete(fuse_req_t request, fuse_ino_t folder, const char *name)
{
    fuse_reply_err(request,
                   delete_child(fuse_req_userdata(request), node_asked(request, folder), name));
}

static void on_rename(fuse_req_t request, fuse_ino_t folder, const char *name,
                      fuse_ino_t new_folder, const char *new_name, unsigned flags)
{
    mounted *state = fuse_req_userdata(request);
    node *item = NULL;
    int failure = flags & ~(unsigned)RENAME_NOREPLACE
                      ? EINVAL
                      : find_child(state, node_asked(request, folder), name, &item);
    if (!failure) {
        failure = rename_child(state, item, node_asked(request, new_folder), new_name, !flags);
    }
    fuse_reply_err(request, failure);
}

/* `tar --xattrs` makes its files this way, sets their attributes, and only then opens them, so the
 * mode must not lock them yet. */
static void on_mknod(fuse_req_t request, fuse_ino_t folder, const char *name, mode_t mode,
                     dev_t device)
{
    (void)device;
    mounted *state = fuse_req_userdata(request);
    node *item = NULL;
    const int failure = S_ISREG(mode)
                            ? create_file(state, node_asked(request, folder), name, S_IWUSR, &item)
                            : EPERM;
    reply_entry(request, failure ? failure : content_leave_empty(state, item), item);
}

static void on_symlink(fuse_req_t request, const char *target, fuse_ino_t folder, const char *name)
{
    (void)target, (void)folder, (void)name;
    fuse_reply_err(request, EPERM);
}

static void on_link(fuse_req_t request, fuse_ino_t number, fuse_ino_t folder, const char *name)
{
    (void)number, (void)folder, (void)name;
    fuse_reply_err(request, EPERM);
}

/* An open folder's handle is the address of its listing, which stays as it was when it was begun,
 * so that deleting files on the way makes a reader miss none. */
typedef union handle {
    uint64_t number;
    geosfs_buffer *listing;
} handle;

static geosfs_buffer *listing_of(const struct fuse_file_info *file)
{
    return (handle){.number = file->fh}.listing;
}

static void free_listing(geosfs_buffer *listing)
{
    geosfs_buffer_free(listing);
    free(listing);
}

static void on_opendir(fuse_req_t request, fuse_ino_t number, struct fuse_file_info *file)
{
    (void)number;
    handle made = {0};
    made.listing = allocate(1, sizeof *made.listing);
    file->fh = made.number;
    if (fuse_reply_open(request, file) != 0) {
        free_listing(made.listing);
    }
}

static void add_line(fuse_req_t request, geosfs_buffer *listing, const char *name, const node *item)
{
    const struct stat details = {.st_ino = item->number,
                                 .st_mode = node_is_folder(item) ? S_IFDIR : S_IFREG};
    const size_t size = fuse_add_direntry(request, NULL, 0, name, NULL, 0);
    listing->data = resize(listing->data, listing->size + size);
    fuse_add_direntry(request, (char *)listing->data + listing->size, size, name, &details,
                      (off_t)(listing->size + size));
    listing->size += size;
}

static int list_folder(fuse_req_t request, node *folder, geosfs_buffer *listing)
{
    geosfs_buffer_free(listing);
    TRY_ERRNO(folder_read(fuse_req_userdata(request), folder));
    add_line(request, listing, ".", folder);
    add_line(request, listing, "..", folder->parent ? folder->parent : folder);
    for (const node *child = folder->first_child; child; child = child->next) {
        if (is_listed(child)) {
            add_line(request, listing, child->name.text, child);
        }
    }
    return 0;
}

static void on_readdir(fuse_req_t request, fuse_ino_t number, size_t size, off_t offset,
                       struct fuse_file_info *file)
{
    geosfs_buffer *listing = listing_of(file);
    const int failure = offset == 0 || !listing->data
                            ? list_folder(request, node_asked(request, number), listing)
                            : 0;
    if (failure) {
        fuse_reply_err(request, failure);
        return;
    }
    const size_t start = gfs_min((size_t)offset, listing->size);
    fuse_reply_buf(request, (const char *)listing->data + start,
                   gfs_min(size, listing->size - start));
}

static void on_releasedir(fuse_req_t request, fuse_ino_t number, struct fuse_file_info *file)
{
    (void)number;
    free_listing(listing_of(file));
    fuse_reply_err(request, 0);
}

void add_name_requests(struct fuse_lowlevel_ops *requests)
{
    requests->lookup = on_lookup;
    requests->forget = on_forget;
    requests->create = on_create;
    requests->mkdir = on_mkdir;
    requests->unlink = on_delete;
    requests->rmdir = on_delete;
    requests->rename = on_rename;
    requests->mknod = on_mknod;
    requests->symlink = on_symlink;
    requests->link = on_link;
    requests->opendir = on_opendir;
    requests->readdir = on_readdir;
    requests->releasedir = on_releasedir;
}

/* Requests about one file. An open file's handle says only whether it writes. */
#include "requests.h"

#include "attributes.h"
#include "content.h"
#include "space.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/xattr.h>

static void on_getattr(fuse_req_t request, fuse_ino_t number, struct fuse_file_info *file)
{
    (void)file;
    const struct stat details =
        attributes_of(fuse_req_userdata(request), node_asked(request, number));
    fuse_reply_attr(request, &details, CACHE_SECONDS);
}

/* Owners, access times and most of the mode have no place on the disk, and are let pass. */
static int set_details(mounted *state, node *item, const struct stat *details, int which, bool open)
{
    if (which & FUSE_SET_ATTR_SIZE) {
        TRY_ERRNO(
            (open ? content_resize : content_truncate)(state, item, (size_t)details->st_size));
    } else if (which & FUSE_SET_ATTR_MTIME) {
        struct timespec time = details->st_mtim;
        if (which & FUSE_SET_ATTR_MTIME_NOW) {
            clock_gettime(CLOCK_REALTIME, &time);
        }
        TRY_ERRNO(set_time(state, item, time));
    }
    return which & FUSE_SET_ATTR_MODE ? set_mode(state, item, details->st_mode) : 0;
}

static void on_setattr(fuse_req_t request, fuse_ino_t number, struct stat *details, int which,
                       struct fuse_file_info *file)
{
    const int failure = set_details(fuse_req_userdata(request), node_asked(request, number),
                                    details, which, file && file->fh);
    if (failure) {
        fuse_reply_err(request, failure);
    } else {
        on_getattr(request, number, file);
    }
}

static int open_file(mounted *state, node *item, bool writing, bool emptied)
{
    /* This makes the kernel look the name up again. */
    if (!node_has_place(item) && !item->opens) {
        return ESTALE;
    }
    TRY_ERRNO(writing ? content_check_writable(state, item) : 0);
    return content_open(state, item, writing, emptied);
}

static void on_open(fuse_req_t request, fuse_ino_t number, struct fuse_file_info *file)
{
    mounted *state = fuse_req_userdata(request);
    node *item = node_asked(request, number);
    const bool emptied = file->flags & O_TRUNC;
    file->fh = emptied || (file->flags & O_ACCMODE) != O_RDONLY;
    const int failure = open_file(state, item, file->fh, emptied);
    if (failure) {
        fuse_reply_err(request, failure);
    } else if (fuse_reply_open(request, file) != 0) {
        content_abandon(state, item, file->fh);
    }
}

static void on_read(fuse_req_t request, fuse_ino_t number, size_t size, off_t offset,
                    struct fuse_file_info *file)
{
    (void)file;
    const geosfs_bytes bytes = content_read(node_asked(request, number), (size_t)offset, size);
    fuse_reply_buf(request, (const char *)bytes.data, bytes.size);
}

static void on_write(fuse_req_t request, fuse_ino_t number, const char *data, size_t size,
                     off_t offset, struct fuse_file_info *file)
{
    node *item = node_asked(request, number);
    /* The kernel's idea of the end dates from before the open, and the size may have changed. */
    const bool appending = (file->flags & O_APPEND) && !file->writepage;
    const int failure = content_write(fuse_req_userdata(request), item,
                                      appending ? item->content.bytes.size : (size_t)offset,
                                      (geosfs_bytes){(const uint8_t *)data, size});
    item->content.awaits_close |= !file->writepage;
    if (failure) {
        fuse_reply_err(request, failure);
    } else {
        fuse_reply_write(request, size);
    }
}

/* A reader's close must not save what another program has half written. */
static void on_flush(fuse_req_t request, fuse_ino_t number, struct fuse_file_info *file)
{
    fuse_reply_err(request,
                   file->fh ? content_flush(fuse_req_userdata(request), node_asked(request, number))
                            : 0);
}

static void on_fsync(fuse_req_t request, fuse_ino_t number, int data_only,
                     struct fuse_file_info *file)
{
    (void)data_only, (void)file;
    fuse_reply_err(request, content_sync(fuse_req_userdata(request), node_asked(request, number)));
}

static void on_release(fuse_req_t request, fuse_ino_t number, struct fuse_file_info *file)
{
    content_release(fuse_req_userdata(request), node_asked(request, number), file->fh);
    fuse_reply_err(request, 0);
}

static void on_statfs(fuse_req_t request, fuse_ino_t number)
{
    const struct statvfs space = space_at(fuse_req_userdata(request), node_asked(request, number));
    fuse_reply_statfs(request, &space);
}

/* Frees the value. A `room` of 0 asks for its size. */
static void reply_value(fuse_req_t request, int failure, geosfs_buffer value, size_t room)
{
    if (failure || (room > 0 && value.size > room)) {
        fuse_reply_err(request, failure ? failure : ERANGE);
    } else if (room == 0) {
        fuse_reply_xattr(request, value.size);
    } else {
        fuse_reply_buf(request, (const char *)value.data, value.size);
    }
    geosfs_buffer_free(&value);
}

static void on_getxattr(fuse_req_t request, fuse_ino_t number, const char *name, size_t room)
{
    geosfs_buffer value;
    const int failure =
        get_attribute(fuse_req_userdata(request), node_asked(request, number), name, &value);
    reply_value(request, failure, value, room);
}

static void on_listxattr(fuse_req_t request, fuse_ino_t number, size_t room)
{
    reply_value(request, 0,
                list_attributes(fuse_req_userdata(request), node_asked(request, number)), room);
}

static bool has_attribute(fuse_req_t request, fuse_ino_t number, const char *name)
{
    geosfs_buffer value;
    const int failure =
        get_attribute(fuse_req_userdata(request), node_asked(request, number), name, &value);
    geosfs_buffer_free(&value);
    return !failure;
}

static void on_setxattr(fuse_req_t request, fuse_ino_t number, const char *name, const char *value,
                        size_t size, int flags)
{
    const bool there = has_attribute(request, number, name);
    if (flags & (there ? XATTR_CREATE : XATTR_REPLACE)) {
        fuse_reply_err(request, there ? EEXIST : ENODATA);
        return;
    }
    fuse_reply_err(request, set_attribute(fuse_req_userdata(request), node_asked(request, number),
                                          name, (geosfs_bytes){(const uint8_t *)value, size}));
}

/* `rsync -X` removes the attributes that its source lacks, which would wipe the info block. */
static void on_removexattr(fuse_req_t request, fuse_ino_t number, const char *name)
{
    fuse_reply_err(request, has_attribute(request, number, name) ? EPERM : ENODATA);
}

void add_file_requests(struct fuse_lowlevel_ops *requests)
{
    requests->getattr = on_getattr;
    requests->setattr = on_setattr;
    requests->open = on_open;
    requests->read = on_read;
    requests->write = on_write;
    requests->flush = on_flush;
    requests->fsync = on_fsync;
    requests->release = on_release;
    requests->statfs = on_statfs;
    requests->getxattr = on_getxattr;
    requests->listxattr = on_listxattr;
    requests->setxattr = on_setxattr;
    requests->removexattr = on_removexattr;
}

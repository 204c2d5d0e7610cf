#include "content.h"

#include "attributes.h"
#include "base/bytes.h"
#include "cli/memory.h"
#include "cli/message.h"
#include "common/host_read.h"
#include "encode.h"
#include "rescue.h"
#include "space.h"
#include "store.h"
#include "stored.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_BYTES_HELD = 256 << 20
};

int content_load(mounted *state, node *item)
{
    draft *content = &item->content;
    geosfs_error error;
    if (!content->loaded && stored_bytes(state, item, &content->bytes, &error) != GEOSFS_OK) {
        geosfs_buffer_free(&content->bytes);
        char *path = node_path(item);
        image_report(&state->image, path, &error);
        free(path);
        return EIO;
    }
    content->loaded = true;
    return 0;
}

int content_check_writable(mounted *state, node *item)
{
    if (is_locked(state, item)) {
        return EACCES;
    }
    if (!node_is_for_disk(item)) {
        return 0;
    }
    char *path = node_path(item->parent);
    const int failure = image_check_writable(&state->image, path);
    free(path);
    return failure;
}

int content_open(mounted *state, node *item, bool writing, bool emptied)
{
    TRY_ERRNO(content_load(state, item));
    if (item->opens++ == 0 && item->ordinal) {
        stored_remember(state, item);
    }
    item->writers += writing;
    return emptied ? content_resize(state, item, 0) : 0;
}

geosfs_bytes content_read(const node *item, size_t offset, size_t size)
{
    const geosfs_buffer *bytes = &item->content.bytes;
    return offset < bytes->size
               ? (geosfs_bytes){bytes->data + offset, gfs_min(size, bytes->size - offset)}
               : (geosfs_bytes){0};
}

/* Many programs heed a failed write and not a failed close, so a lack of room is told early. */
static int extend(mounted *state, node *item, size_t size)
{
    draft *content = &item->content;
    if (size <= content->bytes.size) {
        return 0;
    }
    if (size > room_for(state, item)) {
        complain(state->image.path, "\"%s\": there is no room for %zu bytes",
                 item->name.text ? item->name.text : "", size);
        return ENOSPC;
    }
    if (size > content->capacity) {
        const size_t capacity = size + size / 2;
        const size_t held = state->tree.bytes_held - content->capacity + capacity;
        if (held > MOST_BYTES_HELD) {
            complain(state->image.path, "too much is held in memory; delete temporary files");
            return ENOSPC;
        }
        content->bytes.data = resize(content->bytes.data, capacity);
        content->capacity = capacity;
        state->tree.bytes_held = held;
    }
    memset(content->bytes.data + content->bytes.size, 0, size - content->bytes.size);
    content->bytes.size = size;
    return 0;
}

static void note_change(node *item)
{
    item->content.verdict = 0;
    item->pending.dated = false;
    node_touch(item);
}

/* If not even the empty file could be made, a shell hears of it only from its write. */
static int check_hopeful(const node *item)
{
    const draft *content = &item->content;
    if (content->outdated) {
        return ESTALE;
    }
    return !item->ordinal && content->bytes.size == 0 && content->verdict != EINVAL
               ? content->verdict
               : 0;
}

int content_write(mounted *state, node *item, size_t offset, geosfs_bytes bytes)
{
    draft *content = &item->content;
    TRY_ERRNO(check_hopeful(item));
    const int failure = extend(state, item, offset + bytes.size);
    if (failure) {
        content->gap_offset = content->gap ? gfs_min(offset, content->gap_offset) : offset;
        content->gap = failure;
        return failure;
    }
    if (offset <= content->gap_offset && content->gap_offset < offset + bytes.size) {
        content->gap = 0;
    }
    if (bytes.size) {
        memcpy(content->bytes.data + offset, bytes.data, bytes.size);
    }
    content->written = true;
    note_change(item);
    return 0;
}

int content_resize(mounted *state, node *item, size_t size)
{
    draft *content = &item->content;
    TRY_ERRNO(extend(state, item, size));
    /* Only starting afresh, or cutting back by choice, makes a failed write good. */
    if (size < content->bytes.size || size == 0) {
        content->gap = 0;
    }
    content->bytes.size = size;
    content->resized = true;
    note_change(item);
    return 0;
}

int content_truncate(mounted *state, node *item, size_t size)
{
    TRY_ERRNO(content_check_writable(state, item));
    TRY_ERRNO(content_open(state, item, true, false));
    int failure = content_resize(state, item, size);
    if (!failure && item->writers == 1) {
        failure = content_sync(state, item);
    }
    content_release(state, item, true);
    return failure;
}

static int save(mounted *state, node *item)
{
    const destination here = {item->parent, item->alias.text ? item->alias.text : item->name.text,
                              item->meant, NULL};
    const int failure = store_content(state, item, &here);
    item->content.verdict = failure;
    return failure;
}

static int check_form(node *item)
{
    geosfs_file *file = NULL;
    if (item->meant.kind == NODE_FILE) {
        item->content.verdict =
            encode_file(&item->meant, view_of(item->content.bytes), true, &file);
    }
    geosfs_file_free(file);
    return item->content.verdict;
}

static int check_whole(const node *item)
{
    return item->content.outdated && node_is_changed(item) ? ESTALE : item->content.gap;
}

int content_sync(mounted *state, node *item)
{
    TRY_ERRNO(check_whole(item));
    return node_is_for_disk(item) && node_is_changed(item) ? save(state, item) : 0;
}

int content_flush(mounted *state, node *item)
{
    item->content.awaits_close = false;
    /* A shell's `>` closes a descriptor before it writes, and the old file must outlast that. */
    if (item->ordinal && item->content.resized && !item->content.written) {
        TRY_ERRNO(check_whole(item));
        return check_form(item);
    }
    return content_sync(state, item);
}

/* A failure that a writer has been told of stands. */
static void end_writing(mounted *state, node *item)
{
    const draft *content = &item->content;
    const bool undecided = !content->verdict && !content->gap && !content->outdated;
    if (undecided && content_sync(state, item) != 0 && content->written) {
        rescue(state, item);
    }
    if (node_is_for_disk(item) && !item->ordinal) {
        node_remove(&state->tree, item);
    } else if (node_is_for_disk(item) && content->created && (content->gap || content->verdict) &&
               stored_size(state, item) == 0) {
        /* It is only what a shell's early close has left of a file that then failed. */
        store_delete(state, item);
    }
}

void content_release(mounted *state, node *item, bool writing)
{
    if (writing && item->writers == 1) {
        end_writing(state, item);
    }
    item->writers -= writing;
    item->opens--;
    if (writing || item->opens == 0) {
        store_settle(state, item);
    }
    node_collect(&state->tree, item);
}

int content_leave_empty(mounted *state, node *item)
{
    const int failure = content_sync(state, item);
    if (failure == EINVAL && !item->ordinal) {
        item->writers = item->opens = 0;
        return 0;
    }
    content_release(state, item, true);
    return failure;
}

void content_abandon(mounted *state, node *item, bool writing)
{
    if (writing && item->writers == 1) {
        item->content.verdict = EINTR;
    }
    content_release(state, item, writing);
}

#include "attributes.h"

#include "cli/memory.h"
#include "cli/text.h"
#include "common/clock.h"
#include "encode.h"
#include "space.h"
#include "store.h"
#include "stored.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum {
    STAT_BLOCK = 512,
    GOOD_TRANSFER = 0x10000,
    WRITABLE = S_IWUSR | S_IWGRP | S_IWOTH
};

/* Its entry is yet to be made, from its content and whatever has been asked of it meanwhile. */
static bool awaits_entry(node *item)
{
    const node *holder = node_holder(item);
    return !node_is_folder(holder) && (!holder->ordinal || node_is_changed(holder));
}

bool is_locked(mounted *state, node *item)
{
    if (item->meant.kind == NODE_PREVIEW || item->meant.kind == NODE_DIRECTORY) {
        return item->meant.kind == NODE_PREVIEW;
    }
    return awaits_entry(item) ? node_holder(item)->pending.locked
                              : stored_has(state, item, GEOSFS_IS_LOCKED);
}

static struct timespec time_of(mounted *state, node *item)
{
    geosfs_entry *entry = node_is_changed(item) ? NULL : stored_entry(state, item);
    time_t seconds = 0;
    const bool dated = entry && host_time_of(entry, &seconds);
    geosfs_entry_free(entry);
    return dated ? (struct timespec){seconds, 0} : item->touched;
}

struct stat attributes_of(mounted *state, node *item)
{
    const bool folder = node_is_folder(item);
    const size_t size = folder                 ? 0
                        : item->content.loaded ? item->content.bytes.size
                                               : stored_size(state, item);
    const size_t used = (size + BLOCK_DATA - 1) / BLOCK_DATA * BLOCK_DATA;
    const mode_t reading = folder ? S_IFDIR | 0555 : S_IFREG | 0444;
    const struct timespec time = time_of(state, item);
    /* A folder with one link tells `find` that its subfolders have not been counted. */
    return (struct stat){.st_ino = item->number,
                         .st_mode = reading | (is_locked(state, item) ? 0 : S_IWUSR),
                         .st_nlink = node_has_place(item),
                         .st_uid = state->chosen.owner,
                         .st_gid = state->chosen.group,
                         .st_size = (off_t)size,
                         .st_blksize = GOOD_TRANSFER,
                         .st_blocks = (blkcnt_t)((used + STAT_BLOCK - 1) / STAT_BLOCK),
                         .st_atim = time,
                         .st_mtim = time,
                         .st_ctim = item->touched};
}

/* The entry to change now, or NULL if the change must wait or has nowhere to go. */
static geosfs_entry *entry_to_change(mounted *state, node *item)
{
    return awaits_entry(item) || item->meant.kind == NODE_PREVIEW ? NULL
                                                                  : stored_entry(state, item);
}

int set_mode(mounted *state, node *item, mode_t mode)
{
    const bool locked = !(mode & WRITABLE);
    /* The mode of one record that is being copied in must not lock all the others. */
    if (item->meant.kind == NODE_DIRECTORY || (item->meant.kind == NODE_RECORD && item->writers)) {
        return 0;
    }
    geosfs_entry *entry = entry_to_change(state, item);
    int failure = 0;
    if (entry && geosfs_entry_has(entry, GEOSFS_IS_LOCKED) != locked) {
        geosfs_entry_set(entry, GEOSFS_IS_LOCKED, locked, NULL);
        failure = store_entry(state, node_holder(item), entry);
    }
    geosfs_entry_free(entry);
    if (!failure && (item->writers || awaits_entry(item))) {
        item->pending.locked = locked;
    }
    return failure;
}

int set_time(mounted *state, node *item, struct timespec time)
{
    item->touched = time;
    geosfs_date date;
    if (!state->chosen.sets_time || !date_at(time.tv_sec, &date)) {
        return 0;
    }
    if (item->writers || awaits_entry(item)) {
        item->pending.dated = true;
        item->pending.date = date;
    }
    geosfs_entry *entry = entry_to_change(state, item);
    const bool datable = entry && geosfs_entry_number(entry, GEOSFS_DOS_TYPE) != GEOSFS_PARTITION &&
                         geosfs_entry_set_date(entry, date, NULL) == GEOSFS_OK;
    const int failure = datable ? store_entry(state, node_holder(item), entry) : 0;
    geosfs_entry_free(entry);
    return failure;
}

/* Records and previews have none, or copying them would carry their file's along. */
static bool has_attributes(const node *item)
{
    const node_kind kind = item->meant.kind;
    return kind == NODE_FILE || kind == NODE_RECORDS || kind == NODE_TEMPORARY;
}

static const char *value_of(node *item, const geosfs_entry *entry, field which,
                            char text[GEOSFS_TEXT_SIZE])
{
    const char *asked = node_holder(item)->pending.values[which];
    if (asked || !has_attributes(item)) {
        return asked;
    }
    return entry ? field_value(entry, which, text) : NULL;
}

static void append(geosfs_buffer *buffer, const char *text, size_t size)
{
    buffer->data = resize(buffer->data, buffer->size + size + 1);
    memcpy(buffer->data + buffer->size, text, size);
    buffer->size += size;
}

int get_attribute(mounted *state, node *item, const char *name, geosfs_buffer *value)
{
    *value = (geosfs_buffer){0};
    field which = 0;
    if (!field_named(name, &which)) {
        return ENODATA;
    }
    geosfs_entry *entry = stored_entry(state, item);
    char text[GEOSFS_TEXT_SIZE];
    const char *found = value_of(item, entry, which, text);
    geosfs_entry_free(entry);
    if (found) {
        append(value, found, strlen(found));
    }
    return found ? 0 : ENODATA;
}

geosfs_buffer list_attributes(mounted *state, node *item)
{
    geosfs_buffer names = {0};
    geosfs_entry *entry = stored_entry(state, item);
    for (field which = 0; which < FIELD_COUNT; which++) {
        char text[GEOSFS_TEXT_SIZE];
        if (value_of(item, entry, which, text)) {
            append(&names, field_name(which), strlen(field_name(which)) + 1);
        }
    }
    geosfs_entry_free(entry);
    return names;
}

static int set_in(mounted *state, node *item, geosfs_entry *entry, field which, const char *value)
{
    geosfs_error error;
    if (field_set(entry, which, value, &error) == GEOSFS_OK) {
        return 0;
    }
    const int failure = image_report(&state->image, item->name.text, &error);
    return error.status == GEOSFS_WRONG_STRUCTURE ? ENOTSUP : failure;
}

/* A blank file stands in for the one to come, so that a bad value is refused now. */
static int try_out(mounted *state, node *item, field which, const char *value)
{
    const bool plain = is_plain_extension(node_holder(item)->meant.extension);
    geosfs_file *sample = NULL;
    if (geosfs_file_new(plain ? GEOSFS_PLAIN : GEOSFS_SEQUENTIAL, "a", &sample, NULL) !=
        GEOSFS_OK) {
        return ENOMEM;
    }
    const int failure = set_in(state, item, geosfs_file_entry(sample), which, value);
    geosfs_file_free(sample);
    return failure;
}

int set_attribute(mounted *state, node *item, const char *name, geosfs_bytes value)
{
    field which = 0;
    if (!field_named(name, &which) || !has_attributes(item) || !item->parent) {
        return ENOTSUP;
    }
    /* Some programs send the zero that ends their text. */
    const char *typed = value.size ? (const char *)value.data : "";
    const size_t length = strnlen(typed, value.size);
    if (length + 1 < value.size) {
        return EINVAL;
    }
    char *text = text_part(typed, length);
    node *holder = node_holder(item);
    geosfs_entry *entry = entry_to_change(state, item);
    int failure =
        entry ? set_in(state, item, entry, which, text) : try_out(state, item, which, text);
    if (!failure && entry) {
        failure = store_entry(state, holder, entry);
    }
    if (!failure && (!entry || holder->writers)) {
        free(holder->pending.values[which]);
        holder->pending.values[which] = text_copy(text);
    }
    geosfs_entry_free(entry);
    free(text);
    return failure;
}

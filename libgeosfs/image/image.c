#include "image/image.h"

#include "image/mapping.h"

#include <stdlib.h>
#include <string.h>

gfs_image gfs_image_view(geosfs_buffer file, const gfs_extent *extent)
{
    gfs_image image = {.format = extent->format,
                       .bytes = {file.data + extent->offset, extent->size},
                       .borrowed = true,
                       .error_bytes = extent->errors ? file.data + extent->errors : NULL,
                       .tracks = extent->tracks};
    for (unsigned track = extent->tracks_left_out + 1; track <= extent->tracks; track++) {
        image.blocks =
            gfs_min(image.blocks + image.format->sectors(track), extent->size / GEOSFS_BLOCK_SIZE);
        image.track_start[track + 1] = (uint32_t)image.blocks;
    }
    return image;
}

geosfs_status gfs_image_borrow(gfs_image *image, geosfs_buffer file, const gfs_extent *extent,
                               geosfs_error *error)
{
    *image = gfs_image_view(file, extent);
    image->visited = calloc(image->blocks + 1, 1);
    return image->visited ? GEOSFS_OK : GFS_FAIL_MEMORY(error);
}

geosfs_status gfs_image_init(gfs_image *image, const gfs_format *format, unsigned tracks,
                             geosfs_buffer bytes, geosfs_error *error)
{
    const gfs_extent extent = gfs_extent_of(format, tracks, bytes.size);
    const geosfs_status status = gfs_image_borrow(image, bytes, &extent, error);
    image->borrowed = false;
    return status;
}

void gfs_image_free(gfs_image *image)
{
    if (!image->borrowed) {
        geosfs_buffer_free(&image->bytes);
    }
    free(image->log);
    free(image->logged_at);
    free(image->visited);
}

geosfs_status gfs_block_check_readable(const gfs_image *image, gfs_address at, geosfs_error *error)
{
    if (!gfs_block_is_bad(image, at)) {
        return GEOSFS_OK;
    }
    const unsigned code = image->error_bytes[gfs_image_index(image, at)];
    if (code > 0x0B && code != 0x0F) {
        return GFS_FAIL_AT(error, GEOSFS_READ_ERROR, at, "read error (error byte %u)", code);
    }
    return GFS_FAIL_AT(error, GEOSFS_READ_ERROR, at, "read error %u (error byte %u)",
                       code == 0x0F ? 74 : code + 18, code);
}

static const uint8_t blank_block[GEOSFS_BLOCK_SIZE];

static const uint8_t *logged_block(const gfs_image *image, size_t place)
{
    return image->log[place].was_blank ? blank_block : image->before[place];
}

static void expect_edits_around(gfs_image *image, size_t index)
{
    const size_t stretch = index * GEOSFS_BLOCK_SIZE / GFS_STRETCH_SIZE;
    if (image->mapped && !image->stretch_edited[stretch]) {
        const size_t start = stretch * GFS_STRETCH_SIZE;
        image->stretch_edited[stretch] = true;
        gfs_mapping_expect_writes(image->bytes.data + start,
                                  gfs_min(GFS_STRETCH_SIZE, image->bytes.size - start));
    }
}

uint8_t *gfs_block_edit(gfs_image *image, gfs_address at)
{
    const size_t index = gfs_image_index(image, at);
    expect_edits_around(image, index);
    uint8_t *block = image->bytes.data + index * GEOSFS_BLOCK_SIZE;
    if (image->logged_at[index] <= image->log_marks[image->depth - 1]) {
        const bool blank = memcmp(block, blank_block, GEOSFS_BLOCK_SIZE) == 0;
        image->log[image->log_count] = (gfs_undo){image->logged_at[index], at, blank};
        if (!blank) {
            memcpy(image->before[image->log_count], block, GEOSFS_BLOCK_SIZE);
        }
        image->logged_at[index] = (uint32_t)++image->log_count;
    }
    return block;
}

uint8_t *gfs_block_clear(gfs_image *image, gfs_address at)
{
    uint8_t *block = gfs_block_edit(image, at);
    memset(block, 0, GEOSFS_BLOCK_SIZE);
    block[1] = 0xFF;
    return block;
}

/* Room for every block costs only address space until it is used. That is why this does not use
 * realloc, which may copy the unused part too. */
static bool reserve_log(gfs_image *image)
{
    if (image->log_count + image->blocks <= image->log_capacity) {
        return true;
    }
    const size_t capacity = image->log_count + (image->depth + 1) * image->blocks;
    gfs_undo *log = malloc(capacity * (sizeof *log + GEOSFS_BLOCK_SIZE));
    if (!log) {
        return false;
    }
    if (image->log_count) {
        memcpy(log, image->log, image->log_count * sizeof *log);
        memcpy(log + capacity, image->before, image->log_count * GEOSFS_BLOCK_SIZE);
    }
    free(image->log);
    image->log = log;
    image->before = (void *)(log + capacity);
    image->log_capacity = capacity;
    return true;
}

geosfs_status gfs_image_begin(gfs_image *image, geosfs_error *error)
{
    if (image->depth == GFS_MAX_TRANSACTIONS) {
        return GFS_FAIL(error, GEOSFS_INVALID_ARGUMENT, "transactions are nested too deeply");
    }
    if (!image->logged_at) {
        image->logged_at = calloc(image->blocks, sizeof *image->logged_at);
    }
    if (!image->logged_at || !reserve_log(image)) {
        return GFS_FAIL_MEMORY(error);
    }
    image->log_marks[image->depth++] = image->log_count;
    return GEOSFS_OK;
}

static const gfs_undo *pop_undo(gfs_image *image)
{
    const gfs_undo *undo = &image->log[--image->log_count];
    image->logged_at[gfs_image_index(image, undo->address)] = undo->earlier;
    return undo;
}

/* Keeps only the blocks that the enclosing transaction has not logged itself, so that the log
 * of a long transaction is never larger than the image. */
static void merge_into_outer(gfs_image *image)
{
    const size_t outer_mark = image->log_marks[image->depth - 1];
    size_t kept = image->log_marks[image->depth];
    for (size_t i = kept; i < image->log_count; i++) {
        const gfs_undo *undo = &image->log[i];
        uint32_t *logged_at = &image->logged_at[gfs_image_index(image, undo->address)];
        *logged_at = undo->earlier;
        if (undo->earlier <= outer_mark) {
            if (!undo->was_blank) {
                memmove(image->before[kept], image->before[i], GEOSFS_BLOCK_SIZE);
            }
            image->log[kept++] = *undo;
            *logged_at = (uint32_t)kept;
        }
    }
    image->log_count = kept;
}

bool gfs_image_changed_since(const gfs_image *image, size_t place)
{
    for (; place < image->log_count; place++) {
        if (memcmp(logged_block(image, place), gfs_block(image, image->log[place].address),
                   GEOSFS_BLOCK_SIZE) != 0) {
            return true;
        }
    }
    return false;
}

void gfs_image_commit(gfs_image *image)
{
    if (--image->depth > 0) {
        merge_into_outer(image);
        return;
    }
    image->modified = image->modified || gfs_image_changed_since(image, 0);
    while (image->log_count > 0) {
        pop_undo(image);
    }
}

bool gfs_image_rollback(gfs_image *image)
{
    const size_t mark = image->log_marks[--image->depth];
    const bool undone = image->log_count > mark;
    while (image->log_count > mark) {
        const gfs_undo *undo = pop_undo(image);
        memcpy(image->bytes.data + gfs_image_index(image, undo->address) * GEOSFS_BLOCK_SIZE,
               logged_block(image, image->log_count), GEOSFS_BLOCK_SIZE);
    }
    return undone;
}

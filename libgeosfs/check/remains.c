#include "check/remains.h"

#include "check/looks.h"
#include "file/rel.h"
#include "native/partition_1581.h"
#include "vlir/vlir.h"

#include <stdlib.h>
#include <string.h>

enum {
    MOST_VISITS = 16 /* bounds the work if very many entries lead to one chain */
};

typedef struct digger {
    gfs_graveyard *graveyard;
    gfs_scan *scan;
    gfs_remains *file;
    bool never_freed; /* only its type byte went, so allocated blocks can still be its own */
} digger;

static bool is_left(const digger *work, gfs_address at)
{
    const gfs_scan *scan = work->scan;
    return gfs_image_has(scan->image, at) && !gfs_is_owned(scan, at) &&
           !gfs_is_marked(scan, at, GFS_SCRATCH) &&
           (work->never_freed || !gfs_is_marked(scan, at, GFS_STRAY)) &&
           work->graveyard->visits[gfs_image_index(scan->image, at)] < MOST_VISITS;
}

static void cut(digger *work, gfs_spot pointer)
{
    gfs_graveyard *graveyard = work->graveyard;
    gfs_spot *cuts =
        gfs_grow(graveyard->cuts, &graveyard->cut_capacity, graveyard->cut_count + 1, sizeof *cuts);
    if (!cuts) {
        work->scan->out_of_memory = true;
        return;
    }
    graveyard->cuts = cuts;
    cuts[graveyard->cut_count++] = pointer;
    if (work->file->cut_count++ == 0) {
        work->file->first_lost = gfs_link_at(work->scan->image, pointer);
    }
}

static bool take_block(digger *work, gfs_address at)
{
    if (!gfs_scan_survives(work->scan, gfs_chain_add(&work->graveyard->blocks, at, NULL))) {
        return false;
    }
    *gfs_marks_of(work->scan, at) |= GFS_SCRATCH;
    work->graveyard->visits[gfs_image_index(work->scan->image, at)]++;
    work->file->block_count++;
    return true;
}

/* Takes the block that the pointer leads to, if it is left and `fits`. */
static bool take(digger *work, gfs_spot pointer, bool fits)
{
    const gfs_address at = gfs_link_at(work->scan->image, pointer);
    if (!fits || !is_left(work, at)) {
        cut(work, pointer);
        return false;
    }
    return take_block(work, at);
}

/* A partition has no links at which it could be cut, so it is left whole or not at all. */
static bool take_partition(digger *work)
{
    gfs_remains *file = work->file;
    gfs_address at = gfs_link(file->raw + GFS_ENTRY_START);
    while (file->block_count < gfs_word(file->raw + GFS_ENTRY_BLOCKS)) {
        if (!is_left(work, at) || !take_block(work, at)) {
            file->first_lost = at;
            return false;
        }
        at = gfs_next_in_image(work->scan->image, at);
    }
    return true;
}

/* Returns whether anything is left of it. */
static bool take_chain(digger *work, gfs_spot pointer)
{
    const gfs_image *image = work->scan->image;
    const size_t before = work->file->block_count;
    for (gfs_address at = gfs_link_at(image, pointer); at.track; at = gfs_link_at(image, pointer)) {
        const bool fits = work->file->kind != GFS_KIND_DIRECTORY ||
                          gfs_looks_like_header(image, at) || gfs_looks_like_listing(image, at);
        if (!take(work, pointer, fits)) {
            break;
        }
        pointer = gfs_spot_in(at, 0);
    }
    return work->file->block_count > before;
}

static bool take_contents(digger *work)
{
    const gfs_image *image = work->scan->image;
    const gfs_remains *file = work->file;
    const gfs_spot start = gfs_spot_after(file->entry, GFS_ENTRY_START);
    if (file->kind == GFS_KIND_PARTITION) {
        return take_partition(work);
    }
    if (file->kind != GFS_KIND_VLIR) {
        return take_chain(work, start);
    }
    const gfs_address index = gfs_link_at(image, start);
    if (!take(work, start, gfs_looks_like_index(image, index))) {
        return false;
    }
    for (unsigned record = 0; record < GEOSFS_MAX_RECORDS; record++) {
        take_chain(work, gfs_pair_spot(index, record));
    }
    return file->block_count > 1 || file->cut_count == 0;
}

static unsigned guess_type(const gfs_scan *scan, uint8_t *raw)
{
    const gfs_image *image = scan->image;
    const gfs_address second = gfs_link(raw + GFS_ENTRY_INFO);
    raw[GFS_ENTRY_TYPE] = GEOSFS_USR;
    if (gfs_kind_is_geos(gfs_kind_of(image, raw))) {
        const unsigned stated = gfs_block(image, second)[GFS_INFO_DOS_TYPE] & GFS_TYPE_BITS;
        const bool believed =
            gfs_looks_like_info(image, second) && stated >= GEOSFS_SEQ && stated <= GEOSFS_USR;
        return believed && raw[GFS_ENTRY_STRUCTURE] != GFS_STRUCTURE_VLIR ? stated : GEOSFS_USR;
    }
    if (gfs_looks_like_header(image, gfs_link(raw + GFS_ENTRY_START))) {
        return GEOSFS_SUBDIRECTORY;
    }
    gfs_track_run tracks;
    if (image->format->partitions && gfs_1581_is_formatted(scan->bam, raw, &tracks)) {
        return GEOSFS_PARTITION;
    }
    return gfs_image_has(image, second) && gfs_rel_length_is_valid(raw[GFS_ENTRY_RECORD_LENGTH])
               ? GEOSFS_REL
               : GEOSFS_PRG;
}

static void dig_up(gfs_graveyard *graveyard, gfs_scan *scan, gfs_remains *file)
{
    const gfs_image *image = scan->image;
    memcpy(file->raw, gfs_bytes_at(image, file->entry), GFS_ENTRY_SIZE);
    const unsigned type = guess_type(scan, file->raw);
    file->raw[GFS_ENTRY_TYPE] = (uint8_t)(GFS_TYPE_CLOSED | type);
    file->kind = gfs_kind_of(image, file->raw);
    digger work = {graveyard, scan, file,
                   gfs_is_marked(scan, gfs_link(file->raw + GFS_ENTRY_START), GFS_STRAY)};
    const bool any = take_contents(&work);
    const gfs_spot second = gfs_spot_after(file->entry, GFS_ENTRY_INFO);
    if (gfs_kind_is_geos(file->kind)) {
        take(&work, second, gfs_looks_like_info(image, gfs_link_at(image, second)));
    } else if (file->kind == GFS_KIND_REL) {
        take_chain(&work, second);
    }
    for (size_t i = 0; i < file->block_count; i++) {
        *gfs_marks_of(scan, graveyard->blocks.blocks[file->first_block + i]) &=
            (uint8_t)~GFS_SCRATCH;
    }
    /* A file that took its blocks and was deleted in turn shows only in the length. */
    const bool adds_up = file->kind == GFS_KIND_DIRECTORY ||
                         file->block_count == gfs_word(file->raw + GFS_ENTRY_BLOCKS);
    file->condition = !any                              ? GEOSFS_GONE
                      : file->cut_count == 0 && adds_up ? GEOSFS_INTACT
                                                        : GEOSFS_PARTIAL;
}

/* The deskTop leaves such an entry behind when it moves a file to the border. */
static bool has_moved(const gfs_scan *scan, const uint8_t *raw)
{
    const uint32_t owner = gfs_owner_of(scan, gfs_link(raw + GFS_ENTRY_START)).node;
    return owner != GFS_ROOT &&
           memcmp(gfs_entry_of(scan, owner) + GFS_ENTRY_START, raw + GFS_ENTRY_START,
                  GFS_ENTRY_SIZE - GFS_ENTRY_START) == 0;
}

static bool is_deleted_file(const gfs_scan *scan, const uint8_t *raw)
{
    const gfs_format *format = scan->image->format;
    const gfs_address start = gfs_link(raw + GFS_ENTRY_START);
    return raw[GFS_ENTRY_TYPE] == 0 && gfs_image_has(scan->image, start) &&
           !gfs_same_block(start, format->header) && !gfs_same_block(start, format->directory) &&
           !has_moved(scan, raw);
}

static void note_doubts(gfs_graveyard *graveyard, const gfs_image *image)
{
    for (size_t i = 0; i < graveyard->count; i++) {
        gfs_remains *file = &graveyard->files[i];
        for (size_t k = 0; k < file->block_count && file->condition == GEOSFS_INTACT; k++) {
            const gfs_address at = graveyard->blocks.blocks[file->first_block + k];
            if (graveyard->visits[gfs_image_index(image, at)] > 1) {
                file->condition = GEOSFS_DOUBTFUL;
            }
        }
    }
}

geosfs_status gfs_graveyard_make(gfs_graveyard *graveyard, gfs_scan *scan, geosfs_error *error)
{
    *graveyard = (gfs_graveyard){.visits = calloc(scan->image->blocks, 1)};
    if (!graveyard->visits) {
        return GFS_FAIL_MEMORY(error);
    }
    for (size_t slot = 0; slot < scan->listings.count * GFS_SLOTS_PER_BLOCK; slot++) {
        const gfs_address block = scan->listings.blocks[slot / GFS_SLOTS_PER_BLOCK];
        const gfs_spot entry = gfs_slot_spot(block, (gfs_slot)slot);
        if (!is_deleted_file(scan, gfs_bytes_at(scan->image, entry))) {
            continue;
        }
        gfs_remains *files =
            gfs_grow(graveyard->files, &graveyard->capacity, graveyard->count + 1, sizeof *files);
        if (!files) {
            return GFS_FAIL_MEMORY(error);
        }
        graveyard->files = files;
        files[graveyard->count] = (gfs_remains){entry, gfs_owner_of(scan, block).node,
                                                .first_block = graveyard->blocks.count,
                                                .first_cut = graveyard->cut_count};
        dig_up(graveyard, scan, &files[graveyard->count++]);
    }
    note_doubts(graveyard, scan->image);
    return scan->out_of_memory ? GFS_FAIL_MEMORY(error) : GEOSFS_OK;
}

void gfs_graveyard_free(gfs_graveyard *graveyard)
{
    free(graveyard->files);
    free(graveyard->cuts);
    free(graveyard->visits);
    gfs_chain_free(&graveyard->blocks);
    *graveyard = (gfs_graveyard){0};
}

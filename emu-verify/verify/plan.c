#include "verify/plan.h"

#include "dir/index.h"
#include "verify/quirks.h"
#include "vlir/vlir.h"

#include <string.h>

enum {
    MOST_PAGES = 500,         /* GetFreeDirBlk counts pages in one byte, and gets round once */
    MOST_PAGES_SEARCHED = 64, /* beyond this, a FindFile for each file read takes too long */
    MOST_FOLLOWED = HOST_TABLE_BLOCKS - 2,
    MOST_BYTEWISE = 8
};

/* False if the name holds a zero, which would end it for GEOS. */
static bool pass_bytes(const uint8_t *bytes, char name[KERNAL_NAME_SIZE])
{
    const size_t length = gfs_name_length(bytes, GFS_NAME_LENGTH);
    memset(name, 0, KERNAL_NAME_SIZE);
    memcpy(name, bytes, length);
    return strlen(name) == length;
}

static void work_in(const gfs_directory *directory, kernal_job *job)
{
    job->directory = directory->parent ? directory->header : gfs_at(0, 0);
}

/* Whether the kernal, going by bytes alone, would meet the same holder of a name as we do. */
static plan plan_new_name(const gfs_directory *directory, const uint8_t *name, gfs_charset charset,
                          gfs_slot except, kernal_job *job)
{
    const gfs_slot clash = gfs_index_find_clash(directory, name, charset, except);
    if (clash == GFS_NO_SLOT) {
        return PLAN_COMPARE;
    }
    geosfs_entry holder;
    gfs_entry_load(&holder, directory, clash, 1);
    if ((job->op->flags & GEOSFS_REPEAT_NAME) ||
        memcmp(holder.raw + GFS_ENTRY_NAME, name, GFS_NAME_LENGTH) != 0) {
        return PLAN_READ_BACK;
    }
    const bool replaced = job->op->flags & GEOSFS_REPLACE;
    const bool repeated = gfs_index_find_clash(directory, name, charset, clash) != GFS_NO_SLOT;
    return replaced && (repeated || has_stray_pointer(directory->bam->image, &holder) ||
                        lies_beyond_geos(directory->bam, &holder))
               ? PLAN_READ_BACK
               : PLAN_COMPARE;
}

static plan plan_new_file(const gfs_directory *directory, kernal_job *job)
{
    const geosfs_entry *entry = &job->op->file->entry;
    memcpy(job->entry, entry->raw, GFS_ENTRY_SIZE);
    memcpy(job->clock, entry->raw + GFS_ENTRY_DATE, GFS_DATE_SIZE);
    job->info = entry->info;
    const bool possible =
        pass_bytes(entry->raw + GFS_ENTRY_NAME, job->name) && gfs_kind_is_geos(entry->kind);
    if (job->op->kind == OP_BUILD_ENTRY) {
        return possible ? PLAN_COMPARE : PLAN_SKIP;
    }
    if (!possible || directory->chain.count > MOST_PAGES ||
        (entry->on_border && directory->border.track)) {
        return PLAN_READ_BACK;
    }
    return plan_new_name(directory, entry->raw + GFS_ENTRY_NAME, GFS_ASCII, GFS_NO_SLOT, job);
}

static plan plan_move(geosfs_disk *disk, const gfs_place *place, kernal_job *job)
{
    gfs_directory *target = NULL;
    gfs_span typed;
    uint8_t name[GFS_NAME_LENGTH];
    const gfs_charset charset = gfs_charset_of(place->entry.kind);
    if (gfs_tree_parent(&disk->tree, job->op->target, &target, &typed, NULL) != GEOSFS_OK ||
        target != place->directory || place->entry.kind == GFS_KIND_DIRECTORY ||
        gfs_name_parse(typed, charset, name, sizeof name, NULL) != GEOSFS_OK ||
        !pass_bytes(name, job->new_name)) {
        return PLAN_READ_BACK;
    }
    return plan_new_name(target, name, charset, place->slot, job);
}

static size_t chain_length(gfs_image *image, gfs_address start)
{
    gfs_chain chain = {0};
    const bool whole = gfs_chain_follow(image, start, NULL, &chain, NULL) == GEOSFS_OK;
    const size_t length = whole ? chain.count : SIZE_MAX;
    gfs_chain_free(&chain);
    return length;
}

/* GetFile, LdFile and FollowChain write to memory without a bound. */
static plan plan_read(gfs_image *image, const gfs_place *place, kernal_job *job)
{
    const geosfs_entry *entry = &place->entry;
    const operation_kind kind = job->op->kind;
    gfs_address start = gfs_link(entry->raw + GFS_ENTRY_START);
    if (entry->kind > GFS_KIND_VLIR || only_looks_geos(entry) || has_zero_last_byte(image, entry)) {
        return PLAN_SKIP;
    }
    if (kind == OP_GET) {
        job->by_entry = job->by_entry || place->directory->chain.count > MOST_PAGES_SEARCHED;
        return PLAN_COMPARE;
    }
    size_t most = kind == OP_FOLLOW ? MOST_FOLLOWED : MOST_BYTEWISE;
    if (kind == OP_GET_FILE || kind == OP_LOAD_FILE) {
        /* LdFile believes the info block's structure, not the entry's. */
        if (!gfs_kind_is_geos(entry->kind) || job->by_entry || !gfs_image_has(image, start) ||
            entry->info[GFS_INFO_STRUCTURE] != entry->raw[GFS_ENTRY_STRUCTURE]) {
            return PLAN_SKIP;
        }
        start = entry->kind == GFS_KIND_VLIR ? gfs_vlir_pair(image, start, 0) : start;
        most = HOST_BUFFER_BLOCKS;
    }
    return chain_length(image, start) <= most ? PLAN_COMPARE : PLAN_SKIP;
}

static bool is_read(operation_kind kind)
{
    return operation_sides[kind].library != library_change;
}

/* Both sides must fail to find it, which they will unless the name is another's in bytes. */
static plan plan_missing_file(geosfs_disk *disk, kernal_job *job)
{
    gfs_directory *directory = NULL;
    gfs_span typed;
    uint8_t name[GFS_NAME_LENGTH];
    if (gfs_tree_parent(&disk->tree, job->op->path, &directory, &typed, NULL) != GEOSFS_OK ||
        gfs_name_parse(typed, GFS_ASCII, name, sizeof name, NULL) != GEOSFS_OK ||
        !pass_bytes(name, job->name) ||
        gfs_index_find_clash(directory, name, GFS_ASCII, GFS_NO_SLOT) != GFS_NO_SLOT) {
        return is_read(job->op->kind) ? PLAN_SKIP : PLAN_READ_BACK;
    }
    work_in(directory, job);
    return PLAN_COMPARE;
}

static plan plan_file(geosfs_disk *disk, kernal_job *job)
{
    const operation *op = job->op;
    gfs_place place;
    if (gfs_tree_find(&disk->tree, op->path, &place, NULL) != GEOSFS_OK) {
        return plan_missing_file(disk, job);
    }
    const geosfs_entry *entry = &place.entry;
    const uint8_t *name = entry->raw + GFS_ENTRY_NAME;
    work_in(place.directory, job);
    memcpy(job->entry, entry->raw, GFS_ENTRY_SIZE);
    job->by_entry = !pass_bytes(name, job->name) ||
                    gfs_index_find_clash(place.directory, name, gfs_charset_of(entry->kind),
                                         place.slot) < place.slot;
    kernal_action *action = operation_sides[op->kind].kernal;
    if (op->kind != OP_MOVE && lies_beyond_geos(&disk->bam, entry)) {
        job->exceptions |= 1U << EXCEPTION_EXTRA_TRACKS;
        return is_read(op->kind) ? PLAN_SKIP : PLAN_READ_BACK;
    }
    if (action == kernal_get || action == kernal_follow) {
        return plan_read(&disk->image, &place, job);
    }
    if (job->by_entry) {
        return is_read(op->kind) ? PLAN_SKIP : PLAN_READ_BACK;
    }
    if (action == kernal_delete &&
        (entry->kind == GFS_KIND_DIRECTORY || entry->kind == GFS_KIND_PARTITION)) {
        return PLAN_READ_BACK;
    }
    if (action == kernal_delete && has_stray_pointer(&disk->image, entry)) {
        const bool empty = entry->kind == GFS_KIND_SEQUENTIAL && !entry->raw[GFS_ENTRY_START];
        job->exceptions |= 1U << (empty ? EXCEPTION_EMPTY_FILE : EXCEPTION_STRAY_POINTER);
        return PLAN_READ_BACK;
    }
    return op->kind == OP_MOVE ? plan_move(disk, &place, job) : PLAN_COMPARE;
}

/* Not the library's gfs_date_write, which this is to check. */
static void set_clock(kernal_job *job, geosfs_date now)
{
    const int fields[] = {now.year % 100, now.month, now.day, now.hour, now.minute};
    for (size_t i = 0; i < sizeof job->clock; i++) {
        job->clock[i] = (uint8_t)fields[i];
    }
}

plan plan_operation(geosfs_disk *disk, const operation *op, kernal_job *job)
{
    const sides *row = &operation_sides[op->kind];
    job->op = op;
    set_clock(job, gfs_disk_now(disk));
    gfs_directory *directory = NULL;
    if (!row->kernal) {
        return PLAN_READ_BACK;
    }
    switch (row->on) {
    case ON_BAM:
        return op->track <= disk->bam.geos_tracks &&
                       gfs_image_has(&disk->image, gfs_at(op->track, op->sector)) &&
                       (op->kind != OP_BAM_BLOCK || geosfs_disk_format(disk) == GEOSFS_DNP)
                   ? PLAN_COMPARE
                   : PLAN_SKIP;
    case ON_DIRECTORY:
    case ON_NEW_FILE:
        if (gfs_tree_directory(&disk->tree, op->path, &directory, NULL) != GEOSFS_OK) {
            return is_read(op->kind) ? PLAN_SKIP : PLAN_READ_BACK;
        }
        work_in(directory, job);
        if (op->kind == OP_SIGN && directory->parent) {
            return PLAN_READ_BACK; /* SetGEOSDisk always signs the root */
        }
        return row->on == ON_NEW_FILE ? plan_new_file(directory, job) : PLAN_COMPARE;
    case ON_FILE:
        return plan_file(disk, job);
    default:
        return PLAN_COMPARE;
    }
}

#include "check/looks.h"
#include "check/mender.h"
#include "check/repair.h"
#include "disk/disk.h"

#include <stdlib.h>
#include <string.h>

/* Each file owns its path and damage. */
struct geosfs_deleted {
    size_t count;
    geosfs_deleted_file files[];
};

static void describe_reuse(gfs_words *words, const gfs_scan *scan, gfs_address lost)
{
    gfs_words_add(words, "block %u/%u has been reused", lost.track, lost.sector);
    if (gfs_is_owned(scan, lost)) {
        gfs_words_add(words, " for ");
        gfs_words_add_part(words, scan, gfs_owner_of(scan, lost));
    }
}

static void describe_damage(gfs_words *words, const gfs_scan *scan, const gfs_remains *file)
{
    const gfs_address lost = file->first_lost;
    const unsigned stated = gfs_word(file->raw + GFS_ENTRY_BLOCKS);
    if (file->condition == GEOSFS_DOUBTFUL) {
        gfs_words_add(words, "another deleted file has had some of its blocks, before or since");
    } else if (file->kind == GFS_KIND_PARTITION) {
        gfs_words_add(words, "a partition comes back only whole, and ");
        describe_reuse(words, scan, lost);
    } else if (file->cut_count == 0) {
        gfs_words_add(words, "it had %u block%s and now leads to %zu, so some may have been reused",
                      stated, gfs_plural(stated), file->block_count);
    } else if (gfs_image_has(scan->image, lost) && gfs_is_owned(scan, lost)) {
        describe_reuse(words, scan, lost);
    } else {
        gfs_words_add(words, "its blocks have been reused: the link to %u/%u leads astray",
                      lost.track, lost.sector);
    }
}

static bool describe_read_error(gfs_words *words, const gfs_mender *mender, const gfs_remains *file)
{
    for (size_t i = 0; i < file->block_count; i++) {
        const gfs_address at = mender->graveyard.blocks.blocks[file->first_block + i];
        if (gfs_block_is_bad(mender->scan.image, at)) {
            gfs_words_add(words, "block %u/%u has a read error", at.track, at.sector);
            return true;
        }
    }
    return false;
}

static geosfs_status describe(geosfs_deleted_file *shown, const gfs_mender *mender,
                              const gfs_remains *file, geosfs_error *error)
{
    const gfs_scan *scan = &mender->scan;
    *shown = (geosfs_deleted_file){.type = file->raw[GFS_ENTRY_TYPE] & GFS_TYPE_BITS,
                                   .blocks = gfs_word(file->raw + GFS_ENTRY_BLOCKS),
                                   .condition = file->condition,
                                   .track = file->entry.block.track,
                                   .sector = file->entry.block.sector,
                                   .slot = file->entry.offset / GFS_SLOT_SIZE};
    gfs_words words;
    gfs_words_clear(&words);
    if (file->condition != GEOSFS_INTACT) {
        describe_damage(&words, scan, file);
    } else if (describe_read_error(&words, mender, file)) {
        shown->condition = GEOSFS_DOUBTFUL;
    }
    if (shown->condition != GEOSFS_INTACT) {
        shown->damage = strdup(words.text);
    }
    char name[GEOSFS_NAME_SIZE];
    gfs_name_show(file->raw + GFS_ENTRY_NAME, GFS_NAME_LENGTH, gfs_charset_of(file->kind), name);
    gfs_words_clear(&words);
    gfs_words_add_path(&words, scan, file->directory);
    gfs_words_add(&words, "%s%s", words.length ? "/" : "", name);
    shown->path = strdup(words.text);
    return shown->path && (shown->damage || shown->condition == GEOSFS_INTACT)
               ? GEOSFS_OK
               : GFS_FAIL_MEMORY(error);
}

static int by_path(const void *left, const void *right)
{
    const geosfs_deleted_file *a = *(geosfs_deleted_file *const *)left;
    const geosfs_deleted_file *b = *(geosfs_deleted_file *const *)right;
    const int order = strcmp(a->path, b->path);
    return order ? order : (a > b) - (a < b);
}

static geosfs_status number_namesakes(geosfs_deleted *deleted, geosfs_error *error)
{
    geosfs_deleted_file **sorted = calloc(deleted->count + 1, sizeof(geosfs_deleted_file *));
    if (!sorted) {
        return GFS_FAIL_MEMORY(error);
    }
    for (size_t i = 0; i < deleted->count; i++) {
        sorted[i] = &deleted->files[i];
    }
    qsort(sorted, deleted->count, sizeof(geosfs_deleted_file *), by_path);
    bool numbered = true;
    for (size_t first = 0, i = 1; numbered && i < deleted->count; i++) {
        if (strcmp(sorted[i]->path, sorted[first]->path) != 0) {
            first = i;
            continue;
        }
        gfs_words path;
        gfs_words_clear(&path);
        gfs_words_add(&path, "%s~%zu", sorted[i]->path, i - first + 1);
        free((char *)sorted[i]->path);
        sorted[i]->path = strdup(path.text);
        numbered = sorted[i]->path != NULL;
    }
    free(sorted);
    return numbered ? GEOSFS_OK : GFS_FAIL_MEMORY(error);
}

static geosfs_status dig(gfs_mender *mender, geosfs_disk *disk, geosfs_error *error)
{
    GFS_TRY(gfs_scan_make(&mender->scan, disk, error));
    return gfs_graveyard_make(&mender->graveyard, &mender->scan, error);
}

static geosfs_status list(gfs_mender *mender, geosfs_disk *disk, geosfs_deleted **deleted,
                          geosfs_error *error)
{
    GFS_TRY(dig(mender, disk, error));
    const gfs_graveyard *graveyard = &mender->graveyard;
    geosfs_deleted *made = calloc(1, sizeof *made + graveyard->count * sizeof *made->files);
    if (!made) {
        return GFS_FAIL_MEMORY(error);
    }
    *deleted = made;
    for (size_t i = 0; i < graveyard->count; i++) {
        GFS_TRY(describe(&made->files[made->count++], mender, &graveyard->files[i], error));
    }
    return number_namesakes(made, error);
}

geosfs_status geosfs_disk_deleted(geosfs_disk *disk, geosfs_deleted **deleted, geosfs_error *error)
{
    *deleted = NULL;
    gfs_mender mender = {0};
    const geosfs_status status = list(&mender, disk, deleted, error);
    gfs_mender_free(&mender);
    if (status != GEOSFS_OK) {
        geosfs_deleted_free(*deleted);
        *deleted = NULL;
    }
    return status;
}

size_t geosfs_deleted_count(const geosfs_deleted *deleted)
{
    return deleted ? deleted->count : 0;
}

const geosfs_deleted_file *geosfs_deleted_at(const geosfs_deleted *deleted, size_t index)
{
    return index < geosfs_deleted_count(deleted) ? &deleted->files[index] : NULL;
}

void geosfs_deleted_free(geosfs_deleted *deleted)
{
    for (size_t i = 0; i < geosfs_deleted_count(deleted); i++) {
        free((char *)deleted->files[i].path);
        free((char *)deleted->files[i].damage);
    }
    free(deleted);
}

typedef struct request {
    gfs_spot entry;
    const char *name;
    geosfs_dos_type type;
    bool salvage;
} request;

static geosfs_status prepare_entry(const gfs_scan *scan, const gfs_remains *file,
                                   const request *wish, uint8_t *raw, geosfs_error *error)
{
    const gfs_charset charset = gfs_charset_of(file->kind);
    memcpy(raw, file->raw, GFS_ENTRY_SIZE);
    if (wish->type != GEOSFS_DEL) {
        if (file->kind != GFS_KIND_PLAIN || wish->type > GEOSFS_USR) {
            return GFS_FAIL(error, GEOSFS_INVALID_ARGUMENT,
                            "only a plain file can be given a type, and only seq, prg or usr");
        }
        raw[GFS_ENTRY_TYPE] = (uint8_t)(GFS_TYPE_CLOSED | wish->type);
    }
    if (wish->name) {
        GFS_TRY(gfs_name_parse(gfs_span_of(wish->name), charset, raw + GFS_ENTRY_NAME,
                               GFS_NAME_LENGTH, error));
    }
    return gfs_name_is_taken(scan, file->directory, raw + GFS_ENTRY_NAME, charset)
               ? GFS_FAIL(error, GEOSFS_EXISTS, "another file has the name")
               : GEOSFS_OK;
}

static geosfs_status restore(gfs_mender *mender, const gfs_remains *file, const request *wish,
                             geosfs_error *error)
{
    const gfs_scan *scan = &mender->scan;
    if (file->condition == GEOSFS_GONE || (file->condition == GEOSFS_PARTIAL && !wish->salvage)) {
        describe_damage(&mender->words, scan, file);
        return GFS_FAIL(error, GEOSFS_DAMAGED, "%s%.280s",
                        file->kind == GFS_KIND_PARTITION ? ""
                        : file->condition == GEOSFS_GONE ? "nothing is left of it: "
                                                         : "only part of it is left: ",
                        mender->words.text);
    }
    uint8_t raw[GFS_ENTRY_SIZE];
    GFS_TRY(prepare_entry(scan, file, wish, raw, error));
    memcpy(gfs_edit_at(mender, file->entry), raw, sizeof raw);
    if (file->kind == GFS_KIND_DIRECTORY) {
        memcpy(gfs_edit_at(mender, gfs_spot_in(gfs_link(raw + GFS_ENTRY_START),
                                               scan->image->format->name_offset)),
               raw + GFS_ENTRY_NAME, GFS_NAME_LENGTH);
    }
    for (size_t i = 0; i < file->cut_count; i++) {
        const gfs_spot cut = mender->graveyard.cuts[file->first_cut + i];
        if (gfs_same_spot(cut, gfs_spot_after(file->entry, GFS_ENTRY_INFO))) {
            /* Any block that is no info block or side sector will make the repair supply one. */
            gfs_set_link(gfs_edit_at(mender, cut), scan->image->format->header);
        } else {
            gfs_end_at(mender, cut);
        }
    }
    return GEOSFS_OK;
}

static geosfs_status find_and_restore(gfs_mender *mender, geosfs_disk *disk, const request *wish,
                                      geosfs_error *error)
{
    GFS_TRY(dig(mender, disk, error));
    for (size_t i = 0; i < mender->graveyard.count; i++) {
        if (gfs_same_spot(mender->graveyard.files[i].entry, wish->entry)) {
            return restore(mender, &mender->graveyard.files[i], wish, error);
        }
    }
    return GFS_FAIL(error, GEOSFS_NOT_FOUND, "no such deleted file");
}

/* Once the entry is back, the rest is a repair: its blocks are free, and it may lack some. */
static geosfs_status finish(geosfs_disk *disk, gfs_spot entry, geosfs_error *error)
{
    geosfs_report *report = calloc(1, sizeof *report);
    geosfs_status status =
        report ? gfs_repair(disk, &entry, report, error) : GFS_FAIL_MEMORY(error);
    for (size_t i = 0; status == GEOSFS_OK && i < report->count; i++) {
        const geosfs_problem *problem = &report->problems[i];
        if (!problem->repaired && problem->severity == GEOSFS_ERROR &&
            strcmp(problem->code, gfs_problem_of(GFS_READ_ERROR)->code) != 0) {
            status =
                GFS_FAIL(error, GEOSFS_DAMAGED, "it cannot be made sound: %.280s", problem->repair);
        }
    }
    geosfs_report_free(report);
    return status;
}

geosfs_status geosfs_disk_undelete(geosfs_disk *disk, const geosfs_deleted_file *file,
                                   const char *name, geosfs_dos_type type, bool salvage,
                                   geosfs_error *error)
{
    const request wish = {gfs_slot_spot(gfs_at(file->track, file->sector), file->slot), name, type,
                          salvage};
    GFS_TRY(gfs_change_begin(disk, error));
    gfs_mender mender = {0};
    geosfs_status status = find_and_restore(&mender, disk, &wish, error);
    gfs_mender_free(&mender);
    if (status == GEOSFS_OK) {
        status = finish(disk, wish.entry, error);
    }
    status = gfs_change_end(disk, status, error);
    gfs_volume_start_afresh(disk);
    const char *slash = strrchr(file->path, '/');
    return gfs_in_file(status, slash ? slash + 1 : file->path, error);
}

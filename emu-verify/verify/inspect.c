#include "verify/inspect.h"

#include "disk/blocks.h"
#include "disk/disk.h"
#include "geos/kernal.h"
#include "geos/memory.h"
#include "verify/quirks.h"
#include "vlir/vlir.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    ENTRIES_GEOS_FILLS = 144,
    WORDS_SIZE = 2 * VERDICT_SIZE
};

typedef struct inspector {
    inspection report;
    geosfs_disk *disk;
    witness *observer;
    gfs_survey survey;
    bool refused;   /* GEOS could not open a directory, and reads nothing rightly from then on */
    char **pending; /* directories */
    size_t pending_count, pending_capacity;
} inspector;

void inspection_remark(inspection *report, const char *path, remark_weight weight, const char *code,
                       const char *words)
{
    report->remarks =
        must_grow(report->remarks, &report->capacity, report->count + 1, sizeof(remark));
    report->remarks[report->count++] =
        (remark){weight, code, must_copy_text(path), must_copy_text(words)};
    report->by_weight[weight]++;
}

/* For the caller to free. */
static char *joined(const char *directory, const char *name)
{
    const size_t size = strlen(directory) + strlen(name) + 2;
    char *path = must_allocate(size);
    snprintf(path, size, "%s%s%s", directory, directory[0] && name[0] ? "/" : "", name);
    return path;
}

void inspection_add(inspection *report, const char *partition, const inspection *found)
{
    report->operations += found->operations;
    report->directories += found->directories;
    report->files += found->files;
    report->records += found->records;
    for (size_t i = 0; i < found->count; i++) {
        const remark *note = &found->remarks[i];
        char *path = joined(partition, note->path);
        inspection_remark(report, path, note->weight, note->code, note->words);
        free(path);
    }
}

static void note_damage(inspector *work, const char *path, const char *code, geosfs_error error,
                        const char *effect)
{
    char cause[GEOSFS_MESSAGE_SIZE];
    char words[WORDS_SIZE];
    if (path[0]) {
        error.file[0] = '\0';
    }
    snprintf(words, sizeof words, "%s; %s", geosfs_error_describe(&error, cause), effect);
    inspection_remark(&work->report, path, REMARK_DAMAGE, code, words);
}

static void note_unreadable(inspector *work, const char *path, const verdict *result)
{
    char effect[VERDICT_SIZE];
    const unsigned code = result->kernal_code;
    if (code == KERNAL_STOPPED) {
        snprintf(effect, sizeof effect, "%s", result->words);
    } else if (result->status == GEOSFS_LOOP) {
        snprintf(effect, sizeof effect, "GEOS goes round and round");
    } else if (code == 0) {
        snprintf(effect, sizeof effect, "GEOS does not notice");
    } else {
        snprintf(effect, sizeof effect, "GEOS stops with error %u (%s)", code,
                 geos_error_name(code));
    }
    note_damage(work, path, "unreadable", result->error, effect);
}

/* Where damage has been noted that the two meet differently, only the library's failure counts. */
static bool reads_alike(inspector *work, operation_kind kind, const char *path, bool sound)
{
    verdict result;
    witness_run(work->observer, &(operation){.kind = kind, .path = path}, &result);
    if (result.kind == VERDICT_SKIPPED) {
        return false;
    }
    work->report.operations++;
    if (result.status != GEOSFS_OK) {
        note_unreadable(work, path, &result);
    } else if (kind == OP_OPEN && result.kernal_code != 0 && result.kernal_code != KERNAL_STOPPED) {
        char words[WORDS_SIZE];
        snprintf(words, sizeof words,
                 "the header or BAM is damaged: GEOS refuses it with error %u (%s)",
                 result.kernal_code, geos_error_name(result.kernal_code));
        inspection_remark(&work->report, path, REMARK_DAMAGE, "bad-header", words);
        work->refused = true;
    } else if (result.kind == VERDICT_DIFFERENT && sound && !work->refused) {
        inspection_remark(&work->report, path, REMARK_DIFFERENCE, "difference", result.words);
    }
    return result.status == GEOSFS_OK && result.kind != VERDICT_DIFFERENT;
}

/* False if its chains run through one another so often that reading them would take very long. */
static bool check_ownership(inspector *work, const char *path, const geosfs_entry *entry,
                            bool *sole)
{
    gfs_image *image = &work->disk->image;
    gfs_chain blocks = {0};
    gfs_blocks_of_file(image, entry->raw, NULL, &blocks, NULL);
    geosfs_error shared = {0};
    geosfs_error unmarked = {0};
    for (size_t i = 0; i < blocks.count; i++) {
        if (shared.status == GEOSFS_OK) {
            gfs_survey_check_sole(&work->survey, image, blocks.blocks[i], &shared);
        }
        if (unmarked.status == GEOSFS_OK && gfs_bam_is_free(&work->disk->bam, blocks.blocks[i])) {
            (void)GFS_FAIL_AT(&unmarked, GEOSFS_BAD_BAM, blocks.blocks[i],
                              "it is in use, but the BAM calls it free");
        }
    }
    if (shared.status != GEOSFS_OK) {
        note_damage(work, path, "shared-chain", shared, "GEOS would free it with either");
    }
    if (unmarked.status != GEOSFS_OK) {
        note_damage(work, path, "free-but-in-use", unmarked, "GEOS may write over it");
    }
    *sole = shared.status == GEOSFS_OK;
    const bool readable = blocks.count <= image->blocks;
    gfs_chain_free(&blocks);
    return readable;
}

static bool has_hidden_records(const gfs_image *image, const geosfs_entry *entry)
{
    gfs_address index;
    if (entry->kind != GFS_KIND_VLIR ||
        gfs_vlir_index(image, entry->raw, &index, NULL) != GEOSFS_OK) {
        return false;
    }
    unsigned record = gfs_vlir_count(image, index);
    while (record < GEOSFS_MAX_RECORDS && !gfs_vlir_pair(image, index, record).track) {
        record++;
    }
    return record < GEOSFS_MAX_RECORDS;
}

static void note_cautions(inspector *work, const char *path, const geosfs_entry *entry)
{
    gfs_image *image = &work->disk->image;
    const bool empty = entry->kind == GFS_KIND_SEQUENTIAL && !entry->raw[GFS_ENTRY_START];
    const bool not_usr = geosfs_entry_number(entry, GEOSFS_DOS_TYPE) != GEOSFS_USR;
    const struct {
        bool applies;
        const char *code, *words;
    } cautions[] = {
        {entry->repeats_name, "duplicate-name", "GEOS finds only the first file of this name"},
        {entry->kind == GFS_KIND_VLIR && not_usr, "only-usr",
         "GEOS opens a VLIR file only if its DOS type is USR"},
        {has_hidden_records(image, entry), "hidden-records",
         "it has records after an end mark, which GEOS cannot reach"},
        {empty, "empty-file", "it has no data block, so GEOS fails to delete it"},
        {!empty && !only_looks_geos(entry) && has_stray_pointer(image, entry), "stray-pointer",
         "deleting it under GEOS would free blocks that are not its own"},
        {only_looks_geos(entry), "not-geos",
         "it has a GEOS type, but no valid structure or info block; it was not compared"},
        {lies_beyond_geos(&work->disk->bam, entry), "extra-tracks",
         "it lies on tracks that GEOS cannot reach; it was not compared"},
        {has_zero_last_byte(image, entry), "last-byte-zero",
         "a last block has a count of 0, so GEOS reads a byte too many; it was not compared"},
    };
    for (size_t i = 0; i < GFS_COUNT(cautions); i++) {
        if (cautions[i].applies) {
            inspection_remark(&work->report, path, REMARK_CAUTION, cautions[i].code,
                              cautions[i].words);
        }
    }
}

static void inspect_file(inspector *work, const char *path, const geosfs_entry *entry)
{
    note_cautions(work, path, entry);
    bool sole = true;
    if (check_ownership(work, path, entry, &sole) && reads_alike(work, OP_GET, path, sole)) {
        work->report.files++;
        if (entry->kind == GFS_KIND_VLIR) {
            work->report.records +=
                gfs_vlir_count(&work->disk->image, gfs_link(entry->raw + GFS_ENTRY_START));
        }
    }
}

/* Takes the path over. */
static void queue_directory(inspector *work, char *path)
{
    work->pending =
        must_grow(work->pending, &work->pending_capacity, work->pending_count + 1, sizeof(char *));
    work->pending[work->pending_count++] = path;
}

static bool check_border(inspector *work, const char *path)
{
    gfs_directory *directory = NULL;
    must_succeed(gfs_tree_directory(&work->disk->tree, path, &directory, NULL));
    const char *fault = border_fault(directory);
    if (fault) {
        inspection_remark(&work->report, path, REMARK_DAMAGE, "bad-border", fault);
    }
    return !fault;
}

static void inspect_directory(inspector *work, const char *directory)
{
    geosfs_listing *listing = NULL;
    geosfs_error error;
    geosfs_disk_list(work->disk, directory, &listing, &error);
    if (!listing) {
        note_damage(work, directory, "unreadable", error, "it cannot be entered");
        return;
    }
    const bool sound = check_border(work, directory) && work->survey.tangled.status == GEOSFS_OK;
    work->report.directories += reads_alike(work, OP_OPEN, directory, sound) &&
                                reads_alike(work, OP_LIST, directory, sound);
    size_t off_border = 0;
    for (size_t i = 0; i < geosfs_listing_count(listing); i++) {
        const geosfs_entry *entry = geosfs_listing_entry(listing, i);
        char *path = joined(directory, entry->name);
        off_border += !entry->on_border;
        if (entry->kind == GFS_KIND_DIRECTORY &&
            geosfs_entry_number(entry, GEOSFS_DOS_TYPE) == GEOSFS_PARTITION) {
            inspection_remark(&work->report, path, REMARK_CAUTION, "partition",
                              "GEOS 2.0 cannot enter a 1581 partition; it was not compared");
        } else if (entry->kind == GFS_KIND_DIRECTORY) {
            queue_directory(work, path);
            continue;
        }
        if (entry->kind <= GFS_KIND_VLIR) {
            inspect_file(work, path, entry);
        }
        free(path);
    }
    if (geosfs_disk_format(work->disk) == GEOSFS_D81 && off_border >= ENTRIES_GEOS_FILLS) {
        inspection_remark(&work->report, "", REMARK_CAUTION, "directory-limit",
                          "GEOS 2.0 adds no files past the 144th entry");
    }
    geosfs_listing_free(listing);
}

static void inspect_structure(inspector *work)
{
    const gfs_survey *survey = &work->survey;
    if (survey->tangled.status != GEOSFS_OK) {
        note_damage(work, "", "shared-chain", survey->tangled, "GEOS may write over it");
    }
    if (survey->unmarked.status != GEOSFS_OK && !survey->unmarked.file[0]) {
        note_damage(work, "", "free-but-in-use", survey->unmarked, "GEOS may write over it");
    }
    if (!geosfs_disk_is_geos(work->disk)) {
        inspection_remark(&work->report, "", REMARK_CAUTION, "unsigned",
                          "it is not GEOS-format, so it has no border");
    }
}

inspection inspect_disk(const geos_system *system, geosfs_disk *disk)
{
    inspector work = {.disk = disk, .observer = witness_new(system, disk)};
    must_succeed(gfs_survey_make(&work.survey, &disk->tree, NULL));
    inspect_structure(&work);
    queue_directory(&work, must_copy_text(""));
    for (size_t i = 0; i < work.pending_count; i++) {
        inspect_directory(&work, work.pending[i]);
        free(work.pending[i]);
    }
    free(work.pending);
    gfs_survey_forget(&work.survey);
    witness_free(work.observer);
    return work.report;
}

void inspection_free(inspection *report)
{
    for (size_t i = 0; i < report->count; i++) {
        free(report->remarks[i].path);
        free(report->remarks[i].words);
    }
    free(report->remarks);
    *report = (inspection){0};
}

#include "file/file.h"
#include "geos/memory.h"
#include "verify/difference.h"
#include "verify/plan.h"
#include "verify/witness_state.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool witness_can_enter(const geosfs_disk *volume)
{
    return !gfs_disk_is_1581_partition(volume);
}

geosfs_status witness_check_volume(const geos_system *system, const geosfs_disk *volume,
                                   geosfs_error *error)
{
    if (!witness_can_enter(volume)) {
        return GFS_FAIL(error, GEOSFS_UNSUPPORTED, "GEOS 2.0 cannot enter a 1581 partition");
    }
    return geos_system_check_driver(system, geosfs_disk_format(volume), error);
}

witness *witness_new(const geos_system *system, geosfs_disk *disk)
{
    witness *observer = must_allocate(sizeof *observer);
    observer->machine = kernal_new(system, &disk->image);
    observer->disk = disk;
    return observer;
}

void witness_free(witness *observer)
{
    if (observer) {
        kernal_free(observer->machine);
        outcome_free(&observer->kernals);
        outcome_free(&observer->librarys);
        free(observer);
    }
}

static void run_library(witness *observer, const operation *op, verdict *result)
{
    outcome_clear(&observer->librarys);
    result->status = operation_sides[op->kind].library(
        &(library_job){observer->disk, op, &observer->librarys, &result->error});
}

/* What a failed call has half done is undone, since the library then changes nothing. */
static bool run_kernal(witness *observer, kernal_job *job, verdict *result)
{
    kernal *machine = observer->machine;
    const size_t log_start = machine->image.log_count;
    job->machine = machine;
    job->result = &observer->kernals;
    outcome_clear(job->result);
    must_succeed(gfs_image_begin(&machine->image, NULL));
    unsigned code = kernal_enter(job);
    if (code == 0) {
        code = operation_sides[job->op->kind].kernal(job);
    }
    kernal_settle(machine);
    const bool stopped = machine->report[0];
    if (stopped) {
        snprintf(result->words, sizeof result->words, "%s", machine->report);
    }
    if (code == 0 && !stopped) {
        gfs_image_commit(&machine->image);
    } else {
        job->exceptions |= gfs_image_changed_since(&machine->image, log_start)
                               ? 1U << EXCEPTION_FAILURE_LEAVES_TRACES
                               : 0;
        gfs_image_rollback(&machine->image);
        kernal_reset(machine);
    }
    result->kernal_code = stopped ? KERNAL_STOPPED : code;
    result->exceptions |= job->exceptions;
    return !stopped;
}

static unsigned damage_exception(geosfs_status refusal)
{
    switch (refusal) {
    case GEOSFS_CROSS_LINK:
        return 1U << EXCEPTION_SHARED_CHAIN;
    case GEOSFS_BAD_BAM:
        return 1U << EXCEPTION_FREE_BUT_IN_USE;
    case GEOSFS_BAD_BLOCK:
    case GEOSFS_LOOP:
    case GEOSFS_READ_ERROR:
    case GEOSFS_DAMAGED:
        return 1U << EXCEPTION_BROKEN_CHAIN;
    default:
        return 0;
    }
}

/* The kernal may go ahead and destroy what is left, so whatever it does is undone. */
static bool refuses_for_damage(witness *observer, kernal_job *job, verdict *result)
{
    if (!damage_exception(result->status) ||
        operation_sides[job->op->kind].library != library_change) {
        return false;
    }
    gfs_image *theirs = &observer->machine->image;
    must_succeed(gfs_image_begin(theirs, NULL));
    run_kernal(observer, job, result);
    gfs_image_rollback(theirs);
    kernal_reset(observer->machine);
    if (result->kernal_code != (unsigned)result->status) {
        result->exceptions |= damage_exception(result->status);
        result->kernal_code = result->status;
    }
    return !gfs_image_changed_since(&observer->disk->image, 0);
}

/* Runs both sides, and returns whether they agree. */
static bool compare(witness *observer, kernal_job *job, verdict *result)
{
    run_library(observer, job->op, result);
    if (refuses_for_damage(observer, job, result)) {
        return true;
    }
    return run_kernal(observer, job, result) &&
           !describe_codes(result->kernal_code, result->status, &result->error, result->words) &&
           !describe_changes(&observer->machine->image, observer->disk, result->words) &&
           (result->status != GEOSFS_OK ||
            !describe_outcomes(&observer->kernals, &observer->librarys, result->words));
}

static bool reads_alike(witness *observer, operation_kind kind, const char *path, verdict *result)
{
    const operation op = {.kind = kind, .path = path};
    kernal_job job = {0};
    verdict reading = {0};
    if (plan_operation(observer->disk, &op, &job) == PLAN_SKIP) {
        return true;
    }
    /* A file that was damaged before may be renamed or locked, and is still unreadable. */
    if (compare(observer, &job, &reading) || (reading.status && reading.kernal_code)) {
        return true;
    }
    snprintf(result->words, sizeof result->words, "reading it back: %.700s", reading.words);
    return false;
}

static bool is_stored_whole(geosfs_disk *disk, const char *path, const geosfs_file *file)
{
    geosfs_file *stored = NULL;
    bool same = geosfs_disk_read(disk, path, &stored, NULL) == GEOSFS_OK;
    for (unsigned part = 0; same && part <= GEOSFS_MAX_RECORDS; part++) {
        const geosfs_buffer a = part < GEOSFS_MAX_RECORDS ? file->records[part] : file->data;
        const geosfs_buffer b = part < GEOSFS_MAX_RECORDS ? stored->records[part] : stored->data;
        same = a.size == b.size && (a.size == 0 || memcmp(a.data, b.data, a.size) == 0);
    }
    geosfs_file_free(stored);
    return same;
}

/* The new file is the one, among those of its name, that holds the data. */
static bool reads_new_file(witness *observer, const operation *op, verdict *result)
{
    char name[GEOSFS_NAME_SIZE];
    const geosfs_entry *entry = &op->file->entry;
    gfs_name_show(entry->raw + GFS_ENTRY_NAME, GFS_NAME_LENGTH, gfs_charset_of(entry->kind), name);
    const size_t size = strlen(op->path) + (size_t)2 * GEOSFS_NAME_SIZE;
    char *path = must_allocate(size);
    bool found = false;
    gfs_place place;
    for (unsigned ordinal = 1; !found; ordinal++) {
        snprintf(path, size, ordinal > 1 ? "%s/%s~%u" : "%s/%s", op->path, name, ordinal);
        if (gfs_tree_find(&observer->disk->tree, path, &place, NULL) != GEOSFS_OK) {
            snprintf(result->words, sizeof result->words, "reading it back: the data has changed");
            break;
        }
        found = is_stored_whole(observer->disk, path, op->file);
    }
    found = found && reads_alike(observer, OP_GET, path, result);
    free(path);
    return found;
}

bool witness_reads_alike(witness *observer, const char *path, verdict *result)
{
    const char *slash = strrchr(path, '/');
    char *parent = must_allocate(strlen(path) + 1);
    memcpy(parent, path, slash ? (size_t)(slash - path) : 0);
    const bool alike = reads_alike(observer, OP_LIST, parent, result) &&
                       reads_alike(observer, OP_GET, path, result) &&
                       reads_alike(observer, OP_OPEN, path, result) &&
                       reads_alike(observer, OP_LIST, path, result);
    free(parent);
    return alike;
}

static bool read_back(witness *observer, const operation *op, verdict *result)
{
    run_library(observer, op, result);
    result->kernal_code = result->status;
    if (result->status != GEOSFS_OK) {
        return true;
    }
    const gfs_image *ours = &observer->disk->image;
    for (size_t i = 0; i < ours->log_count; i++) {
        const gfs_address at = ours->log[i].address;
        memcpy(gfs_block_edit(&observer->machine->image, at), gfs_block(ours, at),
               GEOSFS_BLOCK_SIZE);
    }
    if (op->kind == OP_LABEL) {
        return reads_alike(observer, OP_OPEN, "", result);
    }
    if (operation_sides[op->kind].on == ON_NEW_FILE) {
        return reads_alike(observer, OP_LIST, op->path, result) &&
               reads_new_file(observer, op, result);
    }
    return witness_reads_alike(observer, op->path, result) &&
           (op->kind != OP_MOVE || witness_reads_alike(observer, op->target, result));
}

void witness_run(witness *observer, const operation *op, verdict *result)
{
    *result = (verdict){.kind = VERDICT_SKIPPED};
    observer->result_digest = 0;
    kernal_job job = {0};
    const plan chosen = plan_operation(observer->disk, op, &job);
    if (chosen == PLAN_SKIP) {
        return;
    }
    gfs_image *theirs = &observer->machine->image;
    must_succeed(gfs_image_begin(theirs, NULL));
    must_succeed(geosfs_disk_begin(observer->disk, NULL));
    result->exceptions = job.exceptions;
    if (!(chosen == PLAN_COMPARE ? compare(observer, &job, result)
                                 : read_back(observer, op, result))) {
        result->kind = VERDICT_DIFFERENT;
        gfs_image_rollback(theirs);
        geosfs_disk_rollback(observer->disk);
        return;
    }
    result->kind = chosen == PLAN_COMPARE ? VERDICT_AGREED : VERDICT_READ_BACK;
    if (observer->digest) {
        image_digest_update(observer->digest, theirs);
        const bool returned = chosen == PLAN_COMPARE && result->kernal_code == 0;
        observer->result_digest = returned ? outcome_digest(&observer->kernals) : 0;
    }
    gfs_image_commit(theirs);
    geosfs_disk_commit(observer->disk);
}

static void escape_label(const geosfs_disk *disk, size_t offset, size_t size, char *text)
{
    const gfs_format *format = disk->image.format;
    const uint8_t *label = gfs_block(&disk->image, format->header) + format->name_offset;
    for (size_t i = 0; i < size; i++) {
        sprintf(text + 3 * i, "%%%02X", label[offset + i]);
    }
}

void witness_format(const geos_system *system, geosfs_disk *disk, verdict *result)
{
    char name[GEOSFS_NAME_SIZE];
    char id[GEOSFS_NAME_SIZE];
    escape_label(disk, 0, GFS_NAME_LENGTH, name);
    escape_label(disk, GFS_LABEL_ID, GFS_ID_SIZE, id);
    geosfs_disk *blank = NULL;
    must_succeed(geosfs_disk_new(geosfs_disk_format(disk), geosfs_disk_tracks(disk), name, id,
                                 false, &blank, NULL));
    witness *observer = witness_new(system, blank);
    const bool geos = geosfs_disk_is_geos(disk);
    witness_run(observer, &(operation){.kind = geos ? OP_SIGN : OP_LIST, .path = ""}, result);
    const geosfs_bytes made = geosfs_disk_bytes(disk);
    if (result->kind == VERDICT_AGREED &&
        memcmp(observer->machine->image.bytes.data, made.data, made.size) != 0) {
        result->kind = VERDICT_DIFFERENT;
        snprintf(result->words, sizeof result->words, "the new disk is not the blank one, signed");
    } else if (result->kind == VERDICT_AGREED && !geos) {
        result->kind = VERDICT_READ_BACK;
    }
    witness_free(observer);
    geosfs_disk_close(blank);
}

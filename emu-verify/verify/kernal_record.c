/* The kernal's side of the record operations. */
#include "verify/kernal_calls.h"

enum {
    TYPE_BITS = 0x3F,
    REL = 4
};

/* Opens the file, runs the action and closes it. OpenRecordFile takes only USR files, so any
 * other is one for the time being. */
static unsigned with_open_file(kernal_job *job, bool for_change, kernal_action *action)
{
    kernal *machine = job->machine;
    unsigned locked = 0;
    uint8_t type = CLOSED_USR;
    if (find_file(machine, job->name) == 0 &&
        *kernal_ram(machine, DIR_ENTRY_BUF + OFF_GSTRUC_TYPE) == VLIR &&
        (*kernal_ram(machine, DIR_ENTRY_BUF + OFF_CFILE_TYPE) & TYPE_BITS) < REL) {
        type = *kernal_ram(machine, DIR_ENTRY_BUF + OFF_CFILE_TYPE);
        locked = for_change ? guard_lock(job) : 0;
    }
    KERNAL_TRY(locked);
    const bool disguised = (type & TYPE_BITS) != (CLOSED_USR & TYPE_BITS);
    note_exception(job, EXCEPTION_ONLY_USR, disguised);
    if (disguised) {
        KERNAL_TRY(patch_entry_type(machine, job->name, CLOSED_USR));
    }
    pass_name(machine, R0, HOST_NAME, job->name);
    KERNAL_TRY(kernal_call(machine, OpenRecordFile));
    KERNAL_TRY(action(job));
    KERNAL_TRY(kernal_call(machine, CloseRecordFile));
    return disguised ? patch_entry_type(machine, job->name, type) : 0;
}

static unsigned step_until_end(kernal_job *job, geos_routine step, const char *label)
{
    kernal *machine = job->machine;
    outcome_add_blocks(job->result, label, NULL, 0);
    for (unsigned steps = 0; steps < GEOSFS_MAX_RECORDS; steps++) {
        const unsigned code = kernal_call(machine, step);
        if (code != 0) {
            return code == INV_RECORD ? 0 : code;
        }
        outcome_extend(job->result, kernal_ram(machine, R1), GFS_LINK_SIZE);
    }
    return GEOSFS_LOOP;
}

static unsigned scan(kernal_job *job)
{
    outcome_add_number(job->result, "records", *kernal_ram(job->machine, USED_RECORDS));
    KERNAL_TRY(step_until_end(job, NextRecord, "records going up"));
    return step_until_end(job, PreviousRecord, "records going down");
}

unsigned kernal_record_scan(kernal_job *job)
{
    return with_open_file(job, false, scan);
}

static unsigned read_one(kernal_job *job)
{
    KERNAL_TRY(call_with_a(job->machine, PointRecord, job->op->number));
    outcome_add(job->result, "record", (int)job->op->number, NULL, 0);
    return read_chain(job, ReadRecord, gfs_at(0, 0));
}

unsigned kernal_record_read(kernal_job *job)
{
    return with_open_file(job, false, read_one);
}

/* When the kernal frees a record it takes only the low byte of its length off the block count.
 * This takes off the high byte. */
static unsigned allow_for_long_record(kernal_job *job)
{
    kernal *machine = job->machine;
    const unsigned count = kernal_word(machine, FILE_SIZE);
    gfs_address at = kernal_link(machine, R1);
    size_t blocks = 0;
    for (; at.track && blocks < machine->image.blocks; blocks++) {
        KERNAL_TRY(call_with_block(machine, ReadLink, at, DISK_BLK_BUF));
        at = kernal_link(machine, DISK_BLK_BUF);
    }
    note_exception(job, EXCEPTION_LONG_RECORD_COUNT, blocks > 0xFF);
    kernal_set_word(machine, FILE_SIZE, count - (blocks & 0xFF00));
    return 0;
}

static unsigned edit(kernal_job *job)
{
    kernal *machine = job->machine;
    const operation *op = job->op;
    const unsigned used = *kernal_ram(machine, USED_RECORDS);
    if (op->number != GEOSFS_LAST_RECORD || op->kind != OP_RECORD_APPEND) {
        KERNAL_TRY(call_with_a(machine, PointRecord, (unsigned)gfs_min(op->number, 0xFF)));
    } else if (used > 0) {
        KERNAL_TRY(call_with_a(machine, PointRecord, used - 1));
    }
    switch (op->kind) {
    case OP_RECORD_DELETE:
        KERNAL_TRY(allow_for_long_record(job));
        return kernal_call(machine, DeleteRecord);
    case OP_RECORD_WRITE:
        KERNAL_TRY(allow_for_long_record(job));
        return write_record(job, op->data);
    case OP_RECORD_INSERT:
        KERNAL_TRY(kernal_call(machine, InsertRecord));
        return write_record(job, op->data);
    default:
        KERNAL_TRY(kernal_call(machine, AppendRecord));
        KERNAL_TRY(write_record(job, op->data));
        return kernal_call(machine, UpdateRecordFile);
    }
}

unsigned kernal_record_edit(kernal_job *job)
{
    return with_open_file(job, true, edit);
}

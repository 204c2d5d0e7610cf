/* The kernal's side of reading, renaming and deleting a file. */
#include "verify/kernal_calls.h"

#include <string.h>

enum {
    LOAD_AT_R7 = 1,
    NOT_GEOS_FROM_TYPE = 4
};

static unsigned fetch_entry(kernal_job *job, uint8_t entry[DIRENTRY_SIZE])
{
    uint8_t *buffer = kernal_ram(job->machine, DIR_ENTRY_BUF);
    if (job->by_entry) {
        memcpy(buffer, job->entry, DIRENTRY_SIZE);
    } else {
        KERNAL_TRY(find_file(job->machine, job->name));
    }
    memcpy(entry, buffer, DIRENTRY_SIZE);
    return 0;
}

static bool is_geos(const uint8_t *entry)
{
    return entry[OFF_GFILE_TYPE] && entry[OFF_GHDR_PTR] &&
           (entry[OFF_CFILE_TYPE] & 7) < NOT_GEOS_FROM_TYPE;
}

static bool is_vlir(const uint8_t *entry)
{
    return is_geos(entry) && entry[OFF_GSTRUC_TYPE] == VLIR;
}

static unsigned read_bytewise(kernal_job *job, gfs_address start)
{
    kernal *machine = job->machine;
    kernal_set_link(machine, R1, start);
    kernal_set_word(machine, R4, DISK_BLK_BUF);
    kernal_set_word(machine, R5, 0);
    for (size_t count = 0; count <= machine->image.bytes.size; count++) {
        const unsigned code = kernal_call(machine, ReadByte);
        if (code != 0) {
            return code == BFR_OVERFLOW ? 0 : code;
        }
        outcome_extend(job->result, &machine->board.core.a, 1);
    }
    return GEOSFS_LOOP;
}

static unsigned read_records(kernal_job *job)
{
    kernal *machine = job->machine;
    pass_name(machine, R0, HOST_NAME, job->name);
    KERNAL_TRY(kernal_call(machine, OpenRecordFile));
    for (unsigned record = 0; record < *kernal_ram(machine, USED_RECORDS); record++) {
        KERNAL_TRY(call_with_a(machine, PointRecord, record));
        outcome_add(job->result, "record", (int)record, NULL, 0);
        KERNAL_TRY(read_chain(job, ReadRecord, gfs_at(0, 0)));
    }
    return kernal_call(machine, CloseRecordFile);
}

/* As a program does that cannot use OpenRecordFile. */
static unsigned read_records_by_index(kernal_job *job, gfs_address index)
{
    kernal *machine = job->machine;
    KERNAL_TRY(call_with_block(machine, GetBlock, index, FILE_HEADER));
    for (unsigned record = 0; record < GEOSFS_MAX_RECORDS; record++) {
        const gfs_address start = kernal_link(machine, FILE_HEADER + 2 + 2 * record);
        if (start.track == 0 && start.sector == 0) {
            break;
        }
        outcome_add(job->result, "record", (int)record, NULL, 0);
        if (start.track) {
            KERNAL_TRY(read_chain(job, ReadFile, start));
        }
    }
    return 0;
}

/* GetFile and LdFile load the data or record 0, and check no bounds. */
static unsigned load(kernal_job *job, const uint8_t *entry)
{
    kernal *machine = job->machine;
    const bool by_name = job->op->kind == OP_GET_FILE && entry[OFF_GFILE_TYPE] != DESK_ACC;
    enum {
        LOAD_OPTIONS = 0x885E,
        LOAD_ADDRESS = 0x885F
    };
    *kernal_ram(machine, R0) = *kernal_ram(machine, LOAD_OPTIONS) = LOAD_AT_R7;
    kernal_set_word(machine, LOAD_ADDRESS, HOST_BUFFER);
    kernal_set_word(machine, R7, HOST_BUFFER);
    kernal_set_word(machine, R9, DIR_ENTRY_BUF);
    pass_name(machine, R6, HOST_NAME, job->name);
    KERNAL_TRY(kernal_call(machine, by_name ? GetFile : LdFile));
    outcome_add(job->result, "data", -1, kernal_ram(machine, HOST_BUFFER),
                gfs_min(kernal_word(machine, R7) - (size_t)HOST_BUFFER, HOST_BUFFER_SIZE));
    return 0;
}

unsigned kernal_get(kernal_job *job)
{
    kernal *machine = job->machine;
    uint8_t entry[DIRENTRY_SIZE];
    KERNAL_TRY(fetch_entry(job, entry));
    outcome_add(job->result, "entry", -1, entry, sizeof entry);
    if (job->op->kind == OP_GET_FILE || job->op->kind == OP_LOAD_FILE) {
        return load(job, entry);
    }
    if (is_geos(entry)) {
        kernal_set_word(machine, R9, DIR_ENTRY_BUF);
        KERNAL_TRY(kernal_call(machine, GetFHdrInfo));
        outcome_add(job->result, "info block", -1, kernal_ram(machine, FILE_HEADER),
                    GEOSFS_BLOCK_SIZE);
    }
    const gfs_address start = gfs_link(entry + OFF_DE_TR_SC);
    if (is_vlir(entry)) {
        const bool usr = (entry[OFF_CFILE_TYPE] & 0x3F) == (CLOSED_USR & 0x3F);
        note_exception(job, EXCEPTION_ONLY_USR, !usr);
        return usr && !job->by_entry ? read_records(job) : read_records_by_index(job, start);
    }
    outcome_add(job->result, "data", -1, NULL, 0);
    note_exception(job, EXCEPTION_EMPTY_FILE, start.track == 0);
    if (start.track == 0) {
        return 0;
    }
    return job->op->kind == OP_GET_BYTES ? read_bytewise(job, start)
                                         : read_chain(job, ReadFile, start);
}

/* Lists the chain at `table`, and returns its length with the end mark in `*count`. */
static unsigned follow_chain(kernal *machine, gfs_address start, unsigned table, size_t *count)
{
    kernal_set_link(machine, R1, start);
    kernal_set_word(machine, R3, table);
    KERNAL_TRY(kernal_call(machine, FollowChain));
    for (*count = 1;
         *count < HOST_TABLE_BLOCKS && *kernal_ram(machine, table + 2 * (*count - 1));) {
        ++*count;
    }
    return 0;
}

unsigned kernal_follow(kernal_job *job)
{
    uint8_t entry[DIRENTRY_SIZE];
    size_t count = 0;
    KERNAL_TRY(fetch_entry(job, entry));
    KERNAL_TRY(follow_chain(job->machine, gfs_link(entry + OFF_DE_TR_SC), HOST_TABLE, &count));
    outcome_add_blocks(job->result, "chain", kernal_ram(job->machine, HOST_TABLE), count);
    return 0;
}

unsigned kernal_rename(kernal_job *job)
{
    kernal *machine = job->machine;
    if (find_file(machine, job->name) == 0 && strcmp(job->name, job->new_name) != 0) {
        KERNAL_TRY(guard_name(job, job->new_name));
    }
    pass_name(machine, R6, HOST_NAME, job->name);
    pass_name(machine, R0, HOST_OTHER_NAME, job->new_name);
    return kernal_call(machine, RenameFile);
}

unsigned kernal_delete(kernal_job *job)
{
    kernal *machine = job->machine;
    uint8_t entry[DIRENTRY_SIZE];
    if (fetch_entry(job, entry) != 0) {
        pass_name(machine, R0, HOST_NAME, job->name);
        return kernal_call(machine, job->op->kind == OP_FAST_DELETE ? FastDelFile : DeleteFile);
    }
    KERNAL_TRY(guard_lock(job));
    if (job->op->kind == OP_FREE_FILE) {
        kernal_set_word(machine, R9, DIR_ENTRY_BUF);
        KERNAL_TRY(kernal_call(machine, FreeFile));
        return patch_entry_type(machine, job->name, 0);
    }
    /* FastDelFile frees the blocks of a table, such as GetFile leaves: a sequential file's. */
    const bool fast = job->op->kind == OP_FAST_DELETE && is_geos(entry) && !is_vlir(entry) &&
                      gfs_word(entry + OFF_SIZE) < HOST_BUFFER_BLOCKS;
    if (fast) {
        size_t count = 0;
        kernal_set_link(machine, HOST_TABLE, gfs_link(entry + OFF_GHDR_PTR));
        KERNAL_TRY(follow_chain(machine, gfs_link(entry + OFF_DE_TR_SC), HOST_TABLE + 2, &count));
        kernal_set_word(machine, R3, HOST_TABLE);
    }
    pass_name(machine, R0, HOST_NAME, job->name);
    return kernal_call(machine, fast ? FastDelFile : DeleteFile);
}

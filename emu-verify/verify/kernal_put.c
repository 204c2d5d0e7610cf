/* The kernal's side of saving a file. SaveFile takes the types and the length from the info
 * block, so those fields are set for the call, and put back afterwards. */
#include "verify/kernal_calls.h"

#include <string.h>

static bool is_vlir(const kernal_job *job)
{
    return job->entry[OFF_GSTRUC_TYPE] == VLIR;
}

/* An empty file is saved with one zero byte, which is then taken off. */
static size_t size_to_save(const kernal_job *job)
{
    const size_t size = geosfs_file_data(job->op->file).size;
    return is_vlir(job) ? 0 : size ? size : 1;
}

static void pass_info(kernal_job *job, uint8_t dos_type)
{
    kernal *machine = job->machine;
    uint8_t *info = kernal_ram(machine, HOST_INFO);
    memcpy(info, job->info, GEOSFS_BLOCK_SIZE);
    pass_name(machine, HOST_INFO, HOST_NAME, job->name);
    info[O_GHCMDR_TYPE] = dos_type;
    info[O_GHGEOS_TYPE] = job->entry[OFF_GFILE_TYPE];
    info[O_GHSTR_TYPE] = job->entry[OFF_GSTRUC_TYPE];
    kernal_set_word(machine, R9, HOST_INFO);
}

static uint8_t type_to_save(const kernal_job *job)
{
    return is_vlir(job) ? CLOSED_USR : job->entry[OFF_CFILE_TYPE];
}

static unsigned save_in_one_call(kernal_job *job)
{
    kernal *machine = job->machine;
    const geosfs_bytes data = geosfs_file_data(job->op->file);
    pass_info(job, type_to_save(job));
    pass_data(machine, data.data, data.size);
    kernal_set_word(machine, HOST_INFO + O_GHST_ADDR, HOST_BUFFER);
    kernal_set_word(machine, HOST_INFO + O_GHEND_ADDR, HOST_BUFFER + size_to_save(job));
    return kernal_call(machine, SaveFile);
}

/* The calls that SaveFile makes, made one by one, so that the chain can be of any length. */
static unsigned save_in_steps(kernal_job *job)
{
    kernal *machine = job->machine;
    const geosfs_bytes data = geosfs_file_data(job->op->file);
    KERNAL_TRY(kernal_call(machine, GetDirHead));
    kernal_set_word(machine, R2, GFS_DATA_SIZE + gfs_min(size_to_save(job), HOST_BUFFER_SIZE));
    kernal_set_word(machine, R6, FILE_TR_SC_TAB);
    KERNAL_TRY(kernal_call_from(machine, BlkAlloc, SaveFile));
    unsigned blocks = kernal_word(machine, R2);
    pass_data(machine, data.data, gfs_min(data.size, HOST_BUFFER_SIZE));
    kernal_set_word(machine, R6, FILE_TR_SC_TAB + 2);
    KERNAL_TRY(kernal_call(machine, WriteFile));
    KERNAL_TRY(extend_chain(job, FILE_TR_SC_TAB + 2, data, &blocks));
    pass_info(job, type_to_save(job));
    memcpy(kernal_ram(machine, FILE_HEADER), kernal_ram(machine, HOST_INFO), GEOSFS_BLOCK_SIZE);
    kernal_set_word(machine, R2, blocks);
    kernal_set_word(machine, R6, FILE_TR_SC_TAB);
    KERNAL_TRY(kernal_call(machine, SetGDirEntry));
    KERNAL_TRY(kernal_call(machine, PutDirHead));
    return call_with_block(machine, PutBlock, kernal_link(machine, FILE_TR_SC_TAB), FILE_HEADER);
}

static unsigned restore_info(kernal_job *job, gfs_address at)
{
    kernal *machine = job->machine;
    const uint8_t *info = job->info;
    KERNAL_TRY(call_with_block(machine, GetBlock, at, DISK_BLK_BUF));
    uint8_t *saved = kernal_ram(machine, DISK_BLK_BUF);
    const size_t span = (gfs_word(info + O_GHEND_ADDR) - gfs_word(info + O_GHST_ADDR)) & 0xFFFF;
    note_exception(job, is_vlir(job) ? EXCEPTION_VLIR_LEAK : EXCEPTION_LENGTH_FROM_ADDRESSES,
                   span != geosfs_file_data(job->op->file).size);
    note_exception(job, EXCEPTION_TYPES_FROM_INFO,
                   info[O_GHCMDR_TYPE] != job->entry[OFF_CFILE_TYPE] ||
                       memcmp(saved + O_GHGEOS_TYPE, info + O_GHGEOS_TYPE, 2) != 0);
    note_exception(job, EXCEPTION_NOTE_ZEROED, saved[O_GHINFO_TXT] != info[O_GHINFO_TXT]);
    memcpy(saved + O_GHCMDR_TYPE, info + O_GHCMDR_TYPE, O_GHST_VEC - O_GHCMDR_TYPE);
    saved[O_GHINFO_TXT] = info[O_GHINFO_TXT];
    return call_with_block(machine, PutBlock, at, DISK_BLK_BUF);
}

static unsigned save_records(kernal_job *job, gfs_address index)
{
    static const uint8_t absent[2];
    kernal *machine = job->machine;
    const geosfs_file *file = job->op->file;
    const unsigned count = geosfs_file_record_count(file);
    geosfs_bytes data;
    pass_name(machine, R0, HOST_NAME, job->name);
    KERNAL_TRY(kernal_call(machine, OpenRecordFile));
    for (unsigned record = 0; record < count; record++) {
        geosfs_file_record(file, record, &data);
        KERNAL_TRY(kernal_call(machine, AppendRecord));
        KERNAL_TRY(write_record(job, data));
    }
    KERNAL_TRY(kernal_call(machine, CloseRecordFile));
    /* A copy keeps records that lie behind an end mark, though no GEOS call can make them. */
    for (unsigned record = 0; record < count; record++) {
        if (!geosfs_file_record(file, record, &data)) {
            KERNAL_TRY(patch_block(machine, index, 2 + 2 * (size_t)record, absent, sizeof absent));
        }
    }
    const uint8_t type = job->entry[OFF_CFILE_TYPE];
    note_exception(job, EXCEPTION_ONLY_USR, (type & ~LOCKED) != CLOSED_USR);
    return type == CLOSED_USR ? 0 : patch_entry_type(machine, job->name, type);
}

unsigned kernal_put(kernal_job *job)
{
    static const uint8_t no_data[] = {0, 1};
    kernal *machine = job->machine;
    KERNAL_TRY(guard_name(job, job->name));
    const bool in_steps =
        !is_vlir(job) && (job->op->kind == OP_PUT_IN_STEPS || size_to_save(job) > HOST_BUFFER_SIZE);
    KERNAL_TRY(past_page_limit(job, 0, in_steps ? save_in_steps : save_in_one_call));
    const gfs_address start = kernal_link(machine, DIR_ENTRY_BUF + OFF_DE_TR_SC);
    KERNAL_TRY(restore_info(job, kernal_link(machine, DIR_ENTRY_BUF + OFF_GHDR_PTR)));
    if (is_vlir(job)) {
        return save_records(job, start);
    }
    const bool empty = geosfs_file_data(job->op->file).size == 0;
    note_exception(job, EXCEPTION_EMPTY_FILE, empty);
    return empty ? patch_block(machine, start, 0, no_data, sizeof no_data) : 0;
}

unsigned kernal_build_entry(kernal_job *job)
{
    kernal *machine = job->machine;
    const operation *op = job->op;
    pass_info(job, job->entry[OFF_CFILE_TYPE]);
    kernal_set_link(machine, FILE_TR_SC_TAB, gfs_at(op->track, op->sector));
    kernal_set_link(machine, FILE_TR_SC_TAB + 2, gfs_at(op->sector, op->track));
    kernal_set_word(machine, R2, op->number);
    kernal_set_word(machine, R6, FILE_TR_SC_TAB);
    KERNAL_TRY(kernal_call(machine, BldGDirEntry));
    outcome_add(job->result, "entry", -1, kernal_ram(machine, DIR_ENTRY_BUF), DIRENTRY_SIZE);
    return 0;
}

#include "verify/kernal_calls.h"

#include "geos/memory.h"

#include <string.h>

unsigned kernal_enter(kernal_job *job)
{
    kernal *machine = job->machine;
    memcpy(kernal_ram(machine, CLOCK), job->clock, sizeof job->clock);
    if (machine->image.format->id != GEOSFS_DNP) {
        return kernal_call(machine, OpenDisk);
    }
    kernal_set_link(machine, R1, job->directory);
    return kernal_call(machine, job->directory.track ? OpenSubDir : OpenRootDir);
}

void pass_name(kernal *machine, unsigned pointer, unsigned place, const char *name)
{
    memcpy(kernal_ram(machine, place), name, strlen(name) + 1);
    kernal_set_word(machine, pointer, place);
}

void pass_data(kernal *machine, const uint8_t *data, size_t size)
{
    if (size > 0) {
        memcpy(kernal_ram(machine, HOST_BUFFER), data, size);
    }
    memset(kernal_ram(machine, HOST_BUFFER + size), 0,
           gfs_min(GFS_DATA_SIZE, HOST_INFO - HOST_BUFFER - size));
    kernal_set_word(machine, R7, HOST_BUFFER);
}

unsigned call_with_block(kernal *machine, geos_routine routine, gfs_address at, unsigned buffer)
{
    kernal_set_link(machine, R1, at);
    kernal_set_word(machine, R4, buffer);
    return kernal_call(machine, routine);
}

unsigned call_with_a(kernal *machine, geos_routine routine, unsigned a)
{
    machine->board.core.a = (uint8_t)a;
    return kernal_call(machine, routine);
}

unsigned find_file(kernal *machine, const char *name)
{
    pass_name(machine, R6, HOST_NAME, name);
    return kernal_call(machine, FindFile);
}

unsigned patch_block(kernal *machine, gfs_address at, size_t offset, const uint8_t *bytes,
                     size_t size)
{
    KERNAL_TRY(call_with_block(machine, GetBlock, at, DISK_BLK_BUF));
    memcpy(kernal_ram(machine, DISK_BLK_BUF + offset), bytes, size);
    return call_with_block(machine, PutBlock, at, DISK_BLK_BUF);
}

unsigned patch_entry_type(kernal *machine, const char *name, uint8_t type)
{
    KERNAL_TRY(find_file(machine, name));
    return patch_block(machine, kernal_link(machine, R1), *kernal_ram(machine, R5), &type, 1);
}

unsigned guard_lock(kernal_job *job)
{
    const bool refused = (*kernal_ram(job->machine, DIR_ENTRY_BUF + OFF_CFILE_TYPE) & LOCKED) &&
                         !(job->op->flags & GEOSFS_IGNORE_LOCK);
    note_exception(job, EXCEPTION_LOCK, refused);
    return refused ? GEOSFS_LOCKED : 0;
}

unsigned guard_name(kernal_job *job, const char *name)
{
    const unsigned code = find_file(job->machine, name);
    if (code != 0) {
        return code == FILE_NOT_FOUND ? 0 : code;
    }
    if (!(job->op->flags & GEOSFS_REPLACE)) {
        note_exception(job, EXCEPTION_DUPLICATE_NAME, true);
        return GEOSFS_EXISTS;
    }
    KERNAL_TRY(guard_lock(job));
    pass_name(job->machine, R0, HOST_NAME, name);
    return kernal_call(job->machine, DeleteFile);
}

unsigned past_page_limit(kernal_job *job, unsigned page, kernal_action *attempt)
{
    kernal *machine = job->machine;
    const unsigned first_page = page;
    kernal_settle(machine);
    for (;;) {
        must_succeed(gfs_image_begin(&machine->image, NULL));
        *kernal_ram(machine, R10) = (uint8_t)page;
        const unsigned code = attempt(job);
        const unsigned stopped_at = *kernal_ram(machine, R10);
        kernal_settle(machine);
        if (code != FULL_DIRECTORY || stopped_at <= page) {
            gfs_image_commit(&machine->image);
            note_exception(job, EXCEPTION_DIRECTORY_LIMIT, code == 0 && page != first_page);
            return code;
        }
        gfs_image_rollback(&machine->image);
        kernal_reset(machine);
        KERNAL_TRY(kernal_enter(job));
        page = stopped_at;
    }
}

unsigned read_chain(kernal_job *job, geos_routine first_call, gfs_address start)
{
    kernal *machine = job->machine;
    kernal_set_link(machine, R1, start);
    geos_routine routine = first_call;
    for (size_t total = 0; total <= machine->image.bytes.size; routine = ReadFile) {
        kernal_set_word(machine, R7, HOST_BUFFER);
        kernal_set_word(machine, R2, HOST_BUFFER_SIZE);
        const unsigned code = kernal_call(machine, routine);
        if (code != 0 && code != BFR_OVERFLOW) {
            return code;
        }
        const size_t size =
            gfs_min(kernal_word(machine, R7) - (size_t)HOST_BUFFER, HOST_BUFFER_SIZE);
        outcome_extend(job->result, kernal_ram(machine, HOST_BUFFER), size);
        if (code == 0) {
            return 0;
        }
        total += HOST_BUFFER_SIZE;
    }
    return BFR_OVERFLOW;
}

/* Each piece starts with the block before it, so that WriteFile links the two. */
unsigned extend_chain(kernal_job *job, unsigned table, geosfs_bytes data, unsigned *blocks)
{
    kernal *machine = job->machine;
    gfs_address last = kernal_link(machine, table + 2 * (HOST_BUFFER_BLOCKS - 1));
    for (size_t done = HOST_BUFFER_SIZE; done < data.size;) {
        const size_t size = gfs_min(data.size - done, HOST_BUFFER_SIZE - GFS_DATA_SIZE);
        kernal_set_link(machine, R3, last);
        kernal_set_word(machine, R2, size);
        kernal_set_word(machine, R6, HOST_TABLE + 2);
        KERNAL_TRY(kernal_call(machine, NxtBlkAlloc));
        *blocks += kernal_word(machine, R2);
        kernal_set_link(machine, HOST_TABLE, last);
        last = kernal_link(machine, R3);
        pass_data(machine, data.data + done - GFS_DATA_SIZE, size + GFS_DATA_SIZE);
        kernal_set_word(machine, R6, HOST_TABLE);
        KERNAL_TRY(kernal_call(machine, WriteFile));
        done += size;
        note_exception(job, EXCEPTION_LONG_CHAIN, true);
    }
    return 0;
}

unsigned write_record(kernal_job *job, geosfs_bytes data)
{
    kernal *machine = job->machine;
    const size_t size = gfs_min(data.size, HOST_BUFFER_SIZE);
    pass_data(machine, data.data, size);
    kernal_set_word(machine, R2, size);
    KERNAL_TRY(kernal_call(machine, WriteRecord));
    unsigned blocks = kernal_word(machine, FILE_SIZE);
    KERNAL_TRY(extend_chain(job, FILE_TR_SC_TAB, data, &blocks));
    kernal_set_word(machine, FILE_SIZE, blocks);
    return 0;
}

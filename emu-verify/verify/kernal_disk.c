/* The kernal's side of the operations on the disk, its blocks, its BAM and its directory. */
#include "verify/kernal_calls.h"

#include <string.h>

enum {
    DISK_NAME_SIZE = 18,
    FOUND_NAME_SIZE = 17,
    NO_BORDER = 0xFF
};

static bool is_signed(kernal *machine)
{
    kernal_set_word(machine, R5, CUR_DIR_HEAD);
    kernal_call(machine, ChkDkGEOS);
    return *kernal_ram(machine, IS_GEOS) != 0;
}

unsigned kernal_open(kernal_job *job)
{
    kernal *machine = job->machine;
    KERNAL_TRY(kernal_call(machine, OpenDisk));
    machine->board.core.x = R0;
    KERNAL_TRY(kernal_call(machine, GetPtrCurDkNm));
    outcome_add(job->result, "disk name", -1,
                kernal_ram(machine, gfs_min(kernal_word(machine, R0), GEOS_KERNAL)),
                DISK_NAME_SIZE);
    KERNAL_TRY(kernal_call(machine, GetDirHead));
    outcome_add(job->result, "header", -1, kernal_ram(machine, CUR_DIR_HEAD), GEOSFS_BLOCK_SIZE);
    outcome_add_number(job->result, "GEOS-format", is_signed(machine));
    KERNAL_TRY(kernal_call(machine, GetBorder));
    outcome_add_blocks(job->result, "border", kernal_ram(machine, R1),
                       machine->board.core.y != NO_BORDER);
    return 0;
}

unsigned kernal_sign(kernal_job *job)
{
    const bool already = is_signed(job->machine);
    note_exception(job, EXCEPTION_SIGNED_TWICE, already);
    return already ? 0 : kernal_call(job->machine, SetGEOSDisk);
}

unsigned kernal_transfer(kernal_job *job)
{
    kernal *machine = job->machine;
    const operation *op = job->op;
    const gfs_address at = gfs_at(op->track, op->sector);
    if (op->kind == OP_PUT_BLOCK || op->kind == OP_WRITE_BLOCK) {
        pass_data(machine, op->data.data, GEOSFS_BLOCK_SIZE);
        if (op->kind == OP_PUT_BLOCK) {
            return call_with_block(machine, PutBlock, at, HOST_BUFFER);
        }
        const unsigned written = call_with_block(machine, WriteBlock, at, HOST_BUFFER);
        const unsigned verified = call_with_block(machine, VerWriteBlock, at, HOST_BUFFER);
        return written ? written : verified;
    }
    const bool link = op->kind == OP_READ_LINK;
    KERNAL_TRY(call_with_block(machine,
                               link                       ? ReadLink
                               : op->kind == OP_GET_BLOCK ? GetBlock
                                                          : ReadBlock,
                               at, HOST_BUFFER));
    outcome_add(job->result, "block", -1, kernal_ram(machine, HOST_BUFFER),
                link ? GFS_LINK_SIZE : GEOSFS_BLOCK_SIZE);
    return 0;
}

unsigned kernal_bam(kernal_job *job)
{
    kernal *machine = job->machine;
    const operation *op = job->op;
    const gfs_address at = gfs_at(op->track, op->sector);
    kernal_set_link(machine, R6, at);
    kernal_set_link(machine, R3, at);
    switch (op->kind) {
    case OP_BAM_BIT:
        KERNAL_TRY(kernal_call(machine, FindBAMBit));
        outcome_add_number(job->result, "free", !(machine->board.core.p & CPU_ZERO));
        return 0;
    case OP_BAM_BLOCK:
        KERNAL_TRY(call_with_a(machine, GetBAMBlock, 2 + op->track / 8));
        outcome_add(job->result, "BAM block", -1, kernal_ram(machine, DIR2_HEAD),
                    GEOSFS_BLOCK_SIZE);
        return 0;
    case OP_NEXT_FREE:
        KERNAL_TRY(kernal_call(machine, SetNextFree));
        outcome_add_blocks(job->result, "block taken", kernal_ram(machine, R3), 1);
        return kernal_call(machine, PutDirHead);
    default:
        KERNAL_TRY(kernal_call(machine, op->kind == OP_ALLOCATE ? AllocateBlock : FreeBlock));
        return kernal_call(machine,
                           machine->image.format->id == GEOSFS_DNP ? PutBAMBlock : PutDirHead);
    }
}

unsigned kernal_allocate_chain(kernal_job *job)
{
    kernal *machine = job->machine;
    const operation *op = job->op;
    kernal_set_word(machine, R2, op->number);
    kernal_set_link(machine, R3, gfs_at(op->track, op->sector));
    kernal_set_word(machine, R6, HOST_TABLE);
    KERNAL_TRY(op->kind == OP_ALLOCATE_FILE
                   ? kernal_call_from(machine, BlkAlloc, SaveFile)
                   : kernal_call(machine, op->kind == OP_ALLOCATE_AFTER ? NxtBlkAlloc : BlkAlloc));
    outcome_add_blocks(job->result, "blocks taken", kernal_ram(machine, HOST_TABLE),
                       gfs_min(kernal_word(machine, R2), HOST_TABLE_BLOCKS) + 1);
    return kernal_call(machine, PutDirHead);
}

unsigned kernal_list(kernal_job *job)
{
    kernal *machine = job->machine;
    kernal_set_word(machine, R5, CUR_DIR_HEAD);
    KERNAL_TRY(kernal_call(machine, CalcBlksFree));
    outcome_add_number(job->result, "blocks free", kernal_word(machine, R4));
    KERNAL_TRY(kernal_call(machine, Get1stDirEntry));
    int count = 0;
    for (size_t slots = 0; slots <= 8 * machine->image.blocks; slots++) {
        const uint8_t *entry = kernal_ram(machine, gfs_min(kernal_word(machine, R5), GEOS_KERNAL));
        if (entry[OFF_CFILE_TYPE]) {
            outcome_add(job->result, "entry", ++count, entry, DIRENTRY_SIZE);
        }
        KERNAL_TRY(kernal_call(machine, GetNxtDirEntry));
        if (machine->board.core.y) {
            return 0;
        }
    }
    return GEOSFS_LOOP;
}

static unsigned get_free_slot(kernal_job *job)
{
    return kernal_call(job->machine, GetFreeDirBlk);
}

unsigned kernal_free_slot(kernal_job *job)
{
    kernal *machine = job->machine;
    KERNAL_TRY(past_page_limit(job, job->op->number, get_free_slot));
    outcome_add_blocks(job->result, "directory block", kernal_ram(machine, R1), 1);
    outcome_add_number(job->result, "offset", machine->board.core.y);
    outcome_add_number(job->result, "page", *kernal_ram(machine, R10));
    return kernal_call(machine, PutDirHead);
}

unsigned kernal_find_types(kernal_job *job)
{
    kernal *machine = job->machine;
    const operation *op = job->op;
    kernal_set_word(machine, R10, 0);
    if (op->target && op->target[0]) {
        pass_name(machine, R10, HOST_NAME, op->target);
    }
    kernal_set_word(machine, R6, HOST_BUFFER);
    kernal_set_link(machine, R7, gfs_at(op->number, op->most));
    KERNAL_TRY(kernal_call(machine, FindFTypes));
    const unsigned left = *kernal_ram(machine, R7 + 1);
    for (unsigned i = 0; i + left < op->most; i++) {
        const uint8_t *name = kernal_ram(machine, HOST_BUFFER + i * FOUND_NAME_SIZE);
        outcome_add(job->result, "name", (int)i + 1, name, FOUND_NAME_SIZE);
    }
    return 0;
}

/* Call sequences that several of the kernal's actions share. */
#ifndef VERIFY_KERNAL_CALLS_H
#define VERIFY_KERNAL_CALLS_H

#include "verify/kernal_side.h"

/* Offsets under the names of the GEOS manuals. They are stated here a second time on purpose. */
enum {
    OFF_CFILE_TYPE = 0,
    OFF_DE_TR_SC = 1,
    OFF_GHDR_PTR = 19,
    OFF_GSTRUC_TYPE = 21,
    OFF_GFILE_TYPE = 22,
    OFF_SIZE = 28,
    DIRENTRY_SIZE = 30,
    O_GHCMDR_TYPE = 68,
    O_GHGEOS_TYPE = 69,
    O_GHSTR_TYPE = 70,
    O_GHST_ADDR = 71,
    O_GHEND_ADDR = 73,
    O_GHST_VEC = 75,
    O_GHINFO_TXT = 160
};

enum {
    FULL_DIRECTORY = 4,
    FILE_NOT_FOUND = 5,
    INV_RECORD = 8,
    BFR_OVERFLOW = 11
};
enum {
    CLOSED_USR = 0x83,
    LOCKED = 0x40,
    VLIR = 1,
    DESK_ACC = 5
};

/* Returns from the calling action unless the code is 0. */
#define KERNAL_TRY(call)                                                                           \
    do {                                                                                           \
        const unsigned tried_code = (call);                                                        \
        if (tried_code != 0) {                                                                     \
            return tried_code;                                                                     \
        }                                                                                          \
    } while (0)

static inline void note_exception(kernal_job *job, exception which, bool applies)
{
    job->exceptions |= applies ? 1U << which : 0;
}

/* Copies the name into the C64's memory, and points a register at it. */
void pass_name(kernal *machine, unsigned pointer, unsigned place, const char *name);

/* Copies the data to HOST_BUFFER with zeros after it, which the kernal takes to fill the last
 * block, and points r7 at it. */
void pass_data(kernal *machine, const uint8_t *data, size_t size);

unsigned call_with_block(kernal *machine, geos_routine routine, gfs_address at, unsigned buffer);
unsigned call_with_a(kernal *machine, geos_routine routine, unsigned a);

/* FindFile. The entry is then in dirEntryBuf. */
unsigned find_file(kernal *machine, const char *name);

unsigned patch_block(kernal *machine, gfs_address at, size_t offset, const uint8_t *bytes,
                     size_t size);
unsigned patch_entry_type(kernal *machine, const char *name, uint8_t type);

/* Refuses the entry in dirEntryBuf if it is locked, unless the job's flags allow it. */
unsigned guard_lock(kernal_job *job);

/* Refuses a name that is taken, or deletes its holder if the job's flags say so. */
unsigned guard_name(kernal_job *job, const char *name);

/* Runs `attempt` from a directory page on. Where the driver gives up at its limit of pages, it
 * is run again from the page that it stopped at. */
unsigned past_page_limit(kernal_job *job, unsigned page, kernal_action *attempt);

/* ReadFile, continued as often as the buffer fills, onto the result's last field. `first_call`
 * may be ReadRecord, which needs no `start`. */
unsigned read_chain(kernal_job *job, geos_routine first_call, gfs_address start);

/* Writes the data past HOST_BUFFER_SIZE onto a chain whose first blocks are listed at `table`,
 * with NxtBlkAlloc and WriteFile. Adds the new blocks to `*blocks`. */
unsigned extend_chain(kernal_job *job, unsigned table, geosfs_bytes data, unsigned *blocks);

/* WriteRecord for the current record, whatever its old and new length. */
unsigned write_record(kernal_job *job, geosfs_bytes data);

#endif

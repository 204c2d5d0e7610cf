/* The real kernal and one real driver, running on a copy of a disk. Only the transfer of a
 * sector is ours, and with true drives not even that. Of the library it knows the image's blocks,
 * and nothing else. */
#ifndef GEOS_KERNAL_H
#define GEOS_KERNAL_H

#include "geos/board.h"
#include "geos/routines.h"
#include "geos/system.h"
#include "geos/transfer.h"

enum {
    KERNAL_STOPPED = 0xFF, /* instead of an error code: the call hung or crashed */
    KERNAL_REPORT_SIZE = 160
};

typedef struct kernal kernal;
typedef struct true_drive true_drive;

/* How often each routine was called, by the code that it returned. */
typedef struct kernal_calls {
    uint64_t by_code[GEOS_ROUTINE_COUNT][256];
} kernal_calls;

struct kernal {
    geos_board board;
    const geos_system *system;
    gfs_image image;
    geos_trap traps[GEOS_MAX_TRAPS];
    true_drive *hardware; /* NULL unless the system has ROMs */
    size_t trap_count;
    geos_transfer transfer;
    kernal_calls *calls;             /* may be NULL */
    char report[KERNAL_REPORT_SIZE]; /* why it stopped; empty while it runs */
};

/* Copies the disk's blocks. The system must have its driver, and must outlive the machine. Calls
 * that write need a transaction open on `image`. */
kernal *kernal_new(const geos_system *system, const gfs_image *disk);
void kernal_free(kernal *machine);

/* Loads the code afresh and forgets everything that it had in memory. */
void kernal_reset(kernal *machine);

/* Runs a routine with the registers as they stand, and returns its error code. After a hang or
 * a crash, every call returns KERNAL_STOPPED until the next reset. */
uint8_t kernal_call(kernal *machine, geos_routine routine);

/* The same, as if the call came from the code of another routine. */
uint8_t kernal_call_from(kernal *machine, geos_routine routine, geos_routine caller);

/* Makes `image` show all that the calls have written. Call it before looking at the image, and
 * before a transaction on it begins or ends. It can stop the machine, as a call can. */
void kernal_settle(kernal *machine);

static inline uint8_t *kernal_ram(kernal *machine, size_t address)
{
    return machine->board.ram + address;
}

static inline unsigned kernal_word(kernal *machine, size_t address)
{
    return gfs_word(kernal_ram(machine, address));
}

static inline void kernal_set_word(kernal *machine, size_t address, size_t value)
{
    gfs_set_word(kernal_ram(machine, address), value);
}

static inline gfs_address kernal_link(kernal *machine, size_t address)
{
    return gfs_link(kernal_ram(machine, address));
}

static inline void kernal_set_link(kernal *machine, size_t address, gfs_address block)
{
    gfs_set_link(kernal_ram(machine, address), block);
}

/* Sets a processor up to run the code at `address` as a subroutine. */
void kernal_prepare_call(cpu *core, uint8_t *ram, uint16_t address, uint16_t return_to);

#endif

/* Snapshots: tagged, versioned sections of little-endian fields. See docs/c64.md.
 *
 * One function of each part serves both directions: it names its fields in order, and each call
 * either appends the field or overwrites it. After the first error all calls do nothing, so only
 * snapshot_finish() needs checking.
 *
 *     snapshot_begin_section(s, "DRV8", 1);
 *     snapshot_u64(s, &drive->cycle);
 *     snapshot_below(s, &drive->half_track, HALF_TRACKS);
 *     snapshot_end_section(s);
 */
#ifndef GEOSFS_C64_SNAPSHOT_H
#define GEOSFS_C64_SNAPSHOT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "cpu/cpu.h"

typedef struct {
    bool loading;
    uint8_t *bytes; /* saving: the result, which the caller frees even after an error */
    size_t size;
    char error[96]; /* empty while all is well */

    const uint8_t *source;
    size_t capacity;
    size_t position;
    size_t section_start, section_end;
    char tag[5];
} snapshot;

void snapshot_start_saving(snapshot *s);
/* Checks the signature, the version and the checksum. `bytes` must outlive the loading. */
void snapshot_start_loading(snapshot *s, const uint8_t *bytes, size_t size);
/* Returns false with the reason in `error`. What a failed load has filled must be discarded. */
bool snapshot_finish(snapshot *s);

/* `tag` has four characters. Sections don't nest, and may be loaded in any order. Returns the
 * version that the section was saved in; one newer than `version` is an error. */
unsigned snapshot_begin_section(snapshot *s, const char *tag, unsigned version);
void snapshot_end_section(snapshot *s);
/* When loading: whether a section that is optional was saved. */
bool snapshot_has_section(const snapshot *s, const char *tag);

void snapshot_bool(snapshot *s, bool *field);
void snapshot_u8(snapshot *s, uint8_t *field);
void snapshot_u16(snapshot *s, uint16_t *field);
void snapshot_u32(snapshot *s, uint32_t *field);
void snapshot_u64(snapshot *s, uint64_t *field);
/* A point in time that has come; one too late to be real is an error. */
void snapshot_cycle(snapshot *s, uint64_t *field);
void snapshot_bytes(snapshot *s, uint8_t *field, size_t size);
/* For indices: a stored value of `limit` or more is an error, and leaves the field alone. */
void snapshot_below(snapshot *s, unsigned *field, unsigned limit);
/* The same for an enum or another type: field = snapshot_value(s, field, limit). */
unsigned snapshot_value(snapshot *s, unsigned value, unsigned limit);
/* A processor's registers, cycle count, port and lines; not its pages or callbacks. */
void snapshot_cpu(snapshot *s, cpu *core);

/* Makes it an error, named by `what`, unless `condition` holds. Returns snapshot_ok(). */
bool snapshot_require(snapshot *s, bool condition, const char *what);
bool snapshot_ok(const snapshot *s);

/* 32-bit FNV-1a. Storing that of a ROM lets a part refuse to load over another. */
uint32_t snapshot_checksum(const uint8_t *bytes, size_t size);

#endif

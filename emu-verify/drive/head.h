/* The head of a 1541 or 1571 over a turning track, with the circuit that makes bytes of its flux
 * changes. It does nothing until it is touched. */
#ifndef GEOSFS_DRIVE_HEAD_H
#define GEOSFS_DRIVE_HEAD_H

#include "drive/floppy.h"
#include "drive/instant.h"

typedef struct {
    floppy_track *track; /* NULL without a disk */
    unsigned zone;
    bool motor, writing, write_protected;
    bool bit_by_bit; /* for tests: take no shortcut */
} head_settings;

/* The track's cells pass at their own rate. The circuit's clock runs at that of its zone, and
 * starts afresh with each flux change. */
typedef struct {
    instant next_cell, next_shift;
    unsigned position; /* of the next cell */
    unsigned shifter;  /* the last ten bits */
    unsigned bits;     /* of the current byte */
    unsigned silence;  /* shifts since the last flux change */
    uint32_t noise;
} head_stream;

typedef struct {
    /* When a byte will be complete or the sync signal may change; NOT_DUE with the motor off. */
    instant next_event;
    uint8_t byte; /* the last one read */

    head_settings settings;
    instant stopped_at;
    unsigned cells;
    instant cell_time;
    uint8_t outgoing;
    head_stream stream;
    head_stream at_event; /* when reading */
} gcr_head;

void head_init(gcr_head *head);

/* Handles the event that is due. Returns true if it is the end of a byte, at which a writing head
 * takes `to_write` as the next. */
bool head_take_event(gcr_head *head, uint8_t to_write);

/* No event may be due. The old track must still exist. */
void head_change(gcr_head *head, head_settings settings, instant now);

bool head_sees_sync(const gcr_head *head);

static inline bool head_is_writing(const gcr_head *head)
{
    return head->settings.motor && head->settings.writing;
}

/* `settings` are those that the head was saved with. */
void head_snapshot(gcr_head *head, head_settings settings, instant now, snapshot *s);

#endif

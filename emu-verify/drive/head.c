#include "drive/head.h"

#include <string.h>

#include "drive/gcr.h"

enum {
    SYNC = 0x3FF,
    LONGEST_SILENCE = 3, /* after that the amplifier takes noise for flux changes */
    LOOK_AHEAD = 64,     /* bits, within a long sync */

    /* A track of another length is not one revolution, but an excerpt. */
    SHORTEST_REVOLUTION = 5600,
    LONGEST_REVOLUTION = 8800
};

static const uint8_t no_flux[TRACK_CAPACITY];

static void measure_track(gcr_head *head)
{
    const floppy_track *track = head->settings.track;
    const unsigned size = track ? track->size : gcr_track_size(0);
    head->cells = 8 * size;
    head->cell_time = track && (size < SHORTEST_REVOLUTION || size > LONGEST_REVOLUTION)
                          ? gcr_cell_time(track->zone)
                          : REVOLUTION / head->cells;
}

void head_init(gcr_head *head)
{
    *head = (gcr_head){.next_event = NOT_DUE, .stream.noise = 1};
    measure_track(head);
}

/* It never makes two ones in a row, so never a sync. */
static unsigned noise_bit(head_stream *stream)
{
    stream->noise = stream->noise * 1664525U + 1013904223U;
    return stream->noise >> 31 & ~stream->shifter;
}

/* Reads until a byte ends, the sync signal changes or `limit` comes. Returns when it stopped. */
static inline instant read_on(const gcr_head *head, head_stream *result, instant limit)
{
    const uint8_t *bytes = head->settings.track ? head->settings.track->bytes : no_flux;
    const instant shift_time = gcr_cell_time(head->settings.zone);
    head_stream s = head->stream;
    const bool in_sync = s.shifter == SYNC;
    instant now = 0;
    s.bits %= 8;
    for (unsigned count = 0; count < LOOK_AHEAD; count++) {
        while (s.next_cell <= earlier(s.next_shift, limit)) {
            /* Masks, because a processor cannot predict a branch on the data. */
            const instant flux = 0 - (instant)(bytes[s.position / 8] >> (7 - s.position % 8) & 1);
            s.next_shift ^= (s.next_shift ^ (s.next_cell + shift_time / 2)) & flux;
            s.silence &= ~(unsigned)flux;
            s.next_cell += head->cell_time;
            s.position = s.position + 1 == head->cells ? 0 : s.position + 1;
        }
        if (s.next_shift > limit) {
            break;
        }
        now = s.next_shift;
        s.next_shift += shift_time;
        unsigned bit = s.silence == 0;
        if (s.silence > LONGEST_SILENCE) {
            bit = noise_bit(&s);
        } else {
            s.silence++;
        }
        s.shifter = (s.shifter << 1 | bit) & SYNC;
        s.bits = s.shifter == SYNC ? 0 : s.bits + 1;
        if (s.bits == 8 || (s.shifter == SYNC) != in_sync) {
            break;
        }
    }
    *result = s;
    return now;
}

static unsigned next_eight_cells(const gcr_head *head)
{
    const uint8_t *bytes = head->settings.track->bytes + head->stream.position / 8;
    return (unsigned)(bytes[0] << 8 | bytes[1]) >> (8 - head->stream.position % 8) & 0xFF;
}

/* Each shift takes one cell, and will for another byte. */
static bool is_in_step(const gcr_head *head, instant shift_time)
{
    const instant lag = head->stream.next_shift - head->stream.next_cell;
    return lag - shift_time / 4 < shift_time / 2 &&
           head->cell_time - shift_time + shift_time / 64 < shift_time / 32;
}

/* What read_on() comes to for an ordinary byte, with neither a sync nor noise. Else false. */
static bool read_byte_at_once(gcr_head *head)
{
    const head_stream *s = &head->stream;
    const instant shift_time = gcr_cell_time(head->settings.zone);
    if (!head->settings.track || head->settings.bit_by_bit || s->bits % 8 != 0 ||
        s->position + 8 >= head->cells || s->silence - 1 >= LONGEST_SILENCE ||
        !is_in_step(head, shift_time)) {
        return false;
    }
    const unsigned byte = next_eight_cells(head);
    const unsigned shifted = s->shifter << 8 | byte;
    const unsigned two_ones = shifted & shifted >> 1;
    const unsigned four_ones = two_ones & two_ones >> 2;
    const unsigned ten_ones = four_ones & four_ones >> 4 & two_ones >> 8;
    const unsigned zeros = (byte ^ 0xFF) | ((1U << (s->silence - 1)) - 1) << 8;
    const unsigned four_zeros = zeros & zeros >> 1 & zeros >> 2 & zeros >> 3;
    if (ten_ones || four_zeros) {
        return false;
    }
    const unsigned last_zeros = (unsigned)(!(byte & 1) + !(byte & 3) + !(byte & 7));
    const instant last_flux = s->next_cell + (7 - last_zeros) * head->cell_time;
    head->next_event = last_flux + shift_time / 2 + last_zeros * shift_time;
    head->at_event = (head_stream){.next_cell = s->next_cell + 8 * head->cell_time,
                                   .next_shift = head->next_event + shift_time,
                                   .position = s->position + 8,
                                   .shifter = shifted & SYNC,
                                   .bits = 8,
                                   .silence = last_zeros + 1,
                                   .noise = s->noise};
    return true;
}

/* Moves each flux change to the nearest cell of another zone. */
static void change_zone(gcr_head *head, floppy_track *track)
{
    uint8_t old[TRACK_CAPACITY];
    const size_t old_cells = head->cells;
    memcpy(old, track->bytes, track->size);
    track->zone = head->settings.zone;
    track->size = gcr_track_size(track->zone);
    measure_track(head);
    head->stream.position = (unsigned)((size_t)head->stream.position * head->cells / old_cells);
    memset(track->bytes, 0, track->size);
    for (size_t cell = 0; cell < old_cells; cell++) {
        const size_t moved = (cell * head->cells + old_cells / 2) / old_cells % head->cells;
        track->bytes[moved / 8] |= (uint8_t)((old[cell / 8] << cell % 8 & 0x80) >> moved % 8);
    }
}

/* One bit goes into each cell, so a track keeps its length unless its zone changes. */
static void write_on(gcr_head *head, instant limit)
{
    head_stream *s = &head->stream;
    floppy_track *track = head->settings.write_protected ? NULL : head->settings.track;
    s->bits %= 8;
    if (track && s->next_cell <= limit) {
        /* Some G64 files give no speeds, and others have tracks that are longer than usual. */
        if (track->zone != head->settings.zone &&
            gcr_zone_nearest_to(track->size) != head->settings.zone) {
            change_zone(head, track);
        }
        track->zone = head->settings.zone;
        floppy_note_write(track);
    }
    for (; s->bits < 8 && s->next_cell <= limit; s->bits++) {
        if (track) {
            const unsigned mask = 0x80U >> s->position % 8;
            uint8_t *byte = &track->bytes[s->position / 8];
            *byte = (uint8_t)((*byte & ~mask) | (head->outgoing & 0x80 ? mask : 0));
        }
        head->outgoing = (uint8_t)(head->outgoing << 1);
        s->next_cell += head->cell_time;
        s->position = (s->position + 1) % head->cells;
    }
    s->next_shift = s->next_cell + head->cell_time / 2;
    s->shifter = 0;
}

static void plan_event(gcr_head *head)
{
    if (!head->settings.motor) {
        head->next_event = NOT_DUE;
    } else if (head->settings.writing) {
        head->next_event = head->stream.next_cell + (7 - head->stream.bits % 8) * head->cell_time;
    } else if (!read_byte_at_once(head)) {
        head->next_event = read_on(head, &head->at_event, NOT_DUE);
    }
}

bool head_take_event(gcr_head *head, uint8_t to_write)
{
    if (head->settings.writing) {
        write_on(head, NOT_DUE);
    } else {
        head->stream = head->at_event;
    }
    const bool complete = head->stream.bits == 8;
    if (complete) {
        head->byte = (uint8_t)head->stream.shifter;
        head->outgoing = to_write;
    }
    plan_event(head);
    return complete;
}

void head_change(gcr_head *head, head_settings settings, instant now)
{
    const head_settings old = head->settings;
    if (settings.track == old.track && settings.zone == old.zone && settings.motor == old.motor &&
        settings.writing == old.writing && settings.write_protected == old.write_protected) {
        return;
    }
    if (!old.motor) {
        head->stream.next_cell += now - head->stopped_at;
        head->stream.next_shift += now - head->stopped_at;
    } else if (old.writing) {
        write_on(head, now);
    } else {
        read_on(head, &head->stream, now);
    }
    head->stopped_at = now;
    head->settings = settings;
    const uint64_t old_cells = head->cells;
    measure_track(head);
    head->stream.position = (unsigned)((uint64_t)head->stream.position * head->cells / old_cells);
    plan_event(head);
}

bool head_sees_sync(const gcr_head *head)
{
    return head->stream.shifter == SYNC && head->settings.motor && !head->settings.writing;
}

static bool is_near(instant a, instant b)
{
    return later(a, b) - earlier(a, b) < REVOLUTION;
}

void head_snapshot(gcr_head *head, head_settings settings, instant now, snapshot *s)
{
    head_stream *stream = &head->stream;
    head->settings = settings;
    measure_track(head);
    snapshot_u8(s, &head->byte);
    snapshot_u8(s, &head->outgoing);
    snapshot_u64(s, &head->stopped_at);
    snapshot_u64(s, &stream->next_cell);
    snapshot_u64(s, &stream->next_shift);
    snapshot_below(s, &stream->position, head->cells);
    snapshot_below(s, &stream->shifter, SYNC + 1);
    snapshot_below(s, &stream->bits, 8 + 1);
    snapshot_below(s, &stream->silence, LONGEST_SILENCE + 2);
    snapshot_u32(s, &stream->noise);
    const instant last_turned = settings.motor ? now : head->stopped_at;
    if (snapshot_require(
            s, is_near(stream->next_cell, last_turned) && is_near(stream->next_shift, last_turned),
            "a drive's head is out of step with its clock")) {
        plan_event(head);
    }
}

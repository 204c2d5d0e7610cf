#include "c64/cia_shifter.h"

enum {
    EDGES_IN_A_BYTE = 16
};

enum {
    NOW = 0x01,
    ONE_CYCLE = 0x02,
    TWO_CYCLES = 0x04,
    THREE_CYCLES = 0x08,
    HISTORY = 0x0F
};

bool cia_shifter_is_sending(const cia_shifter *shifter)
{
    return shifter->edges != 0;
}

bool cia_shifter_clock_is_high(const cia_shifter *shifter)
{
    return !(shifter->edges & 1);
}

bool cia_shifter_is_settled(const cia_shifter *shifter)
{
    return !(shifter->underflows | shifter->edge_due | shifter->load_due | shifter->flag_due) &&
           shifter->clock_was_low == (cia_shifter_clock_is_high(shifter) ? 0 : HISTORY);
}

/* The last bit is out on the fifteenth edge, so the next byte can be taken before the sixteenth. */
static void take_waiting_byte(cia_shifter *shifter)
{
    if (shifter->waiting && shifter->edges <= 1) {
        shifter->sending = shifter->data;
        shifter->edges += EDGES_IN_A_BYTE;
        shifter->waiting = false;
    }
}

static unsigned make_edge(cia_shifter *shifter)
{
    if (--shifter->edges != 1) {
        return cia_shifter_clock_is_high(shifter) ? CIA_SHIFTER_CLOCK_ROSE : 0;
    }
    shifter->sent = shifter->sending;
    shifter->flag_due |= TWO_CYCLES;
    take_waiting_byte(shifter);
    return CIA_SHIFTER_SENT;
}

unsigned cia_shifter_tick(cia_shifter *shifter)
{
    unsigned events = 0;
    shifter->underflows = (uint8_t)(shifter->underflows << 1) & ONE_CYCLE;
    shifter->edge_due >>= 1;
    shifter->load_due >>= 1;
    shifter->flag_due >>= 1;
    if (shifter->load_due & NOW) {
        shifter->waiting = true;
        take_waiting_byte(shifter);
    }
    if (shifter->edge_due & NOW && shifter->edges) {
        events = make_edge(shifter);
    }
    shifter->clock_was_low =
        (uint8_t)(shifter->clock_was_low << 1 | !cia_shifter_clock_is_high(shifter)) & HISTORY;
    return events | (shifter->flag_due & NOW ? CIA_SHIFTER_FLAG : 0U);
}

/* Underflows in consecutive cycles run together into one. */
void cia_shifter_clock(cia_shifter *shifter)
{
    if (!cia_shifter_is_sending(shifter)) {
        return;
    }
    if (!(shifter->underflows & ONE_CYCLE)) {
        shifter->edge_due |= TWO_CYCLES;
    }
    shifter->underflows |= NOW;
}

void cia_shifter_write(cia_shifter *shifter, uint8_t value, bool sends)
{
    shifter->data = value;
    if (sends) {
        shifter->load_due |= TWO_CYCLES;
    }
}

/* Turning round abandons a byte, and the bit counter's reset passes for the end of one. If CNT was
 * low or about to fall, turning back does so again. */
void cia_shifter_turn(cia_shifter *shifter, bool sends, bool sees_clock_at_once)
{
    unsigned edges = shifter->edges;
    bool well_begun = edges < EDGES_IN_A_BYTE - 1 ||
                      (edges == EDGES_IN_A_BYTE - 1 && shifter->clock_was_low & TWO_CYCLES);
    if (sends ? shifter->owes_flag : edges > 1 && well_begun) {
        shifter->flag_due |= THREE_CYCLES;
    }
    bool about_to_fall = edges != 2 && shifter->edge_due >> 1 == NOW;
    unsigned seen = ONE_CYCLE | TWO_CYCLES | (sees_clock_at_once ? NOW : 0U);
    shifter->owes_flag = !sends && (shifter->clock_was_low & seen || about_to_fall);
    shifter->edges = shifter->edge_due = shifter->underflows = 0;
    shifter->waiting = false;
}

void cia_shifter_snapshot(cia_shifter *shifter, snapshot *s)
{
    snapshot_u8(s, &shifter->data);
    snapshot_u8(s, &shifter->sending);
    snapshot_u8(s, &shifter->edges);
    snapshot_bool(s, &shifter->waiting);
    snapshot_bool(s, &shifter->owes_flag);
    snapshot_u8(s, &shifter->clock_was_low);
    snapshot_u8(s, &shifter->underflows);
    snapshot_u8(s, &shifter->edge_due);
    snapshot_u8(s, &shifter->load_due);
    snapshot_u8(s, &shifter->flag_due);
}

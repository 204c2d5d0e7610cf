/* A shortest-path search from the end of the bitmap to its start: for each position, the packet
 * that makes the rest cheapest. */
#include "bitmap/packets.h"

#include <stdlib.h>
#include <string.h>

enum {
    HEAD_SIZE = 2, /* of a run, and of a group before its packets */
    MAX_PERIOD = GFS_MAX_GROUP_SIZE / HEAD_SIZE * GFS_MAX_RUN,
    /* Stopping a group well before its pattern ends all but never pays, and trying costs much. */
    REPEAT_COUNTS_TRIED = 8
};

typedef enum packet_kind {
    RUN,
    LITERAL,
    GROUP
} packet_kind;

typedef struct step {
    size_t cost;     /* of everything from here on */
    uint16_t length; /* of a group: one repeat's */
    uint8_t repeats;
    uint8_t kind;
} step;

typedef struct planner {
    geosfs_bytes pixels;
    size_t longest_period;              /* 0 to do without groups */
    step *steps;                        /* one more than there are pixels */
    step pattern_steps[MAX_PERIOD + 1]; /* the same, for one group's pattern */
    uint32_t echo[MAX_PERIOD + 1];      /* by period: how many bytes recur that far ahead */
} planner;

static void consider(step *here, size_t own_cost, packet_kind kind, size_t length, size_t repeats)
{
    const size_t cost = own_cost + here[length * repeats].cost;
    if (cost < here->cost) {
        *here = (step){cost, (uint16_t)length, (uint8_t)repeats, (uint8_t)kind};
    }
}

static void plan_simple(step *here, const uint8_t *bytes, size_t left)
{
    here->cost = SIZE_MAX;
    for (size_t length = 1; length <= gfs_min(left, GFS_MAX_RUN) && bytes[length - 1] == bytes[0];
         length++) {
        consider(here, HEAD_SIZE, RUN, length, 1);
    }
    for (size_t length = 1; length <= gfs_min(left, GFS_MAX_LITERAL); length++) {
        consider(here, 1 + length, LITERAL, length, 1);
    }
}

/* Lengthens the pattern a byte at a time, keeping the cost of its cheapest packets. */
static void plan_groups(step *here, const uint8_t *bytes, const uint32_t *echo, size_t periods)
{
    uint8_t costs[MAX_PERIOD + 1];
    size_t run_start = 0;
    size_t in_literal = 1; /* the cheapest way to be here with a literal packet still open */
    costs[0] = 0;
    for (size_t period = 1; period <= periods; period++) {
        run_start = bytes[period - 1] == bytes[run_start] ? run_start : period - 1;
        in_literal = gfs_min(in_literal, costs[period - 1] + 1U) + 1;
        const size_t run = gfs_min(period - run_start, GFS_MAX_RUN);
        const size_t cost = gfs_min(in_literal, (size_t)costs[period - run] + HEAD_SIZE);
        if (cost > GFS_MAX_GROUP_SIZE || HEAD_SIZE + cost >= here->cost) {
            return;
        }
        costs[period] = (uint8_t)cost;
        if (echo[period] < period) {
            continue;
        }
        const size_t most = gfs_min(1 + echo[period] / period, GFS_MAX_REPEATS);
        for (size_t repeats = most; repeats >= 2 && repeats + REPEAT_COUNTS_TRIED > most;
             repeats--) {
            consider(here, HEAD_SIZE + cost, GROUP, period, repeats);
        }
    }
}

static void plan(planner *work)
{
    const size_t size = work->pixels.size;
    for (size_t at = size; at-- > 0;) {
        const uint8_t *bytes = work->pixels.data + at;
        const size_t reach = gfs_min(size - at - 1, work->longest_period);
        for (size_t period = 1; period <= reach; period++) {
            work->echo[period] = bytes[period] == bytes[0] ? work->echo[period] + 1 : 0;
        }
        plan_simple(&work->steps[at], bytes, size - at);
        plan_groups(&work->steps[at], bytes, work->echo,
                    gfs_min((size - at) / 2, work->longest_period));
    }
}

static uint8_t *write_simple(uint8_t *out, step packet, const uint8_t *bytes)
{
    const size_t count = packet.kind == RUN ? 1 : packet.length;
    *out++ = (uint8_t)(packet.kind == RUN ? packet.length : GFS_LITERAL_CODE + packet.length);
    memcpy(out, bytes, count);
    return out + count;
}

static uint8_t *write_group(uint8_t *out, step group, const uint8_t *bytes, step *steps)
{
    steps[group.length].cost = 0;
    for (size_t at = group.length; at-- > 0;) {
        plan_simple(&steps[at], bytes + at, group.length - at);
    }
    *out++ = (uint8_t)(GFS_GROUP_CODE + steps[0].cost);
    *out++ = group.repeats;
    for (size_t at = 0; at < group.length; at += steps[at].length) {
        out = write_simple(out, steps[at], bytes + at);
    }
    return out;
}

static geosfs_status encode(planner *work, geosfs_buffer *stream, geosfs_error *error)
{
    plan(work);
    GFS_TRY(gfs_buffer_new(stream, work->steps[0].cost, error));
    uint8_t *out = stream->data;
    for (size_t at = 0; at < work->pixels.size;) {
        const step packet = work->steps[at];
        const uint8_t *bytes = work->pixels.data + at;
        out = packet.kind == GROUP ? write_group(out, packet, bytes, work->pattern_steps)
                                   : write_simple(out, packet, bytes);
        at += (size_t)packet.length * packet.repeats;
    }
    return GEOSFS_OK;
}

static geosfs_status search(geosfs_bytes pixels, size_t longest_period, geosfs_buffer *stream,
                            geosfs_error *error)
{
    *stream = (geosfs_buffer){0};
    planner *work = calloc(1, sizeof *work);
    step *steps = calloc(pixels.size + 1, sizeof *steps);
    geosfs_status status;
    if (work && steps) {
        work->pixels = pixels;
        work->longest_period = longest_period;
        work->steps = steps;
        status = encode(work, stream, error);
    } else {
        status = GFS_FAIL_MEMORY(error);
    }
    free(steps);
    free(work);
    return status;
}

geosfs_status geosfs_bitmap_encode(geosfs_bytes pixels, geosfs_buffer *stream, geosfs_error *error)
{
    return search(pixels, MAX_PERIOD, stream, error);
}

geosfs_status gfs_bitmap_encode_simply(geosfs_bytes pixels, geosfs_buffer *stream,
                                       geosfs_error *error)
{
    return search(pixels, 0, stream, error);
}

/* The drives' side of the serial bus, and the order in which they run.
 *
 * An instruction may end after the time that its drive was brought up to. So a change of the
 * outputs carries its time, and a read of the bus waits until everyone else has got that far.
 *
 * While the computer polls a calm bus, a drive runs ahead from a checkpoint as if the lines would
 * stay. If they don't, it goes back and runs up to the change. Nothing shows of this but speed. */
#include <stddef.h>
#include <string.h>

#include "drive/machine.h"

/* From the end of a cycle that changes a line to the end of one that can see it at the other end
 * of the cable. It makes the round trip what has been measured on a 1541-II. */
#define CABLE_DELAY (MICROSECONDS(1) * 7 / 16)

#define CALM_BEFORE_RUNNING_AHEAD MICROSECONDS(120)
#define POLLING_WITHIN MICROSECONDS(1000)
#define NEAREST_AHEAD MICROSECONDS(100)
#define FURTHEST_AHEAD MILLISECONDS(50)

typedef struct {
    drive *all[SERIAL_MAX_DEVICES];
    unsigned count;
    unsigned pulled; /* by the computer and by other kinds of device */
} drive_group;

static void catch_up(void *context, uint64_t cycle);

static void gather(drive_group *group, const serial_bus *bus)
{
    group->count = 0;
    group->pulled = bus->computer_pulls;
    for (unsigned i = 0; i < bus->device_count; i++) {
        if (bus->devices[i]->catch_up == catch_up) {
            group->all[group->count++] = bus->devices[i]->context;
        } else {
            group->pulled |= bus->devices[i]->pulled;
        }
    }
}

/* The drive will change no line before this. */
static instant reached(const drive *d)
{
    return d->state.blocked_at ? d->state.blocked_at : drive_now(d);
}

static unsigned pulled_at(const drive *d, instant when, unsigned others)
{
    const bus_outputs *outputs = &d->state.outputs;
    return pulled_by(when >= outputs->since ? outputs->now : outputs->before, others);
}

/* The lines from where the drive is, up to the next change that another has made. */
static bus_view view_from(const drive_group *group, const drive *d, instant until)
{
    bus_view view = {group->pulled, until};
    for (unsigned i = 0; i < group->count; i++) {
        const drive *other = group->all[i];
        if (other != d) {
            view.pulled |= pulled_at(other, reached(d), group->pulled);
            if (other->state.outputs.since > reached(d)) {
                view.until = earlier(view.until, other->state.outputs.since);
            }
        }
    }
    return view;
}

static size_t state_size(const drive *d)
{
    return offsetof(drive_state, ram) + d->board->ram_size;
}

static void go_back(drive *d, instant when)
{
    if (!d->ahead || reached(d) < when) {
        return;
    }
    memcpy(&d->state, &d->checkpoint, state_size(d));
    d->assumed.until = earlier(d->assumed.until, when);
    d->calm_since = when;
    d->next_idle_check = 0;
    drive_run(d, when, d->assumed);
}

static void run_among(const drive_group *group, drive *d, instant until, bus_view view)
{
    const instant last_change = d->state.outputs.since;
    drive_run(d, until, view);
    if (d->state.outputs.since == last_change) {
        return;
    }
    for (unsigned i = 0; i < group->count; i++) {
        if (group->all[i] != d && group->all[i]->listened_ahead) {
            go_back(group->all[i], d->state.outputs.since);
        }
    }
}

/* The drive that is furthest behind always runs next, so no other can still surprise it. */
static void run_all(const drive_group *group, instant until)
{
    for (;;) {
        drive *last = NULL;
        instant least = until;
        instant next_least = until;
        for (unsigned i = 0; i < group->count; i++) {
            const instant time = reached(group->all[i]);
            next_least = earlier(next_least, later(time, least));
            if (time < least) {
                least = time;
                last = group->all[i];
            }
        }
        if (!last) {
            return;
        }
        last->ahead = false;
        run_among(group, last, until, view_from(group, last, earlier(until, next_least + 1)));
    }
}

static bool is_writing(const drive *d)
{
    return head_is_writing(&d->state.head) || wd_is_writing(&d->state.controller);
}

static void run_ahead(const drive_group *group, drive *d, instant now)
{
    /* The outputs have room for only one change that the computer has yet to see. */
    const instant spoke = d->state.outputs.since;
    if (d->ahead || d->plain || now < spoke || now < d->calm_since + CALM_BEFORE_RUNNING_AHEAD ||
        is_writing(d)) {
        return;
    }
    const instant still_for = now - later(d->calm_since, spoke);
    const instant until = now + earlier(NEAREST_AHEAD + still_for, FURTHEST_AHEAD);
    memcpy(&d->checkpoint, &d->state, state_size(d));
    d->assumed = view_from(group, d, until);
    d->ahead = true;
    run_among(group, d, until, d->assumed);
    d->listened_ahead = d->listened;
}

/* The latest change by a drive that the computer can see in `cycle`. */
static instant visible_in(const drive *d, uint64_t cycle)
{
    return (cycle + 1) * d->computer_cycle_time - CABLE_DELAY;
}

static void publish(drive *d, instant now)
{
    const instant since = d->state.outputs.since;
    const instant steady = since > now ? since : reached(d);
    d->device.pulled = (uint8_t)pulled_at(d, now, d->bus->computer_pulls);
    d->device.steady_until = (steady + CABLE_DELAY - 1) / d->computer_cycle_time;
}

/* The first drive to be asked does the work for all. */
static void catch_up(void *context, uint64_t cycle)
{
    drive *asked = context;
    const instant now = visible_in(asked, cycle);
    if (now <= asked->caught_up_to) {
        publish(asked, now);
        return;
    }
    drive_group group;
    gather(&group, asked->bus);
    bool polled[SERIAL_MAX_DEVICES];
    for (unsigned i = 0; i < group.count; i++) {
        const instant time = reached(group.all[i]);
        polled[i] = time < now && now - time < POLLING_WITHIN;
        group.all[i]->caught_up_to = now;
    }
    run_all(&group, now);
    for (unsigned i = 0; i < group.count; i++) {
        if (polled[i]) {
            run_ahead(&group, group.all[i], now);
        }
    }
    publish(asked, now);
}

/* `group` still has the old lines. */
static void pass_change_on(const drive_group *group, unsigned changed, instant arrival)
{
    for (unsigned i = 0; i < group->count; i++) {
        if (changed & SERIAL_ATN || group->all[i]->listened_ahead) {
            go_back(group->all[i], arrival);
        }
        group->all[i]->caught_up_to = arrival;
    }
    run_all(group, arrival);
    for (unsigned i = 0; changed & SERIAL_ATN && i < group->count; i++) {
        drive *d = group->all[i];
        d->ahead = false;
        d->calm_since = arrival;
        d->board->attention(d, d->bus->computer_pulls & SERIAL_ATN,
                            cycle_at(&d->state, arrival) - 1);
    }
}

static void lines_changed(void *context, unsigned changed, uint64_t cycle)
{
    drive *d = context;
    drive_group group;
    gather(&group, d->bus);
    if (group.count > 0 && group.all[0] == d) {
        group.pulled ^= changed;
        pass_change_on(&group, changed, visible_in(d, cycle) + 2 * CABLE_DELAY);
    }
    publish(d, visible_in(d, cycle));
}

static void stop_running_ahead(drive *d)
{
    go_back(d, d->caught_up_to);
    d->ahead = false;
    d->device.steady_until = 0;
}

static void expect_other_company(const serial_bus *bus)
{
    drive_group group;
    gather(&group, bus);
    for (unsigned i = 0; i < group.count; i++) {
        stop_running_ahead(group.all[i]);
    }
}

bool drive_join_bus(drive *d, serial_bus *bus, uint64_t cycle)
{
    serial_catch_up(bus, cycle);
    expect_other_company(bus);
    d->device = (serial_device){.catch_up = catch_up, .lines_changed = lines_changed, .context = d};
    if (!serial_attach(bus, &d->device)) {
        return false;
    }
    d->bus = bus;
    d->computer_cycle_time =
        (MILLISECONDS(1000) + bus->cycles_per_second / 2) / bus->cycles_per_second;
    d->caught_up_to = d->calm_since = visible_in(d, cycle);
    return true;
}

void drive_leave_bus(drive *d)
{
    if (d->bus) {
        serial_detach(d->bus, &d->device);
        expect_other_company(d->bus);
    }
}

void drive_settle(drive *d)
{
    stop_running_ahead(d);
    d->board->run_chips(d);
    d->board->settle(d);
}

/* The serial bus: open-collector lines that the computer and every device can pull low.
 *
 * Devices run behind the computer. Before it reads or changes a line they are brought up to that
 * cycle, and also once a frame. All cycles here are the computer's. */
#ifndef GEOSFS_C64_SERIAL_H
#define GEOSFS_C64_SERIAL_H

#include <stdbool.h>
#include <stdint.h>

/* In a set of lines, a bit that is set means pulled low. */
enum {
    SERIAL_ATN = 0x01,
    SERIAL_CLOCK = 0x02,
    SERIAL_DATA = 0x04
};

enum {
    SERIAL_MAX_DEVICES = 4
};

typedef struct {
    /* Runs the device up to `cycle`, which never goes back. It keeps `pulled` true. */
    void (*catch_up)(void *context, uint64_t cycle);
    /* Optional: the computer has changed the lines in `changed`, just after a catch_up to `cycle`.
     * The device answers ATN from here. */
    void (*lines_changed)(void *context, unsigned changed, uint64_t cycle);
    void *context;
    uint8_t pulled;
    /* Optional promise: `pulled` stays as it is before this cycle, unless the computer changes a
     * line. Reads until then don't run the device. */
    uint64_t steady_until;
} serial_device;

typedef struct {
    uint32_t cycles_per_second; /* of the computer */
    uint8_t computer_pulls;
    unsigned device_count;
    serial_device *devices[SERIAL_MAX_DEVICES];
} serial_bus;

/* The device stays the caller's, and must not move. Returns false if the bus is full. */
bool serial_attach(serial_bus *bus, serial_device *device);
void serial_detach(serial_bus *bus, const serial_device *device);

/* The lines that anyone pulls. It runs nothing, so devices may call it. */
static inline unsigned serial_lines(const serial_bus *bus)
{
    unsigned lines = bus->computer_pulls;
    for (unsigned i = 0; i < bus->device_count; i++) {
        lines |= bus->devices[i]->pulled;
    }
    return lines;
}

static inline uint64_t serial_steady_until(const serial_bus *bus)
{
    uint64_t until = UINT64_MAX;
    for (unsigned i = 0; i < bus->device_count; i++) {
        if (bus->devices[i]->steady_until < until) {
            until = bus->devices[i]->steady_until;
        }
    }
    return until;
}

/* The computer's side. A test can play that part with a bare bus. */
void serial_catch_up(serial_bus *bus, uint64_t cycle);
unsigned serial_read(serial_bus *bus, uint64_t cycle);
void serial_pull(serial_bus *bus, unsigned lines, uint64_t cycle);

#endif

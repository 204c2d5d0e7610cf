#include "c64/serial.h"

bool serial_attach(serial_bus *bus, serial_device *device)
{
    if (bus->device_count == SERIAL_MAX_DEVICES) {
        return false;
    }
    bus->devices[bus->device_count++] = device;
    return true;
}

void serial_detach(serial_bus *bus, const serial_device *device)
{
    unsigned kept = 0;
    for (unsigned i = 0; i < bus->device_count; i++) {
        if (bus->devices[i] != device) {
            bus->devices[kept++] = bus->devices[i];
        }
    }
    bus->device_count = kept;
}

void serial_catch_up(serial_bus *bus, uint64_t cycle)
{
    for (unsigned i = 0; i < bus->device_count; i++) {
        bus->devices[i]->catch_up(bus->devices[i]->context, cycle);
    }
}

unsigned serial_read(serial_bus *bus, uint64_t cycle)
{
    if (cycle >= serial_steady_until(bus)) {
        serial_catch_up(bus, cycle);
    }
    return serial_lines(bus);
}

void serial_pull(serial_bus *bus, unsigned lines, uint64_t cycle)
{
    unsigned changed = lines ^ bus->computer_pulls;
    if (!changed) {
        return;
    }
    serial_catch_up(bus, cycle);
    bus->computer_pulls = (uint8_t)lines;
    for (unsigned i = 0; i < bus->device_count; i++) {
        const serial_device *device = bus->devices[i];
        if (device->lines_changed) {
            device->lines_changed(device->context, changed, cycle);
        }
    }
}

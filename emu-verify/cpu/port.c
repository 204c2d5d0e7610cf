/* The 6510's port at addresses 0 and 1. */
#include "cpu/port.h"

uint8_t cpu_port_read(const cpu *core, uint16_t address)
{
    return address == PORT_DIRECTION ? core->port.direction : port_pins(&core->port);
}

void cpu_port_write(cpu *core, uint16_t address, uint8_t value)
{
    cpu_port *port = &core->port;
    uint8_t before = port_pins(port);
    if (address == PORT_DIRECTION) {
        port->direction = value;
    } else {
        port->data = value;
    }
    uint8_t pins = port_pins(port);
    port->charge = pins;
    if (pins != before && core->port_changed) {
        core->port_changed(core->context, pins);
    }
    if (core->port_written) {
        core->port_written(core->context, address);
    }
}

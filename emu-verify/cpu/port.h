/* The 6510's port, as the engines see it. */
#ifndef GEOSFS_CPU_PORT_H
#define GEOSFS_CPU_PORT_H

#include "cpu/cpu.h"

enum {
    PORT_DIRECTION = 0,
    PORT_DATA = 1,
    PORT_END = 2
};

static inline uint8_t port_pins(const cpu_port *port)
{
    unsigned inputs = port->pulled_up | (port->charge & port->floating);
    return (uint8_t)((port->data & port->direction) | (inputs & ~(unsigned)port->direction));
}

#endif

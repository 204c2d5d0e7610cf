#include "c64/input.h"

#include <string.h>

#include "c64/board.h"

enum {
    SWITCHES = 0x1F,
    FIRST_PADDLE_SELECT = 0x40, /* in port A, with that of the second port above it */
    OPEN_PADDLE = 0xFF,
    LEAST_MOUSE_READING = 0x40
};

static void press_restore(c64 *machine, bool down)
{
    if (down && !machine->input.restore_down) {
        cpu_set_nmi(&machine->core, SOURCE_RESTORE, true, machine->core.cycles);
        cpu_set_nmi(&machine->core, SOURCE_RESTORE, false, machine->core.cycles);
    }
    machine->input.restore_down = down;
}

void c64_set_key(c64 *machine, c64_key key, bool down)
{
    if (key == C64_KEY_RESTORE) {
        press_restore(machine, down);
    } else if ((unsigned)key < C64_KEY_RESTORE) {
        uint8_t *keys = &machine->input.keys[key / 8];
        uint8_t bit = (uint8_t)(1U << key % 8);
        *keys = down ? *keys | bit : *keys & (uint8_t)~bit;
        board_update_light_pen(machine);
    }
}

void c64_release_keys(c64 *machine)
{
    memset(machine->input.keys, 0, sizeof machine->input.keys);
    machine->input.restore_down = false;
    board_update_light_pen(machine);
}

void c64_set_joystick(c64 *machine, c64_control_port port, unsigned closed)
{
    machine->input.switches[port] = closed & SWITCHES;
    board_update_light_pen(machine);
}

void c64_connect_mouse(c64 *machine, c64_control_port port, bool connected)
{
    machine->input.has_mouse[port] = connected;
}

void c64_move_mouse(c64 *machine, int right, int down)
{
    machine->input.mouse_x = (uint8_t)(machine->input.mouse_x + (unsigned)right);
    machine->input.mouse_y = (uint8_t)(machine->input.mouse_y - (unsigned)down);
}

/* A low level spreads through every key that is down, so three keys can conjure up a fourth. */
uint8_t board_keyboard_pins(const c64 *machine, cia_port port)
{
    const c64_input *input = &machine->input;
    uint8_t low_a = (uint8_t)~cia_port_output(&machine->cias[0], CIA_PORT_A);
    uint8_t low_b = (uint8_t)~cia_port_output(&machine->cias[0], CIA_PORT_B);
    low_a |= input->switches[C64_PORT_2];
    low_b |= input->switches[C64_PORT_1];
    uint8_t before;
    do {
        before = low_b;
        for (unsigned i = 0; i < 8; i++) {
            if (input->keys[i] && (low_a >> i & 1 || low_b & input->keys[i])) {
                low_a |= (uint8_t)(1U << i);
                low_b |= input->keys[i];
            }
        }
    } while (low_b != before);
    return (uint8_t) ~(port == CIA_PORT_A ? low_a : low_b);
}

/* A 1351 puts six bits of its place in bits 1 to 6. */
uint8_t board_paddle(const c64 *machine, bool vertical)
{
    const c64_input *input = &machine->input;
    unsigned selected = cia_port_output(&machine->cias[0], CIA_PORT_A) / FIRST_PADDLE_SELECT;
    if (!(selected & 1 && input->has_mouse[C64_PORT_1]) &&
        !(selected & 2 && input->has_mouse[C64_PORT_2])) {
        return OPEN_PADDLE;
    }
    unsigned place = vertical ? input->mouse_y : input->mouse_x;
    return (uint8_t)(LEAST_MOUSE_READING + (place & 0x3F) * 2);
}

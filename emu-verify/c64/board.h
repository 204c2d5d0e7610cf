/* What the files of the machine share. */
#ifndef GEOSFS_C64_BOARD_H
#define GEOSFS_C64_BOARD_H

#include "c64/c64.h"
#include "c64/cycles.h"

/* Who pulls an interrupt line. */
enum {
    SOURCE_CIA = 0x1,
    SOURCE_VIC = 0x2,
    SOURCE_REU = 0x4,
    SOURCE_RESTORE = 0x8
};

/* Passes on what the chips have scheduled, after anything that could have changed it. */
static inline void board_follow_vic(c64 *machine)
{
    machine->core.hold_cycle = machine->reu.due ? 0 : machine->vic.next_hold;
    cpu_shorten_run(&machine->core, machine->vic.next_event);
}

/* c64.c */
bool board_is_possible(const c64_config *config);

/* memory.c */
void board_connect_memory(c64 *machine);
void board_map_memory(c64 *machine);
void board_fade_port(c64 *machine);
/* The bus without the processor's port, as the REU sees it. */
uint8_t board_read(c64 *machine, uint16_t address);
void board_write(c64 *machine, uint16_t address, uint8_t value);

/* wiring.c */
void board_connect_chips(c64 *machine, cia_model cias);
void board_update_light_pen(c64 *machine);

/* input.c */
uint8_t board_keyboard_pins(const c64 *machine, cia_port port);
uint8_t board_paddle(const c64 *machine, bool vertical);

/* reu_transfer.c: makes the transfer that is due, and the processor wait for it. */
void board_transfer(c64 *machine);

#endif

#include "geos/board.h"

#include <stddef.h>

enum {
    LORAM_OR_HIRAM = 0x03,
    CHAREN = 0x04,
    PORT_OUTPUTS = 0x2F
};

static void switch_banks(void *context, uint8_t pins)
{
    geos_board *board = context;
    const bool chips = (pins & LORAM_OR_HIRAM) && (pins & CHAREN);
    for (size_t page = 0xD0; page < 0xE0; page++) {
        uint8_t *start = chips ? board->chips : board->ram + page * 256;
        board->core.read_pages[page] = start;
        board->core.write_pages[page] = start;
    }
}

void geos_board_init(geos_board *board)
{
    cpu_init(&board->core, CPU_6510, board->ram);
    board->core.context = board;
    board->core.port_changed = switch_banks;
    cpu_port_write(&board->core, 1, BANK_ALL_RAM);
    cpu_port_write(&board->core, 0, PORT_OUTPUTS);
}

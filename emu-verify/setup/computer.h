/* A C64 with the user's ROMs and true drives, used through BASIC as a person would. */
#ifndef SETUP_COMPUTER_H
#define SETUP_COMPUTER_H

#include "c64/c64.h"
#include "drive/drive.h"
#include "setup/roms.h"

enum {
    COMPUTER_DRIVES = DRIVE_LAST_UNIT - DRIVE_FIRST_UNIT + 1,
    COMPUTER_SCREEN_SIZE = 25 * (40 + 1) + 1
};

typedef struct computer {
    c64 *machine;
    drive *drives[COMPUTER_DRIVES]; /* from unit 8 on */
    size_t drive_count;
} computer;

/* Switches on a machine of this config, with the set's ROMs. A missing ROM is named. Call
 * computer_switch_off either way. */
geosfs_status computer_switch_on(computer *c, const rom_set *roms, c64_config config,
                                 geosfs_error *error);
void computer_switch_off(computer *c);

/* For a D64, D71 or D81. */
static inline drive_model computer_drive_for(geosfs_format format)
{
    return format == GEOSFS_D64 ? DRIVE_1541 : format == GEOSFS_D71 ? DRIVE_1571 : DRIVE_1581;
}

/* Switches on the next unit, which is empty. */
geosfs_status computer_add_drive(computer *c, const rom_set *roms, drive_model model,
                                 geosfs_error *error);

/* Runs, past any trap, until BASIC waits for a line. False if the processor jams, or if that
 * takes more than `seconds` of the machine's time. */
bool computer_wait(computer *c, unsigned seconds);

/* Waits for BASIC, and types the text, in which "\n" is RETURN and letters of either case are
 * unshifted. Returns with the last keys still in the keyboard buffer; false as computer_wait. */
bool computer_type(computer *c, const char *text, unsigned seconds);

/* Types a line and RETURN, and waits until BASIC has done it. */
bool computer_command(computer *c, const char *line, unsigned seconds);

/* The text screen as ASCII: 25 lines without their trailing spaces, letters in upper case, and
 * "?" for graphics. Returns `text`. */
const char *computer_screen(const computer *c, char text[COMPUTER_SCREEN_SIZE]);

#endif

/* The free ROMs of Debian's open-roms package, or of the folder in GEOSFS_OPEN_ROMS. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "rig.h"
#include "setup/computer.h"

static rom_set *roms;
static char screen[COMPUTER_SCREEN_SIZE];

static void run_frames(const computer *c, unsigned frames)
{
    uint64_t until = c->machine->core.cycles + (uint64_t)frames * c->machine->cycles_per_frame;
    assert_int_equal(c64_run(c->machine, until), C64_STOP_CYCLES);
}

static computer boot(c64_video video)
{
    computer c;
    assert_int_equal(computer_switch_on(&c, roms, (c64_config){.video = video}, NULL), GEOSFS_OK);
    assert_null(strstr(computer_screen(&c, screen), "READY."));
    run_frames(&c, 150);
    return c;
}

static void expect_on_screen(const computer *c, const char *text)
{
    if (!strstr(computer_screen(c, screen), text)) {
        fail_msg("no \"%s\" in:\n%s", text, screen);
    }
}

static void every_kind_of_machine_reaches_the_basic_prompt(void **state)
{
    (void)state;
    for (c64_video video = C64_PAL; video <= C64_OLD_NTSC; video++) {
        computer c = boot(video);
        expect_on_screen(&c, "\nREADY.\n");
        computer_switch_off(&c);
    }
}

static void a_command_typed_on_the_keyboard_is_carried_out(void **state)
{
    (void)state;
    const c64_key keys[] = {C64_KEY_S, C64_KEY_Y, C64_KEY_S, C64_KEY_4,     C64_KEY_9,
                            C64_KEY_1, C64_KEY_5, C64_KEY_2, C64_KEY_RETURN};
    computer c = boot(C64_PAL);
    /* LDA #'!'; JMP CHROUT */
    PUT(c.machine, 49152, 0xA9, '!', 0x4C, 0xD2, 0xFF);
    for (size_t i = 0; i < sizeof keys / sizeof *keys; i++) {
        c64_set_key(c.machine, keys[i], true);
        run_frames(&c, 4);
        c64_release_keys(c.machine);
        run_frames(&c, 4);
    }
    expect_on_screen(&c, "\nSYS49152\n!\nREADY.\n");
    computer_switch_off(&c);
}

int main(void)
{
    const char *folder = getenv("GEOSFS_OPEN_ROMS");
    if (rom_set_find(folder ? folder : "/usr/share/open-roms", &roms, NULL) != GEOSFS_OK ||
        rom_set_check_c64(roms, NULL) != GEOSFS_OK) {
        puts("skipped: install open-roms, or set GEOSFS_OPEN_ROMS to their folder");
        rom_set_free(roms);
        return EXIT_SKIP;
    }
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_kind_of_machine_reaches_the_basic_prompt),
        cmocka_unit_test(a_command_typed_on_the_keyboard_is_carried_out),
    };
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    rom_set_free(roms);
    return failures;
}

/* What the VIC-II draws. */
#include <string.h>

#include "rig.h"

enum {
    CONTROL_Y = 0xD011,
    SPRITES_ENABLED = 0xD015,
    CONTROL_X = 0xD016,
    POINTERS = 0xD018,
    BORDER = 0xD020,
    BACKGROUND = 0xD021,
    MATRIX = 0x0400,
    PATTERNS = 0x2000, /* both the characters and the bitmap */
    SHAPE = 0x0800
};

static c64 *machine;
static c64_frame frame;

/* The border is $E and the backgrounds are 6, 7, 8 and 9. The first cell has the code $C1, the
 * color $A and, in every mode, the pattern 00011011 in its first line. */
static void prepare(c64_video video)
{
    machine = rig_create((c64_config){.video = video});
    c64_write(machine, CONTROL_Y, 0x1B);
    c64_write(machine, CONTROL_X, 0x08);
    c64_write(machine, POINTERS, 0x18);
    c64_write(machine, BORDER, 0xE);
    for (unsigned i = 0; i < 4; i++) {
        c64_write(machine, BACKGROUND + i, 6 + i);
    }
    machine->ram[MATRIX] = 0xC1;
    machine->color_ram[0] = 0xA;
    memset(machine->ram + MATRIX + 1, 0x20, 999);
    machine->ram[PATTERNS] = machine->ram[PATTERNS + 8] = machine->ram[PATTERNS + 8 * 0xC1] = 0x1B;
}

static int set_up(void **state)
{
    (void)state;
    prepare(C64_PAL);
    return 0;
}

static int tear_down(void **state)
{
    (void)state;
    c64_destroy(machine);
    return 0;
}

static void draw(void)
{
    c64_run(machine, machine->core.cycles + machine->cycles_per_frame);
    uint64_t limit = machine->core.cycles + 2 * (uint64_t)machine->cycles_per_frame;
    memset(&frame, 0xFF, sizeof frame);
    c64_request_frame(machine, &frame);
    assert_int_equal(c64_run(machine, limit), C64_STOP_FRAME);
}

/* `x` and `y` count from the screen's corner, and `colors` has a hex digit for each pixel. */
static void expect_pixels(int x, int y, const char *colors)
{
    char found[64] = "";
    size_t row = (int)frame.screen_top + y;
    const uint8_t *pixels = frame.pixels + row * frame.width + frame.screen_left + x;
    for (size_t i = 0; colors[i]; i++) {
        assert_in_range(pixels[i], 0, 15);
        found[i] = "0123456789ABCDEF"[pixels[i]];
    }
    assert_string_equal(found, colors);
}

static void expect_mode(uint8_t control_y, uint8_t control_x, const char *colors)
{
    c64_write(machine, CONTROL_Y, 0x1B | control_y);
    c64_write(machine, CONTROL_X, 0x08 | control_x);
    draw();
    expect_pixels(-1, 0, colors);
}

static void each_display_mode_takes_its_colors_from_the_right_places(void **state)
{
    (void)state;
    expect_mode(0x00, 0x00, "E666AA6AA");
    expect_mode(0x00, 0x10, "E66778822");
    expect_mode(0x20, 0x00, "E111CC1CC");
    expect_mode(0x20, 0x10, "E66CC11AA");
    expect_mode(0x40, 0x00, "E999AA9AA");
    expect_mode(0x40, 0x10, "E00000000");
    expect_mode(0x60, 0x00, "E00000000");
    machine->color_ram[0] = 0x2;
    expect_mode(0x00, 0x10, "E66622622");
}

static void scrolling_moves_the_picture_behind_a_narrower_border(void **state)
{
    (void)state;
    c64_write(machine, CONTROL_Y, 0x17);
    c64_write(machine, CONTROL_X, 0x05);
    draw();
    expect_pixels(6, 3, "EEEEEEEE");
    expect_pixels(6, 4, "E6AA6AA6");
    expect_pixels(309, 195, "66EE");
    expect_pixels(309, 196, "EEEE");
}

static void a_display_that_is_off_shows_only_the_border(void **state)
{
    (void)state;
    c64_write(machine, CONTROL_Y, 0x0B);
    draw();
    for (size_t i = 0; i < (size_t)frame.width * frame.height; i++) {
        assert_int_equal(frame.pixels[i], 0xE);
    }
}

static void banks_0_and_2_see_the_character_rom(void **state)
{
    (void)state;
    memset(machine->characters, 0xF0, sizeof machine->characters);
    c64_write(machine, POINTERS, 0x14);
    c64_write(machine, 0xDD02, 0x03);
    for (unsigned bank = 0; bank < 4; bank++) {
        c64_write(machine, 0xDD00, 3 - bank);
        draw();
        expect_pixels(0, 0, bank % 2 ? "66666666" : "AAAA6666");
    }
}

/* Its first line is 11011000, and its color is its number plus 1. */
static void show_sprite(unsigned number, unsigned x, unsigned y)
{
    machine->ram[SHAPE] = 0xD8;
    machine->ram[MATRIX + 0x3F8 + number] = SHAPE / 64;
    c64_write(machine, 0xD000 + 2 * number, (x + 24) & 0xFF);
    c64_write(machine, 0xD010, c64_read(machine, 0xD010) | (x + 24) >> 8 << number);
    c64_write(machine, 0xD001 + 2 * number, y + 50);
    c64_write(machine, 0xD027 + number, number + 1);
    c64_write(machine, SPRITES_ENABLED, c64_read(machine, SPRITES_ENABLED) | 1 << number);
}

static void sprites_can_be_multicolor_wide_and_tall(void **state)
{
    (void)state;
    show_sprite(0, 100, 20);
    show_sprite(3, 150, 20);
    show_sprite(7, 300, 20);
    c64_write(machine, 0xD01C, 0x08);
    c64_write(machine, 0xD025, 0xB);
    c64_write(machine, 0xD026, 0xC);
    c64_write(machine, 0xD017, 0x80);
    c64_write(machine, 0xD01D, 0x80);
    draw();
    expect_pixels(99, 20, "6116116");
    expect_pixels(99, 21, "6666666");
    expect_pixels(149, 20, "6CCBB446");
    expect_pixels(299, 19, "666666666666");
    expect_pixels(299, 20, "688886688886");
    expect_pixels(299, 21, "688886688886");
}

static void lower_sprites_are_in_front_and_can_go_behind_the_foreground(void **state)
{
    (void)state;
    show_sprite(1, 1, 0);
    show_sprite(2, 2, 0);
    draw();
    expect_pixels(0, 0, "6223223A");
    c64_write(machine, 0xD01B, 0x02);
    draw();
    expect_pixels(0, 0, "6223A23A");
}

static void a_collision_is_found_though_nobody_draws_or_asks(void **state)
{
    (void)state;
    show_sprite(1, 2, 0);
    show_sprite(4, 200, 100);
    show_sprite(5, 204, 100);
    show_sprite(6, 209, 100);
    c64_run(machine, 3 * (uint64_t)machine->cycles_per_frame);
    assert_int_equal(c64_read(machine, 0xD01F), 0x02);
    assert_int_equal(c64_read(machine, 0xD01E), 0x30);
}

static void a_frame_shows_what_changes_while_the_beam_moves(void **state)
{
    (void)state;
    /* Copies the raster line to the border, and to the last line of the blank character. */
    PUT(machine, ORIGIN, 0xAD, 0x12, 0xD0, 0x8D, 0x20, 0xD0, 0x8D, 0x07, 0x21, 0x4C, ORIGIN & 0xFF,
        ORIGIN >> 8);
    draw();
    expect_pixels(330, 2, "5");
    expect_pixels(330, 3, "6");
    expect_pixels(160, 7, "66000606");  /* line 58 */
    expect_pixels(160, 15, "60666606"); /* line 66 */
}

static void a_still_is_the_frame_of_a_machine_at_rest(void **state)
{
    (void)state;
    static c64_frame still;
    show_sprite(2, 3, 0);
    c64_draw_still(machine, &still);
    draw();
    assert_memory_equal(still.pixels, frame.pixels, (size_t)frame.width * frame.height);
}

static void every_video_standard_has_the_same_screen_within_its_border(void **state)
{
    (void)state;
    const unsigned heights[] = {[C64_PAL] = 272, [C64_NTSC] = 247, [C64_OLD_NTSC] = 247};
    for (c64_video video = C64_PAL; video <= C64_OLD_NTSC; video++) {
        prepare(video);
        show_sprite(0, 315, 199);
        draw();
        assert_int_equal(frame.width, 384);
        assert_int_equal(frame.height, heights[video]);
        assert_null(memchr(frame.pixels, 0xFF, (size_t)frame.width * frame.height));
        c64_frame_remove_border(&frame);
        assert_int_equal(frame.width, 320);
        assert_int_equal(frame.height, 200);
        assert_null(memchr(frame.pixels, 0xE, (size_t)frame.width * frame.height));
        expect_pixels(0, 0, "666AA6AA");
        expect_pixels(314, 199, "611611");
        c64_destroy(machine);
    }
}

#define ON_PAL(test) cmocka_unit_test_setup_teardown(test, set_up, tear_down)

int main(void)
{
    const struct CMUnitTest tests[] = {
        ON_PAL(each_display_mode_takes_its_colors_from_the_right_places),
        ON_PAL(scrolling_moves_the_picture_behind_a_narrower_border),
        ON_PAL(a_display_that_is_off_shows_only_the_border),
        ON_PAL(banks_0_and_2_see_the_character_rom),
        ON_PAL(sprites_can_be_multicolor_wide_and_tall),
        ON_PAL(lower_sprites_are_in_front_and_can_go_behind_the_foreground),
        ON_PAL(a_collision_is_found_though_nobody_draws_or_asks),
        ON_PAL(a_frame_shows_what_changes_while_the_beam_moves),
        ON_PAL(a_still_is_the_frame_of_a_machine_at_rest),
        cmocka_unit_test(every_video_standard_has_the_same_screen_within_its_border),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

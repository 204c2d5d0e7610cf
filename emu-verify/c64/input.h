/* The keyboard and the two control ports. A change takes effect at once, between runs. */
#ifndef GEOSFS_C64_INPUT_H
#define GEOSFS_C64_INPUT_H

#include <stdbool.h>
#include <stdint.h>

typedef struct c64 c64;

/* A key's number is 8 times its bit in the first CIA's port A, plus its bit in port B. */
/* clang-format off */
typedef enum {
    C64_KEY_DELETE, C64_KEY_RETURN, C64_KEY_RIGHT, C64_KEY_F7,
    C64_KEY_F1, C64_KEY_F3, C64_KEY_F5, C64_KEY_DOWN,
    C64_KEY_3, C64_KEY_W, C64_KEY_A, C64_KEY_4, C64_KEY_Z, C64_KEY_S, C64_KEY_E, C64_KEY_LEFT_SHIFT,
    C64_KEY_5, C64_KEY_R, C64_KEY_D, C64_KEY_6, C64_KEY_C, C64_KEY_F, C64_KEY_T, C64_KEY_X,
    C64_KEY_7, C64_KEY_Y, C64_KEY_G, C64_KEY_8, C64_KEY_B, C64_KEY_H, C64_KEY_U, C64_KEY_V,
    C64_KEY_9, C64_KEY_I, C64_KEY_J, C64_KEY_0, C64_KEY_M, C64_KEY_K, C64_KEY_O, C64_KEY_N,
    C64_KEY_PLUS, C64_KEY_P, C64_KEY_L, C64_KEY_MINUS,
    C64_KEY_PERIOD, C64_KEY_COLON, C64_KEY_AT, C64_KEY_COMMA,
    C64_KEY_POUND, C64_KEY_ASTERISK, C64_KEY_SEMICOLON, C64_KEY_HOME,
    C64_KEY_RIGHT_SHIFT, C64_KEY_EQUALS, C64_KEY_UP_ARROW, C64_KEY_SLASH,
    C64_KEY_1, C64_KEY_LEFT_ARROW, C64_KEY_CONTROL, C64_KEY_2,
    C64_KEY_SPACE, C64_KEY_COMMODORE, C64_KEY_Q, C64_KEY_STOP,
    C64_KEY_RESTORE /* outside the matrix: pressing it makes an NMI */
} c64_key;
/* clang-format on */

typedef enum {
    C64_PORT_1,
    C64_PORT_2
} c64_control_port;

/* The switches of a control port. A 1351's buttons close two of them. */
enum {
    C64_JOYSTICK_UP = 0x01,
    C64_JOYSTICK_DOWN = 0x02,
    C64_JOYSTICK_LEFT = 0x04,
    C64_JOYSTICK_RIGHT = 0x08,
    C64_JOYSTICK_FIRE = 0x10,
    C64_MOUSE_LEFT_BUTTON = C64_JOYSTICK_FIRE,
    C64_MOUSE_RIGHT_BUTTON = C64_JOYSTICK_UP
};

typedef struct {
    uint8_t keys[8]; /* for each bit of port A, the bits of port B that keys join it to */
    uint8_t switches[2];
    bool has_mouse[2];
    uint8_t mouse_x, mouse_y;
    bool restore_down;
} c64_input;

void c64_set_key(c64 *machine, c64_key key, bool down);
void c64_release_keys(c64 *machine);

/* Closes the switches in `closed`, and opens the others. */
void c64_set_joystick(c64 *machine, c64_control_port port, unsigned closed);

/* Plugs a 1351 in or out. Its buttons go through c64_set_joystick(). */
void c64_connect_mouse(c64 *machine, c64_control_port port, bool connected);
/* Right and down are positive. The mouse reports its place modulo 64, so a driver follows it only
 * if it moves by less than 32 between two readings. */
void c64_move_mouse(c64 *machine, int right, int down);

#endif

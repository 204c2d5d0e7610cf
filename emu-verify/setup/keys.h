/* The keys that type a character on the keyboard of GEOS's US release. */
#ifndef SETUP_KEYS_H
#define SETUP_KEYS_H

#include "c64/input.h"

typedef struct key_chord {
    c64_key key;
    bool shift, commodore, control;
} key_chord;

/* For printable ASCII, a line feed and a tab. False for any other. */
bool key_chord_for(char character, key_chord *chord);

/* Presses the chord's keys, or lets them go. */
void key_chord_set(c64 *machine, key_chord chord, bool down);

#endif

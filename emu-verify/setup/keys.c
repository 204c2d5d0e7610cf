#include "setup/keys.h"

#include <string.h>

/* By key number, with \a for a key that types no character. */
static const char plain[] = "\a\n\a\a\a\a\a\a"
                            "3wa4zse\a"
                            "5rd6cftx"
                            "7yg8bhuv"
                            "9ij0mkon"
                            "+pl-.:@,"
                            "\a*;\a\a=^/"
                            "1\a\a2 \aq\a";
static const char shifted[] = "\a\a\a\a\a\a\a\a"
                              "#WA$ZSE\a"
                              "%RD&CFTX"
                              "'YG(BHUV"
                              ")IJ\aMKON"
                              "\aPL\a>[\a<"
                              "\a\a]\a\a\a\a?"
                              "!\a\a\"\a\aQ\a";

/* What the C64's keys lack, GEOS types with the Commodore key and these. */
static const char lacking[] = "{}|_\\~`";
static const char stand_ins[] = ":;^-/*@";

bool key_chord_for(char character, key_chord *chord)
{
    if (character == '\t') {
        *chord = (key_chord){.key = C64_KEY_I, .control = true};
        return true;
    }
    if (character < ' ' && character != '\n') {
        return false;
    }
    const char *special = strchr(lacking, character);
    const char *found = strchr(plain, special ? stand_ins[special - lacking] : character);
    if (found) {
        *chord = (key_chord){.key = (c64_key)(found - plain), .commodore = special != NULL};
        return true;
    }
    found = strchr(shifted, character);
    if (found) {
        *chord = (key_chord){.key = (c64_key)(found - shifted), .shift = true};
    }
    return found != NULL;
}

void key_chord_set(c64 *machine, key_chord chord, bool down)
{
    c64_set_key(machine, C64_KEY_LEFT_SHIFT, down && chord.shift);
    c64_set_key(machine, C64_KEY_COMMODORE, down && chord.commodore);
    c64_set_key(machine, C64_KEY_CONTROL, down && chord.control);
    c64_set_key(machine, chord.key, down);
}

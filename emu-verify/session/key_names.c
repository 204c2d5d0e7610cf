#include "session/key_names.h"

#include "base/error.h"

#include <string.h>
#include <strings.h>

static const struct {
    const char *name;
    c64_key key;
    bool shift;
} named_keys[] = {{"return", C64_KEY_RETURN, false}, {"space", C64_KEY_SPACE, false},
                  {"delete", C64_KEY_DELETE, false}, {"insert", C64_KEY_DELETE, true},
                  {"home", C64_KEY_HOME, false},     {"clear", C64_KEY_HOME, true},
                  {"right", C64_KEY_RIGHT, false},   {"left", C64_KEY_RIGHT, true},
                  {"down", C64_KEY_DOWN, false},     {"up", C64_KEY_DOWN, true},
                  {"stop", C64_KEY_STOP, false},     {"run", C64_KEY_STOP, true},
                  {"pound", C64_KEY_POUND, false},   {"arrow", C64_KEY_LEFT_ARROW, false},
                  {"f1", C64_KEY_F1, false},         {"f2", C64_KEY_F1, true},
                  {"f3", C64_KEY_F3, false},         {"f4", C64_KEY_F3, true},
                  {"f5", C64_KEY_F5, false},         {"f6", C64_KEY_F5, true},
                  {"f7", C64_KEY_F7, false},         {"f8", C64_KEY_F7, true}};

static bool take_prefix(const char **name, const char *prefix, bool *held)
{
    const bool has = strncasecmp(*name, prefix, strlen(prefix)) == 0;
    *name += has ? strlen(prefix) : 0;
    *held = *held || has;
    return has;
}

static bool find_key(const char *name, key_chord *chord)
{
    for (size_t i = 0; i < GFS_COUNT(named_keys); i++) {
        if (strcasecmp(name, named_keys[i].name) == 0) {
            *chord = (key_chord){.key = named_keys[i].key, .shift = named_keys[i].shift};
            return true;
        }
    }
    /* A letter names its key, in either case. */
    const bool capital = *name >= 'A' && *name <= 'Z';
    return strlen(name) == 1 && key_chord_for((char)(capital ? *name - 'A' + 'a' : *name), chord);
}

bool key_chord_named(const char *name, key_chord *chord)
{
    key_chord held = {0};
    while (take_prefix(&name, "shift+", &held.shift) ||
           take_prefix(&name, "commodore+", &held.commodore) ||
           take_prefix(&name, "control+", &held.control)) {
    }
    if (!find_key(name, chord)) {
        return false;
    }
    chord->shift = chord->shift || held.shift;
    chord->commodore = chord->commodore || held.commodore;
    chord->control = chord->control || held.control;
    return true;
}

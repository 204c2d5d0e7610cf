/* Keys, as a script names them. */
#ifndef SESSION_KEY_NAMES_H
#define SESSION_KEY_NAMES_H

#include "setup/keys.h"

/* Such as "return", "q", "commodore+q" or "shift+home". False if it names no key. */
bool key_chord_named(const char *name, key_chord *chord);

#endif

#include "names.h"

#include "cli/command.h"
#include "cli/memory.h"
#include "cli/text.h"
#include "common/path.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    LONGEST_SLUG = 40,
    RETURN = 0x0D
};

char *shown_text(const char *escaped, geosfs_charset charset)
{
    char *shown = allocate(2 * strlen(escaped) + 1, 1);
    for (char *out = shown; *escaped;) {
        const bool is_escape =
            escaped[0] == '%' && isxdigit((uint8_t)escaped[1]) && isxdigit((uint8_t)escaped[2]);
        const uint8_t code =
            is_escape ? (uint8_t)strtoul((char[]){escaped[1], escaped[2], '\0'}, NULL, 16)
                      : (uint8_t)*escaped;
        if (code != RETURN && (code < ' ' || code > '~')) {
            *out++ = *escaped++;
            continue;
        }
        const uint32_t character = code == RETURN ? '\n' : geosfs_charset_character(charset, code);
        if (character >= 0x80) {
            *out++ = (char)(0xC0 | character >> 6);
        }
        *out++ = (char)(character >= 0x80 ? 0x80 | (character & 0x3F) : character);
        escaped += is_escape ? 3 : 1;
    }
    return shown;
}

char *shown_name(const char *name, geosfs_charset charset)
{
    size_t length = 0;
    name_ordinal(name, &length);
    char *own = text_part(name, length);
    char *shown = shown_text(own, charset);
    /* A name that shows nothing could not be clicked on. */
    char *whole =
        text_format("%s%s", shown[strspn(shown, " \n")] ? shown : "(no name)", name + length);
    free(shown);
    free(own);
    return whole;
}

const char *folded_letter(const char **text, char room[2])
{
    static const char *const german[][2] = {{"Ä", "a"}, {"Ö", "o"}, {"Ü", "u"}, {"ä", "a"},
                                            {"ö", "o"}, {"ü", "u"}, {"ß", "ss"}};
    const char *start = (*text)++;
    const uint8_t first = (uint8_t)*start;
    if (first < 0x80) {
        room[0] = (char)(isalnum(first) ? tolower(first) : '\0');
        room[1] = '\0';
        return room;
    }
    while (((uint8_t)(*text)[0] & 0xC0) == 0x80) {
        ++*text;
    }
    for (size_t i = 0; i < COUNT(german); i++) {
        if (strncmp(start, german[i][0], 2) == 0) {
            return german[i][1];
        }
    }
    return "";
}

/* "index" is the disk's own, and Windows keeps the others for devices. */
static bool is_reserved(const char *slug)
{
    static const char *const names[] = {"index", "con", "prn", "aux", "nul"};
    bool reserved = strlen(slug) == 4 && isdigit((uint8_t)slug[3]) &&
                    (strncmp(slug, "com", 3) == 0 || strncmp(slug, "lpt", 3) == 0);
    for (size_t i = 0; i < COUNT(names); i++) {
        reserved |= strcmp(slug, names[i]) == 0;
    }
    return reserved;
}

char *slug_of(const char *shown)
{
    char slug[LONGEST_SLUG + sizeof "-ss"] = "";
    size_t length = 0;
    for (bool parted = false; *shown && length < LONGEST_SLUG;) {
        char room[2];
        const char *letter = folded_letter(&shown, room);
        if (*letter) {
            length += (size_t)sprintf(slug + length, "%s%s", parted ? "-" : "", letter);
        }
        parted = !*letter && length > 0;
    }
    return text_format("%s%s", slug, !*slug ? "unnamed" : is_reserved(slug) ? "-file" : "");
}

char *size_text(size_t bytes)
{
    const size_t tenths = (bytes * 10 + 512) / 1024;
    return bytes < 1024   ? text_format("%zu byte%s", bytes, plural(bytes))
           : tenths < 100 ? text_format("%zu.%zu KiB", tenths / 10, tenths % 10)
                          : text_format("%zu KiB", (bytes + 512) / 1024);
}

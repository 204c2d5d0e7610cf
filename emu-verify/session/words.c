#include "session/words.h"

#include <string.h>

static const char blanks[] = " \t";

/* Leaves `*rest` after the closing quote. */
static geosfs_status unquote(char **rest, geosfs_error *error)
{
    static const char escapes[] = "\"\\nt";
    static const char meanings[] = "\"\\\n\t";
    char *to = *rest;
    char *from = *rest;
    for (; *from != '"'; from++) {
        if (!*from) {
            return BAD_SCRIPT(error, "the closing quote is missing");
        }
        if (*from != '\\') {
            *to++ = *from;
            continue;
        }
        const char *escape = *++from ? strchr(escapes, *from) : NULL;
        if (!escape) {
            return BAD_SCRIPT(error, "a backslash in quotes goes before n, t, \" or \\");
        }
        *to++ = meanings[escape - escapes];
    }
    *to = '\0';
    *rest = from + 1;
    return **rest && !strchr(blanks, **rest)
               ? BAD_SCRIPT(error, "a space must follow the closing quote")
               : GEOSFS_OK;
}

/* Taken as part of the text, they would make "expect no" pass whatever is on the screen. */
static bool starts_with_other_quote(const char *word)
{
    static const char *const quotes[] = {"\u2018", "\u2019", "\u201C", "\u201D", "\u201E"};
    for (size_t i = 0; i < GFS_COUNT(quotes); i++) {
        if (strncmp(word, quotes[i], strlen(quotes[i])) == 0) {
            return true;
        }
    }
    return (*word == '\'' || *word == '`') && strcspn(word, blanks) > 1;
}

geosfs_status split_words(char *line, script_words *words, geosfs_error *error)
{
    words->count = 0;
    for (line += strspn(line, blanks); *line && *line != '#'; line += strspn(line, blanks)) {
        if (words->count == MOST_WORDS) {
            return BAD_SCRIPT(error, "a line takes at most %d words", MOST_WORDS);
        }
        if (starts_with_other_quote(line)) {
            return BAD_SCRIPT(error, "text goes in straight double quotes, \"like this\"");
        }
        const bool quoted = *line == '"';
        line += quoted;
        words->items[words->count++] = (script_word){line, quoted};
        if (quoted) {
            GFS_TRY(unquote(&line, error));
        } else {
            line += strcspn(line, blanks);
        }
        if (*line) {
            *line++ = '\0';
        }
    }
    return GEOSFS_OK;
}

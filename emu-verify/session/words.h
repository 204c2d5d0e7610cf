/* The words of a script's line. */
#ifndef SESSION_WORDS_H
#define SESSION_WORDS_H

#include "base/error.h"

#define BAD_SCRIPT(error, ...) GFS_FAIL(error, GEOSFS_INVALID_ARGUMENT, __VA_ARGS__)

enum {
    MOST_WORDS = 64
};

typedef struct script_word {
    const char *text;
    bool quoted;
} script_word;

typedef struct script_words {
    script_word items[MOST_WORDS];
    size_t count;
} script_words;

/* Splits the line in place. A word is bare, or in double quotes with backslash escapes. A # at the
 * start of a word begins a comment. */
geosfs_status split_words(char *line, script_words *words, geosfs_error *error);

#endif

/* What a shell can offer, as far as a command's help tells. */
#ifndef DESCRIBE_VALUES_H
#define DESCRIBE_VALUES_H

#include "cli/command.h"

typedef enum value_kind {
    NO_VALUE,
    FREE_TEXT,
    HOST_FILE,
    HOST_FOLDER,
    CHOICE
} value_kind;

/* Lower-case words, separated by spaces. */
typedef struct choices {
    char words[512];
} choices;

/* The choices are the value's name if that is like "us|de", or else a list like "a, b or c" in the
 * option's help, or in a sentence "KIND is a, b or c." of the command's. */
value_kind option_values(const command *chosen, const option *known, choices *found);

/* The words that may follow the command's name, as "ls" follows "record". */
choices command_actions(const command *chosen);

#endif

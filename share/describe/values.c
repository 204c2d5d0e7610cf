#include "values.h"

#include "cli/text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    SHORTEST_LIST = 3
};

static size_t word_length(const char *text)
{
    return *text >= 'a' && *text <= 'z' ? strspn(text, "abcdefghijklmnopqrstuvwxyz0123456789-") : 0;
}

static void add(choices *list, const char *word, size_t length)
{
    const size_t used = strlen(list->words);
    snprintf(list->words + used, sizeof list->words - used, "%s%.*s", used ? " " : "", (int)length,
             word);
}

static bool skip(const char **text, const char *start)
{
    const bool there = strncmp(*text, start, strlen(start)) == 0;
    *text += there ? strlen(start) : 0;
    return there;
}

/* A word may have a remark in brackets, and the list must end its clause. */
static bool read_list(const char *text, choices *found)
{
    *found = (choices){0};
    bool last = false;
    for (size_t count = 1; word_length(text) > 0; count++) {
        add(found, text, word_length(text));
        text += word_length(text);
        if (skip(&text, " (")) {
            text += strcspn(text, ")");
            skip(&text, ")");
        }
        if (last) {
            return count >= SHORTEST_LIST && strchr(".;:", *text);
        }
        last = skip(&text, " or ");
        if (!last && !skip(&text, ", ")) {
            break;
        }
    }
    return false;
}

static bool find_in_help(const char *help, choices *found)
{
    for (const char *at = help; *at; at++) {
        if ((at == help || at[-1] == ' ') && read_list(at, found)) {
            return true;
        }
    }
    return false;
}

static bool find_in_details(const char *details, const char *value, choices *found)
{
    char *start = text_format("%s is ", value);
    const char *sentence = details ? strstr(details, start) : NULL;
    const bool listed = sentence && read_list(sentence + strlen(start), found);
    free(start);
    return listed;
}

value_kind option_values(const command *chosen, const option *known, choices *found)
{
    *found = (choices){0};
    const char *value = known->value;
    if (!value) {
        return NO_VALUE;
    }
    if (strchr(value, '|')) {
        do {
            add(found, value, strcspn(value, "|"));
            value += strcspn(value, "|");
        } while (skip(&value, "|"));
        return CHOICE;
    }
    /* Where partitions are spoken of, a DIR or PATH is on the disk. */
    if (strstr(known->help, "partition")) {
        return FREE_TEXT;
    }
    if (strcmp(value, "DIR") == 0) {
        return HOST_FOLDER;
    }
    if (strstr(value, "FILE") || strstr(value, "PATH") || strstr(value, "DISK")) {
        return HOST_FILE;
    }
    return find_in_help(known->help, found) || find_in_details(chosen->details, value, found)
               ? CHOICE
               : FREE_TEXT;
}

choices command_actions(const command *chosen)
{
    choices found = {0};
    const char *line = chosen->usage;
    do {
        if (skip(&line, chosen->name) && skip(&line, " ") && word_length(line) > 0) {
            add(&found, line, word_length(line));
        }
        line += strcspn(line, "\n");
    } while (skip(&line, "\n"));
    return found;
}

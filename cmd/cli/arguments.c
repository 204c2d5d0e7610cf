#include "cli/arguments.h"

#include "cli/help.h"
#include "cli/memory.h"
#include "cli/message.h"
#include "cli/suggest.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static const option writing_options[] = {
    {"verify", 0, NULL, "save only if the real GEOS kernal agrees"},
    {"geos", 0, "DISK", "where --verify finds GEOS; may be repeated (or set GEOSFS_GEOS)"},
};
static const option help_option = {"help", 'h', NULL, "show this help"};

const option *command_option(const command *chosen, size_t index)
{
    for (const option *own = chosen->options; own && own->name; own++, index--) {
        if (index == 0) {
            return own;
        }
    }
    const size_t writing = chosen->writes ? COUNT(writing_options) : 0;
    if (index < writing) {
        return &writing_options[index];
    }
    return index == writing ? &help_option : NULL;
}

exit_code usage_error(const arguments *args, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    char *text = text_format_list(format, values);
    va_end(values);
    complain(args->command->name, "%s", text);
    free(text);
    print_usage(stderr, args->command);
    fprintf(stderr, "See 'geosfs %s --help'.\n", args->command->name);
    return EXIT_CANNOT_RUN;
}

/* `*rest` is the words after this one. An option that lacks its value takes the first. */
static exit_code take(arguments *args, const option *found, const char *value, char *const **rest)
{
    if (value && !found->value) {
        return usage_error(args, "--%s takes no value", found->name);
    }
    if (found->value && !value) {
        if (!**rest) {
            return usage_error(args, "--%s needs a value: %s", found->name, found->value);
        }
        value = *(*rest)++;
    }
    args->options = make_room(args->options, args->option_count, sizeof *args->options);
    args->options[args->option_count++] = (given_option){found, value};
    return EXIT_DONE;
}

static const option *find_long(const command *chosen, const char *name, suggestion *nearest)
{
    const option *known = NULL;
    for (size_t i = 0; (known = command_option(chosen, i)) != NULL; i++) {
        if (strcmp(known->name, name) == 0) {
            break;
        }
        suggest(nearest, known->name);
    }
    return known;
}

static exit_code take_long(arguments *args, const char *word, char *const **rest)
{
    const char *equals = strchr(word, '=');
    char *name = text_part(word + 2, strcspn(word + 2, "="));
    suggestion nearest = {.typed = name};
    const option *found = find_long(args->command, name, &nearest);
    exit_code code = EXIT_DONE;
    if (found) {
        code = take(args, found, equals ? equals + 1 : NULL, rest);
    } else if (nearest.best) {
        code = usage_error(args, "there is no option --%s; did you mean --%s?", name, nearest.best);
    } else {
        code = usage_error(args, "there is no option --%s; put -- before a name that starts with -",
                           name);
    }
    free(name);
    return code;
}

static const option *find_short(const command *chosen, char letter)
{
    const option *known = command_option(chosen, 0);
    for (size_t i = 1; known && known->letter != letter; i++) {
        known = command_option(chosen, i);
    }
    return known;
}

static exit_code take_short(arguments *args, const char *word, char *const **rest)
{
    /* Else "-force" would pass for "-f -o rce". */
    if (find_long(args->command, word + 1, &(suggestion){.typed = ""})) {
        return usage_error(args, "there is no option %s; did you mean -%s?", word, word);
    }
    for (const char *letter = word + 1; *letter; letter++) {
        const option *found = find_short(args->command, *letter);
        if (!found) {
            return usage_error(
                args, "there is no option -%c; put -- before a name that starts with -", *letter);
        }
        if (found->value) {
            return take(args, found, letter[1] ? letter + 1 : NULL, rest);
        }
        TRY(take(args, found, NULL, rest));
    }
    return EXIT_DONE;
}

static exit_code check_operands(const arguments *args)
{
    if (args->count < args->command->least_operands) {
        return usage_error(args, "an operand is missing");
    }
    if (args->count > args->command->most_operands) {
        return usage_error(args, "\"%s\" is one operand too many; quote a name that has spaces",
                           args->operands[args->command->most_operands]);
    }
    return EXIT_DONE;
}

exit_code arguments_parse(const command *chosen, char *const *words, size_t count, arguments *args)
{
    *args = (arguments){.command = chosen, .operands = allocate(count + 1, sizeof(char *))};
    bool options_ended = false;
    while (*words) {
        const char *word = *words++;
        if (options_ended || word[0] != '-' || word[1] == '\0') {
            args->operands[args->count++] = word;
        } else if (strcmp(word, "--") == 0) {
            options_ended = true;
        } else {
            TRY(word[1] == '-' ? take_long(args, word, &words) : take_short(args, word, &words));
        }
    }
    return has_option(args, "help") ? EXIT_DONE : check_operands(args);
}

void arguments_free(arguments *args)
{
    free(args->operands);
    free(args->options);
}

static const given_option *find_given(const arguments *args, const char *name, size_t index)
{
    for (size_t i = 0; i < args->option_count; i++) {
        if (strcmp(args->options[i].option->name, name) == 0 && index-- == 0) {
            return &args->options[i];
        }
    }
    return NULL;
}

bool has_option(const arguments *args, const char *name)
{
    return find_given(args, name, 0) != NULL;
}

const char *option_value_at(const arguments *args, const char *name, size_t index)
{
    const given_option *given = find_given(args, name, index);
    return given ? given->value : NULL;
}

const char *option_value(const arguments *args, const char *name)
{
    const char *last = NULL;
    for (size_t i = 0; option_value_at(args, name, i); i++) {
        last = option_value_at(args, name, i);
    }
    return last;
}

exit_code option_number(const arguments *args, const char *name, uint64_t least, uint64_t most,
                        uint64_t *number)
{
    const char *text = option_value(args, name);
    if (text && (!parse_number(text, number) || *number < least || *number > most)) {
        return usage_error(args, "--%s takes a number from %" PRIu64 " to %" PRIu64 ", not \"%s\"",
                           name, least, most, text);
    }
    return EXIT_DONE;
}

#include "settings.h"

#include "cli/memory.h"
#include "cli/message.h"
#include "names.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char *const for_kernel[] = {
    "allow_other", "allow_root",  "auto_unmount", "debug",         "dev",     "nodev",   "suid",
    "nosuid",      "exec",        "noexec",       "atime",         "noatime", "dirsync", "fsname=*",
    "context=*",   "fscontext=*", "defcontext=*", "rootcontext=*", NULL};

/* What mount(8) and fstab may pass, and either holds anyway or is meant for others. */
static const char *const without_effect[] = {"defaults",  "auto",
                                             "noauto",    "user",
                                             "user=*",    "users",
                                             "nouser",    "owner",
                                             "group",     "nofail",
                                             "_netdev",   "[xX]-*",
                                             "comment=*", "sync",
                                             "async",     "*relatime",
                                             "*diratime", "*strictatime",
                                             "*lazytime", "*iversion",
                                             "nomand",    "silent",
                                             "loud",      "nonempty",
                                             "subtype=*", "default_permissions",
                                             NULL};

static const char *value_of(const char *word, const char *name)
{
    const size_t length = strlen(name);
    return strncmp(word, name, length) == 0 && word[length] == '=' ? word + length + 1 : NULL;
}

static void add_argument(arguments *args, const char *name, const char *value)
{
    size_t index = 0;
    while (strcmp(command_option(args->command, index)->name, name) != 0) {
        index++;
    }
    args->options = make_room(args->options, args->option_count, sizeof *args->options);
    args->options[args->option_count++] =
        (given_option){command_option(args->command, index), value};
}

static exit_code read_id(const arguments *args, const char *word, unsigned *id)
{
    uint64_t number = 0;
    if (!parse_number(strchr(word, '=') + 1, &number) || number >= UINT32_MAX) {
        return usage_error(args, "-o %s: the value must be a number, as 'id' shows it", word);
    }
    *id = (unsigned)number;
    return EXIT_DONE;
}

static exit_code read_word(settings *chosen, arguments *args, const char *word)
{
    if (strcmp(word, "ro") == 0 || strcmp(word, "rw") == 0) {
        chosen->read_only = word[1] == 'o';
    } else if (strcmp(word, "records") == 0) {
        chosen->records = true;
    } else if (strcmp(word, "previews") == 0) {
        chosen->previews = true;
    } else if (strcmp(word, "settime") == 0) {
        chosen->sets_time = true;
    } else if (strcmp(word, "verify") == 0) {
        add_argument(args, "verify", NULL);
    } else if (value_of(word, "geos")) {
        add_argument(args, "geos", value_of(word, "geos"));
    } else if (value_of(word, "uid")) {
        return read_id(args, word, &chosen->owner);
    } else if (value_of(word, "gid")) {
        return read_id(args, word, &chosen->group);
    } else if (matches_any(word, for_kernel)) {
        char *longer = text_format("%s,%s", chosen->for_kernel, word);
        free(chosen->for_kernel);
        chosen->for_kernel = longer;
    } else if (!matches_any(word, without_effect)) {
        return usage_error(args, "there is no mount option \"%s\"", word);
    }
    return EXIT_DONE;
}

exit_code settings_read(settings *chosen, arguments *args)
{
    *chosen = (settings){.owner = getuid(), .group = getgid(), .for_kernel = text_copy("")};
    for (size_t i = 0; option_value_at(args, "options", i); i++) {
        char *list = text_copy(option_value_at(args, "options", i));
        chosen->texts = make_room(chosen->texts, chosen->text_count, sizeof(char *));
        chosen->texts[chosen->text_count++] = list;
        char *rest = NULL;
        for (char *word = strtok_r(list, ",", &rest); word; word = strtok_r(NULL, ",", &rest)) {
            TRY(read_word(chosen, args, word));
        }
    }
    return EXIT_DONE;
}

void settings_free(settings *chosen)
{
    for (size_t i = 0; i < chosen->text_count; i++) {
        free(chosen->texts[i]);
    }
    free(chosen->texts);
    free(chosen->for_kernel);
}

#include "cli/help.h"
#include "cli/json.h"
#include "cli/message.h"
#include "commands.h"
#include "mount/mount.h"

#include <signal.h>
#include <string.h>

static bool is_help(const char *word)
{
    return strcmp(word, "help") == 0 || strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0;
}

static exit_code help(const char *topic)
{
    if (!topic || is_help(topic)) {
        print_overview(stdout, commands);
        return EXIT_DONE;
    }
    const command *chosen = find_command(topic);
    if (!chosen) {
        return EXIT_CANNOT_RUN;
    }
    print_help(chosen);
    return EXIT_DONE;
}

static exit_code dispatch(char *const *words, size_t count)
{
    if (is_help(words[0])) {
        return help(words[1]);
    }
    if (strcmp(words[0], "--version") == 0 || strcmp(words[0], "version") == 0) {
        print_line("geosfs %s", geosfs_version());
        return EXIT_DONE;
    }
    const size_t named = !is_call_from_mount(words, count);
    const command *chosen = named ? find_command(words[0]) : &mount_command;
    if (!chosen) {
        return EXIT_CANNOT_RUN;
    }
    arguments args;
    exit_code code = arguments_parse(chosen, words + named, count - named, &args);
    if (code == EXIT_DONE && has_option(&args, "help")) {
        print_help(chosen);
    } else if (code == EXIT_DONE) {
        code = chosen->run(&args);
    }
    arguments_free(&args);
    return code;
}

int main(int argc, char **argv)
{
    /* A file size limit then fails the write, which is cleaned up, instead of killing us. */
    signal(SIGXFSZ, SIG_IGN);
    /* Whole lines, so that the messages of parallel runs do not mix. */
    setvbuf(stderr, NULL, _IOLBF, BUFSIZ);
    json_begin();
    if (argc < 2) {
        print_overview(stderr, commands);
        return EXIT_CANNOT_RUN;
    }
    const exit_code code = dispatch(argv + 1, (size_t)argc - 1);
    if (fflush(stdout) != 0) {
        return (int)report_errno("standard output", "write to it");
    }
    if (ferror(stdout)) {
        complain("standard output", "cannot write to it, so the result is incomplete");
        return EXIT_CANNOT_RUN;
    }
    return (int)code;
}

/* geosfs-mount, which `geosfs mount` runs. It is a program of its own so that the other commands
 * start without libfuse. */
#include "cli/message.h"
#include "common/path.h"
#include "mount/definition.h"
#include "serve.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static exit_code find_folder(const char *typed, char **folder)
{
    struct stat details;
    *folder = realpath(typed, NULL);
    if (!*folder || stat(*folder, &details) != 0) {
        const int cause = errno;
        report_errno(typed, "mount on it");
        if (cause == ENOENT) {
            advise("Make the folder first.");
        } else if (cause == ENOTCONN) {
            advise("An earlier mount there has died; 'fusermount3 -u' on the folder clears it.");
        }
        return EXIT_CANNOT_RUN;
    }
    if (!S_ISDIR(details.st_mode)) {
        complain(typed, "it is not a folder");
        return EXIT_CANNOT_RUN;
    }
    return EXIT_DONE;
}

static exit_code mount_on(mounted *state, const arguments *args, const char *folder)
{
    TRY(image_open(&state->image, args, !state->chosen.read_only));
    /* The mount would wait for itself whenever it looked at the image. */
    if (lies_under(state->image.path, folder) || strcmp(folder, "/") == 0) {
        complain(folder, "the image is in this folder, and the mount would hide it");
        advise("Mount it on another folder.");
        return EXIT_CANNOT_RUN;
    }
    tree_start(&state->tree);
    const exit_code code = serve(state, folder, has_option(args, "foreground"));
    tree_free(&state->tree);
    return code;
}

static exit_code run(arguments *args)
{
    mounted state = {0};
    char *folder = NULL;
    exit_code code = settings_read(&state.chosen, args);
    if (code == EXIT_DONE) {
        code = find_folder(args->operands[1], &folder);
    }
    if (code == EXIT_DONE) {
        code = mount_on(&state, args, folder);
        image_close(&state.image);
    }
    free(folder);
    free(state.rescue_folder);
    settings_free(&state.chosen);
    return code;
}

int main(int argc, char **argv)
{
    signal(SIGXFSZ, SIG_IGN);
    signal(SIGPIPE, SIG_IGN);
    static const command definition = {MOUNT_DEFINITION};
    arguments args;
    exit_code code = arguments_parse(&definition, argv + 1, (size_t)argc - 1, &args);
    if (code == EXIT_DONE && has_option(&args, "help")) {
        print_line("This program is run by 'geosfs mount'. See 'geosfs mount --help'.");
    } else if (code == EXIT_DONE) {
        code = run(&args);
    }
    arguments_free(&args);
    return (int)code;
}

#include "mount/mount.h"

#include "cli/memory.h"
#include "cli/message.h"
#include "commands.h"
#include "common/host_write.h"
#include "common/path.h"
#include "mount/definition.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

bool is_call_from_mount(char *const *words, size_t count)
{
    for (const command *const *known = commands; *known; known++) {
        if (strcmp((*known)->name, words[0]) == 0) {
            return false;
        }
    }
    /* A mistyped command is neither a path nor a file. */
    return count == 4 && strcmp(words[2], "-o") == 0 && is_host_folder(words[1]) &&
           (strchr(words[0], '/') || access(words[0], F_OK) == 0);
}

/* Beside this program in a build, and else where it is installed. NULL if it is in neither. */
static char *find_helper(void)
{
    static const char *const places[] = {".", GEOSFS_LIBEXEC};
    char *own = realpath("/proc/self/exe", NULL);
    char *folder = path_parent(own ? own : "");
    char *helper = NULL;
    for (size_t i = 0; own && !helper && i < COUNT(places); i++) {
        char *path = text_format("%s/%s/geosfs-mount", folder, places[i]);
        helper = realpath(path, NULL);
        free(path);
    }
    free(folder);
    free(own);
    return helper;
}

static exit_code run(const arguments *args)
{
    char *helper = find_helper();
    if (!helper) {
        complain("mount", "this geosfs cannot mount, because its program geosfs-mount is missing");
        advise("It is built where libfuse 3 is found. On Debian and Ubuntu, install libfuse3-dev "
               "and fuse3, and build geosfs again.");
        return EXIT_CANNOT_RUN;
    }
    char **words = allocate(args->option_count + args->count + 3, sizeof *words);
    size_t count = 0;
    words[count++] = helper;
    for (size_t i = 0; i < args->option_count; i++) {
        const given_option *given = &args->options[i];
        words[count++] = text_format("--%s%s%s", given->option->name, given->value ? "=" : "",
                                     given->value ? given->value : "");
    }
    words[count++] = text_copy("--");
    for (size_t i = 0; i < args->count; i++) {
        words[count++] = text_copy(args->operands[i]);
    }
    execv(helper, words);
    const exit_code code = report_errno(helper, "run it");
    while (count > 0) {
        free(words[--count]);
    }
    free(words);
    return code;
}

const command mount_command = {
    MOUNT_DEFINITION,
    .summary = "Show a disk as a folder, to read and write",
    .details =
        "It returns once the folder is ready; 'fusermount3 -u DIR' unmounts it. A GEOS file\n"
        "is Name.cvt. A change is in the image when its file has been closed.\n"
        "\n"
        "Mount options:\n"
        "  ro             read only\n"
        "  records        show each VLIR file as a folder of numbered records\n"
        "  previews       add PNG and HTML views beside pictures and documents\n"
        "  settime        let touch and cp -p change GEOS dates\n"
        "  verify         have the real kernal check each change; see --verify\n"
        "  geos=DISK      as --geos\n"
        "  uid=N, gid=N   the owner of the files\n"
        "  allow_other    let other users in",
    .example = "geosfs mount work.d81 folder\n"
               "fusermount3 -u folder\n"
               "geosfs mount old.d64 folder -o ro,previews",
    .run = run,
};

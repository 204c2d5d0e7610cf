#include "describe.h"

#include <stdlib.h>
#include <unistd.h>

static _Noreturn void fail(const char *name)
{
    perror(name);
    exit(EXIT_FAILURE);
}

static FILE *create(const char *name)
{
    FILE *out = fopen(name, "w");
    if (!out) {
        fail(name);
    }
    return out;
}

static void finish(FILE *out, const char *name)
{
    if (ferror(out) || fclose(out) != 0) {
        fail(name);
    }
}

int main(int argc, char **argv)
{
    static const struct {
        const char *name;
        void (*write)(FILE *out);
    } files[] = {{"geosfs", write_bash},
                 {"_geosfs", write_zsh},
                 {"geosfs.fish", write_fish},
                 {"geosfs.1", write_overview_page}};

    if (argc != 2) {
        fputs("Usage: geosfs_describe FOLDER\n", stderr);
        return EXIT_FAILURE;
    }
    if (chdir(argv[1]) != 0) {
        fail(argv[1]);
    }
    for (const command *const *known = commands; *known; known++) {
        char *name = text_format("geosfs-%s.1", (*known)->name);
        FILE *out = create(name);
        write_command_page(out, *known);
        finish(out, name);
        free(name);
    }
    for (size_t i = 0; i < COUNT(files); i++) {
        FILE *out = create(files[i].name);
        files[i].write(out);
        finish(out, files[i].name);
    }
    return EXIT_SUCCESS;
}

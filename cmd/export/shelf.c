#include "shelf.h"

#include "cli/message.h"
#include "common/host_write.h"
#include "common/path.h"

#include <stdlib.h>
#include <unistd.h>

shelf shelf_new(char *folder)
{
    return (shelf){folder, make_host_folder(folder) == EXIT_DONE ? EXIT_DONE : EXIT_CANNOT_RUN};
}

void shelf_put(shelf *place, geosfs_bytes bytes, const char *name_format, ...)
{
    va_list values;
    va_start(values, name_format);
    char *name = text_format_list(name_format, values);
    va_end(values);
    char *path = path_join(place->folder, name);
    if (place->code == EXIT_DONE &&
        write_host_file(&(write_rules){.image = ""}, path, bytes, NULL) != EXIT_DONE) {
        place->code = EXIT_CANNOT_RUN;
    }
    free(path);
    free(name);
}

FILE *shelf_open(shelf *place, const char *name)
{
    char *path = path_join(place->folder, name);
    FILE *file = place->code == EXIT_DONE ? fopen(path, "wxe") : NULL;
    if (!file && place->code == EXIT_DONE) {
        place->code = report_errno(path, "create it");
    }
    free(path);
    return file;
}

void shelf_close(shelf *place, FILE *file)
{
    const bool failed = file && ferror(file);
    if (file && (fclose(file) != 0 || failed) && place->code == EXIT_DONE) {
        place->code = report_errno(place->folder, "write to it");
    }
}

void shelf_drain(shelf *place, const char *name, void (*take)(void *context, const char *line),
                 void *context)
{
    char *path = path_join(place->folder, name);
    FILE *file = place->code == EXIT_DONE ? fopen(path, "re") : NULL;
    char *line = NULL;
    size_t room = 0;
    while (file && getline(&line, &room, file) > 0) {
        take(context, line);
    }
    if (place->code == EXIT_DONE && (!file || !feof(file) || unlink(path) != 0)) {
        place->code = report_errno(path, "read it back");
    }
    if (file) {
        fclose(file);
    }
    free(line);
    free(path);
}

static void copy_line(void *out, const char *line)
{
    fputs(line, out);
}

void shelf_drain_to(shelf *place, const char *name, FILE *out)
{
    shelf_drain(place, name, copy_line, out);
}

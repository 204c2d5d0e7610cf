#include "cli/message.h"
#include "commands.h"
#include "common/convert_out.h"
#include "common/fetch.h"
#include "common/image.h"
#include "common/path.h"
#include "input/mapped.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef struct request {
    const arguments *args;
    conversion how;
    selection *written;
} request;

static export_rules rules_for(const request *asked, const selection *files, archive_output *archive)
{
    return (export_rules){{.image = files->image,
                           .force = has_option(asked->args, "force"),
                           .written = asked->written},
                          has_option(asked->args, "raw"),
                          archive};
}

static bool suits(const conversion *how, const selection *files, const char *path)
{
    geosfs_file *file = NULL;
    salvage_document(files->disk, path, &file, NULL);
    /* Fetching reports a file of which nothing can be read. */
    const bool suited = !file || is_convertible(how, geosfs_file_entry(file));
    geosfs_file_free(file);
    return suited;
}

static exit_code get_file(const request *asked, const selection *files, const char *path,
                          const char *target, bool add_extension, archive_output *archive)
{
    const conversion *how = &asked->how;
    const export_rules rules = rules_for(asked, files, archive);
    const bool converted =
        how->goal != AS_IT_IS && (how->goal != AS_USUAL_FORMAT || suits(how, files, path));
    geosfs_file *file = NULL;
    exit_code code = converted ? fetch_document(files, path, &file)
                               : fetch_file(files, asked->args, path, &file);
    if (file && converted) {
        code = worse(code, export_converted(&rules, how, file, path, target, add_extension));
    } else if (file) {
        code = worse(code, (add_extension ? export_file : export_file_as)(&rules, file, target));
    }
    geosfs_file_free(file);
    return code;
}

/* Of a whole disk or a pattern, --as png means the pictures. A file that was named stays, and is
 * refused with its reason. */
static exit_code drop_unsuited(const request *asked, selection *files)
{
    const arguments *args = asked->args;
    size_t kept = 0;
    size_t kept_files = 0;
    for (size_t i = 0; i < files->count; i++) {
        const selected item = files->items[i];
        bool named = false;
        for (size_t n = 1; n < args->count; n++) {
            named = named || strcasecmp(args->operands[n], item.path) == 0;
        }
        if (item.is_directory || named || suits(&asked->how, files, item.path)) {
            files->items[kept++] = item;
            kept_files += !item.is_directory;
        } else {
            free(item.path);
        }
    }
    const size_t dropped = files->count - kept;
    files->count = kept;
    if (dropped > 0) {
        (kept_files ? inform : complain)(files->image, "left out %zu file%s that cannot become %s",
                                         dropped, plural(dropped), option_value(args, "as"));
    }
    return dropped > 0 && kept_files == 0 ? EXIT_PROBLEM : EXIT_DONE;
}

/* Files of different directories can meet in one folder, where --force would lose one. */
static exit_code check_distinct(const selection *files)
{
    selection targets = {0};
    for (size_t i = 0; i < files->count; i++) {
        const selected *item = &files->items[i];
        if (!item->is_directory) {
            selection_add(&targets, (selected){.path = text_copy(item->path + item->base)});
        }
    }
    const char *repeated = selection_drop_repeats(&targets);
    if (repeated) {
        complain(files->image, "\"%s\": two of the files asked for have this name", repeated);
        advise("Ask for their directories instead, and each gets a folder.");
    }
    selection_free(&targets);
    return repeated ? EXIT_PROBLEM : EXIT_DONE;
}

static exit_code get_into_folder(const request *asked, const selection *files, const char *folder)
{
    exit_code code = EXIT_DONE;
    const char *blocked = NULL; /* a directory whose folder could not be made */
    for (size_t i = 0; i < files->count; i++) {
        const selected *item = &files->items[i];
        if (blocked && lies_under(item->path, blocked)) {
            continue;
        }
        char *target = path_join(folder, item->path + item->base);
        const exit_code own = item->is_directory
                                  ? make_host_folder(target)
                                  : get_file(asked, files, item->path, target, true, NULL);
        blocked = item->is_directory && own != EXIT_DONE ? item->path : NULL;
        code = worse(code, own);
        free(target);
    }
    return code;
}

static exit_code get_into_archive(const request *asked, const selection *files, const char *path)
{
    archive_output archive;
    TRY(check_distinct(files));
    TRY(archive_begin(&archive, path));
    exit_code code = EXIT_DONE;
    for (size_t i = 0; i < files->count; i++) {
        const selected *item = &files->items[i];
        if (item->is_directory) {
            archive_add(&archive, item->path + item->base, NULL, NULL);
        } else {
            code = worse(
                code, get_file(asked, files, item->path, item->path + item->base, true, &archive));
        }
    }
    const export_rules rules = rules_for(asked, files, &archive);
    return archive_end(&archive, &rules.host, code);
}

static exit_code get_files(const request *asked, const selection *files)
{
    const arguments *args = asked->args;
    const char *output = has_option(args, "output") ? option_value(args, "output") : "";
    const bool piped = strcmp(output, "-") == 0;
    if (!piped && (is_host_folder(output) || !*path_name(output))) {
        TRY(check_distinct(files));
        TRY(!*output || is_host_folder(output) ? EXIT_DONE : make_host_folder(output));
        return get_into_folder(asked, files, output);
    }
    if (names_an_archive(output)) {
        return get_into_archive(asked, files, output);
    }
    if (files->count == 1 && !files->items[0].is_directory) {
        return get_file(asked, files, files->items[0].path, output, false, NULL);
    }
    if (piped) {
        complain(files->image, "standard output takes one file; name just one");
    } else {
        complain(output, "no such folder; to have it made, end the path with a slash");
    }
    return EXIT_CANNOT_RUN;
}

static exit_code run(const arguments *args)
{
    selection files = {.image = args->operands[0]};
    if (has_option(args, "output") && !*option_value(args, "output")) {
        return usage_error(args, "--output needs a path");
    }
    selection written = {0};
    request asked = {.args = args, .written = &written};
    TRY(read_conversion(args, 1U << AS_FORMAT | 1U << AS_USUAL_FORMAT | 1U << AS_ICON,
                        FORMAT_NAMES ", icon or auto", &asked.how));
    map_images();
    TRY(open_image(args, files.image, GEOSFS_FOR_READING, &files.disk));
    exit_code code = select_wanted(&files, args, 1);
    const bool filtered = asked.how.goal == AS_FORMAT || asked.how.goal == AS_ICON;
    if (filtered && drop_unsuited(&asked, &files) != EXIT_DONE) {
        code = worse(code, EXIT_PROBLEM);
    } else if (files.count > 0 || !files.missed) {
        code = worse(code, get_files(&asked, &files));
    }
    selection_free(&written);
    selection_free(&files);
    geosfs_disk_close(files.disk);
    return code;
}

static const option options[] = {
    {"output", 'o', "PATH", "a folder (made if it ends in /), a .zip or .tar.gz, a file, or -"},
    {"raw", 0, NULL, "the bare data; for a VLIR file, a folder of numbered records"},
    {"salvage", 0, NULL, "take what can be read of damaged files"},
    {"as", 0, "FORMAT", "convert to " FORMAT_NAMES ", icon or auto"},
    CHARSET_OPTION,
    MONOCHROME_OPTION,
    PAGE_OPTION,
    SIZE_OPTION,
    {"force", 'f', NULL, "overwrite host files"},
    {0},
};

const command get_command = {
    .name = "get",
    .summary = "Extract the named files, or all",
    .usage = "get IMAGE [NAME...] [OPTION...]",
    .details = "A GEOS file becomes Name.cvt, the others name.prg, .seq, .usr or, for REL, .r00.\n"
               "A directory becomes a folder. A damaged file is reported, and the rest extracted.\n"
               "--as auto gives each document its usual format, and other files as they are.",
    .example = "geosfs get work.d64 'Letter*' -o letters/\n"
               "geosfs get work.d64 Portrait --as png",
    .options = options,
    .least_operands = 1,
    .most_operands = ANY_NUMBER,
    .run = run,
};

#include "common/convert_out.h"

#include "cli/message.h"
#include "common/host_read.h"
#include "common/path.h"
#include "convert/picture.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

typedef struct delivery {
    const export_rules *rules;
    const geosfs_entry *entry;
    const char *name;
    const char *typed; /* where the main output goes; NULL if the user did not say */
    char *folder;      /* with its slash */
    char *stem;
    char *main_name;
} delivery;

/* geoCalc's and the like, which are known but not read. */
static bool stays_convert_file(geosfs_kind kind)
{
    return kind != GEOSFS_NO_DOCUMENT && convert_usual_format(kind) == CONVERT_CVT;
}

bool is_convertible(const conversion *how, const geosfs_entry *entry)
{
    const geosfs_kind kind = geosfs_entry_kind(entry);
    if (how->goal == AS_USUAL_FORMAT) {
        return kind != GEOSFS_NO_DOCUMENT;
    }
    return geosfs_entry_has(entry, GEOSFS_IS_GEOS) &&
           (how->goal == AS_ICON || convert_offers(kind, how->format) || stays_convert_file(kind));
}

static bool is_main(const delivery *job, const convert_output *output)
{
    return job->typed && strcmp(output->name, job->main_name) == 0;
}

static char *path_of(const delivery *job, const convert_output *output)
{
    return is_main(job, output) ? text_copy(job->typed)
                                : text_format("%s%s", job->folder, output->name);
}

/* Half a set would leave a document beside another one's pictures. */
static exit_code check_all_free(const delivery *job, const convert_result *result)
{
    exit_code code = EXIT_DONE;
    for (size_t i = 0; i < result->output_count && code == EXIT_DONE; i++) {
        char *path = path_of(job, &result->outputs[i]);
        struct stat details;
        if (lstat(path, &details) == 0) {
            complain(path, "it exists already; add --force to overwrite it");
            code = EXIT_PROBLEM;
        }
        free(path);
    }
    return code;
}

/* A page of "Art" can have the name of the picture "Art-01", and --force is not meant for that. */
static exit_code check_none_taken(const delivery *job, const convert_result *result)
{
    const selection *taken = job->rules->host.written;
    exit_code code = EXIT_DONE;
    for (size_t i = 0; taken && i < result->output_count && code == EXIT_DONE; i++) {
        char *path = path_of(job, &result->outputs[i]);
        for (size_t n = 0; n < taken->count && code == EXIT_DONE; n++) {
            if (strcmp(taken->items[n].path, path) == 0) {
                complain(input_name(job->rules->host.image),
                         "\"%s\": it was left out, because another file has just become %s",
                         job->name, path);
                advise("Get it on its own, and give it another name with -o.");
                code = EXIT_PROBLEM;
            }
        }
        free(path);
    }
    return code;
}

static exit_code write_to_stream(const delivery *job, const convert_result *result)
{
    const char *image = job->rules->host.image;
    if (result->output_count > 1 && !is_main(job, result->outputs)) {
        complain(input_name(image), "it makes %zu files, and %s takes one", result->output_count,
                 strcmp(job->typed, "-") == 0 ? "standard output" : job->typed);
        advise("Choose one with %s, or name a file.",
               geosfs_entry_kind(job->entry) == GEOSFS_FONT ? "--size" : "--page");
        return EXIT_CANNOT_RUN;
    }
    if (result->output_count > 1) {
        inform(input_name(image), "the pictures were left out; name a file, and they go beside it");
    }
    return write_named_output(&job->rules->host, job->typed, view_of(result->outputs->bytes), NULL);
}

static exit_code write_outputs(const delivery *job, const convert_result *result)
{
    const export_rules *rules = job->rules;
    TRY(check_none_taken(job, result));
    if (result->output_count > 1 && !rules->archive && !rules->host.force) {
        TRY(check_all_free(job, result));
    }
    exit_code code = EXIT_DONE;
    for (size_t i = 0; i < result->output_count && code == EXIT_DONE; i++) {
        const convert_output *output = &result->outputs[i];
        const geosfs_bytes bytes = view_of(output->bytes);
        char *path = path_of(job, output);
        if (rules->archive) {
            archive_add(rules->archive, path, &bytes, job->entry);
            note_written(&rules->host, path);
        } else {
            code = (is_main(job, output) ? write_named_output : write_host_file)(&rules->host, path,
                                                                                 bytes, job->entry);
        }
        /* The user cannot know these names otherwise. */
        if (code == EXIT_DONE && job->typed && !is_main(job, output)) {
            print_line("%s", path);
        }
        free(path);
    }
    return code;
}

static bool is_stream(const char *path)
{
    struct stat details;
    return strcmp(path, "-") == 0 ||
           (stat(path, &details) == 0 && (S_ISCHR(details.st_mode) || S_ISFIFO(details.st_mode)));
}

static geosfs_status icon_out(const delivery *job, convert_result *result, geosfs_error *error)
{
    const uint8_t *icon = geosfs_entry_icon(job->entry);
    geosfs_buffer png;
    if (!icon) {
        return GFS_FAIL(error, GEOSFS_WRONG_STRUCTURE, "it is not a GEOS file, so it has no icon");
    }
    GFS_TRY(convert_icon_to_png(icon, &png, error));
    return convert_add_output(result, job->stem, ".png", &png, error);
}

static void note_idle_options(const convert_options *options, geosfs_kind kind,
                              convert_result *result)
{
    if (options->page && kind != GEOSFS_PHOTO_ALBUM) {
        convert_add_note(result, "--page was ignored, as it is for photo albums");
    }
    if (options->size && kind != GEOSFS_FONT) {
        convert_add_note(result, "--size was ignored, as it is for fonts");
    }
    if (options->name || options->font_id) {
        convert_add_note(result, "--%s was ignored, as it is for new GEOS files",
                         options->name ? "name" : "font-id");
    }
}

static exit_code deliver(const delivery *job, const conversion *how, convert_format format,
                         const geosfs_file *file)
{
    const char *subject = input_name(job->rules->host.image);
    const geosfs_kind kind = geosfs_file_kind(file);
    const bool stream = job->typed && is_stream(job->typed);
    convert_options options = how->options;
    convert_result result = {0};
    geosfs_error error;
    options.stem = job->stem;
    if (job->typed) {
        note_idle_options(&options, kind, &result);
    }
    /* A Convert file does not stand in for text in a pipe, nor for itself. */
    if (how->goal != AS_ICON && stays_convert_file(kind) && !stream && job->name) {
        convert_add_note(&result,
                         "it is a %s, which geosfs cannot read, so it stays a Convert file",
                         geosfs_kind_name(kind));
        format = CONVERT_CVT;
    }
    const geosfs_status status = how->goal == AS_ICON
                                     ? icon_out(job, &result, &error)
                                     : convert_out(file, format, &options, &result, &error);
    report_notes(subject, job->name, &result);
    exit_code code = EXIT_DONE;
    if (status != GEOSFS_OK) {
        code = report_file_error(subject, job->name ? job->name : "", &error);
        if (status == GEOSFS_UNSUPPORTED && kind == GEOSFS_NO_DOCUMENT && format == CONVERT_PNG &&
            geosfs_entry_icon(job->entry)) {
            advise("--as icon gives its icon.");
        }
    } else if (result.output_count > 0) {
        code = stream ? write_to_stream(job, &result) : write_outputs(job, &result);
    }
    convert_result_free(&result);
    return code;
}

exit_code export_converted(const export_rules *rules, const conversion *how, geosfs_file *file,
                           const char *name, const char *target, bool add_extension)
{
    const convert_format format = how->goal == AS_ICON ? CONVERT_PNG
                                  : how->goal == AS_FORMAT
                                      ? how->format
                                      : convert_usual_format(geosfs_file_kind(file));
    delivery job = {rules, geosfs_file_entry(file), name, add_extension ? NULL : target,
                    .folder = text_part(target, (size_t)(path_name(target) - target))};
    job.stem = add_extension              ? text_copy(path_name(target))
               : strcmp(target, "-") == 0 ? text_copy(geosfs_entry_name(job.entry))
                                          : path_stem(target);
    job.main_name = text_format("%s.%s", job.stem, convert_extension(format));
    const exit_code code = deliver(&job, how, format, file);
    free(job.folder);
    free(job.stem);
    free(job.main_name);
    return code;
}

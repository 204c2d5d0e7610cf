#include "cli/memory.h"
#include "cli/message.h"
#include "commands.h"
#include "common/clock.h"
#include "common/convert_in.h"
#include "common/convert_out.h"
#include "common/host_read.h"
#include "common/image.h"
#include "common/path.h"
#include "convert/bitmap.h"
#include "convert/kinds.h"
#include "convert/source.h"
#include "input/members.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef struct request {
    const arguments *args;
    conversion how;
    const char *in, *out;
    write_rules host;
} request;

static bool ends_in(const char *path, const char *extension)
{
    return strcasecmp(path_extension(path), extension) == 0;
}

static exit_code to_modern(const request *asked)
{
    source found;
    exit_code code = read_source(asked->in, &found);
    if (found.file) {
        const export_rules rules = {.host = {.image = found.container, .force = asked->host.force}};
        const bool to_folder = is_host_folder(asked->out);
        char *target = to_folder
                           ? path_join(asked->out, geosfs_entry_name(geosfs_file_entry(found.file)))
                           : text_copy(asked->out);
        code = worse(
            code, export_converted(&rules, &asked->how, found.file, found.name, target, to_folder));
        free(target);
    }
    source_free(&found);
    return code;
}

/* A GEOS file is Name.cvt on the host, so OUT names it. Scraps are found by their usual names. */
static const char *name_from_output(const request *asked, char name[GEOSFS_NAME_SIZE])
{
    if (!ends_in(asked->out, "cvt") || asked->how.kind == GEOSFS_PHOTO_SCRAP ||
        asked->how.kind == GEOSFS_TEXT_SCRAP) {
        return NULL;
    }
    convert_result result = {0};
    const char *host_name = path_name(asked->out);
    convert_geos_name(host_name, convert_stem_length(host_name), name, &result);
    report_notes(NULL, NULL, &result);
    convert_result_free(&result);
    return name;
}

static exit_code to_geos(const request *asked)
{
    const size_t count = asked->args->count - 1;
    conversion how = asked->how;
    char name[GEOSFS_NAME_SIZE];
    geosfs_date now;
    TRY(read_clock(&now));
    how.options.name = how.options.name ? how.options.name : name_from_output(asked, name);
    host_tree inputs = {.items = allocate(count, sizeof *inputs.items), .count = count};
    for (size_t i = 0; i < count; i++) {
        inputs.items[i].path = text_copy(asked->args->operands[i]);
    }
    geosfs_file *file = NULL;
    exit_code code = import_converted(&how, inputs.items, count, now, &file);
    if (file) {
        const export_rules rules = {.host = asked->host};
        char *stem = path_join(asked->out, geosfs_entry_name(geosfs_file_entry(file)));
        code = is_host_folder(asked->out) ? export_file(&rules, file, stem)
                                          : export_file_as(&rules, file, asked->out);
        free(stem);
    }
    geosfs_file_free(file);
    host_tree_free(&inputs);
    return code;
}

static convert_language language_of(const char *path)
{
    if (ends_in(path, "s") || ends_in(path, "asm") || ends_in(path, "inc")) {
        return CONVERT_CA65;
    }
    return ends_in(path, "c") || ends_in(path, "h") ? CONVERT_C : CONVERT_BYTES;
}

static geosfs_status make_bitmap(const request *asked, geosfs_bytes png, geosfs_buffer *made,
                                 convert_result *result, geosfs_error *error)
{
    const convert_input input = {input_name(asked->in), png};
    char *label =
        asked->how.options.name ? text_copy(asked->how.options.name) : path_stem(asked->out);
    const geosfs_status status =
        convert_png_to_bitmap(&input, language_of(asked->out), label, made, result, error);
    free(label);
    return status;
}

/* A bare bitmap does not hold its size, so --width also tells the direction. */
static exit_code convert_bitmap(const request *asked)
{
    uint64_t width = 0;
    uint64_t height = 0;
    TRY(option_number(asked->args, "width", 1, GEOSFS_PAINT_WIDTH, &width));
    TRY(option_number(asked->args, "height", 1, GEOSFS_PAINT_HEIGHT, &height));
    if (!width && (height || ends_in(asked->out, "png"))) {
        return usage_error(asked->args,
                           "a bare bitmap does not hold its size; give --width in pixels");
    }
    geosfs_buffer bytes;
    geosfs_buffer made;
    convert_result result = {0};
    geosfs_error error;
    TRY(read_modern_file(asked->in, &bytes));
    const geosfs_status status =
        width ? convert_bitmap_to_png(view_of(bytes), (unsigned)width, (unsigned)height, &made,
                                      &result, &error)
              : make_bitmap(asked, view_of(bytes), &made, &result, &error);
    report_notes(width ? input_name(asked->in) : NULL, NULL, &result);
    const exit_code code = status == GEOSFS_OK
                               ? write_named_output(&asked->host, asked->out, view_of(made), NULL)
                               : report_error(input_name(asked->in), &error);
    convert_result_free(&result);
    geosfs_buffer_free(&made);
    geosfs_buffer_free(&bytes);
    return code;
}

/* The kind that a modern file's extension suggests. */
static geosfs_kind kind_for(const request *asked)
{
    convert_format format = CONVERT_CVT;
    char *around = packing_at(asked->in) ? NULL : file_around(asked->in);
    if (!around) {
        convert_format_named(path_extension(asked->in), &format);
    }
    free(around);
    if (format == CONVERT_PNG) {
        return asked->args->count > 2 ? GEOSFS_PHOTO_ALBUM : GEOSFS_GEOPAINT;
    }
    return format == CONVERT_BDF                                  ? GEOSFS_FONT
           : format == CONVERT_TEXT || format == CONVERT_MARKDOWN ? GEOSFS_GEOWRITE
                                                                  : GEOSFS_NO_DOCUMENT;
}

/* Fills in what --as has left to the extensions. */
static exit_code settle_goal(request *asked)
{
    conversion *how = &asked->how;
    convert_format format = CONVERT_CVT;
    const bool named = convert_format_named(path_extension(asked->out), &format);
    if (how->goal == AS_ICON && format != CONVERT_PNG && (named || ends_in(asked->in, "png"))) {
        return usage_error(
            asked->args,
            "--as icon makes a PNG of a GEOS file's icon; 'geosfs set --icon' goes the other way");
    }
    /* Beside a modern OUT, a kind can only say what IN is. */
    if (how->goal == AS_IT_IS || (how->goal == AS_KIND && format != CONVERT_CVT)) {
        how->format = format;
        how->kind = named && format == CONVERT_CVT ? kind_for(asked) : GEOSFS_NO_DOCUMENT;
        how->goal = how->kind ? AS_KIND : named ? AS_FORMAT : AS_USUAL_FORMAT;
        if (!named && language_of(asked->out) != CONVERT_BYTES) {
            how->goal = AS_BITMAP;
        } else if (!named && strcmp(asked->out, "-") != 0 && !is_host_folder(asked->out)) {
            return usage_error(asked->args,
                               "cannot tell the format from \"%s\"; end it in " FORMAT_NAMES
                               " or cvt, or add --as",
                               asked->out);
        }
    }
    if (asked->args->count > 2 && !(how->goal == AS_KIND && convert_takes_several(how->kind))) {
        return usage_error(asked->args, "only a photo album or a font is made of several files");
    }
    if (how->goal != AS_BITMAP &&
        (has_option(asked->args, "width") || has_option(asked->args, "height"))) {
        return usage_error(asked->args, "--width and --height need --as bitmap");
    }
    return EXIT_DONE;
}

static exit_code check_output(const char *out)
{
    char *around = file_around(out);
    const bool on_image = around || format_named(path_extension(out));
    free(around);
    if (on_image) {
        complain(out, "convert writes host files, not disks");
        advise("'geosfs put IMAGE FILE --as KIND' converts a file and puts it on a disk.");
        return EXIT_CANNOT_RUN;
    }
    return EXIT_DONE;
}

static exit_code run(const arguments *args)
{
    request asked = {args, .in = args->operands[0], .out = args->operands[args->count - 1]};
    asked.host = (write_rules){.image = asked.in, .force = has_option(args, "force")};
    TRY(read_conversion(args, ~0U, KIND_NAMES "; " FORMAT_NAMES "; icon or bitmap", &asked.how));
    TRY(check_output(asked.out));
    TRY(*asked.out && !*path_name(asked.out) && !is_host_folder(asked.out)
            ? make_host_folder(asked.out)
            : EXIT_DONE);
    TRY(settle_goal(&asked));
    return asked.how.goal == AS_BITMAP ? convert_bitmap(&asked)
           : asked.how.goal == AS_KIND ? to_geos(&asked)
                                       : to_modern(&asked);
}

static const option options[] = {
    {"as", 0, "KIND", "what to make, where the extensions do not tell"},
    CHARSET_OPTION,
    {"name", 0, "NAME", "the new file's name in GEOS, or a bitmap's label"},
    MONOCHROME_OPTION,
    PAGE_OPTION,
    SIZE_OPTION,
    FONT_ID_OPTION,
    {"width", 0, "N", "of a bare bitmap that is to become a PNG, in pixels"},
    {"height", 0, "N", "the same; by default as many rows as there are"},
    {"force", 'f', NULL, "overwrite host files"},
    {0},
};

const command convert_command = {
    .name = "convert",
    .summary = "Turn a GEOS document into a modern file, or back",
    .usage = "convert IN OUT [OPTION...]\nconvert IN... OUT.cvt --as KIND [OPTION...]",
    .details = "Out of GEOS, IN is a Convert file or IMAGE/Name, and OUT's extension picks the\n"
               "format: txt, md, html or rtf for text, png for pictures, bdf or png for fonts.\n"
               "Pages of an album, sizes of a font and Markdown's pictures go beside OUT.\n"
               "--as icon gives any GEOS file's icon. With OUT as -, --as names the format.\n"
               "\n"
               "Into GEOS, KIND is geowrite or text-scrap for text and Markdown; geopaint,\n"
               "photo-scrap or photo-album for PNG; font for BDF; or bitmap, which writes a\n"
               "compacted bitmap as bytes, or as source if OUT ends in .s or .c.",
    .example = "geosfs convert work.d64/Letter letter.html\n"
               "geosfs convert photo.png Sunset.cvt --as geopaint",
    .options = options,
    .least_operands = 2,
    .most_operands = ANY_NUMBER,
    .run = run,
};

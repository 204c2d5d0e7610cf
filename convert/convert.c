#include "convert/convert.h"

#include "convert/kinds.h"
#include "convert/text/text.h"
#include "file/file.h"

#include <geosfs/convert.h>

#include <string.h>
#include <strings.h>

static const struct {
    const char *extension, *alias;
} formats[] = {
    [CONVERT_CVT] = {"cvt", "convert"},      [CONVERT_TEXT] = {"txt", "text"},
    [CONVERT_MARKDOWN] = {"md", "markdown"}, [CONVERT_HTML] = {"html", "htm"},
    [CONVERT_RTF] = {"rtf", "rtf"},          [CONVERT_PNG] = {"png", "png"},
    [CONVERT_BDF] = {"bdf", "bdf"},
};

const char *convert_extension(convert_format format)
{
    return formats[format].extension;
}

bool convert_format_named(const char *name, convert_format *format)
{
    for (size_t i = 0; i < GFS_COUNT(formats); i++) {
        if (strcasecmp(name, formats[i].extension) == 0 ||
            strcasecmp(name, formats[i].alias) == 0) {
            *format = (convert_format)i;
            return true;
        }
    }
    return false;
}

static bool is_text(geosfs_kind kind)
{
    return kind == GEOSFS_GEOWRITE || kind == GEOSFS_TEXT_SCRAP || kind == GEOSFS_TEXT_ALBUM ||
           kind == GEOSFS_NOTE_PAD;
}

static bool is_picture(geosfs_kind kind)
{
    return kind == GEOSFS_GEOPAINT || kind == GEOSFS_PHOTO_SCRAP || kind == GEOSFS_PHOTO_ALBUM;
}

bool convert_offers(geosfs_kind kind, convert_format format)
{
    switch (format) {
    case CONVERT_CVT:
        return true;
    case CONVERT_PNG:
        return is_picture(kind) || kind == GEOSFS_FONT;
    case CONVERT_BDF:
        return kind == GEOSFS_FONT;
    default:
        return is_text(kind);
    }
}

convert_format convert_usual_format(geosfs_kind kind)
{
    if (is_text(kind)) {
        return kind == GEOSFS_GEOWRITE ? CONVERT_HTML : CONVERT_TEXT;
    }
    return convert_offers(kind, CONVERT_PNG) ? CONVERT_PNG : CONVERT_CVT;
}

static geosfs_status refuse_format(geosfs_kind kind, convert_format format, geosfs_error *error)
{
    if (kind == GEOSFS_NO_DOCUMENT) {
        return GFS_FAIL(error, GEOSFS_UNSUPPORTED,
                        "it is not a document, picture or font that geosfs knows");
    }
    const char *choices = is_text(kind)         ? "txt, md, html or rtf"
                          : kind == GEOSFS_FONT ? "bdf or png"
                          : is_picture(kind)    ? "png"
                                                : "cvt only";
    return GFS_FAIL(error, GEOSFS_UNSUPPORTED, "it is a %s, which converts to %s, not to %s",
                    geosfs_kind_name(kind), choices, convert_extension(format));
}

static geosfs_status finish(geosfs_status status, const convert_result *result, geosfs_error *error)
{
    return status == GEOSFS_OK && result->out_of_memory ? GFS_FAIL_MEMORY(error) : status;
}

geosfs_status convert_out(const geosfs_file *file, convert_format format,
                          const convert_options *options, convert_result *result,
                          geosfs_error *error)
{
    const geosfs_kind kind = geosfs_file_kind(file);
    convert_options filled = *options;
    filled.stem = options->stem ? options->stem : geosfs_entry_name(&file->entry);
    if (!convert_offers(kind, format)) {
        return refuse_format(kind, format, error);
    }
    if (format == CONVERT_CVT) {
        geosfs_buffer bytes;
        GFS_TRY(geosfs_convert_write(file, &bytes, error));
        return convert_add_output(result, filled.stem, ".cvt", &bytes, error);
    }
    return finish(is_text(kind)      ? convert_text_out(file, format, &filled, result, error)
                  : is_picture(kind) ? convert_pictures_out(file, &filled, result, error)
                                     : convert_font_out(file, format, &filled, result, error),
                  result, error);
}

static geosfs_status text_in(const convert_input *input, geosfs_kind kind, convert_options options,
                             geosfs_file **file, convert_result *result, geosfs_error *error)
{
    char name[GEOSFS_NAME_SIZE];
    if (!options.name) {
        options.name =
            kind == GEOSFS_TEXT_SCRAP
                ? "Text  Scrap"
                : convert_geos_name(input->name, convert_stem_length(input->name), name, result);
    }
    return convert_text_in(input, kind, &options, file, result, error);
}

geosfs_status convert_in(const convert_input *inputs, size_t count, geosfs_kind kind,
                         const convert_options *options, geosfs_file **file, convert_result *result,
                         geosfs_error *error)
{
    *file = NULL;
    if (count == 0 || (count > 1 && !convert_takes_several(kind))) {
        return GFS_FAIL(error, GEOSFS_INVALID_ARGUMENT, "a %s cannot be made from %zu files",
                        geosfs_kind_name(kind), count);
    }
    geosfs_status status;
    if (kind == GEOSFS_GEOWRITE || kind == GEOSFS_TEXT_SCRAP) {
        status = text_in(inputs, kind, *options, file, result, error);
    } else if (is_picture(kind)) {
        status = convert_pictures_in(inputs, count, kind, options, file, result, error);
    } else if (kind == GEOSFS_FONT) {
        status = convert_font_in(inputs, count, options, file, result, error);
    } else {
        status =
            GFS_FAIL(error, GEOSFS_UNSUPPORTED, "geosfs cannot make a %s", geosfs_kind_name(kind));
    }
    return gfs_file_keep_if_ok(finish(status, result, error), file);
}

bool convert_takes_several(geosfs_kind kind)
{
    return kind == GEOSFS_PHOTO_ALBUM || kind == GEOSFS_FONT;
}

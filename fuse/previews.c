#include "previews.h"

#include "cli/text.h"
#include "convert/convert.h"

#include <stdio.h>

static convert_format format_for(const geosfs_file *file)
{
    const geosfs_kind kind = geosfs_file_kind(file);
    const convert_format usual = convert_usual_format(kind);
    return usual == CONVERT_TEXT && convert_offers(kind, CONVERT_HTML) ? CONVERT_HTML : usual;
}

static bool has_pages(const geosfs_file *file)
{
    return geosfs_file_kind(file) == GEOSFS_PHOTO_ALBUM;
}

unsigned preview_count(geosfs_file *file)
{
    return has_pages(file) ? geosfs_album_page_count(file) : format_for(file) != CONVERT_CVT;
}

meaning preview_meaning(geosfs_file *file, unsigned index)
{
    meaning meant = {.kind = NODE_PREVIEW, .number = has_pages(file) ? index + 1 : 0};
    snprintf(meant.extension, sizeof meant.extension, "%s", convert_extension(format_for(file)));
    return meant;
}

char *preview_name(const char *stem, const meaning *meant)
{
    return meant->number ? text_format("%s-%u.%s", stem, meant->number, meant->extension)
                         : text_format("%s.%s", stem, meant->extension);
}

geosfs_status preview_make(geosfs_file *file, const meaning *meant, geosfs_buffer *bytes,
                           geosfs_error *error)
{
    convert_result result = {0};
    const convert_options options = {.page = meant->number};
    const geosfs_status status = convert_out(file, format_for(file), &options, &result, error);
    if (status == GEOSFS_OK && result.output_count > 0) {
        *bytes = result.outputs[0].bytes;
        result.outputs[0].bytes = (geosfs_buffer){0};
    }
    convert_result_free(&result);
    return status;
}

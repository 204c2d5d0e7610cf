#include "convert/text/writer.h"

#include "convert/picture.h"
#include "text/builder.h"
#include "text/faces.h"
#include "text/format.h"

#include <stdlib.h>
#include <string.h>

void text_put_code(text_writer *writer, char code)
{
    const uint32_t character = geosfs_charset_character(writer->charset, (uint8_t)code);
    if (character < 0x80) {
        putc((int)character, writer->out);
    } else if (character < 0x800) {
        putc((int)(0xC0 | character >> 6), writer->out);
        putc((int)(0x80 | (character & 0x3F)), writer->out);
    } else {
        fputs("\xEF\xBF\xBD", writer->out);
    }
}

bool text_load(text_writer *writer, const geosfs_paragraph *paragraph)
{
    return gfs_cells_load(&writer->cells, paragraph) ||
           GFS_FAIL_MEMORY(&writer->failure) == GEOSFS_OK;
}

/* One pair for all cards is only what geoPaint's screen had. */
static bool has_own_colours(const geosfs_picture *picture)
{
    const size_t cards = (size_t)picture->width / 8 * ((picture->height + 7) / 8);
    return picture->colours && cards > 1 &&
           memcmp(picture->colours, picture->colours + 1, cards - 1) != 0;
}

bool text_picture(text_writer *writer, int index, text_png *png)
{
    const geosfs_buffer scrap = writer->document->pictures[index];
    geosfs_picture picture = {0};
    geosfs_error problem;
    *png = (text_png){0};
    if (scrap.size == 0 || writer->failure.status != GEOSFS_OK) {
        return false;
    }
    const geosfs_status status = geosfs_photo_decode(gfs_view(scrap), &picture, &problem);
    if (status == GEOSFS_NO_MEMORY) {
        writer->failure = problem;
    } else if (status != GEOSFS_OK) {
        convert_add_warning(writer->result, "record %d: %s", GFS_RECORD_PICTURES + index,
                            problem.cause);
    }
    geosfs_picture shown = picture;
    shown.colours = NULL;
    if (has_own_colours(&picture)) {
        convert_add_note(writer->result, "pictures are black and white, as in geoWrite; the "
                                         "colours that they were pasted with are left out");
    }
    const bool made =
        picture.bits && convert_picture_to_png(&shown, &png->bytes, &writer->failure) == GEOSFS_OK;
    png->width = picture.width;
    png->height = picture.height;
    geosfs_picture_free(&picture);
    return made;
}

bool text_page_is_blank(const geosfs_page *page)
{
    for (size_t i = 0; i < page->paragraph_count; i++) {
        const geosfs_paragraph *paragraph = &page->paragraphs[i];
        for (size_t run = 0; run < paragraph->run_count; run++) {
            const char *text = paragraph->runs[run].text;
            if (text[strspn(text, " \t")] || paragraph->picture >= 0) {
                return false;
            }
        }
    }
    return true;
}

const geosfs_page *text_any_page(const geosfs_document *document, size_t index)
{
    return index == 0                         ? &document->header
           : index == 1                       ? &document->footer
           : index - 2 < document->page_count ? &document->pages[index - 2]
                                              : NULL;
}

unsigned text_features(const geosfs_document *document, const geosfs_paragraph *paragraph)
{
    const unsigned rare = GEOSFS_STYLE_OUTLINE | GEOSFS_STYLE_REVERSE;
    const geosfs_ruler *ruler = &paragraph->ruler;
    const geosfs_ruler plain = gfs_plain_ruler(document->width);
    unsigned features = paragraph->picture >= 0 ? TEXT_PICTURES : 0;
    for (const geosfs_run *run = paragraph->runs; run < paragraph->runs + paragraph->run_count;
         run++) {
        if (run->text[0]) {
            features |=
                (run->font != gfs_system_face.font ? TEXT_FONTS : 0) |
                (run->style & ~rare ? TEXT_STYLES : 0) |
                (run->style & rare ? TEXT_RARE_STYLES : 0) |
                (ruler->left || ruler->first || ruler->right < plain.right ? TEXT_MARGINS : 0) |
                (strchr(run->text, '\t') && !gfs_same_ruler(ruler, &plain) ? TEXT_TAB_STOPS : 0) |
                (ruler->alignment != GEOSFS_ALIGN_LEFT ? TEXT_ALIGNMENT : 0) |
                (ruler->spacing ? TEXT_SPACING : 0);
        }
    }
    return features;
}

void text_report_lost(text_writer *writer, const char *format, unsigned features)
{
    static const char *const names[] = {"fonts",        "styles",    "outline or reverse type",
                                        "margins",      "tab stops", "alignment",
                                        "line spacing", "pictures"};
    char list[128] = "";
    size_t length = 0;
    for (size_t i = 0; i < GFS_COUNT(names); i++) {
        if (features >> i & 1) {
            const char *joint = length == 0 ? "" : features >> (i + 1) ? ", " : " and ";
            length +=
                (size_t)snprintf(list + length, sizeof list - length, "%s%s", joint, names[i]);
        }
    }
    if (features) {
        convert_add_note(writer->result, "%s cannot carry its %s; HTML and RTF can", format, list);
    }
}

void text_report_header_once(text_writer *writer)
{
    if (!text_page_is_blank(&writer->document->header)) {
        convert_add_note(writer->result,
                         "the header is written once, at the start; RTF has it on every page");
    }
    if (!text_page_is_blank(&writer->document->footer)) {
        convert_add_note(writer->result,
                         "the footer is written once, at the end; RTF has it on every page");
    }
}

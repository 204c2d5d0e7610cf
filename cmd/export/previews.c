#include "previews.h"

#include "cli/memory.h"
#include "cli/message.h"
#include "common/host_read.h"
#include "convert/convert.h"
#include "convert/text/text.h"
#include "names.h"
#include "page_data.h"
#include "typefaces.h"

#include <stdlib.h>
#include <string.h>

enum {
    PNG_SIZE_AT = 16,
    WIDEST_DOUBLED = 320,
    NARROW_PAGE = 480
};

void add_download(showcase *show, const char *label, const char *ending, size_t size)
{
    char *amount = size_text(size);
    html(show->downloads.out,
         "<li><a href=\"%s%s\" download=\"%s%s\">%s</a> <span>%s · %s</span></li>\n",
         show->shown->slug, ending, show->shown->name, ending, label, strrchr(ending, '.'), amount);
    free(amount);
}

static convert_options options_for(const showcase *show)
{
    return (convert_options){.charset_given = true, .charset = show->charset};
}

/* Damage goes on the page. Anything else is the host's failure, which ends the export. */
static void take_outcome(showcase *show, geosfs_status status, const convert_result *result,
                         const geosfs_error *error)
{
    shelf *place = &show->job->summary->place;
    if (status == GEOSFS_NO_MEMORY) {
        out_of_memory();
    }
    if (status == GEOSFS_HOST_ERROR && place->code == EXIT_DONE) {
        report_error(show->job->path, error);
        place->code = EXIT_CANNOT_RUN;
    } else if (status != GEOSFS_OK) {
        convert_add_warning(&show->notes, "%s", error->cause);
    }
    for (size_t i = 0; i < result->note_count; i++) {
        if (result->notes[i].warning) {
            convert_add_warning(&show->notes, "%s", result->notes[i].text);
        }
    }
}

static convert_result converted(showcase *show, convert_format format)
{
    const convert_options options = options_for(show);
    convert_result result = {0};
    geosfs_error error;
    take_outcome(show, convert_out(show->content, format, &options, &result, &error), &result,
                 &error);
    return result;
}

/* Returns the ending of the file's name, which has a number if there are several. */
static char *store_output(showcase *show, const convert_result *result, size_t index,
                          convert_format format)
{
    const char *extension = convert_extension(format);
    char *ending = result->output_count > 1 ? text_format(".%zu.%s", index + 1, extension)
                                            : text_format(".%s", extension);
    shelf_put(&show->job->summary->place, view_of(result->outputs[index].bytes), "%s%s",
              show->shown->slug, ending);
    return ending;
}

static void offer_outputs(showcase *show, const convert_result *result, convert_format format,
                          const char *label)
{
    for (size_t i = 0; i < result->output_count; i++) {
        const convert_output *output = &result->outputs[i];
        char *ending = store_output(show, result, i, format);
        char *whole = text_format("%s%s%s", label, *output->title ? ", " : "", output->title);
        add_download(show, whole, ending, output->bytes.size);
        free(whole);
        free(ending);
    }
}

static void offer_format(showcase *show, convert_format format, const char *label)
{
    if (convert_offers(geosfs_file_kind(show->content), format)) {
        convert_result result = converted(show, format);
        offer_outputs(show, &result, format, label);
        convert_result_free(&result);
    }
}

static unsigned png_number(geosfs_buffer png, size_t index)
{
    const uint8_t *at = png.data + PNG_SIZE_AT + 4 * index;
    return (unsigned)at[0] << 24 | (unsigned)at[1] << 16 | (unsigned)at[2] << 8 | at[3];
}

static void put_figure(showcase *show, const convert_result *result, size_t index, const char *what)
{
    const convert_output *output = &result->outputs[index];
    const exhibit *shown = show->shown;
    const unsigned width = png_number(output->bytes, 0);
    const unsigned height = png_number(output->bytes, 1);
    const unsigned scale = width <= WIDEST_DOUBLED ? 2 : 1;
    char *ending = store_output(show, result, index, CONVERT_PNG);
    char *title = shown_text(output->title, show->charset);
    html(show->view.out,
         "<figure><img src=\"%s%s\" width=\"%u\" height=\"%u\" loading=\"lazy\" alt=\"%s: %s\">"
         "<figcaption>%s%s<a href=\"%s%s\" download=\"%s%s\">PNG, %u × %u</a></figcaption>"
         "</figure>\n",
         shown->slug, ending, scale * width, scale * height, what, *title ? title : shown->name,
         title, *title ? " · " : "", shown->slug, ending, shown->name, ending, width, height);
    if (*title) {
        fprintf(show->captions.out, " · %s", title);
    }
    if (result->output_count == 1) {
        add_download(show, what, ending, output->bytes.size);
    }
    if (index == 0) {
        show->shown->cover_kind =
            geosfs_file_kind(show->content) == GEOSFS_FONT ? FONT_COVER : PICTURE_COVER;
        show->shown->cover = text_format("%s%s", shown->slug, ending);
    }
    free(title);
    free(ending);
}

static void show_pictures(showcase *show, const char *what)
{
    convert_result result = converted(show, CONVERT_PNG);
    html(show->view.out, "<div class=\"pictures\">\n");
    for (size_t i = 0; i < result.output_count; i++) {
        put_figure(show, &result, i, what);
    }
    html(show->view.out, "</div>\n");
    convert_result_free(&result);
}

static void offer_trial(showcase *show)
{
    html(show->view.out,
         "<div id=\"trial\" data-font=\"%s.font.js\" hidden><label>Try this font "
         "<input value=\"Type something here\" maxlength=\"60\"></label>"
         "<div id=\"tried\"></div></div>\n",
         show->shown->slug);
    show->draws = true;
}

static void show_font(showcase *show)
{
    if (add_font_file(show->job, show->shown, show->content)) {
        offer_trial(show);
    }
    show_pictures(show, "Specimen");
    offer_format(show, CONVERT_BDF, "Font");
}

static void show_text(showcase *show)
{
    const convert_options options = options_for(show);
    convert_result result = {0};
    geosfs_error error;
    take_outcome(show, convert_text_fragment(show->content, &options, &result, &error), &result,
                 &error);
    html(show->view.out, "<article id=\"text\" class=\"%s\" lang=\"%s\" tabindex=\"0\">\n",
         show->document->width > NARROW_PAGE ? "paper wide" : "paper",
         show->charset == GEOSFS_CHARSET_DE ? "de" : "");
    if (result.output_count > 0) {
        fwrite(result.outputs[0].bytes.data, 1, result.outputs[0].bytes.size, show->view.out);
    }
    html(show->view.out, "</article>\n");
    convert_result_free(&result);
}

static void show_document(showcase *show)
{
    const char *slug = show->shown->slug;
    write_page_data(&show->job->summary->place, slug, show->document, show->charset);
    show->draws = show->document->kind == GEOSFS_GEOWRITE;
    if (show->draws) {
        char *fonts = fonts_used_in(show->document);
        html(show->view.out,
             "<div id=\"views\" role=\"group\" aria-label=\"View\" hidden>"
             "<button id=\"show-text\" type=\"button\">Text</button>"
             "<button id=\"show-drawn\" type=\"button\">In its GEOS fonts</button></div>\n"
             "<div id=\"drawn-pages\" data-pages=\"%s.pages.js\" data-fonts=\"%s\" hidden></div>\n",
             slug, fonts);
        free(fonts);
    }
    show_text(show);
    convert_result plain = converted(show, CONVERT_TEXT);
    const geosfs_buffer text = plain.output_count > 0 ? plain.outputs[0].bytes : (geosfs_buffer){0};
    show->text = text_part(text.data ? (const char *)text.data : "", text.size);
    offer_outputs(show, &plain, CONVERT_TEXT, "Plain text");
    convert_result_free(&plain);
    offer_format(show, CONVERT_RTF, "Rich text");
}

void add_previews(showcase *show)
{
    const geosfs_kind kind = geosfs_file_kind(show->content);
    file_counts *counts = &show->job->summary->counts;
    if (show->document) {
        counts->documents++;
        show_document(show);
    } else if (kind == GEOSFS_FONT) {
        counts->fonts++;
        show_font(show);
    } else if (convert_offers(kind, CONVERT_PNG)) {
        counts->pictures++;
        show_pictures(show, "Picture");
    } else if (kind != GEOSFS_NO_DOCUMENT) {
        counts->documents++;
        html(show->view.out,
             "<p class=\"notice\">What is in this %s cannot be shown here. The Convert file has "
             "all of it, for GEOS to open.</p>\n",
             geosfs_kind_name(kind));
    } else if (add_system_font(show->job, show->shown, show->content)) {
        html(show->view.out, "<p>This file holds the system font of GEOS, BSW 9.</p>\n");
        offer_trial(show);
    }
}

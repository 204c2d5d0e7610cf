/* HTML that needs no other file. One em is ten of GEOS's pixels, and the system font's size. */
#include "convert/text/text.h"
#include "convert/text/writer.h"
#include "text/faces.h"

const char convert_text_style_sheet[] =
    ".gw{max-width:100%;font-family:Arial,Helvetica,sans-serif;line-height:1.22}\n"
    ".gw p{margin:0;white-space:pre-wrap;overflow-wrap:break-word;tab-size:2}\n"
    ".gw img{display:block;margin:0 auto;max-width:100%;image-rendering:pixelated}\n"
    ".gw hr{margin:1.5em 0;border:0;border-top:1px dashed #999;break-after:page}\n"
    ".gw h2{margin:0 0 .5em;font-size:1.2em}\n"
    ".gw header{margin-bottom:1em;padding-bottom:.5em;border-bottom:1px solid #bbb}\n"
    ".gw footer{margin-top:1em;padding-top:.5em;border-top:1px solid #bbb}\n"
    ".gw-serif{font-family:\"Times New Roman\",Times,serif}\n"
    ".gw-mono{font-family:\"Courier New\",Courier,monospace}\n"
    ".gw-outline{-webkit-text-stroke:.04em currentColor;-webkit-text-fill-color:transparent}\n"
    ".gw-reverse{background:#000;color:#fff}\n"
    ".gw-tab{display:inline-block;text-indent:0;tab-size:0}\n"
    ".gw-whole{float:right}\n"
    "@media print{.gw hr{margin:0;border:0}}\n";

static const struct {
    unsigned style;
    const char *open, *close;
} style_tags[] = {
    {GEOSFS_STYLE_REVERSE, "<span class=\"gw-reverse\">", "</span>"},
    {GEOSFS_STYLE_OUTLINE, "<span class=\"gw-outline\">", "</span>"},
    {GEOSFS_STYLE_BOLD, "<b>", "</b>"},
    {GEOSFS_STYLE_ITALIC, "<i>", "</i>"},
    {GEOSFS_STYLE_UNDERLINE, "<u>", "</u>"},
    {GEOSFS_STYLE_SUPERSCRIPT, "<sup>", "</sup>"},
    {GEOSFS_STYLE_SUBSCRIPT, "<sub>", "</sub>"},
};

static void put_code(text_writer *writer, char code)
{
    const char *entity = code == '<' ? "&lt;" : code == '>' ? "&gt;" : code == '&' ? "&amp;" : NULL;
    if (entity) {
        fputs(entity, writer->out);
    } else {
        text_put_code(writer, code);
    }
}

static void put_codes(text_writer *writer, const char *codes)
{
    while (*codes) {
        put_code(writer, *codes++);
    }
}

/* Not with %f, which would follow the locale. */
static void put_length(FILE *out, const char *property, int pixels)
{
    const int size = pixels < 0 ? -pixels : pixels;
    if (pixels) {
        fprintf(out, "%s:%s%d.%dem;", property, pixels < 0 ? "-" : "", size / 10, size % 10);
    }
}

static bool is_system_font(const geosfs_run *face)
{
    return face->font == gfs_system_face.font && face->size == gfs_system_face.size;
}

static void open_face(FILE *out, const geosfs_run *face)
{
    static const char *const classes[] = {[GFS_SANS] = "",
                                          [GFS_SERIF] = " class=\"gw-serif\"",
                                          [GFS_MONOSPACE] = " class=\"gw-mono\""};
    if (!is_system_font(face)) {
        const unsigned percent = face->size * 100 / gfs_system_face.size;
        const char *name = gfs_font_name(face->font);
        fprintf(out, "<span%s style=\"font-size:%u%%\" data-font=\"",
                classes[gfs_font_family(face->font)], percent);
        if (name) {
            fprintf(out, "%s %u\">", name, face->size);
        } else {
            fprintf(out, "%u %u\">", face->font, face->size);
        }
    }
    for (size_t i = 0; i < GFS_COUNT(style_tags); i++) {
        if (face->style & style_tags[i].style) {
            fputs(style_tags[i].open, out);
        }
    }
}

static void close_face(FILE *out, const geosfs_run *face)
{
    for (size_t i = GFS_COUNT(style_tags); i-- > 0;) {
        if (face->style & style_tags[i].style) {
            fputs(style_tags[i].close, out);
        }
    }
    if (!is_system_font(face)) {
        fputs("</span>", out);
    }
}

static void write_cells(text_writer *writer, size_t from, size_t to)
{
    const gfs_cell *cells = writer->cells.at;
    while (from < to) {
        const geosfs_run *face = cells[from].face;
        open_face(writer->out, face);
        for (; from < to && cells[from].face == face; from++) {
            put_code(writer, cells[from].code);
        }
        close_face(writer->out, face);
    }
}

/* A decimal tab sets the text up to the point, or else all of it, before its stop. */
static size_t end_of_whole_number(const text_writer *writer, size_t at)
{
    const char point = text_decimal_point(writer);
    const gfs_cell *cells = writer->cells.at;
    while (cells[at].code && cells[at].code != '\t' && cells[at].code != point) {
        at++;
    }
    return at;
}

/* CSS has no tab stops, so the text before a tab goes into a box that reaches to the tab's stop.
 * That works in a paragraph's first line only. */
static void write_tabbed(text_writer *writer, const geosfs_ruler *ruler)
{
    size_t from = 0;
    unsigned box_start = ruler->first;
    unsigned x = box_start;
    for (size_t at = 0; at < writer->cells.count; at++) {
        const gfs_cell cell = writer->cells.at[at];
        const geosfs_tab *stop = cell.code == '\t' ? gfs_next_tab(ruler, x) : NULL;
        x += gfs_face_width(cell.face, cell.code);
        if (!stop) {
            continue;
        }
        fputs("<span class=\"gw-tab\" style=\"", writer->out);
        put_length(writer->out, "min-width", (int)(stop->position - box_start));
        fputs("\">", writer->out);
        write_cells(writer, from, at + 1);
        from = stop->decimal ? end_of_whole_number(writer, at + 1) : at + 1;
        if (from > at + 1) {
            fputs("<span class=\"gw-whole\">", writer->out);
            write_cells(writer, at + 1, from);
            fputs("</span>", writer->out);
        }
        fputs("</span>", writer->out);
        at = from - 1;
        x = box_start = stop->position;
    }
    write_cells(writer, from, writer->cells.count);
}

static void put_base64(FILE *out, geosfs_buffer bytes)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t at = 0; at < bytes.size; at += 3) {
        const size_t count = gfs_min(3, bytes.size - at);
        uint32_t group = 0;
        for (size_t i = 0; i < 3; i++) {
            group = group << 8 | (i < count ? bytes.data[at + i] : 0U);
        }
        for (size_t i = 0; i < 4; i++) {
            putc(i <= count ? digits[group >> (18 - 6 * i) & 0x3F] : '=', out);
        }
    }
}

static void write_picture(text_writer *writer, int index)
{
    text_png png;
    if (!text_picture(writer, index, &png)) {
        fputs("(picture)", writer->out);
        return;
    }
    fputs("<img alt=\"Picture\" style=\"", writer->out);
    put_length(writer->out, "width", (int)png.width);
    fputs("\" src=\"data:image/png;base64,", writer->out);
    put_base64(writer->out, png.bytes);
    fputs("\">", writer->out);
    geosfs_buffer_free(&png.bytes);
}

static void open_paragraph(text_writer *writer, const geosfs_ruler *ruler)
{
    static const char *const alignments[] = {"", "text-align:center;", "text-align:right;",
                                             "text-align:justify;"};
    static const char *const spacings[] = {"", "line-height:1.83;", "line-height:2.44;"};
    FILE *out = writer->out;
    const int right = (int)writer->document->width - 1 - (int)ruler->right;
    if (!ruler->left && !ruler->first && right <= 0 && !ruler->alignment && !ruler->spacing) {
        fputs("<p>", out);
        return;
    }
    fputs("<p style=\"", out);
    put_length(out, "margin-left", (int)ruler->left);
    put_length(out, "margin-right", right > 0 ? right : 0);
    put_length(out, "text-indent", (int)ruler->first - (int)ruler->left);
    fprintf(out, "%s%s\">", alignments[ruler->alignment], spacings[ruler->spacing]);
}

static void write_page(text_writer *writer, const geosfs_page *page)
{
    if (page->name[0]) {
        fputs("<h2>", writer->out);
        put_codes(writer, page->name);
        fputs("</h2>\n", writer->out);
    }
    for (size_t i = 0; i < page->paragraph_count && text_load(writer, &page->paragraphs[i]); i++) {
        const geosfs_paragraph *paragraph = &page->paragraphs[i];
        open_paragraph(writer, &paragraph->ruler);
        if (paragraph->picture >= 0) {
            write_picture(writer, paragraph->picture);
        } else if (writer->cells.count > 0) {
            write_tabbed(writer, &paragraph->ruler);
        } else {
            open_face(writer->out, paragraph->runs);
            fputs("<br>", writer->out);
            close_face(writer->out, paragraph->runs);
        }
        fputs("</p>\n", writer->out);
    }
}

static void write_margin(text_writer *writer, const geosfs_page *page, const char *element)
{
    if (!text_page_is_blank(page)) {
        fprintf(writer->out, "<%s>\n", element);
        write_page(writer, page);
        fprintf(writer->out, "</%s>\n", element);
    }
}

void text_write_html_fragment(text_writer *writer)
{
    const geosfs_document *document = writer->document;
    fputs("<div class=\"gw\" style=\"", writer->out);
    put_length(writer->out, "width", (int)document->width);
    fputs("\">\n", writer->out);
    write_margin(writer, &document->header, "header");
    for (size_t i = 0; i < document->page_count; i++) {
        fputs(i > 0 ? "<hr>\n" : "", writer->out);
        write_page(writer, &document->pages[i]);
    }
    write_margin(writer, &document->footer, "footer");
    fputs("</div>\n", writer->out);
    text_report_header_once(writer);
}

void text_write_html(text_writer *writer)
{
    fputs("<!DOCTYPE html>\n<html>\n<head>\n<meta charset=\"utf-8\">\n"
          "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>",
          writer->out);
    put_codes(writer, writer->title);
    fprintf(writer->out,
            "</title>\n<style>\nbody{margin:2em 1em;background:#fff;color:#000}\n"
            "body>.gw{margin:auto}\n%s</style>\n</head>\n<body>\n",
            convert_text_style_sheet);
    text_write_html_fragment(writer);
    fputs("</body>\n</html>\n", writer->out);
}

/* Rich Text Format, on US Letter paper as geoWrite lays it out. */
#include "convert/text/writer.h"
#include "text/faces.h"
#include "text/format.h"

#include <ctype.h>
#include <string.h>

enum {
    TWIPS = 18,         /* in a pixel */
    COURIER_TWIPS = 12, /* the width of a character, for each point of its size */
    PAPER_WIDTH = 12240,
    PAPER_HEIGHT = 15840,
    PAPER_EDGE = 540,
    NARROW_PAGE_OFFSET = 80, /* from the edge of the wide page */
    SINGLE_SPACING = 240,
    FONT_IDS = 1024,
    HEX_BYTES_IN_A_LINE = 48
};

static void put_code(text_writer *writer, char code)
{
    const uint32_t character = geosfs_charset_character(writer->charset, (uint8_t)code);
    if (character == '\t') {
        fputs("\\tab ", writer->out);
    } else if (character == '\\' || character == '{' || character == '}') {
        fprintf(writer->out, "\\%c", code);
    } else if (character < 0x80) {
        putc(code, writer->out);
    } else if (character <= 0xFF) {
        fprintf(writer->out, "\\'%02x", character);
    } else {
        fprintf(writer->out, "\\u%d?", (int)character - 0x10000);
    }
}

static void put_codes(text_writer *writer, const char *codes)
{
    while (*codes) {
        put_code(writer, *codes++);
    }
}

/* A font's number in the table is its GEOS ID. Its own name is only the alternative, because
 * LibreOffice would put its default font in the place of any that is not installed. */
static void write_font_table(text_writer *writer)
{
    static const char *const families[][2] = {
        [GFS_SANS] = {"\\fswiss\\fprq2", "Arial"},
        [GFS_SERIF] = {"\\froman\\fprq2", "Times New Roman"},
        [GFS_MONOSPACE] = {"\\fmodern\\fprq1", "Courier New"}};
    bool used[FONT_IDS] = {true};
    const geosfs_page *page = NULL;
    for (size_t index = 0; (page = text_any_page(writer->document, index)); index++) {
        for (size_t i = 0; i < page->paragraph_count; i++) {
            for (size_t run = 0; run < page->paragraphs[i].run_count; run++) {
                used[page->paragraphs[i].runs[run].font] = true;
            }
        }
    }
    fputs("{\\fonttbl", writer->out);
    for (unsigned font = 0; font < FONT_IDS; font++) {
        if (!used[font]) {
            continue;
        }
        const char *const *family = families[gfs_font_family(font)];
        fprintf(writer->out, "{\\f%u%s\\fcharset0 %s{\\*\\falt ", font, family[0], family[1]);
        if (gfs_font_name(font)) {
            fputs(gfs_font_name(font), writer->out);
        } else {
            fprintf(writer->out, "GEOS font %u", font);
        }
        fputs("};}", writer->out);
    }
    fputs("}\n", writer->out);
}

static void put_face(FILE *out, const geosfs_run *face)
{
    /* From bit 1 of the style upwards. */
    static const char *const styles[] = {"\\sub",           "\\super", "\\outl", "\\i",
                                         "\\cf2\\chcbpat1", "\\b",     "\\ul"};
    fprintf(out, "\\plain\\f%u\\fs%u", face->font, face->size * 2);
    if (gfs_font_family(face->font) == GFS_MONOSPACE) {
        /* With the GEOS font's pitch, tabs reach the same stops. */
        const unsigned pitch = gfs_face_width(&(geosfs_run){face->font, face->size, 0, NULL}, ' ');
        fprintf(out, "\\expndtw%d", (int)(pitch * TWIPS) - (int)face->size * COURIER_TWIPS);
    }
    for (size_t i = 0; i < GFS_COUNT(styles); i++) {
        fputs(face->style >> (i + 1) & 1 ? styles[i] : "", out);
    }
    putc(' ', out);
}

/* Without a decimal point, geoWrite's decimal tab is a right tab, and that is how it is often used.
 */
static const char *decimal_tab_word(const text_writer *writer)
{
    const char point = text_decimal_point(writer);
    bool after_tab = false;
    for (const gfs_cell *cell = writer->cells.at; cell->code; cell++) {
        after_tab = after_tab || cell->code == '\t';
        if (after_tab && cell->code == point) {
            return "\\tqdec";
        }
    }
    return after_tab ? "\\tqr" : "\\tqdec";
}

static void put_ruler(const text_writer *writer, const geosfs_ruler *ruler)
{
    FILE *out = writer->out;
    fprintf(out, "\\pard\\q%c\\li%u\\fi%d\\ri%u", "lcrj"[ruler->alignment], ruler -> left *TWIPS,
            ((int)ruler->first - (int)ruler->left) * TWIPS,
            (writer->document->width - ruler->right) * TWIPS);
    if (ruler->spacing) {
        fprintf(out, "\\sl%u\\slmult1", SINGLE_SPACING + SINGLE_SPACING * ruler->spacing / 2);
    }
    for (unsigned i = 0; i < ruler->tab_count; i++) {
        fprintf(out, "%s\\tx%u", ruler->tabs[i].decimal ? decimal_tab_word(writer) : "",
                ruler->tabs[i].position * TWIPS);
    }
}

static void write_picture(text_writer *writer, int index)
{
    text_png png;
    if (!text_picture(writer, index, &png)) {
        fputs("(picture)", writer->out);
        return;
    }
    fprintf(writer->out, "{\\pict\\pngblip\\picw%u\\pich%u\\picwgoal%u\\pichgoal%u", png.width,
            png.height, png.width * TWIPS, png.height * TWIPS);
    for (size_t i = 0; i < png.bytes.size; i++) {
        fprintf(writer->out, i % HEX_BYTES_IN_A_LINE ? "%02x" : "\n%02x", png.bytes.data[i]);
    }
    putc('}', writer->out);
    geosfs_buffer_free(&png.bytes);
}

static bool is_word_at(const gfs_cell *cells, size_t at, const char *word)
{
    size_t length = 0;
    while (word[length] && cells[at + length].code == word[length]) {
        length++;
    }
    return !word[length] && !isalpha((uint8_t)cells[at + length].code) &&
           (at == 0 || !isalpha((uint8_t)cells[at - 1].code));
}

/* Writes the field for a word that geoWrite fills in when it prints, and returns the word's length;
 * 0 if there is none at this place. */
static size_t write_field(text_writer *writer, size_t at)
{
    static const char *const fields[][2] = {
        {"PAGE", "PAGE"},
        {"SEITE", "PAGE"},
        {"DATE", "DATE \\\\@ \"MMMM d, yyyy\""},
        {"DATUM", "DATE \\\\@ \"d. MMMM yyyy\""},
        {"TIME", "TIME \\\\@ \"h:mm AM/PM\""},
        {"ZEIT", "TIME \\\\@ \"HH:mm\""},
    };
    for (size_t i = 0; i < GFS_COUNT(fields); i++) {
        if (is_word_at(writer->cells.at, at, fields[i][0])) {
            fprintf(writer->out, "{\\field{\\*\\fldinst %s}{\\fldrslt %s}}", fields[i][1],
                    fields[i][0]);
            return strlen(fields[i][0]);
        }
    }
    return 0;
}

static void write_paragraph(text_writer *writer, const geosfs_paragraph *paragraph,
                            bool with_fields, bool on_new_page)
{
    geosfs_ruler ruler = paragraph->ruler;
    if (paragraph->picture >= 0) {
        ruler =
            (geosfs_ruler){ruler.left, ruler.right, ruler.left, .alignment = GEOSFS_ALIGN_CENTRE};
    }
    put_ruler(writer, &ruler);
    fputs(on_new_page ? "\\pagebb" : "", writer->out);
    const geosfs_run *face = paragraph->runs;
    put_face(writer->out, face);
    if (paragraph->picture >= 0) {
        write_picture(writer, paragraph->picture);
    }
    for (size_t at = 0; at < writer->cells.count;) {
        const gfs_cell cell = writer->cells.at[at];
        if (cell.face != face) {
            face = cell.face;
            put_face(writer->out, face);
        }
        const size_t field = with_fields ? write_field(writer, at) : 0;
        if (!field) {
            put_code(writer, cell.code);
        }
        at += field ? field : 1;
    }
    fputs("\\par\n", writer->out);
}

static void write_page(text_writer *writer, const geosfs_page *page, bool with_fields,
                       bool after_break)
{
    if (page->name[0] || page->paragraph_count == 0) {
        fprintf(writer->out, "\\pard%s\\plain\\b\\fs24 ", after_break ? "\\pagebb" : "");
        put_codes(writer, page->name);
        fputs("\\par\n", writer->out);
        after_break = false;
    }
    for (size_t i = 0; i < page->paragraph_count && text_load(writer, &page->paragraphs[i]); i++) {
        write_paragraph(writer, &page->paragraphs[i], with_fields, after_break && i == 0);
    }
}

static void write_margin(text_writer *writer, const geosfs_page *page, const char *destination)
{
    if (!text_page_is_blank(page)) {
        fprintf(writer->out, "{\\%s\n", destination);
        write_page(writer, page, true, false);
        fputs("}\n", writer->out);
    }
}

static void write_paper(text_writer *writer)
{
    const geosfs_document *document = writer->document;
    const unsigned left = (PAPER_WIDTH - GFS_WIDE_PAGE * TWIPS) / 2 +
                          (document->width == GFS_NARROW_PAGE ? NARROW_PAGE_OFFSET * TWIPS : 0);
    fprintf(writer->out, "\\paperw%d\\paperh%d\\margl%u\\margr%u\\margt%d\\margb%d\n", PAPER_WIDTH,
            PAPER_HEIGHT, left, PAPER_WIDTH - left - document->width * TWIPS, PAPER_EDGE,
            PAPER_EDGE);
    fprintf(writer->out, "\\sectd\\headery%d\\footery%d\\pgnrestart\\pgnstarts%u%s\n", PAPER_EDGE,
            PAPER_EDGE, document->first_page_number, document->title_page ? "\\titlepg" : "");
}

void text_write_rtf(text_writer *writer)
{
    const geosfs_document *document = writer->document;
    fputs("{\\rtf1\\ansi\\ansicpg1252\\deff0\\uc1\n", writer->out);
    fputs(writer->charset == GEOSFS_CHARSET_DE ? "\\deflang1031\n" : "", writer->out);
    write_font_table(writer);
    fputs("{\\colortbl;\\red0\\green0\\blue0;\\red255\\green255\\blue255;}\n{\\info{\\title ",
          writer->out);
    put_codes(writer, writer->title);
    fputs("}}\n", writer->out);
    write_paper(writer);
    write_margin(writer, &document->header, "header");
    write_margin(writer, &document->footer, "footer");
    for (size_t i = 0; i < document->page_count; i++) {
        write_page(writer, &document->pages[i], false, i > 0);
    }
    fputs("}\n", writer->out);
}

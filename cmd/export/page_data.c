#include "page_data.h"

#include "cli/memory.h"
#include "common/host_read.h"
#include "names.h"
#include "text/faces.h"

#include <stdlib.h>
#include <string.h>

typedef struct packer {
    json_t *rulers;
    const char *decimal_point;
} packer;

json_t *pack_ink(const geosfs_picture *picture)
{
    static const char digits[] = "0123456789abcdef";
    const size_t row_size = picture->width / 8;
    char *row = allocate(2 * row_size + 1, 1);
    json_t *rows = json_array();
    for (size_t y = 0; picture->bits && y < picture->height; y++) {
        for (size_t x = 0; x < row_size; x++) {
            row[2 * x] = digits[picture->bits[y * row_size + x] >> 4];
            row[2 * x + 1] = digits[picture->bits[y * row_size + x] & 0xF];
        }
        json_array_append_new(rows, json_string(row));
    }
    free(row);
    return rows;
}

/* geoWrite ignores a picture's colours. One that cannot be read has no rows. */
static json_t *pack_pictures(const geosfs_document *document)
{
    json_t *pictures = json_array();
    for (size_t i = 0; i < GEOSFS_MAX_PICTURES; i++) {
        geosfs_picture picture = {0};
        if (document->pictures[i].size > 0) {
            unless_starved(geosfs_photo_decode(view_of(document->pictures[i]), &picture, NULL));
        }
        json_array_append_new(pictures, pack_ink(&picture));
        geosfs_picture_free(&picture);
    }
    return pictures;
}

/* Returns its index. Most paragraphs have the ruler of the one before. */
static size_t add_ruler(packer *work, const geosfs_ruler *ruler)
{
    static const char *const alignments[] = {"left", "centre", "right", "justify"};
    json_t *tabs = json_array();
    for (unsigned i = 0; i < ruler->tab_count; i++) {
        json_array_append_new(
            tabs, json_pack("[ib]", (int)ruler->tabs[i].position, ruler->tabs[i].decimal));
    }
    json_t *packed =
        json_pack("{si si si so ss ss si}", "left", (int)ruler->left, "right", (int)ruler->right,
                  "first", (int)ruler->first, "tabs", tabs, "point", work->decimal_point,
                  "alignment", alignments[ruler->alignment], "spacing", (int)ruler->spacing);
    if (!json_equal(packed, json_array_get(work->rulers, json_array_size(work->rulers) - 1))) {
        json_array_append(work->rulers, packed);
    }
    json_decref(packed);
    return json_array_size(work->rulers) - 1;
}

static json_t *pack_page(packer *work, const geosfs_page *page)
{
    json_t *paragraphs = json_array();
    for (size_t i = 0; i < page->paragraph_count; i++) {
        const geosfs_paragraph *paragraph = &page->paragraphs[i];
        json_t *runs = json_array();
        for (size_t r = 0; r < paragraph->run_count; r++) {
            const geosfs_run *run = &paragraph->runs[r];
            json_array_append_new(runs, json_pack("[iiis]", (int)run->font, (int)run->size,
                                                  (int)run->style, run->text));
        }
        json_t *picture = paragraph->picture >= 0 ? json_integer(paragraph->picture) : NULL;
        const int ruler = (int)add_ruler(work, &paragraph->ruler);
        if (json_array_append_new(paragraphs, json_pack("{si so so*}", "ruler", ruler, "runs", runs,
                                                        "picture", picture)) != 0) {
            out_of_memory();
        }
    }
    return paragraphs;
}

static bool goes_on_overleaf(const geosfs_document *document, size_t index)
{
    const geosfs_page *page = &document->pages[index];
    if (page->forced || page->paragraph_count == 0 || index + 1 == document->page_count) {
        return false;
    }
    const geosfs_paragraph *last = &page->paragraphs[page->paragraph_count - 1];
    return !last->ended && last->picture < 0;
}

static json_t *pack_pages(packer *work, const geosfs_document *document)
{
    json_t *pages = json_array();
    for (size_t i = 0; i < document->page_count; i++) {
        json_t *page = pack_page(work, &document->pages[i]);
        if (i > 0 && goes_on_overleaf(document, i - 1)) {
            json_object_set_new(json_array_get(page, 0), "resumed", json_true());
        }
        if (goes_on_overleaf(document, i)) {
            json_object_set_new(json_array_get(page, json_array_size(page) - 1), "open",
                                json_true());
        }
        json_array_append_new(pages, page);
    }
    return pages;
}

static json_t *national_letters(geosfs_charset charset)
{
    json_t *letters = json_object();
    for (char code[] = "@"; code[0] <= '~'; code[0]++) {
        char *letter = shown_text(code, charset);
        if (strcmp(letter, code) != 0) {
            json_object_set_new(letters, code, json_string(letter));
        }
        free(letter);
    }
    return letters;
}

void write_page_data(shelf *place, const char *slug, const geosfs_document *document,
                     geosfs_charset charset)
{
    const bool german = charset == GEOSFS_CHARSET_DE;
    packer work = {.rulers = json_array(), .decimal_point = german ? "," : "."};
    json_t *pages = pack_pages(&work, document);
    json_t *header = pack_page(&work, &document->header);
    json_t *footer = pack_page(&work, &document->footer);
    draft script;
    give_json(
        draft_open(&script),
        json_pack("{so so so so so si si si si si sb ss so}", "pictures", pack_pictures(document),
                  "rulers", work.rulers, "pages", pages, "header", header, "footer", footer,
                  "width", (int)document->width, "height", (int)document->height, "headerHeight",
                  (int)document->header_height, "footerHeight", (int)document->footer_height,
                  "firstPage", (int)document->first_page_number, "titlePage", document->title_page,
                  "pageWord", german ? "SEITE" : "PAGE", "letters", national_letters(charset)));
    shelf_put(place, draft_bytes(&script), "%s.pages.js", slug);
    draft_close(&script);
}

static void note_fonts(const geosfs_page *page, uint64_t sizes[GEOSFS_MAX_FONT_ID + 1])
{
    for (size_t i = 0; i < page->paragraph_count; i++) {
        for (size_t r = 0; r < page->paragraphs[i].run_count; r++) {
            const geosfs_run *run = &page->paragraphs[i].runs[r];
            if (run->text[strspn(run->text, " \t")]) {
                sizes[run->font] |= UINT64_C(1) << run->size;
            }
        }
    }
}

char *fonts_used_in(const geosfs_document *document)
{
    uint64_t sizes[GEOSFS_MAX_FONT_ID + 1] = {0};
    note_fonts(&document->header, sizes);
    note_fonts(&document->footer, sizes);
    for (size_t i = 0; i < document->page_count; i++) {
        note_fonts(&document->pages[i], sizes);
    }
    json_t *fonts = json_array();
    for (unsigned id = 0; id <= GEOSFS_MAX_FONT_ID; id++) {
        for (unsigned size = 0; sizes[id] && size <= GEOSFS_MAX_POINT_SIZE; size++) {
            if (sizes[id] >> size & 1) {
                json_array_append_new(fonts, json_pack("{si si ss*}", "id", (int)id, "size",
                                                       (int)size, "name", gfs_font_name(id)));
            }
        }
    }
    char *text = json_dumps(fonts, JSON_COMPACT | JSON_PRESERVE_ORDER);
    if (!text) {
        out_of_memory();
    }
    json_decref(fonts);
    return text;
}

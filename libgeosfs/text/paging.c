#include "text/paging.h"

#include "text/builder.h"
#include "text/cells.h"
#include "text/faces.h"
#include "text/format.h"

#include <stdlib.h>
#include <string.h>

/* geoWrite fills a page that ends without a break from the next one, and complains when that comes
 * within 400 bytes of its buffer's end. So a page of over CROWDED bytes gets a break. */
enum {
    CROWDED = 6000,
    FULLEST = 6400,
    LONGEST_LINE = 2000, /* in bytes; spaces never wrap */
    PAGE_START = GFS_RULER_ESCAPE + GFS_FACE_ESCAPE
};

typedef struct extent {
    unsigned height;
    size_t bytes;
} extent;

typedef struct splitter {
    gfs_builder builder;
    gfs_cells cells;
    extent used;
    unsigned room;
} splitter;

bool gfs_goes_on_overleaf(const geosfs_page *page)
{
    const geosfs_paragraph *last =
        page->paragraph_count ? &page->paragraphs[page->paragraph_count - 1] : NULL;
    return !page->forced && last && !last->ended && last->picture < 0;
}

/* Gives the document the builder's pages in place of its own. */
static geosfs_status swap_pages(gfs_builder *builder, geosfs_status status,
                                geosfs_document **document, geosfs_error *error)
{
    geosfs_document *built = NULL;
    status = gfs_builder_finish(builder, status, &built, error);
    if (status != GEOSFS_OK) {
        geosfs_document_free(*document);
        *document = NULL;
        return status;
    }
    geosfs_page *const pages = built->pages;
    const size_t count = built->page_count;
    built->pages = (*document)->pages;
    built->page_count = (*document)->page_count;
    (*document)->pages = pages;
    (*document)->page_count = count;
    geosfs_document_free(built);
    return GEOSFS_OK;
}

static void end_like(gfs_builder *builder, const geosfs_paragraph *paragraph)
{
    if (paragraph->picture >= 0) {
        gfs_build_picture(builder, (unsigned)paragraph->picture);
    }
    if (paragraph->ended) {
        gfs_build_return(builder);
    }
}

static void copy_paragraph(gfs_builder *builder, const geosfs_paragraph *paragraph)
{
    builder->ruler = paragraph->ruler;
    for (size_t i = 0; i < paragraph->run_count; i++) {
        builder->face = paragraph->runs[i];
        if (paragraph->runs[i].text[0]) {
            gfs_build_text(builder, paragraph->runs[i].text, strlen(paragraph->runs[i].text));
        }
    }
    end_like(builder, paragraph);
}

geosfs_status gfs_join_pages(geosfs_document **document, geosfs_error *error)
{
    gfs_builder builder;
    const geosfs_status status = gfs_builder_start(&builder, (*document)->kind, error);
    for (size_t i = 0; status == GEOSFS_OK && i < (*document)->page_count; i++) {
        const geosfs_page *page = &(*document)->pages[i];
        if (i == 0 || page[-1].forced) {
            gfs_build_page_break(&builder);
            if (builder.page) {
                memcpy(builder.page->name, page->name, sizeof page->name);
            }
        }
        for (size_t at = 0; at < page->paragraph_count; at++) {
            copy_paragraph(&builder, &page->paragraphs[at]);
        }
    }
    return swap_pages(&builder, status, document, error);
}

/* Where the line that starts at `from` ends: geoWrite wraps after a space or a tab, and inside a
 * word only if that is the line's first. */
static size_t line_end(const gfs_cells *cells, size_t from, const geosfs_ruler *ruler)
{
    unsigned x = from == 0 ? ruler->first : ruler->left;
    size_t word = from;
    for (size_t at = from; at < cells->count; at++) {
        const gfs_cell cell = cells->at[at];
        const geosfs_tab *stop = cell.code == '\t' ? gfs_next_tab(ruler, x) : NULL;
        x = stop ? stop->position : x + gfs_face_width(cell.face, cell.code);
        if (at - from >= LONGEST_LINE / (1 + GFS_FACE_ESCAPE)) {
            return at;
        }
        if (cell.code == ' ' || cell.code == '\t') {
            word = at + 1;
        } else if (x > ruler->right && at > from) {
            return word > from ? word : at;
        }
    }
    return cells->count;
}

/* The cell at `to` counts too: it stands for the return, or is the one that did not fit. */
static extent measure_line(const splitter *split, size_t from, size_t to, const geosfs_ruler *ruler)
{
    extent line = {0, gfs_same_ruler(ruler, &split->builder.ruler) ? 0 : PAGE_START};
    const geosfs_run *face = &split->builder.face;
    for (size_t at = from; at <= to; at++) {
        const gfs_cell cell = split->cells.at[at];
        if (at < to || cell.code == '\0') {
            const unsigned height = gfs_face_line_height(cell.face);
            line.height = height > line.height ? height : line.height;
            line.bytes += gfs_same_face(cell.face, face) ? 1 : 1 + GFS_FACE_ESCAPE;
            face = cell.face;
        }
    }
    line.height += line.height * ruler->spacing / 2;
    return line;
}

/* Turns the page unless the line fits. A crowded page needs a line for its break as well. */
static void make_room(splitter *split, extent line)
{
    const size_t bytes = split->used.bytes + line.bytes;
    const unsigned for_break = bytes > CROWDED ? line.height : 0;
    if (split->used.height > 0 &&
        (bytes > FULLEST || split->used.height + line.height + for_break >= split->room)) {
        if (split->builder.page) {
            split->builder.page->crowded = bytes > FULLEST || split->used.bytes > CROWDED;
        }
        gfs_build_page(&split->builder);
        split->used = (extent){0, PAGE_START};
    }
    split->used.height += line.height;
    split->used.bytes += line.bytes;
}

static void place_text(splitter *split, const geosfs_paragraph *paragraph)
{
    gfs_builder *builder = &split->builder;
    size_t from = 0;
    do {
        const size_t to = line_end(&split->cells, from, &paragraph->ruler);
        make_room(split, measure_line(split, from, to, &paragraph->ruler));
        builder->ruler = paragraph->ruler;
        builder->face = *split->cells.at[from].face;
        for (; from < to; from++) {
            builder->face = *split->cells.at[from].face;
            gfs_build_text(builder, &split->cells.at[from].code, 1);
        }
    } while (from < split->cells.count);
    end_like(builder, paragraph);
}

static void place_picture(splitter *split, const geosfs_paragraph *paragraph, geosfs_buffer scrap)
{
    const unsigned height = scrap.size >= GFS_SCRAP_HEAD ? gfs_word(scrap.data + 1) : 0;
    make_room(split, (extent){height, PAGE_START + GFS_PICTURE_ESCAPE});
    copy_paragraph(&split->builder, paragraph);
}

static geosfs_status split_page(splitter *split, const geosfs_document *document,
                                const geosfs_page *page, geosfs_error *error)
{
    gfs_build_page_break(&split->builder);
    split->used = (extent){0, PAGE_START};
    for (size_t i = 0; i < page->paragraph_count; i++) {
        const geosfs_paragraph *paragraph = &page->paragraphs[i];
        if (paragraph->picture >= 0) {
            place_picture(split, paragraph, document->pictures[paragraph->picture]);
        } else if (gfs_cells_load(&split->cells, paragraph)) {
            place_text(split, paragraph);
        } else {
            return GFS_FAIL_MEMORY(error);
        }
    }
    /* After a return or a picture, the break or the end mark takes a line of its own. */
    if (!split->builder.in_paragraph) {
        make_room(split, (extent){gfs_face_line_height(&split->builder.face), 1});
    }
    return GEOSFS_OK;
}

geosfs_status gfs_split_pages(geosfs_document **document, geosfs_error *error)
{
    const geosfs_document *whole = *document;
    splitter split = {.room = whole->height - whole->header_height - whole->footer_height};
    geosfs_status status = gfs_builder_start(&split.builder, whole->kind, error);
    for (size_t i = 0; status == GEOSFS_OK && i < whole->page_count; i++) {
        status = split_page(&split, whole, &whole->pages[i], error);
    }
    free(split.cells.at);
    return swap_pages(&split.builder, status, document, error);
}

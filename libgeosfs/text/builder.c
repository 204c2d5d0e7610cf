#include "text/builder.h"

#include "text/faces.h"
#include "text/format.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static size_t room_for(size_t count)
{
    size_t room = 1;
    while (room < count) {
        room *= 2;
    }
    return room;
}

/* The public structs have no capacities, so an array's is the power of two that holds its count.
 * Returns NULL if memory has run out, now or before. */
static void *lengthen(gfs_builder *builder, void *items, size_t count, size_t more, size_t size)
{
    if (builder->out_of_memory) {
        return NULL;
    }
    if (items && count + more <= room_for(count)) {
        return items;
    }
    void *longer = realloc(items, room_for(count + more) * size);
    if (!longer) {
        builder->out_of_memory = true;
        builder->page = NULL;
    }
    return longer;
}

geosfs_ruler gfs_plain_ruler(unsigned page_width)
{
    geosfs_ruler ruler = {.right = page_width - 1, .tab_count = GEOSFS_MAX_TABS};
    for (unsigned i = 0; i < GEOSFS_MAX_TABS; i++) {
        ruler.tabs[i].position = (i + 1) * GFS_TAB_STEP;
    }
    return ruler;
}

bool gfs_same_ruler(const geosfs_ruler *a, const geosfs_ruler *b)
{
    bool same = a->left == b->left && a->right == b->right && a->first == b->first &&
                a->alignment == b->alignment && a->spacing == b->spacing &&
                a->tab_count == b->tab_count;
    for (unsigned i = 0; same && i < a->tab_count && i < GEOSFS_MAX_TABS; i++) {
        same =
            a->tabs[i].position == b->tabs[i].position && a->tabs[i].decimal == b->tabs[i].decimal;
    }
    return same;
}

geosfs_status gfs_builder_start(gfs_builder *builder, geosfs_kind kind, geosfs_error *error)
{
    *builder = (gfs_builder){.document = malloc(sizeof *builder->document),
                             .ruler = gfs_plain_ruler(GFS_NARROW_PAGE),
                             .face = gfs_system_face};
    if (!builder->document) {
        return GFS_FAIL_MEMORY(error);
    }
    *builder->document = (geosfs_document){
        .kind = kind, .width = GFS_NARROW_PAGE, .height = GFS_PAGE_HEIGHT, .first_page_number = 1};
    return GEOSFS_OK;
}

geosfs_status gfs_builder_finish(gfs_builder *builder, geosfs_status status,
                                 geosfs_document **document, geosfs_error *error)
{
    if (status == GEOSFS_OK && builder->out_of_memory) {
        status = GFS_FAIL_MEMORY(error);
    }
    if (status != GEOSFS_OK) {
        geosfs_document_free(builder->document);
    }
    *document = status == GEOSFS_OK ? builder->document : NULL;
    return status;
}

static void free_page(geosfs_page *page)
{
    for (size_t i = 0; i < page->paragraph_count; i++) {
        for (size_t run = 0; run < page->paragraphs[i].run_count; run++) {
            free(page->paragraphs[i].runs[run].text);
        }
        free(page->paragraphs[i].runs);
    }
    free(page->paragraphs);
}

void geosfs_document_free(geosfs_document *document)
{
    if (!document) {
        return;
    }
    for (size_t i = 0; i < document->page_count; i++) {
        free_page(&document->pages[i]);
    }
    free_page(&document->header);
    free_page(&document->footer);
    for (size_t i = 0; i < GEOSFS_MAX_PICTURES; i++) {
        geosfs_buffer_free(&document->pictures[i]);
    }
    free(document->pages);
    free(document->warnings);
    free(document);
}

void gfs_build_in(gfs_builder *builder, geosfs_page *page)
{
    builder->page = builder->out_of_memory ? NULL : page;
    builder->in_paragraph = false;
}

void gfs_build_page(gfs_builder *builder)
{
    geosfs_document *document = builder->document;
    geosfs_page *pages = lengthen(builder, document->pages, document->page_count, 1, sizeof *pages);
    if (pages) {
        document->pages = pages;
        pages[document->page_count] = (geosfs_page){0};
        gfs_build_in(builder, &pages[document->page_count++]);
    }
}

void gfs_build_page_break(gfs_builder *builder)
{
    if (builder->page) {
        builder->page->forced = true;
    }
    gfs_build_page(builder);
}

static geosfs_paragraph *open_paragraph(gfs_builder *builder)
{
    geosfs_page *page = builder->page;
    if (page && !builder->in_paragraph) {
        geosfs_paragraph *all =
            lengthen(builder, page->paragraphs, page->paragraph_count, 1, sizeof *all);
        if (!all) {
            return NULL;
        }
        page->paragraphs = all;
        all[page->paragraph_count++] = (geosfs_paragraph){.ruler = builder->ruler, .picture = -1};
        builder->in_paragraph = true;
    }
    return page ? &page->paragraphs[page->paragraph_count - 1] : NULL;
}

static geosfs_run *open_run(gfs_builder *builder)
{
    geosfs_paragraph *paragraph = open_paragraph(builder);
    if (!paragraph) {
        return NULL;
    }
    const size_t count = paragraph->run_count;
    if (count == 0 || !gfs_same_face(&paragraph->runs[count - 1], &builder->face)) {
        geosfs_run *runs = lengthen(builder, paragraph->runs, count, 1, sizeof *runs);
        if (!runs) {
            return NULL;
        }
        paragraph->runs = runs;
        runs[count] = builder->face;
        runs[paragraph->run_count++].text = NULL;
        builder->run_length = 0;
    }
    return &paragraph->runs[paragraph->run_count - 1];
}

void gfs_build_text(gfs_builder *builder, const char *codes, size_t length)
{
    if (length == 0 && builder->in_paragraph) {
        return;
    }
    geosfs_run *run = open_run(builder);
    char *text = run ? lengthen(builder, run->text, builder->run_length + 1, length, 1) : NULL;
    if (text) {
        memcpy(text + builder->run_length, codes, length);
        builder->run_length += length;
        text[builder->run_length] = '\0';
        run->text = text;
    }
}

/* Returns the paragraph, which has a run. */
static geosfs_paragraph *close_paragraph(gfs_builder *builder)
{
    gfs_build_text(builder, "", 0);
    geosfs_paragraph *paragraph = open_paragraph(builder);
    builder->in_paragraph = false;
    return paragraph;
}

void gfs_build_return(gfs_builder *builder)
{
    geosfs_paragraph *paragraph = close_paragraph(builder);
    if (paragraph) {
        paragraph->ended = true;
    }
}

void gfs_build_picture(gfs_builder *builder, unsigned index)
{
    builder->in_paragraph = false;
    geosfs_paragraph *paragraph = close_paragraph(builder);
    if (paragraph) {
        paragraph->picture = (int)index;
    }
}

void gfs_build_warning(gfs_builder *builder, int record, const char *format, ...)
{
    geosfs_document *document = builder->document;
    geosfs_error warning = {.status = GEOSFS_DAMAGED, .record = record, .track = -1, .sector = -1};
    va_list values;
    va_start(values, format);
    vsnprintf(warning.cause, sizeof warning.cause, format, values);
    va_end(values);
    for (size_t i = document->warning_count; i-- > 0 && document->warnings[i].record == record;) {
        if (strcmp(document->warnings[i].cause, warning.cause) == 0) {
            return;
        }
    }
    geosfs_error *all =
        lengthen(builder, document->warnings, document->warning_count, 1, sizeof *all);
    if (all) {
        document->warnings = all;
        all[document->warning_count++] = warning;
    }
}

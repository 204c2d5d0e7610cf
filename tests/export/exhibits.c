#include "exhibits.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void add_file(const char *image, geosfs_file *file)
{
    geosfs_disk *disk = NULL;
    assert_non_null(file);
    assert_int_equal(
        geosfs_disk_open(exists(image) ? image : blank(image), GEOSFS_FOR_WRITING, &disk, NULL),
        GEOSFS_OK);
    assert_int_equal(geosfs_disk_put(disk, "", file, GEOSFS_REPEAT_NAME, NULL), GEOSFS_OK);
    assert_int_equal(geosfs_disk_save(disk, NULL), GEOSFS_OK);
    geosfs_disk_close(disk);
    geosfs_file_free(file);
}

static void *kept_copy(const void *items, size_t size)
{
    return memcpy(keep(malloc(size)), items, size);
}

geosfs_paragraph paragraph_of(const char *words)
{
    const geosfs_run run = {BLOCK_FONT, BLOCK_SIZE, 0, text("%s", words)};
    return (geosfs_paragraph){.ruler = {.right = 479},
                              .runs = kept_copy(&run, sizeof run),
                              .run_count = 1,
                              .picture = -1,
                              .ended = true};
}

geosfs_page page_of(const geosfs_paragraph *paragraphs, size_t count)
{
    return (geosfs_page){.paragraphs = kept_copy(paragraphs, count * sizeof *paragraphs),
                         .paragraph_count = count};
}

geosfs_document document_of(const geosfs_page *pages, size_t count)
{
    return (geosfs_document){.kind = GEOSFS_GEOWRITE,
                             .pages = kept_copy(pages, count * sizeof *pages),
                             .page_count = count,
                             .width = 480,
                             .height = 752,
                             .first_page_number = 1};
}

void add_document(const char *image, const char *name, geosfs_document document)
{
    geosfs_file *file = NULL;
    geosfs_document_write(&document, name, &file, NULL);
    add_file(image, file);
}

void add_letter(const char *image, const char *name, const char *words)
{
    const geosfs_paragraph paragraph = paragraph_of(words);
    const geosfs_page page = page_of(&paragraph, 1);
    add_document(image, name, document_of(&page, 1));
}

static geosfs_picture stripes(void)
{
    return (geosfs_picture){16, 8, memset(keep(malloc(16)), 0xCC, 16), NULL};
}

void add_painting(const char *image, const char *name)
{
    const geosfs_picture picture = stripes();
    geosfs_file *file = NULL;
    geosfs_paint_write(&picture, name, &file, NULL);
    add_file(image, file);
}

void add_album(const char *image, const char *name, const char *first, const char *second)
{
    geosfs_file *file = NULL;
    geosfs_photo_album_write((geosfs_picture[]){stripes(), stripes()}, WORDS(first, second), 2,
                             name, &file, NULL);
    add_file(image, file);
}

void add_block_font(const char *image, const char *name, unsigned id, unsigned width)
{
    geosfs_font font = {.point_size = BLOCK_SIZE, .baseline = BLOCK_BASELINE, .glyph_count = 96};
    geosfs_picture *strip = &font.strip;
    assert_int_equal(geosfs_picture_new(96 * width, BLOCK_SIZE, false, strip, NULL), GEOSFS_OK);
    for (unsigned i = 0; i <= font.glyph_count; i++) {
        font.edges[i] = i * width;
    }
    for (unsigned x = width; x < strip->width; x++) {
        for (unsigned y = 1; y <= BLOCK_BASELINE && x % width < width - 1; y++) {
            strip->bits[(y * strip->width + x) / 8] |= 0x80 >> x % 8;
        }
    }
    geosfs_file *file = NULL;
    geosfs_font_write(&font, 1, id, name, &file, NULL);
    geosfs_font_free(&font);
    add_file(image, file);
}

const char *contents(const char *path)
{
    return (const char *)read_file(path).data;
}

/* Text has its quotes escaped, so only an attribute can look like this. */
static size_t check_attribute(const char *path, const char *page, const char *opening)
{
    const int folder_length = (int)(strrchr(path, '/') - path);
    size_t count = 0;
    for (const char *at = strstr(page, opening); at; at = strstr(at, opening), count++) {
        at += strlen(opening);
        char target[1024];
        snprintf(target, sizeof target, "%.*s/%.*s", folder_length, path, (int)strcspn(at, "\"#"),
                 at);
        if (strncmp(at, "data:image/png;", 15) != 0 && !exists(target)) {
            fail_msg("%s leads to %s, which is missing", path, target);
        }
    }
    return count;
}

size_t check_links(const char *site)
{
    size_t count = 0;
    size_t links = 0;
    for (const char **path = files_under(site, &count); *path; path++) {
        if (strcmp(strrchr(*path, '.'), ".html") == 0) {
            const char *page = contents(*path);
            links += check_attribute(*path, page, " href=\"");
            links += check_attribute(*path, page, " src=\"");
        }
    }
    return links;
}

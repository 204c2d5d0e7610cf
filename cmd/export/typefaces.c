#include "typefaces.h"

#include "cli/memory.h"
#include "font/layout.h"
#include "page_data.h"
#include "text/faces.h"

enum {
    FONT_TYPE = 8,
    SYSTEM_BASELINE = 6
};

static json_t *pack_face(const geosfs_font *font)
{
    json_t *edges = json_array();
    for (unsigned i = 0; i <= font->glyph_count; i++) {
        json_array_append_new(edges, json_integer(font->edges[i]));
    }
    return json_pack("{si si so so}", "size", (int)font->point_size, "baseline",
                     (int)font->baseline, "edges", edges, "rows", pack_ink(&font->strip));
}

static bool add_typeface(disk_job *job, const char *slug, const char *name, unsigned id,
                         const geosfs_file *file)
{
    unsigned sizes[GEOSFS_MAX_POINT_SIZE];
    const unsigned count = geosfs_font_sizes(file, sizes);
    json_t *readable = json_array();
    draft script;
    draft_open(&script);
    for (unsigned i = 0; i < count; i++) {
        geosfs_font font = {0};
        unless_starved(geosfs_font_read(file, sizes[i], &font, NULL));
        if (font.strip.bits) {
            give_json(script.out, pack_face(&font));
            json_array_append_new(readable, json_integer(sizes[i]));
        }
        geosfs_font_free(&font);
    }
    const bool usable = json_array_size(readable) > 0;
    if (usable) {
        shelf_put(&job->summary->place, draft_bytes(&script), "%s.font.js", slug);
        json_array_append_new(job->summary->typefaces,
                              json_pack("{si sO ss ss ss}", "id", (int)id, "sizes", readable,
                                        "name", name, "disk", job->summary->name, "stem", slug));
    }
    draft_close(&script);
    json_decref(readable);
    return usable;
}

bool add_font_file(disk_job *job, const exhibit *shown, const geosfs_file *file)
{
    return add_typeface(job, shown->slug, shown->name, geosfs_font_id(file), file);
}

static unsigned width_in(const uint8_t *record, char code)
{
    const uint8_t *edge = record + GFS_FONT_HEAD_SIZE + 2 * (size_t)(code - GEOSFS_FIRST_GLYPH);
    return gfs_word(edge + 2) - gfs_word(edge);
}

/* Every kernal has BSW 9 in another place, so it is known by its head and its letters' widths.
 * Returns the record's size, or 0 if the bytes do not start with it. */
static size_t system_font_size(const uint8_t *record, size_t room)
{
    if (record[GFS_FONT_BASELINE] != SYSTEM_BASELINE ||
        record[GFS_FONT_HEIGHT] != gfs_system_face.size ||
        gfs_word(record + GFS_FONT_EDGES_AT) != GFS_FONT_HEAD_SIZE) {
        return 0;
    }
    const size_t strip_at = gfs_word(record + GFS_FONT_STRIP_AT);
    const size_t size =
        strip_at + (size_t)gfs_word(record + GFS_FONT_ROW_SIZE) * gfs_system_face.size;
    bool fits = strip_at > GFS_FONT_HEAD_SIZE + 2 * GFS_PLAIN_GLYPHS && size <= room;
    for (char code = 'A'; code <= 'Z' && fits; code++) {
        fits = width_in(record, code) == gfs_face_width(&gfs_system_face, code);
    }
    return fits ? size : 0;
}

static geosfs_bytes system_font_in(geosfs_bytes bytes)
{
    for (size_t at = 0; at + GFS_FONT_HEAD_SIZE < bytes.size; at++) {
        const size_t size = system_font_size(bytes.data + at, bytes.size - at);
        if (size > 0) {
            return (geosfs_bytes){bytes.data + at, size};
        }
    }
    return (geosfs_bytes){0};
}

bool add_system_font(disk_job *job, const exhibit *shown, const geosfs_file *file)
{
    geosfs_bytes found = system_font_in(geosfs_file_data(file));
    for (unsigned i = 0; i < GEOSFS_MAX_RECORDS && !found.data; i++) {
        geosfs_bytes record;
        found = geosfs_file_record(file, i, &record) ? system_font_in(record) : found;
    }
    if (!found.data) {
        return false;
    }
    geosfs_file *font = NULL;
    if (geosfs_file_new(GEOSFS_VLIR, "BSW", &font, NULL) != GEOSFS_OK ||
        geosfs_file_set_record(font, gfs_system_face.size, found, NULL) != GEOSFS_OK) {
        out_of_memory();
    }
    geosfs_entry_set_number(geosfs_file_entry(font), GEOSFS_GEOS_TYPE, FONT_TYPE, NULL);
    const bool added = add_typeface(job, shown->slug, "BSW", gfs_system_face.font, font);
    geosfs_file_free(font);
    /* Where the US font has a bar, the German one has an o with dots. */
    if (added && width_in(found.data, '|') == width_in(found.data, 'o')) {
        json_t *list = job->summary->typefaces;
        json_object_set_new(json_array_get(list, json_array_size(list) - 1), "german", json_true());
    }
    return added;
}

void font_catalogue_add(font_catalogue *catalogue, const disk_summary *disk, const char *slug)
{
    for (size_t i = 0; i < json_array_size(disk->typefaces); i++) {
        json_t *typeface = json_array_get(disk->typefaces, i);
        const json_t *sizes = json_object_get(typeface, "sizes");
        const json_int_t id = json_integer_value(json_object_get(typeface, "id"));
        uint64_t *listed =
            json_object_get(typeface, "german") ? &catalogue->german_sizes : &catalogue->sizes[id];
        const uint64_t before = *listed;
        for (size_t s = 0; s < json_array_size(sizes); s++) {
            *listed |= UINT64_C(1) << json_integer_value(json_array_get(sizes, s));
        }
        if (*listed != before) {
            const char *stem = json_string_value(json_object_get(typeface, "stem"));
            json_object_set_new(typeface, "stem", json_sprintf("disks/%s/%s", slug, stem));
            give_json(catalogue->out, json_incref(typeface));
        }
    }
}

#include "picture/kind.h"

#include "file/file.h"
#include "picture/icons.h"

#include <string.h>

enum {
    SYSTEM_FILE = 4,
    APPLICATION_DATA = 7
};

typedef struct description {
    const char *name;
    const char *class_start;
} description;

static const description descriptions[] = {
    [GEOSFS_NO_DOCUMENT] = {"file", NULL},
    [GEOSFS_GEOWRITE] = {"geoWrite document", "Write Image "},
    [GEOSFS_GEOPAINT] = {"geoPaint picture", "Paint Image "},
    [GEOSFS_PHOTO_SCRAP] = {"photo scrap", "Photo Scrap "},
    [GEOSFS_PHOTO_ALBUM] = {"photo album", "photo album "},
    [GEOSFS_TEXT_SCRAP] = {"text scrap", "Text  Scrap "},
    [GEOSFS_TEXT_ALBUM] = {"text album", "text album  "},
    [GEOSFS_NOTE_PAD] = {"note pad", "Notes       "},
    [GEOSFS_FONT] = {"font", NULL},
    [GEOSFS_GEOCALC] = {"geoCalc worksheet", "geoCalc Img "},
    [GEOSFS_CALC_SCRAP] = {"geoCalc scrap", "Calc  Scrap "},
    [GEOSFS_GEOCHART] = {"geoChart chart", "GEOCHARTSpec"},
    [GEOSFS_GEOFILE] = {"geoFile database", "GEOFILE IM"},
    [GEOSFS_GEOPUBLISH] = {"geoPublish document", "Publish Doc"},
};

typedef struct pattern {
    geosfs_structure structure;
    unsigned geos_type;
    gfs_icon icon;
    const char *class_name, *application;
} pattern;

static const pattern patterns[] = {
    [GEOSFS_GEOWRITE] = {GEOSFS_VLIR, APPLICATION_DATA, GFS_WRITE_ICON, "Write Image V2.0",
                         "geoWrite    V2.1"},
    [GEOSFS_GEOPAINT] = {GEOSFS_VLIR, APPLICATION_DATA, GFS_PAINT_ICON, "Paint Image V1.1",
                         "geoPaint    V2.0"},
    [GEOSFS_PHOTO_SCRAP] = {GEOSFS_SEQUENTIAL, SYSTEM_FILE, GFS_SCRAP_ICON, "Photo Scrap V1.1",
                            NULL},
    [GEOSFS_PHOTO_ALBUM] = {GEOSFS_VLIR, APPLICATION_DATA, GFS_ALBUM_ICON, "photo album V2.1",
                            NULL},
    [GEOSFS_TEXT_SCRAP] = {GEOSFS_SEQUENTIAL, SYSTEM_FILE, GFS_SCRAP_ICON, "Text  Scrap V2.0",
                           NULL},
    [GEOSFS_FONT] = {GEOSFS_VLIR, GFS_GEOS_TYPE_FONT, GFS_FONT_ICON, "Font        V1.0", NULL},
};

static bool class_starts(const geosfs_entry *entry, const char *start)
{
    return start && memcmp(entry->info + GFS_INFO_CLASS, start, strlen(start)) == 0;
}

geosfs_kind geosfs_entry_kind(const geosfs_entry *entry)
{
    if (!gfs_kind_is_geos(entry->kind)) {
        return GEOSFS_NO_DOCUMENT;
    }
    if (geosfs_entry_number(entry, GEOSFS_GEOS_TYPE) == GFS_GEOS_TYPE_FONT) {
        return entry->kind == GFS_KIND_VLIR ? GEOSFS_FONT : GEOSFS_NO_DOCUMENT;
    }
    for (size_t kind = 0; kind < GFS_COUNT(descriptions); kind++) {
        if (class_starts(entry, descriptions[kind].class_start)) {
            return (geosfs_kind)kind;
        }
    }
    /* The note pad spells its scraps differently. */
    return class_starts(entry, "Text Scrap  ") ? GEOSFS_TEXT_SCRAP : GEOSFS_NO_DOCUMENT;
}

geosfs_kind geosfs_file_kind(const geosfs_file *file)
{
    return geosfs_entry_kind(&file->entry);
}

const char *geosfs_kind_name(geosfs_kind kind)
{
    return descriptions[(size_t)kind < GFS_COUNT(descriptions) ? kind : GEOSFS_NO_DOCUMENT].name;
}

static void fill_info_block(geosfs_entry *entry, const pattern *model)
{
    uint8_t icon[GEOSFS_ICON_SIZE];
    gfs_draw_icon(model->icon, icon);
    geosfs_entry_set_icon(entry, icon, NULL);
    geosfs_entry_set_number(entry, GEOSFS_GEOS_TYPE, model->geos_type, NULL);
    geosfs_entry_set_number(entry, GEOSFS_END_ADDRESS, 0xFFFF, NULL);
    geosfs_entry_set_text(entry, GEOSFS_CLASS, model->class_name, NULL);
    if (model->application) {
        geosfs_entry_set_text(entry, GEOSFS_APPLICATION, model->application, NULL);
    }
}

geosfs_status gfs_kind_new_file(geosfs_kind kind, const char *name, geosfs_file **file,
                                geosfs_error *error)
{
    GFS_TRY(geosfs_file_new(patterns[kind].structure, name, file, error));
    fill_info_block(&(*file)->entry, &patterns[kind]);
    return GEOSFS_OK;
}

#include "text/cells.h"

#include "base/bytes.h"
#include "text/faces.h"

#include <string.h>

bool gfs_cells_load(gfs_cells *cells, const geosfs_paragraph *paragraph)
{
    size_t count = 0;
    for (size_t i = 0; i < paragraph->run_count; i++) {
        count += strlen(paragraph->runs[i].text);
    }
    cells->count = 0;
    gfs_cell *at = gfs_grow(cells->at, &cells->capacity, count + 1, sizeof *at);
    if (!at) {
        return false;
    }
    cells->at = at;
    const geosfs_run *face = &gfs_system_face;
    for (size_t i = 0; i < paragraph->run_count; i++) {
        face = &paragraph->runs[i];
        for (const char *code = face->text; *code; code++) {
            at[cells->count++] = (gfs_cell){face, *code};
        }
    }
    at[cells->count] = (gfs_cell){face, '\0'};
    return true;
}

const geosfs_tab *gfs_next_tab(const geosfs_ruler *ruler, unsigned x)
{
    for (unsigned i = 0; ruler->alignment == GEOSFS_ALIGN_LEFT && i < ruler->tab_count; i++) {
        if (ruler->tabs[i].position > x) {
            return &ruler->tabs[i];
        }
    }
    return NULL;
}

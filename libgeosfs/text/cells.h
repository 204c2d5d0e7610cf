/* A paragraph character by character, for work that pays no heed to where its runs end. */
#ifndef GFS_TEXT_CELLS_H
#define GFS_TEXT_CELLS_H

#include <geosfs/document.h>

typedef struct gfs_cell {
    const geosfs_run *face;
    char code;
} gfs_cell;

/* Start with all zeros, load any number of paragraphs in turn, and free `at`. */
typedef struct gfs_cells {
    gfs_cell *at;
    size_t count, capacity;
} gfs_cells;

/* A cell with a code of 0 follows the last one. False, with no cells, if memory runs out. */
bool gfs_cells_load(gfs_cells *cells, const geosfs_paragraph *paragraph);

/* The stop that a tab at `x` moves to. NULL if there is none, and the tab then does nothing. */
const geosfs_tab *gfs_next_tab(const geosfs_ruler *ruler, unsigned x);

#endif

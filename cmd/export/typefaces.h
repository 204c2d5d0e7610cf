/* Fonts as data, for the browser to draw with. Each disk lists its own, and the site lists the
 * first of each ID and size, so a document can use the font of a disk that came after it. */
#ifndef EXPORT_TYPEFACES_H
#define EXPORT_TYPEFACES_H

#include "disk.h"

/* Each writes slug.font.js and lists the font, or returns false if the file has none to use. */
bool add_font_file(disk_job *job, const exhibit *shown, const geosfs_file *file);
bool add_system_font(disk_job *job, const exhibit *shown, const geosfs_file *file);

typedef struct font_catalogue {
    FILE *out;
    uint64_t sizes[GEOSFS_MAX_FONT_ID + 1]; /* a bit for each size that is listed */
    uint64_t german_sizes;                  /* of the German system font */
} font_catalogue;

void font_catalogue_add(font_catalogue *catalogue, const disk_summary *disk, const char *slug);

#endif

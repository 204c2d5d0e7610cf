/* A document as data, from which the browser draws its pages and quotes it in search results.
 * assets/layout.js gives the form. */
#ifndef EXPORT_PAGE_DATA_H
#define EXPORT_PAGE_DATA_H

#include "shelf.h"

#include <geosfs/geosfs.h>

/* Its rows, each in hexadecimal. */
json_t *pack_ink(const geosfs_picture *picture);

/* Writes slug.pages.js. */
void write_page_data(shelf *place, const char *slug, const geosfs_document *document,
                     geosfs_charset charset);

/* As JSON, the ID, size and usual name of each font that its letters have. The caller's to free. */
char *fonts_used_in(const geosfs_document *document);

#endif

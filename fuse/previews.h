/* Documents and pictures in a form that the host can show. */
#ifndef FUSE_PREVIEWS_H
#define FUSE_PREVIEWS_H

#include "names.h"

/* How many previews a file has: none, one, or one for each page of a photo album. */
unsigned preview_count(geosfs_file *file);

/* `index` counts from 0. The name is for the caller to free. */
meaning preview_meaning(geosfs_file *file, unsigned index);
char *preview_name(const char *stem, const meaning *meant);

geosfs_status preview_make(geosfs_file *file, const meaning *meant, geosfs_buffer *bytes,
                           geosfs_error *error);

#endif

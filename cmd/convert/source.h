/* The GEOS file that IN names: a Convert file, or IMAGE/Name. Either may be in an archive. */
#ifndef CONVERT_SOURCE_H
#define CONVERT_SOURCE_H

#include "cli/arguments.h"

#include <geosfs/geosfs.h>

typedef struct source {
    geosfs_file *file; /* NULL if nothing could be read */
    char *container;   /* the image or the Convert file */
    char *name;        /* its path on the image; NULL for a Convert file */
} source;

/* Reports a failure itself. A damaged file is one, but yields what can be read. */
exit_code read_source(const char *path, source *found);
void source_free(source *found);

#endif

/* The files of assets/, which the build puts into the program. */
#ifndef EXPORT_ASSETS_H
#define EXPORT_ASSETS_H

#include <geosfs/base.h>

typedef struct asset {
    const char *name;
    geosfs_bytes bytes;
} asset;

/* Ends at {0}. */
extern const asset site_assets[];

#endif

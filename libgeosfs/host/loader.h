/* Loading a shared library, and finding its functions. */
#ifndef GFS_HOST_LOADER_H
#define GFS_HOST_LOADER_H

#include <geosfs/base.h>

typedef struct gfs_symbol {
    const char *name;
    void *pointer; /* to the function pointer that is to be set */
} gfs_symbol;

/* If the library or a symbol is missing, `failure` gets GEOSFS_HOST_ERROR and the remedy. */
void gfs_load_library(const char *file, const char *remedy, const gfs_symbol *symbols, size_t count,
                      geosfs_error *failure);

#endif

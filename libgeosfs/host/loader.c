#include "host/loader.h"

#include "base/error.h"

#include <dlfcn.h>
#include <errno.h>
#include <string.h>

void gfs_load_library(const char *file, const char *remedy, const gfs_symbol *symbols, size_t count,
                      geosfs_error *failure)
{
    errno = 0;
    void *library = dlopen(file, RTLD_LAZY | RTLD_LOCAL);
    size_t found = 0;
    for (void *address = NULL; library && found < count; found++) {
        address = dlsym(library, symbols[found].name);
        if (!address) {
            break;
        }
        memcpy(symbols[found].pointer, &address, sizeof address);
    }
    if (found < count && errno == ENOMEM) {
        gfs_error_set_host(failure, ENOMEM, "load a library");
    } else if (found < count) {
        gfs_error_set(failure, GEOSFS_HOST_ERROR, -1, -1, "%s (%.200s)", remedy, dlerror());
    }
}

#include "convert/text/libcmark.h"

#include "base/error.h"
#include "host/loader.h"

#include <pthread.h>

libcmark cmark;
static geosfs_error failure;

#define CMARK_SYMBOL(name) {"cmark_" #name, &cmark.name},

static void load(void)
{
    const gfs_symbol symbols[] = {LIBCMARK_FUNCTIONS(CMARK_SYMBOL)};
    /* Each release of cmark has a library name of its own. */
    gfs_load_library("libcmark.so." CMARK_VERSION_STRING,
                     "Markdown needs libcmark, which cannot be loaded; install it", symbols,
                     GFS_COUNT(symbols), &failure);
}

geosfs_status load_cmark(geosfs_error *error)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load);
    return gfs_pass_on(&failure, error);
}

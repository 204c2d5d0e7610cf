#include "host/libraries.h"

#include "host/loader.h"

#include <pthread.h>

static gfs_libarchive libarchive;
static gfs_libmagic libmagic;
static gfs_libpng libpng;
static geosfs_error libarchive_failure;
static geosfs_error libmagic_failure;
static geosfs_error libpng_failure;

#define ARCHIVE_SYMBOL(name) {"archive_" #name, &libarchive.name},
#define MAGIC_SYMBOL(name) {"magic_" #name, &libmagic.name},
#define PNG_SYMBOL(name) {"png_" #name, &libpng.name},

static void load_libarchive(void)
{
    const gfs_symbol symbols[] = {{"crc32", &libarchive.crc32},
                                  GFS_ARCHIVE_FUNCTIONS(ARCHIVE_SYMBOL)};
    gfs_load_library("libarchive.so.13",
                     "archives need libarchive, which cannot be loaded; install it", symbols,
                     GFS_COUNT(symbols), &libarchive_failure);
}

static void load_libmagic(void)
{
    const gfs_symbol symbols[] = {GFS_MAGIC_FUNCTIONS(MAGIC_SYMBOL)};
    gfs_load_library("libmagic.so.1", "install libmagic to be told what it is", symbols,
                     GFS_COUNT(symbols), &libmagic_failure);
}

static void load_libpng(void)
{
    const gfs_symbol symbols[] = {GFS_PNG_FUNCTIONS(PNG_SYMBOL)};
    gfs_load_library("libpng16.so.16", "pictures need libpng, which cannot be loaded; install it",
                     symbols, GFS_COUNT(symbols), &libpng_failure);
}

const gfs_libarchive *gfs_load_libarchive(geosfs_error *error)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load_libarchive);
    return gfs_pass_on(&libarchive_failure, error) == GEOSFS_OK ? &libarchive : NULL;
}

const gfs_libmagic *gfs_load_libmagic(geosfs_error *error)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load_libmagic);
    return gfs_pass_on(&libmagic_failure, error) == GEOSFS_OK ? &libmagic : NULL;
}

const gfs_libpng *gfs_load_libpng(geosfs_error *error)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load_libpng);
    return gfs_pass_on(&libpng_failure, error) == GEOSFS_OK ? &libpng : NULL;
}

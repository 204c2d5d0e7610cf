#include "host/packing.h"

#include "base/error.h"

#include <archive.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    TAR_CHECKSUM = 148,
    TAR_CHECKSUM_SIZE = 8,
    LHA_METHOD = 2, /* such as "-lh5-" */
    LHA_LEVEL = 20,
    LHA_HIGHEST_LEVEL = 3
};

enum {
    GZIP,
    TAR,
    LHA
};

static const gfs_packing packings[] = {
    [GZIP] = {"gzip", "gz", "\x1F\x8B\x08", ARCHIVE_FILTER_GZIP, 0},
    [TAR] = {"tar", "tar", NULL, 0, ARCHIVE_FORMAT_TAR},
    [LHA] = {"lha", "lha", NULL, 0, ARCHIVE_FORMAT_LHA},
    {"lha", "lzh", NULL, 0, ARCHIVE_FORMAT_LHA},
    {"gzip", "tgz", NULL, ARCHIVE_FILTER_GZIP, ARCHIVE_FORMAT_TAR},
    {"zip", "zip", "PK\x03\x04", 0, ARCHIVE_FORMAT_ZIP},
    {"zip", "zip", "PK\x05\x06", 0, ARCHIVE_FORMAT_ZIP},
    {"zip", "zip", "PK00PK", 0, ARCHIVE_FORMAT_ZIP},
    {"7z", "7z", "7z\xBC\xAF\x27\x1C", 0, ARCHIVE_FORMAT_7ZIP},
    {"bzip2", "bz2", "BZh", ARCHIVE_FILTER_BZIP2, 0},
    {"xz", "xz", "\3757zXZ", ARCHIVE_FILTER_XZ, 0},
    {"zstd", "zst", "\x28\xB5\x2F\xFD", ARCHIVE_FILTER_ZSTD, 0},
};

const gfs_packing *const gfs_gzip = &packings[GZIP];
const gfs_packing *const gfs_tar = &packings[TAR];

/* Old tar files have no signature, but all have the checksum. */
static bool is_tar(geosfs_bytes head)
{
    if (head.size < GFS_PACKING_HEAD) {
        return false;
    }
    char digits[TAR_CHECKSUM_SIZE + 1] = "";
    memcpy(digits, head.data + TAR_CHECKSUM, TAR_CHECKSUM_SIZE);
    unsigned long sum = 0;
    for (size_t i = 0; i < GFS_PACKING_HEAD; i++) {
        sum += i >= TAR_CHECKSUM && i < TAR_CHECKSUM + TAR_CHECKSUM_SIZE ? ' ' : head.data[i];
    }
    return strtoul(digits, NULL, 8) == sum;
}

static bool is_lha(geosfs_bytes head)
{
    if (head.size <= LHA_LEVEL || head.data[LHA_LEVEL] > LHA_HIGHEST_LEVEL) {
        return false;
    }
    const uint8_t *method = head.data + LHA_METHOD;
    return (memcmp(method, "-lh", 3) == 0 || memcmp(method, "-lz", 3) == 0) && method[4] == '-';
}

const gfs_packing *gfs_packing_of(geosfs_bytes head)
{
    /* First, because a tar file starts with a name, which may look like any signature. */
    if (is_tar(head)) {
        return gfs_tar;
    }
    for (size_t i = 0; i < GFS_COUNT(packings); i++) {
        const char *signature = packings[i].signature;
        if (signature && head.size >= strlen(signature) &&
            memcmp(head.data, signature, strlen(signature)) == 0) {
            return &packings[i];
        }
    }
    return is_lha(head) ? &packings[LHA] : NULL;
}

const gfs_packing *gfs_packing_for_extension(const char *extension)
{
    for (size_t i = 0; i < GFS_COUNT(packings); i++) {
        if (strcasecmp(extension, packings[i].extension) == 0) {
            return &packings[i];
        }
    }
    return NULL;
}

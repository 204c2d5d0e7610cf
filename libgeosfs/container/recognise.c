#include "container/recognise.h"

#include "container/g64.h"

#include <string.h>

enum {
    X64_HEADER_SIZE = 64
};

static const char x64_signature[] = {0x43, 0x15, 0x41, 0x64};

const char *geosfs_container_name(geosfs_container container)
{
    static const char *const names[] = {NULL,  "x64", "g64", "g71", "zipcode",
                                        "d1m", "d2m", "d4m", "dhd"};
    return (size_t)container < GFS_COUNT(names) ? names[container] : "unknown";
}

/* The header's drive type and track count are often wrong, and the content says the same. */
static geosfs_status read_x64(geosfs_bytes file, gfs_layout *layout, geosfs_error *error)
{
    if (file.size < X64_HEADER_SIZE) {
        return GFS_FAIL(error, GEOSFS_TRUNCATED, "it is cut short within its header");
    }
    const geosfs_bytes inside = {file.data + X64_HEADER_SIZE, file.size - X64_HEADER_SIZE};
    GFS_TRY(gfs_format_detect(inside, &layout->extent, error));
    layout->extent.offset += X64_HEADER_SIZE;
    layout->extent.errors += layout->extent.errors ? X64_HEADER_SIZE : 0;
    return GEOSFS_OK;
}

static geosfs_status read_g64(geosfs_bytes file, gfs_layout *layout, geosfs_error *error)
{
    GFS_TRY(gfs_g64_decode(file, &layout->decoded, error));
    if (gfs_format_detect(gfs_view(layout->decoded), &layout->extent, NULL) != GEOSFS_OK) {
        geosfs_buffer_free(&layout->decoded);
        return GFS_FAIL(error, GEOSFS_UNRECOGNISED,
                        "there is no valid header at 18/0: the disk is unformatted, copy-protected "
                        "or damaged, or the file is cut short");
    }
    return GEOSFS_OK;
}

static geosfs_status read_wrapped(geosfs_bytes file, gfs_layout *layout, geosfs_error *error)
{
    geosfs_error found;
    const geosfs_status status =
        (layout->container == GEOSFS_X64 ? read_x64 : read_g64)(file, layout, &found);
    if (status == GEOSFS_OK || status == GEOSFS_NO_MEMORY) {
        return status == GEOSFS_OK ? status : GFS_FAIL_MEMORY(error);
    }
    return GFS_FAIL(error, status, "in this %s file: %.250s",
                    geosfs_container_name(layout->container), found.cause);
}

/* A partition table comes first, because a CMD image can have a bare image's size and start with
 * its blocks. Signatures come last, because a bare image's first block can hold anything. */
geosfs_status gfs_recognise(geosfs_bytes file, gfs_layout *layout, geosfs_error *error)
{
    *layout = (gfs_layout){0};
    gfs_table_find(file, &layout->table);
    layout->container = layout->table.container;
    geosfs_error as_bare;
    if (layout->container != GEOSFS_BARE ||
        gfs_format_detect(file, &layout->extent, &as_bare) == GEOSFS_OK) {
        return GEOSFS_OK;
    }
    const bool x64 = file.size >= sizeof x64_signature &&
                     memcmp(file.data, x64_signature, sizeof x64_signature) == 0;
    layout->container = x64 ? GEOSFS_X64 : gfs_g64_container(file);
    if (layout->container != GEOSFS_BARE) {
        return read_wrapped(file, layout, error);
    }
    if (gfs_table_is_expected(file.size)) {
        return GFS_FAIL(error, GEOSFS_UNRECOGNISED,
                        "the size is that of a CMD floppy, but there is no partition table");
    }
    return gfs_pass_on(&as_bare, error);
}

/* What is inside a geosfs_entry, and the layout of the info block. */
#ifndef GFS_FILE_ENTRY_H
#define GFS_FILE_ENTRY_H

#include "dir/directory.h"

enum {
    GFS_INFO_ICON_HEAD = 0x02,
    GFS_INFO_ICON = 0x05,
    GFS_INFO_DOS_TYPE = 0x44,
    GFS_INFO_GEOS_TYPE = 0x45,
    GFS_INFO_STRUCTURE = 0x46,
    GFS_INFO_LOAD = 0x47,
    GFS_INFO_END = 0x49,
    GFS_INFO_START = 0x4B,
    GFS_INFO_CLASS = 0x4D,
    GFS_INFO_C128_FLAGS = 0x60,
    GFS_INFO_AUTHOR = 0x61,
    GFS_INFO_APPLICATION = 0x75,
    GFS_INFO_FREE = 0x89,
    GFS_INFO_NOTE = 0xA0
};

enum {
    GFS_GEOS_TYPE_DATA = 3,
    GFS_GEOS_TYPE_FONT = 8
};

struct geosfs_entry {
    gfs_kind kind;
    uint8_t raw[GFS_ENTRY_SIZE];
    uint8_t info[GEOSFS_BLOCK_SIZE];
    char name[GEOSFS_NAME_SIZE];
    bool on_border, holds_convert, repeats_name;
};

/* Makes `name` show the bytes in `raw`. */
void gfs_entry_show_name(geosfs_entry *entry, unsigned ordinal);

void gfs_entry_load(geosfs_entry *entry, const gfs_directory *directory, gfs_slot slot,
                    unsigned ordinal);

#endif

/* An entry: all that is known of a file apart from its data. That is its directory entry and,
 * for a GEOS file, its info block. An entry is a value; changing it changes no disk.
 *
 * Names and texts are printable ASCII, in which %XX stands for any byte. */
#ifndef GEOSFS_ENTRY_H
#define GEOSFS_ENTRY_H

#include <geosfs/base.h>

typedef struct geosfs_entry geosfs_entry;

typedef enum geosfs_dos_type {
    GEOSFS_DEL = 0,
    GEOSFS_SEQ = 1,
    GEOSFS_PRG = 2,
    GEOSFS_USR = 3,
    GEOSFS_REL = 4,
    GEOSFS_PARTITION = 5,
    GEOSFS_SUBDIRECTORY = 6
} geosfs_dos_type;

typedef enum geosfs_property {
    GEOSFS_IS_GEOS = 0,
    GEOSFS_IS_VLIR = 1,
    GEOSFS_IS_DIRECTORY = 2,
    GEOSFS_IS_CLOSED = 3,
    GEOSFS_IS_LOCKED = 4,     /* can be set */
    GEOSFS_IS_ON_BORDER = 5,  /* can be set */
    GEOSFS_HOLDS_CONVERT = 6, /* a plain file whose data is a Convert file */
    GEOSFS_REPEATS_NAME = 7   /* an earlier entry of its directory has the same name */
} geosfs_property;

typedef enum geosfs_number {
    GEOSFS_BLOCKS = 0, /* as the entry claims; cannot be set */
    GEOSFS_DOS_TYPE = 1,
    GEOSFS_RECORD_LENGTH = 2, /* REL files only */
    GEOSFS_GEOS_TYPE = 3,     /* this and the rest: GEOS files only */
    GEOSFS_LOAD_ADDRESS = 4,
    GEOSFS_END_ADDRESS = 5,
    GEOSFS_START_ADDRESS = 6,
    GEOSFS_C128_FLAGS = 7
} geosfs_number;

typedef enum geosfs_text {
    GEOSFS_CLASS = 0,
    GEOSFS_AUTHOR = 1,      /* in a document, the name of its application's disk */
    GEOSFS_APPLICATION = 2, /* the class of the application that opens a document */
    GEOSFS_NOTE = 3
} geosfs_text;

enum {
    GEOSFS_TEXT_SIZE = 292, /* holds any text, escapes included */
    GEOSFS_ICON_WIDTH = 24,
    GEOSFS_ICON_HEIGHT = 21,
    GEOSFS_ICON_SIZE = 63 /* rows of three bytes; bit 7 is leftmost and 1 is ink */
};

/* Frees an entry that came from geosfs_disk_find. */
GEOSFS_API void geosfs_entry_free(geosfs_entry *entry);

/* The name that finds this file in its directory: "name~2" for the second of one name. */
GEOSFS_API const char *geosfs_entry_name(const geosfs_entry *entry);
GEOSFS_API geosfs_status geosfs_entry_set_name(geosfs_entry *entry, const char *name,
                                               geosfs_error *error);

GEOSFS_API bool geosfs_entry_has(const geosfs_entry *entry, geosfs_property property);
GEOSFS_API geosfs_status geosfs_entry_set(geosfs_entry *entry, geosfs_property property, bool on,
                                          geosfs_error *error);

/* 0 where the file has no such number. */
GEOSFS_API unsigned geosfs_entry_number(const geosfs_entry *entry, geosfs_number number);
GEOSFS_API geosfs_status geosfs_entry_set_number(geosfs_entry *entry, geosfs_number number,
                                                 unsigned value, geosfs_error *error);

/* False if the entry holds no valid date. Years run from 1980 to 2155, or to 2079 if set. */
GEOSFS_API bool geosfs_entry_date(const geosfs_entry *entry, geosfs_date *date);
GEOSFS_API geosfs_status geosfs_entry_set_date(geosfs_entry *entry, geosfs_date date,
                                               geosfs_error *error);

/* Returns `text`, which is empty where the file has no such field. Fonts have no author and no
 * application: they keep their sizes there. */
GEOSFS_API const char *geosfs_entry_text(const geosfs_entry *entry, geosfs_text which,
                                         char text[GEOSFS_TEXT_SIZE]);
GEOSFS_API geosfs_status geosfs_entry_set_text(geosfs_entry *entry, geosfs_text which,
                                               const char *text, geosfs_error *error);

/* GEOSFS_ICON_SIZE bytes, or NULL for a plain file. */
GEOSFS_API const uint8_t *geosfs_entry_icon(const geosfs_entry *entry);
GEOSFS_API geosfs_status geosfs_entry_set_icon(geosfs_entry *entry,
                                               const uint8_t icon[GEOSFS_ICON_SIZE],
                                               geosfs_error *error);

/* The whole info block, GEOSFS_BLOCK_SIZE bytes, or NULL for a plain file. Setting it leaves
 * the link in the first two bytes, and the directory entry, as they are. */
GEOSFS_API const uint8_t *geosfs_entry_info(const geosfs_entry *entry);
GEOSFS_API geosfs_status geosfs_entry_set_info(geosfs_entry *entry,
                                               const uint8_t info[GEOSFS_BLOCK_SIZE],
                                               geosfs_error *error);

/* Such as "prg", and such as "desk accessory". */
GEOSFS_API const char *geosfs_dos_type_name(unsigned dos_type);
GEOSFS_API const char *geosfs_geos_type_name(unsigned geos_type);

/* Whether a name fits a pattern, in which * stands for any run and ? for one character. */
GEOSFS_API bool geosfs_name_matches(const char *pattern, const char *name, bool any_case);

#endif

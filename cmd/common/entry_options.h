/* The options of `set` that edit an entry. */
#ifndef COMMON_ENTRY_OPTIONS_H
#define COMMON_ENTRY_OPTIONS_H

#include "cli/arguments.h"

#include <geosfs/geosfs.h>

typedef struct entry_edits {
    const arguments *args;
    bool has_number[GEOSFS_C128_FLAGS + 1];
    unsigned numbers[GEOSFS_C128_FLAGS + 1];
    geosfs_date date;
    uint8_t icon[GEOSFS_ICON_SIZE];
} entry_edits;

/* A name as `ls -l` shows it, or a number from 1 to 255. */
bool parse_geos_type(const char *typed, uint64_t *type);

/* Reads the values, and reports a bad one itself. */
exit_code read_entry_edits(const arguments *args, geosfs_date now, entry_edits *edits);

/* Returns the name of the option that the entry refused, or NULL. */
const char *apply_entry_edits(const entry_edits *edits, geosfs_entry *entry, geosfs_error *error);

#endif

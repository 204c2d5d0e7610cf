/* All that can be read from a disk, for comparing before and after a change. */
#ifndef TESTS_FUZZ_HOLDINGS_H
#define TESTS_FUZZ_HOLDINGS_H

#include "target.h"

enum {
    MOST_HOLDINGS = 48,
    HOLDING_PATH_SIZE = 8 * GEOSFS_NAME_SIZE
};

typedef struct holding {
    char path[HOLDING_PATH_SIZE];
    geosfs_file *file; /* NULL for a directory, and for a file that is damaged */
    bool is_directory;
} holding;

typedef struct holdings {
    holding items[MOST_HOLDINGS];
    size_t count;
} holdings;

/* Lists, reads and salvages, through all directories and partitions. */
void holdings_read(geosfs_disk *disk, holdings *all);
void holdings_free(holdings *all);

/* Asks an entry all that can be asked. */
void examine_entry(const geosfs_entry *entry);

enum {
    CHANGE_SIZE = 2
};

/* Makes the change that the next CHANGE_SIZE bytes describe. One that is refused leaves no trace,
 * and one that is made harms no other file. */
void try_change(geosfs_disk *disk, geosfs_bytes *input);

#endif

/* What a host name means on the disk, and back. */
#ifndef FUSE_NAMES_H
#define FUSE_NAMES_H

#include <geosfs/geosfs.h>

typedef enum node_kind {
    NODE_DIRECTORY,
    NODE_FILE,
    NODE_RECORDS, /* a VLIR file, seen as a folder */
    NODE_RECORD,
    NODE_PREVIEW,
    NODE_TEMPORARY /* a file that is only ever in memory */
} node_kind;

enum {
    EXTENSION_SIZE = 5
};

typedef struct meaning {
    node_kind kind;
    char base[GEOSFS_NAME_SIZE];    /* the name on the disk, without "~2" */
    unsigned number;                /* 2 for "~2", and else 1; a record's number; an album's page */
    char extension[EXTENSION_SIZE]; /* empty if the content must tell what the file is */
} meaning;

/* The patterns are the shell's, and end with NULL. */
bool matches_any(const char *word, const char *const *patterns);

bool is_temporary_name(const char *name);

/* Those of the temporary names that hold nobody's work. */
bool is_litter_name(const char *name);

/* For a name that is to be a directory, a file or a record. `error` says why it cannot be. */
int meaning_of_name(const char *name, node_kind kind, meaning *meant, geosfs_error *error);
meaning meaning_of_entry(const geosfs_entry *entry);

/* For the caller to free: "name~2", and the name that a listing shows. */
char *numbered_name(const char *base, unsigned number);
char *host_name(const meaning *meant);

#endif

/* From a host file to a file for a disk. export.h is the way back. */
#ifndef COMMON_IMPORT_H
#define COMMON_IMPORT_H

#include "cli/command.h"

#include <geosfs/geosfs.h>

enum {
    NO_TYPE = -1
};

typedef struct import_rules {
    const char *name;       /* NULL for the file's own */
    int type;               /* a DOS type, or NO_TYPE for the file's own */
    unsigned record_length; /* 0 for the file's own */
    bool raw;               /* containers are stored as they are */
    bool borrows;           /* the bytes outlive the file, whose contents stay as they are */
} import_rules;

/* Reports a failure itself. `*ordinal` is 2 if the host's name is the file's plus "~2". */
exit_code import_file(const import_rules *rules, const char *path, geosfs_bytes bytes,
                      geosfs_file **file, unsigned *ordinal);

/* "prg" and so on, in either case; else NO_TYPE. */
int dos_type_named(const char *name);

#endif

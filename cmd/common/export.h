/* A file's form on the host. import.h is the way back. */
#ifndef COMMON_EXPORT_H
#define COMMON_EXPORT_H

#include "common/archive_output.h"

typedef struct export_rules {
    write_rules host;
    bool raw;
    archive_output *archive; /* NULL to write host files */
} export_rules;

/* Such as "cvt" or "prg". */
const char *extension_for(const geosfs_entry *entry, bool raw);

/* What the host file holds: a Convert file, a P00 file, or the data alone. */
geosfs_status host_form(geosfs_file *file, geosfs_buffer *bytes, geosfs_error *error);

/* Writes `stem` plus the extension of the file's type. */
exit_code export_file(const export_rules *rules, geosfs_file *file, const char *stem);

/* Writes to just the path that the user typed. */
exit_code export_file_as(const export_rules *rules, geosfs_file *file, const char *path);

#endif

/* What the reporting commands know of a file. */
#ifndef SHOW_FACTS_H
#define SHOW_FACTS_H

#include <geosfs/geosfs.h>

typedef struct facts {
    const char *path;
    const geosfs_entry *entry;
    geosfs_file *file;   /* NULL if it was not read, or is a directory or CMD partition */
    geosfs_error damage; /* if its status is set, `file` holds only what could be read */
    geosfs_entry *found;
    geosfs_disk *volume;   /* of a partition that can be entered; else NULL */
    geosfs_error unopened; /* if its status is set, why a CMD partition cannot be */
} facts;

/* `path` must come from a selection. The data is read only `with_data`. */
facts facts_on_disk(geosfs_disk *disk, const char *path, bool with_data);

/* Takes the file over. */
facts facts_of_file(geosfs_file *file);
void facts_free(facts *known);

/* False if the file was not read whole. */
bool size_is_known(const facts *known);

const char *dos_type_of(const geosfs_entry *entry);

/* These are NULL for a plain file. */
const char *geos_type_of(const geosfs_entry *entry);
const char *structure_of(const geosfs_entry *entry);

bool is_document(const geosfs_entry *entry);

size_t record_blocks(geosfs_bytes data);

enum {
    MARKS_SIZE = 128,
    KIND_SIZE = 64
};

/* Such as "d64", "d64 in g64" or "d2m". */
const char *kind_of_disk(const geosfs_disk *disk, char text[KIND_SIZE]);

/* Such as "locked, border"; empty for an ordinary file. */
const char *marks_of(const facts *known, char text[MARKS_SIZE]);

#endif

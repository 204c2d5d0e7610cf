/* The parts of an entry that the host sets apart from the content: extended attributes, the lock
 * and the date. */
#ifndef FUSE_FIELDS_H
#define FUSE_FIELDS_H

#include <geosfs/geosfs.h>

/* The texts come first, under the library's numbers. */
typedef enum field {
    FIELD_TYPE = GEOSFS_NOTE + 1,
    FIELD_BORDER,
    FIELD_COUNT
} field;

/* What has been asked of a file whose content is not on the disk yet. */
typedef struct pending_fields {
    char *values[FIELD_COUNT];
    bool locked;
    bool dated;
    geosfs_date date;
} pending_fields;

/* Such as "user.geos.class". */
const char *field_name(field which);
bool field_named(const char *name, field *which);

/* NULL if the entry has no such field. */
const char *field_value(const geosfs_entry *entry, field which, char text[GEOSFS_TEXT_SIZE]);
geosfs_status field_set(geosfs_entry *entry, field which, const char *value, geosfs_error *error);

/* Applies all that it can, and gives the last error. It never unlocks: `cp -p` from a writable
 * host file must not undo the lock that a Convert file carries. */
geosfs_status pending_apply(const pending_fields *pending, geosfs_entry *entry,
                            geosfs_error *error);
void pending_clear(pending_fields *pending);

#endif

/* The operation that a step stands for, with the files and data that follow from its seed.
 * Recordings depend on every byte made here, so none may change within a script version. */
#ifndef VERIFY_MATERIAL_H
#define VERIFY_MATERIAL_H

#include "verify/script.h"

typedef struct material {
    operation op;
    geosfs_file *file;
    geosfs_entry *entry;
    geosfs_buffer data, pixels;
} material;

/* Also sets the disk's clock. The step must outlive it. Call material_free either way. */
geosfs_status material_make(const step *one, geosfs_disk *disk, material *made,
                            geosfs_error *error);
void material_free(material *made);

#endif

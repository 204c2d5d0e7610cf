/* Files that were taken for images, and are none. */
#ifndef INPUT_FOREIGN_H
#define INPUT_FOREIGN_H

#include <geosfs/geosfs.h>

bool is_convert_file(geosfs_bytes bytes);

/* If the error is GEOSFS_UNRECOGNISED, these make it say what the file is instead. */
void name_foreign_bytes(geosfs_bytes bytes, geosfs_error *error);
void name_foreign_file(const char *path, geosfs_error *error);

#endif

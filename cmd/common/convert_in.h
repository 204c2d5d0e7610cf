/* Making a GEOS document of modern files. The functions report failures and notes themselves. */
#ifndef COMMON_CONVERT_IN_H
#define COMMON_CONVERT_IN_H

#include "common/conversion.h"
#include "common/host_tree.h"

/* As read_host_bytes, but a photograph may be larger than any disk. */
exit_code read_modern_file(const char *path, geosfs_buffer *bytes);

/* One dated file from all the items, none of which is a folder. Reads those that are not read. */
exit_code import_converted(const conversion *how, host_item *items, size_t count, geosfs_date now,
                           geosfs_file **file);

exit_code import_icon(const char *path, geosfs_bytes png, uint8_t icon[GEOSFS_ICON_SIZE]);

#endif

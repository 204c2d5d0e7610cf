/* Writing a GEOS document as modern files. convert_in.h is the way back. */
#ifndef COMMON_CONVERT_OUT_H
#define COMMON_CONVERT_OUT_H

#include "common/conversion.h"
#include "common/export.h"

/* Whether export_converted has a use for the file, under a goal that is not AS_IT_IS. */
bool is_convertible(const conversion *how, const geosfs_entry *entry);

/* `target` is a path without its extension, or else the very path that the user typed. Further
 * files go beside it. `name` is the file's path on the image; NULL if it came from a host file. */
exit_code export_converted(const export_rules *rules, const conversion *how, geosfs_file *file,
                           const char *name, const char *target, bool add_extension);

#endif

/* The containers that carry one file on a host: Convert (.cvt) for GEOS files, and P00 for plain
 * files, which is the one that keeps a REL file's record length. */
#ifndef GEOSFS_CONVERT_H
#define GEOSFS_CONVERT_H

#include <geosfs/file.h>

/* Reads every dialect. Bytes without a Convert signature give GEOSFS_UNRECOGNISED. */
GEOSFS_API geosfs_status geosfs_convert_read(geosfs_bytes bytes, geosfs_file **file,
                                             geosfs_error *error);

/* Fails as geosfs_convert_read does, but `*file` then still gets what there is of a file that is
 * cut short after its first byte of data. */
GEOSFS_API geosfs_status geosfs_convert_salvage(geosfs_bytes bytes, geosfs_file **file,
                                                geosfs_error *error);

/* Writes the canonical form, or the G98 form if a record has more than 255 blocks. */
GEOSFS_API geosfs_status geosfs_convert_write(const geosfs_file *file, geosfs_buffer *bytes,
                                              geosfs_error *error);

/* The file is REL if it has a record length. Otherwise it is PRG: P00 keeps the type in the
 * host's file name. Bytes without the P00 signature give GEOSFS_UNRECOGNISED. */
GEOSFS_API geosfs_status geosfs_p00_read(geosfs_bytes bytes, geosfs_file **file,
                                         geosfs_error *error);
GEOSFS_API geosfs_status geosfs_p00_write(const geosfs_file *file, geosfs_buffer *bytes,
                                          geosfs_error *error);

#endif

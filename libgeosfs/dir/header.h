/* A header block: the label, the GEOS signature and the pointer to the border block. */
#ifndef GFS_DIR_HEADER_H
#define GFS_DIR_HEADER_H

#include "bam/bam.h"
#include "dir/name.h"

/* Writes a new header, and the empty directory block that it links to. */
void gfs_header_create(gfs_image *image, gfs_address header, gfs_address directory,
                       const uint8_t name[GFS_NAME_LENGTH], const uint8_t id[GFS_ID_SIZE]);

bool gfs_header_is_signed(const gfs_image *image, gfs_address header);

/* Track 0 if the header is not signed. It may be outside the disk. */
gfs_address gfs_header_border(const gfs_image *image, gfs_address header);

/* SetGEOSDisk, except that a signed header is left alone. */
geosfs_status gfs_header_sign(gfs_bam *bam, gfs_address header, geosfs_error *error);

/* Either may be NULL, to keep it. */
void gfs_header_set_label(gfs_bam *bam, const uint8_t *name, const uint8_t *id);

#endif

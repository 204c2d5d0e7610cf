/* The record index of a VLIR file. Functions take the address of the index block. */
#ifndef GFS_VLIR_VLIR_H
#define GFS_VLIR_VLIR_H

#include "file/file.h"

/* A pair with track 0 is an absent record if its sector is 0 too, and an empty one otherwise. */
static inline gfs_address gfs_vlir_pair(const gfs_image *image, gfs_address index, unsigned record)
{
    return gfs_link(gfs_block(image, index) + GFS_LINK_SIZE + 2 * (size_t)record);
}

/* The index that the entry points at, if it is on the disk and can be read. */
geosfs_status gfs_vlir_index(const gfs_image *image, const uint8_t *raw, gfs_address *index,
                             geosfs_error *error);

/* The records that GEOS can reach: those before the first absent one. */
unsigned gfs_vlir_count(const gfs_image *image, gfs_address index);

/* Reads all 127 pairs. After damage it goes on, and then fails with the first. */
geosfs_status gfs_vlir_read_all(gfs_image *image, const uint8_t *raw, geosfs_file *file,
                                geosfs_error *error);

/* Gives a record new blocks for the data, or makes it empty. Its old blocks are not freed. */
geosfs_status gfs_vlir_write(gfs_bam *bam, gfs_address index, unsigned record, geosfs_bytes data,
                             geosfs_error *error);

/* Moves the pairs from `record` on up by one, or those after it down. */
geosfs_status gfs_vlir_open_gap(gfs_image *image, gfs_address index, unsigned record,
                                geosfs_error *error);
void gfs_vlir_close_gap(gfs_image *image, gfs_address index, unsigned record);

#endif

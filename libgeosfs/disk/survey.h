/* What a change must know about damage before it can be safe: which blocks have two owners, and
 * whether the BAM offers a block that is in use. The library's own changes make neither, so one
 * survey lasts until blocks are written directly. */
#ifndef GFS_DISK_SURVEY_H
#define GFS_DISK_SURVEY_H

#include "native/tree.h"

typedef struct gfs_survey {
    uint8_t *marks; /* by block; NULL until the survey is made */
    geosfs_error unmarked;
    geosfs_error tangled;
} gfs_survey;

/* Does nothing if it has been made. */
geosfs_status gfs_survey_make(gfs_survey *survey, gfs_tree *tree, geosfs_error *error);
void gfs_survey_forget(gfs_survey *survey);

/* Fails if a header, BAM or directory block has a second owner. Nothing may be written then. */
geosfs_status gfs_survey_check_structure(const gfs_survey *survey, geosfs_error *error);

/* Fails if a block in use is free in the BAM. Nothing may be allocated then. */
geosfs_status gfs_survey_check_bam(const gfs_survey *survey, geosfs_error *error);

/* Fails if the block has a second owner. It may not be rewritten or freed then. */
geosfs_status gfs_survey_check_sole(const gfs_survey *survey, const gfs_image *image,
                                    gfs_address at, geosfs_error *error);

/* Frees the blocks in the BAM, if each has one owner and is not free already. */
geosfs_status gfs_survey_release(const gfs_survey *survey, gfs_bam *bam, const gfs_chain *blocks,
                                 geosfs_error *error);

#endif

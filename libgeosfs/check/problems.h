/* The table of problems. docs/checking.md explains each row. */
#ifndef GFS_CHECK_PROBLEMS_H
#define GFS_CHECK_PROBLEMS_H

#include "check/finding.h"

typedef struct gfs_mender gfs_mender;

/* Says through the mender what it did, or fails and says why not. A failure is rolled back. */
typedef geosfs_status gfs_mend(gfs_mender *mender, const gfs_finding *finding);

typedef struct gfs_problem {
    const char *code;
    geosfs_severity severity;
    /* {found}, {wanted}, {detail} and {part} are the finding's, and {s} makes {found} plural.
     * {target} is where its pointer leads, and {track} where that lies. {owner} and {error} are
     * those of its block. */
    const char *message;
    gfs_mend *mend;
    const char *why_left; /* if there is no mend */
} gfs_problem;

const gfs_problem *gfs_problem_of(gfs_code code);

#endif

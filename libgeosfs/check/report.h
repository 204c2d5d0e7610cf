/* What is inside a geosfs_report. */
#ifndef GFS_CHECK_REPORT_H
#define GFS_CHECK_REPORT_H

#include "check/scan.h"

/* Each problem owns its message, file and repair. */
struct geosfs_report {
    geosfs_problem *problems;
    size_t count, capacity;
};

/* Call it before the finding's blocks are changed. */
geosfs_status gfs_report_add(geosfs_report *report, const gfs_scan *scan,
                             const gfs_finding *finding, geosfs_error *error);

/* Says what became of the latest problem. */
geosfs_status gfs_report_settle(geosfs_report *report, bool repaired, const char *words,
                                geosfs_error *error);

/* Drops the problems from `first` on that were not repaired. */
void gfs_report_keep_repaired(geosfs_report *report, size_t first);

#endif

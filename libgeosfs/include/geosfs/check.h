/* Finding and repairing damage, and asking who owns each block.
 *
 * Each call looks at one volume: a partition counts as one entry, and is checked as a disk of its
 * own, and a partition table is refused. Reports and maps are snapshots that outlive their disk.
 * The structs in them are lent to you, and later releases may add fields at their ends. */
#ifndef GEOSFS_CHECK_H
#define GEOSFS_CHECK_H

#include <geosfs/disk.h>

typedef struct geosfs_report geosfs_report;
typedef struct geosfs_map geosfs_map;

typedef enum geosfs_severity {
    GEOSFS_WARNING = 0, /* real disks have it, and GEOS copes */
    GEOSFS_ERROR = 1    /* data is at risk */
} geosfs_severity;

/* The texts are printable ASCII. */
typedef struct geosfs_problem {
    const char *code; /* stable, such as "cross-link" */
    geosfs_severity severity;
    const char *message;
    const char *file;   /* its path; NULL if none */
    int record;         /* -1 if none */
    int track, sector;  /* -1 if none */
    const char *repair; /* what a repair did about it, or why it did nothing; NULL after a check */
    bool repaired;
} geosfs_problem;

/* Damage is no failure: it goes into the report, errors first, up to 1,000 of each code. */
GEOSFS_API geosfs_status geosfs_disk_check(geosfs_disk *disk, geosfs_report **report,
                                           geosfs_error *error);

/* Mends what it can without losing readable data, as one change to the disk in memory. The report
 * has the problems that were repaired, and then those that remain. */
GEOSFS_API geosfs_status geosfs_disk_repair(geosfs_disk *disk, geosfs_report **report,
                                            geosfs_error *error);

GEOSFS_API size_t geosfs_report_count(const geosfs_report *report);
GEOSFS_API const geosfs_problem *geosfs_report_problem(const geosfs_report *report, size_t index);
GEOSFS_API void geosfs_report_free(geosfs_report *report);

/* Later releases may add values. */
typedef enum geosfs_use {
    GEOSFS_USE_FREE = 0,
    GEOSFS_USE_HEADER = 1, /* on a D64 or D71 it holds the BAM too */
    GEOSFS_USE_BAM = 2,
    GEOSFS_USE_DIRECTORY = 3,
    GEOSFS_USE_BORDER = 4,
    GEOSFS_USE_INFO = 5,
    GEOSFS_USE_INDEX = 6,
    GEOSFS_USE_RECORD = 7,
    GEOSFS_USE_DATA = 8,
    GEOSFS_USE_SIDE_SECTOR = 9,
    GEOSFS_USE_PARTITION = 10,
    GEOSFS_USE_RESERVED =
        11,                /* not free, and no file's: a boot sector, say, or an unmapped track */
    GEOSFS_USE_LEAKED = 12 /* not free, and part of a chain that no entry leads to */
} geosfs_use;

typedef struct geosfs_owner {
    geosfs_use use;
    const char *file; /* the path of the file or subdirectory; NULL if none */
    int record;       /* -1 if none */
    bool shared;      /* it has a second owner, whom geosfs_disk_check names */
    bool marked_free; /* by the BAM, rightly or not */
    bool read_error;
} geosfs_owner;

/* Works on any volume, however damaged. */
GEOSFS_API geosfs_status geosfs_disk_map(geosfs_disk *disk, geosfs_map **map, geosfs_error *error);

/* NULL if the disk has no such block, which also tells where a track ends. */
GEOSFS_API const geosfs_owner *geosfs_map_owner(const geosfs_map *map, unsigned track,
                                                unsigned sector);
GEOSFS_API void geosfs_map_free(geosfs_map *map);

/* Such as "side sector". */
GEOSFS_API const char *geosfs_use_name(geosfs_use use);

#endif

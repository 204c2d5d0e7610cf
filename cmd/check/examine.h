/* Checking or repairing every volume of an image in memory. */
#ifndef CHECK_EXAMINE_H
#define CHECK_EXAMINE_H

#include <geosfs/geosfs.h>

/* Each problem owns its texts, apart from the code. Its file's path starts at the image's root. */
typedef struct problem_list {
    geosfs_problem *items;
    size_t count;
    size_t errors, warnings; /* that were not repaired */
    size_t repaired;
} problem_list;

problem_list check_volumes(geosfs_disk *disk);

/* A volume that takes no changes is checked, and each of its problems says why it stays. */
problem_list repair_volumes(geosfs_disk *disk);

/* For an input that cannot be looked into. */
problem_list problem_of_input(const char *code, const geosfs_error *error);

void problem_list_free(problem_list *problems);

/* What has become of one input. */
typedef struct diagnosis {
    const char *path;
    problem_list problems; /* that the file has now */
    problem_list repairs;  /* what a repair did, or would do, about each that it met */
    char *backup;          /* NULL unless the file was replaced */
    bool unreadable;       /* it is its only problem that it could not be opened */
    bool is_convert;
    bool ok;
} diagnosis;

#endif

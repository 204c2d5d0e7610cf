/* What --verify has shown in the course of one command. */
#ifndef COMMON_PROOF_H
#define COMMON_PROOF_H

#include "cli/arguments.h"
#include "verify/panel.h"

typedef struct proof {
    geos_system *system;          /* NULL without --verify */
    bool drivers[GEOSFS_DNP + 1]; /* those that were used */
    size_t agreed, read_back;
} proof;

/* Loads GEOS if --verify was given. */
exit_code proof_begin(proof *shown, const arguments *args, geosfs_format format);

/* Counts a verdict, or reports why it forbids saving. `path` is the file concerned, or "". */
exit_code proof_add(proof *shown, const char *image, const char *path, const verdict *result);

/* Under a message: the kernal, and each of these drivers, with hash and origin. */
void name_geos_used(const geos_system *system, const bool drivers[GEOSFS_DNP + 1]);

/* Says what was proved, if the command succeeded, and frees GEOS. */
void proof_end(proof *shown, const char *image, exit_code code);

#endif

/* The recordings of testdata/recordings, built into the program. */
#ifndef VERIFY_RECORDINGS_H
#define VERIFY_RECORDINGS_H

#include <geosfs/disk.h>

/* Each is a script, by format. */
extern const geosfs_bytes built_in_recordings[GEOSFS_DNP + 1];

#endif

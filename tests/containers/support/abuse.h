/* Bad input for a parser, held so that AddressSanitizer sees any read past its end. */
#ifndef TESTS_CONTAINERS_ABUSE_H
#define TESTS_CONTAINERS_ABUSE_H

#include "containers/support/writers.h"
#include "support/support.h"

typedef void trial(geosfs_bytes bytes);

/* Every length below the whole. */
void try_every_cut(geosfs_bytes whole, trial *attempt);

/* Each round changes up to eight of the `span` bytes from `start`. */
void try_random_damage(geosfs_bytes whole, size_t start, size_t span, unsigned rounds,
                       trial *attempt);

/* Lists and salvages every file, and returns how many were sound. Every failure has a cause. */
size_t read_everything(geosfs_disk *disk);

/* Takes the bytes over. */
geosfs_disk *open_taking(geosfs_buffer bytes);

geosfs_disk *volume_of(geosfs_disk *disk, const char *path);

/* The paths that geosfs_disk_each_volume visits, each followed by "|", or "!" if it has a problem.
 */
void assert_volumes(geosfs_disk *disk, const char *paths);

/* The two differ only in the `size` bytes from `start`. */
void assert_same_outside(geosfs_bytes a, geosfs_bytes b, size_t start, size_t size);

#endif

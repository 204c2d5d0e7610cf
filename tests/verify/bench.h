/* A disk that scripts set up, and the real kernal on a copy of it. */
#ifndef TESTS_VERIFY_BENCH_H
#define TESTS_VERIFY_BENCH_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include "disk/disk.h"
#include "verify/kernal_calls.h"
#include "verify/player.h"

#include <cmocka.h>

#define assert_contains(whole, part)                                                               \
    do {                                                                                           \
        if (!strstr(whole, part)) {                                                                \
            fail_msg("\"%s\" is not in \"%s\"", part, whole);                                      \
        }                                                                                          \
    } while (0)

/* From GEOSFS_GEOS. Without it, the program exits as skipped. */
geos_system *load_real_geos(void);

geosfs_bytes bytes_of(const char *text);

/* A script without its first line. */
script parse(const char *lines);

/* The disk that these lines leave, done by the library alone. Every step must succeed. */
geosfs_disk *disk_after(const char *lines);
geosfs_status library_does(geosfs_disk *disk, const char *line);

/* With the disk open and a transaction begun, ready for calls. */
kernal *kernal_on(const geos_system *system, const geosfs_disk *disk);

/* Frees the machine, and gives what it has made of its disk. */
geosfs_disk *disk_left_by(kernal *machine);

void poke(geosfs_disk *disk, gfs_address at, size_t offset, uint8_t value);
const uint8_t *raw_entry(geosfs_disk *disk, const char *path);
void poke_entry(geosfs_disk *disk, const char *path, size_t offset, gfs_address value);

#endif

/* One small good disk for tests to damage, and questions to the checker. */
#ifndef TESTS_CHECK_STOCK_H
#define TESTS_CHECK_STOCK_H

#include "specimen.h"

/* The root's slots. "dir", which holds "inner", is on a DNP only. "Edge" is on the border. */
enum {
    SEQ,
    VLIR,
    PLAIN,
    REL,
    DIR
};

geosfs_disk *stock(geosfs_format format);

/* The file as `stock` stores it. */
geosfs_file *stock_file(const char *path);

/* Every file of the stock but those in `except`, which are joined by "|". */
void assert_stock_is_there(geosfs_disk *disk, const char *except);

/* The codes of a check, joined by "|", each once. The next call overwrites the result. */
const char *codes_of(geosfs_disk *disk);

/* The message of the first problem with that code. */
const char *message_of(geosfs_disk *disk, const char *code);

/* Repairs, and gives a line of "code: what was done" or "code left: why" for each problem. */
const char *repair(geosfs_disk *disk);

#define assert_contains(whole, part) check_contains(whole, part, __FILE__, __LINE__)
void check_contains(const char *whole, const char *part, const char *file, int line);

/* Takes all but so many of the free blocks. */
void fill_up(geosfs_disk *disk, unsigned left);

#define FOR_EACH_FORMAT(format)                                                                    \
    for (geosfs_format(format) = GEOSFS_D64; (format) <= GEOSFS_DNP; (format)++)

#endif

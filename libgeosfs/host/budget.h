/* How much one archive, with all that is nested in it, may unpack to.
 *
 * A ratio alone cannot tell a bomb from a collection, because blank disks pack as well as zeros
 * do. So bytes that prove to be disk images have a generous limit, and all others a tight one.
 * Both grow only with the input that has really been read. */
#ifndef GFS_HOST_BUDGET_H
#define GFS_HOST_BUDGET_H

#include <geosfs/base.h>

enum {
    GFS_MIB = 1 << 20,
    GFS_LARGEST_MEMBER = 64 * GFS_MIB,
    GFS_DEEPEST_NESTING = 8,
    GFS_MOST_HELD = 96 * GFS_MIB /* by the nested archives that are open at once */
};

/* Start with `input_size` set. */
typedef struct gfs_budget {
    uint64_t input_size, input_read;
    uint64_t images, others;
    uint64_t deep_images; /* those of `images` that lie three or more archives deep */
} gfs_budget;

/* Fails with GEOSFS_UNSUPPORTED once the budget is spent. */
geosfs_status gfs_budget_check(const gfs_budget *budget, geosfs_error *error);

/* Whether ordinary data could unpack so far. */
bool gfs_is_plausible(uint64_t packed, uint64_t unpacked);

#endif

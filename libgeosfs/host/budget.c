#include "host/budget.h"

#include "base/error.h"

enum {
    OTHERS_FREE = 64 * GFS_MIB,
    OTHERS_RATIO = 32,
    IMAGES_FREE = 256 * GFS_MIB,
    DEEP_WEIGHT = 16,    /* nesting is how a few copies are multiplied into millions */
    IMAGES_RATIO = 10000 /* above what one layer of deflate or LZMA can reach */
};

geosfs_status gfs_budget_check(const gfs_budget *budget, geosfs_error *error)
{
    const uint64_t input =
        budget->input_read < budget->input_size ? budget->input_read : budget->input_size;
    const uint64_t images = budget->images + (DEEP_WEIGHT - 1) * budget->deep_images;
    /* Images make room for others, since a collection has its share of unformatted disks. */
    if (budget->others > OTHERS_FREE + OTHERS_RATIO * input + budget->images ||
        images > IMAGES_FREE + IMAGES_RATIO * input) {
        return GFS_FAIL(error, GEOSFS_UNSUPPORTED,
                        "refused as a decompression bomb: it unpacks to far more than its size "
                        "explains; if you trust it, unpack it first");
    }
    return GEOSFS_OK;
}

bool gfs_is_plausible(uint64_t packed, uint64_t unpacked)
{
    return unpacked / OTHERS_RATIO <= packed;
}

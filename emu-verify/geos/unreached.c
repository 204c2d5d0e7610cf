#include "geos/coverage.h"

const char *geos_unreached_reason(const char *hash, unsigned address)
{
    (void)hash;
    (void)address;
    return NULL;
}

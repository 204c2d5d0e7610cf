#include <geosfs/base.h>

const char *geosfs_version(void)
{
    return GEOSFS_VERSION_STRING;
}

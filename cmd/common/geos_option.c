#include "common/geos_option.h"

#include "cli/memory.h"
#include "cli/message.h"

#include <stdlib.h>
#include <string.h>

static const char *from_environment(void)
{
    const char *list = getenv("GEOSFS_GEOS");
    return list ? list + strspn(list, ":") : "";
}

bool geos_is_supplied(const arguments *args)
{
    return has_option(args, "geos") || *from_environment();
}

exit_code load_supplied_geos(const arguments *args, geosfs_format format, geos_system **system)
{
    *system = NULL;
    if (!geos_is_supplied(args)) {
        complain(NULL, "verifying runs your own copy of GEOS, and none was supplied");
        advise("Add --geos GEOS64.D64, or set GEOSFS_GEOS. That disk is in the free GEOS 2.0 "
               "download from cbmfiles.com.");
        return EXIT_CANNOT_RUN;
    }
    char *list = text_copy(has_option(args, "geos") ? "" : from_environment());
    const char **paths = allocate(args->option_count + strlen(list), sizeof(char *));
    size_t count = 0;
    for (; option_value_at(args, "geos", count); count++) {
        paths[count] = option_value_at(args, "geos", count);
    }
    char *rest = NULL;
    for (char *path = strtok_r(list, ":", &rest); path; path = strtok_r(NULL, ":", &rest)) {
        paths[count++] = path;
    }
    geosfs_error error;
    const bool loaded = geos_system_load(paths, count, format, system, &error) == GEOSFS_OK;
    if (!loaded) {
        report_error(count == 1 && error.status != GEOSFS_HOST_ERROR ? paths[0] : NULL, &error);
    }
    free(paths);
    free(list);
    return loaded ? EXIT_DONE : EXIT_CANNOT_RUN;
}

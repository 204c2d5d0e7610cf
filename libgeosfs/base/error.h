/* Filling in a geosfs_error. The GFS_FAIL macros yield the status, so that a function can
 * `return GFS_FAIL(...)`, and the static analyser can see that it is not GEOSFS_OK. */
#ifndef GFS_BASE_ERROR_H
#define GFS_BASE_ERROR_H

#include <geosfs/base.h>

#if defined(__MINGW32__) && !defined(__clang__)
/* There "printf" means Microsoft's, but _XOPEN_SOURCE selects MinGW's own. */
#define GFS_PRINTF(format_index)                                                                   \
    __attribute__((format(gnu_printf, format_index, (format_index) + 1)))
#elif defined(__GNUC__)
#define GFS_PRINTF(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))
#else
#define GFS_PRINTF(format_index)
#endif

#define GFS_COUNT(array) (sizeof(array) / sizeof((array)[0]))

void gfs_error_set(geosfs_error *error, geosfs_status status, int track, int sector,
                   const char *format, ...) GFS_PRINTF(5);
void gfs_error_set_host(geosfs_error *error, int host_errno, const char *action);

#define GFS_FAIL(error, status, ...)                                                               \
    (gfs_error_set(error, status, -1, -1, __VA_ARGS__), (geosfs_status)(status))
#define GFS_FAIL_AT(error, status, at, ...)                                                        \
    (gfs_error_set(error, status, (at).track, (at).sector, __VA_ARGS__), (geosfs_status)(status))
#define GFS_FAIL_MEMORY(error) GFS_FAIL(error, GEOSFS_NO_MEMORY, "out of memory")
#define GFS_FAIL_HOST(error, action)                                                               \
    (gfs_error_set_host(error, errno, action), (geosfs_status)GEOSFS_HOST_ERROR)

/* Returns from the calling function unless the call succeeds. */
#define GFS_TRY(call)                                                                              \
    do {                                                                                           \
        const geosfs_status tried = (call);                                                        \
        if (tried != GEOSFS_OK) {                                                                  \
            return tried;                                                                          \
        }                                                                                          \
    } while (0)

/* Fails with an error that was found earlier, unless its status is GEOSFS_OK. */
static inline geosfs_status gfs_pass_on(const geosfs_error *found, geosfs_error *error)
{
    if (found->status != GEOSFS_OK && error) {
        *error = *found;
    }
    return found->status;
}

/* Names the file, unless a deeper call has named one already. */
void gfs_error_set_file(geosfs_error *error, const char *name);

static inline geosfs_status gfs_in_file(geosfs_status status, const char *name, geosfs_error *error)
{
    if (status != GEOSFS_OK) {
        gfs_error_set_file(error, name);
    }
    return status;
}

static inline geosfs_status gfs_in_record(geosfs_status status, unsigned record,
                                          geosfs_error *error)
{
    if (status != GEOSFS_OK && error) {
        error->record = (int)record;
    }
    return status;
}

#endif

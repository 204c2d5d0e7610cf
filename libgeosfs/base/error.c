#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#ifdef _WIN32
#define strerror_r(number, text, size) strerror_s(text, size, number)
#endif

void gfs_error_set(geosfs_error *error, geosfs_status status, int track, int sector,
                   const char *format, ...)
{
    if (!error) {
        return;
    }
    *error = (geosfs_error){.status = status, .record = -1, .track = track, .sector = sector};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->cause, sizeof error->cause, format, arguments);
    va_end(arguments);
}

void gfs_error_set_host(geosfs_error *error, int host_errno, const char *action)
{
    char reason[128];
    if (strerror_r(host_errno, reason, sizeof reason) != 0) {
        snprintf(reason, sizeof reason, "error %d", host_errno);
    }
    gfs_error_set(error, GEOSFS_HOST_ERROR, -1, -1, "cannot %s: %s", action, reason);
    if (error) {
        error->host_errno = host_errno;
    }
}

void gfs_error_set_file(geosfs_error *error, const char *name)
{
    if (error && !error->file[0]) {
        snprintf(error->file, sizeof error->file, "%s", name);
    }
}

const char *geosfs_error_describe(const geosfs_error *error, char text[GEOSFS_MESSAGE_SIZE])
{
    int length = 0;
    if (error->file[0]) {
        length += sprintf(text, "\"%s\", ", error->file);
    }
    if (error->record >= 0) {
        length += sprintf(text + length, "record %d, ", error->record);
    }
    if (error->track >= 0) {
        length += sprintf(text + length, "block %d/%d, ", error->track, error->sector);
    }
    if (length > 0) {
        text[length - 2] = ':';
    }
    snprintf(text + length, (size_t)(GEOSFS_MESSAGE_SIZE - length), "%s", error->cause);
    return text;
}

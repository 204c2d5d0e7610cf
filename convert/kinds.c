#include "convert/kinds.h"

#include "dir/name.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

geosfs_status convert_tolerate(geosfs_status status, const geosfs_error *found, const char *place,
                               convert_result *result, geosfs_error *error)
{
    if (status == GEOSFS_DAMAGED || status == GEOSFS_TRUNCATED) {
        convert_add_warning(result, "%s%s", place, found->cause);
        return GEOSFS_OK;
    }
    return status == GEOSFS_OK ? GEOSFS_OK : gfs_pass_on(found, error);
}

static bool is_escape(const char *text, size_t length)
{
    return length >= 3 && text[0] == '%' && isxdigit((uint8_t)text[1]) &&
           isxdigit((uint8_t)text[2]) && strncmp(text, "%00", 3) != 0;
}

const char *convert_geos_name(const char *text, size_t length, char name[GEOSFS_NAME_SIZE],
                              convert_result *result)
{
    bool changed = length == 0;
    size_t at = 0;
    char *end = name;
    for (unsigned count = 0; at < length && count < GFS_NAME_LENGTH; count++) {
        const uint8_t byte = (uint8_t)text[at];
        if (is_escape(text + at, length - at)) {
            end += sprintf(end, "%.3s", text + at);
            at += 3;
        } else if (byte >= ' ' && byte <= '~') {
            end += strchr("/%*?~", byte) ? sprintf(end, "%%%02X", byte) : sprintf(end, "%c", byte);
            at++;
        } else {
            *end++ = '_';
            changed = true;
            do { /* the rest of a UTF-8 character */
                at++;
            } while (at < length && ((uint8_t)text[at] & 0xC0) == 0x80);
        }
    }
    sprintf(end, "%s", length == 0 ? "Untitled" : "");
    if (changed || at < length) {
        convert_add_note(result,
                         "\"%.*s\" became \"%s\", as a name in GEOS is 1 to 16 ASCII characters",
                         (int)length, text, name);
    }
    return name;
}

size_t convert_stem_length(const char *name)
{
    const char *dot = strrchr(name, '.');
    return dot && dot != name ? (size_t)(dot - name) : strlen(name);
}

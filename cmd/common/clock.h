/* Dates. The host's are local time, or UTC when SOURCE_DATE_EPOCH is set. */
#ifndef COMMON_CLOCK_H
#define COMMON_CLOCK_H

#include "cli/command.h"

#include <geosfs/geosfs.h>

#include <time.h>

enum {
    DATE_TEXT_SIZE = 64
};

/* These report a bad SOURCE_DATE_EPOCH themselves. */
exit_code read_host_clock(time_t *now);
exit_code read_clock(geosfs_date *now);

/* False if the host has no date for that time. The year may be one that GEOS cannot keep. */
bool date_at(time_t seconds, geosfs_date *date);

/* False if the entry has no valid date. */
bool host_time_of(const geosfs_entry *entry, time_t *seconds);

/* Such as "1988-08-22 13:00", with `between` for the space. NULL if there is no valid date. */
const char *date_text(const geosfs_entry *entry, char between, char text[DATE_TEXT_SIZE]);

/* YYYY-MM-DD, perhaps followed by a space or T and HH:MM. Only the form is checked. */
bool parse_date(const char *text, geosfs_date *date);

#endif

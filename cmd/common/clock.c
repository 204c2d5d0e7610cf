#include "common/clock.h"

#include "cli/message.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum {
    FIRST_YEAR = 1980,
    MOST_EPOCH_DIGITS = 12
};

static const char *fixed_clock(void)
{
    const char *epoch = getenv("SOURCE_DATE_EPOCH");
    return epoch && *epoch ? epoch : NULL;
}

exit_code read_host_clock(time_t *now)
{
    const char *epoch = fixed_clock();
    if (epoch && (epoch[strspn(epoch, "0123456789")] || strlen(epoch) > MOST_EPOCH_DIGITS)) {
        complain(NULL, "SOURCE_DATE_EPOCH is \"%s\", which is not a count of seconds since 1970",
                 epoch);
        return EXIT_CANNOT_RUN;
    }
    *now = epoch ? (time_t)strtoll(epoch, NULL, 10) : time(NULL);
    return EXIT_DONE;
}

bool date_at(time_t seconds, geosfs_date *date)
{
    struct tm parts;
    if (!(fixed_clock() ? gmtime_r(&seconds, &parts) : localtime_r(&seconds, &parts))) {
        return false;
    }
    *date = (geosfs_date){parts.tm_year + 1900, parts.tm_mon + 1, parts.tm_mday, parts.tm_hour,
                          parts.tm_min};
    return true;
}

exit_code read_clock(geosfs_date *now)
{
    time_t seconds = 0;
    TRY(read_host_clock(&seconds));
    if (!date_at(seconds, now)) {
        return report_errno(NULL, "read the clock");
    }
    /* Only two digits are stored, so any year stands for the one that reads back. */
    now->year = FIRST_YEAR + (now->year + 100 - FIRST_YEAR) % 100;
    return EXIT_DONE;
}

bool host_time_of(const geosfs_entry *entry, time_t *seconds)
{
    geosfs_date date;
    if (!geosfs_entry_date(entry, &date)) {
        return false;
    }
    struct tm parts = {.tm_year = date.year - 1900,
                       .tm_mon = date.month - 1,
                       .tm_mday = date.day,
                       .tm_hour = date.hour,
                       .tm_min = date.minute,
                       .tm_isdst = -1};
    *seconds = fixed_clock() ? timegm(&parts) : mktime(&parts);
    return *seconds != -1;
}

const char *date_text(const geosfs_entry *entry, char between, char text[DATE_TEXT_SIZE])
{
    geosfs_date date;
    if (!geosfs_entry_date(entry, &date)) {
        return NULL;
    }
    snprintf(text, DATE_TEXT_SIZE, "%04d-%02d-%02d%c%02d:%02d", date.year, date.month, date.day,
             between, date.hour, date.minute);
    return text;
}

bool parse_date(const char *text, geosfs_date *date)
{
    static const char form[] = "0000-00-00 00:00";
    const size_t length = strlen(text);
    if (length != strlen(form) && length != strcspn(form, " ")) {
        return false;
    }
    int fields[5] = {0};
    int *field = fields;
    for (size_t i = 0; i < length; i++) {
        if (form[i] == '0' && isdigit((unsigned char)text[i])) {
            *field = *field * 10 + text[i] - '0';
        } else if (form[i] != '0' && (text[i] == form[i] || (form[i] == ' ' && text[i] == 'T'))) {
            field++;
        } else {
            return false;
        }
    }
    *date = (geosfs_date){fields[0], fields[1], fields[2], fields[3], fields[4]};
    return true;
}

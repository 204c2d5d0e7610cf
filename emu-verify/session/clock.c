/* GEOS keeps the date in memory, and reads the time from the first CIA. */
#include "session/state.h"

enum {
    CIA_TENTHS = 0xDC08,
    CIA_SECONDS = 0xDC09,
    CIA_MINUTES = 0xDC0A,
    CIA_HOURS = 0xDC0B,
    CIA_CONTROL_B = 0xDC0F,
    AFTERNOON = 0x80,
    BANK_CHIPS_ONLY = 0x35
};

static uint8_t decimal_digits(int number)
{
    return (uint8_t)(number / 10 << 4 | number % 10);
}

void set_geos_clock(session *s)
{
    const geosfs_date date = s->config.date;
    const int fields[] = {date.year % 100, date.month, date.day, date.hour, date.minute, 0};
    for (size_t i = 0; i < GFS_COUNT(fields); i++) {
        s->ram[CLOCK + i] = (uint8_t)fields[i];
    }
    /* The chip inverts the afternoon bit when 12 is written, but not for 0, which GEOS reads alike.
     */
    const uint8_t hours = decimal_digits(date.hour % 12) | (date.hour >= 12 ? AFTERNOON : 0);
    c64 *machine = s->machine;
    const uint8_t bank = c64_read(machine, 1);
    c64_write(machine, 1, BANK_CHIPS_ONLY);
    c64_write(machine, CIA_CONTROL_B, 0);
    c64_write(machine, CIA_HOURS, hours);
    c64_write(machine, CIA_MINUTES, decimal_digits(date.minute));
    c64_write(machine, CIA_SECONDS, 0);
    c64_write(machine, CIA_TENTHS, 0);
    c64_write(machine, 1, bank);
    s->clock_is_set = true;
}

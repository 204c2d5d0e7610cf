/* geoPaint files. A record holds a strip of two rows of cards, packed in geoPaint's own way. */
#include "file/file.h"
#include "picture/kind.h"
#include "picture/picture.h"

#include <string.h>

enum {
    CARDS_ACROSS = GEOSFS_PAINT_WIDTH / GFS_CARD,
    STRIP_HEIGHT = 2 * GFS_CARD,
    STRIP_COUNT = GEOSFS_PAINT_HEIGHT / STRIP_HEIGHT,
    STRIP_BITS = CARDS_ACROSS * STRIP_HEIGHT,
    STRIP_COLOURS = STRIP_BITS + GFS_CARD, /* a card of zeros comes between */
    STRIP_SIZE = STRIP_COLOURS + 2 * CARDS_ACROSS,
    SHORT_STRIP_SIZE = STRIP_SIZE - GFS_CARD, /* as geoPaint 1.0 may write it */
    INFO_COLOUR_ON = 0x86
};

/* A packet's first byte is its kind plus a count; a zero ends the record. */
enum {
    LITERAL = 0x00,
    CARDS = 0x40,
    RUN = 0x80,
    MOST_LITERAL = 0x3F,
    MOST_CARDS = 0x3F,
    MOST_RUN = 0x7F,
    LONGEST_RECORD = 2 * STRIP_SIZE
};

static void blank_strip(uint8_t strip[STRIP_SIZE], uint8_t colours)
{
    memset(strip, 0, STRIP_COLOURS);
    memset(strip + STRIP_COLOURS, colours, STRIP_SIZE - STRIP_COLOURS);
}

/* Where a strip keeps the eight pixels of row `y` in the card at `column`. */
static size_t place_of(unsigned column, unsigned y)
{
    return (size_t)(y / GFS_CARD * CARDS_ACROSS + column) * GFS_CARD + y % GFS_CARD;
}

/* Returns how much of the strip the record fills. */
static size_t unpack(geosfs_bytes record, uint8_t strip[STRIP_SIZE])
{
    size_t done = 0;
    for (size_t at = 0; at < record.size && record.data[at] != 0 && done < STRIP_SIZE;) {
        const size_t code = record.data[at++];
        const size_t period = code >= RUN ? 1 : code >= CARDS ? GFS_CARD : code;
        const size_t repeats = code >= RUN ? code - RUN : code >= CARDS ? code - CARDS : 1;
        for (size_t i = 0; i < period * repeats && done < STRIP_SIZE; i++) {
            if (at + i % period >= record.size) {
                return done;
            }
            strip[done++] = record.data[at + i % period];
        }
        at += period;
    }
    return done;
}

static void place_strip(const uint8_t strip[STRIP_SIZE], unsigned number, geosfs_picture *picture)
{
    for (unsigned y = 0; y < STRIP_HEIGHT; y++) {
        uint8_t *row = gfs_row(picture, number * STRIP_HEIGHT + y);
        for (unsigned column = 0; column < CARDS_ACROSS; column++) {
            row[column] = strip[place_of(column, y)];
        }
    }
    const size_t size = STRIP_SIZE - STRIP_COLOURS;
    memcpy(picture->colours + number * size, strip + STRIP_COLOURS, size);
}

geosfs_status geosfs_paint_read(const geosfs_file *file, geosfs_picture *picture,
                                geosfs_error *error)
{
    *picture = (geosfs_picture){0};
    if (geosfs_file_kind(file) != GEOSFS_GEOPAINT || file->entry.kind != GFS_KIND_VLIR) {
        return GFS_FAIL(error, GEOSFS_WRONG_STRUCTURE, "it is not a geoPaint picture");
    }
    GFS_TRY(geosfs_picture_new(GEOSFS_PAINT_WIDTH, GEOSFS_PAINT_HEIGHT, true, picture, error));
    unsigned short_count = 0;
    unsigned first_short = 0;
    for (unsigned number = 0; number < STRIP_COUNT; number++) {
        uint8_t strip[STRIP_SIZE];
        geosfs_bytes record;
        geosfs_file_record(file, number, &record);
        blank_strip(strip, GFS_DEFAULT_COLOURS);
        if (record.size > 0 && unpack(record, strip) < SHORT_STRIP_SIZE && short_count++ == 0) {
            first_short = number;
        }
        place_strip(strip, number, picture);
    }
    if (short_count == 0) {
        return GEOSFS_OK;
    }
    const geosfs_status status =
        GFS_FAIL(error, GEOSFS_DAMAGED, "rows %u to %u are incomplete%s",
                 first_short * STRIP_HEIGHT, (first_short + 1) * STRIP_HEIGHT - 1,
                 short_count > 1 ? ", and so are some further down" : "");
    return gfs_in_record(status, first_short, error);
}

/* How many times the first `period` bytes come in a row. */
static size_t repeats_of(const uint8_t *bytes, size_t size, size_t period, size_t most)
{
    size_t length = period;
    while (length < gfs_min(size, period * most) && bytes[length] == bytes[length - period]) {
        length++;
    }
    return gfs_min(length, size) / period;
}

/* Returns the end of the packets. A repeated card starts on a card, as in geoPaint's own files. */
static uint8_t *pack(const uint8_t *bytes, size_t size, uint8_t *out)
{
    uint8_t *literal = NULL;
    for (size_t at = 0; at < size;) {
        const size_t run = repeats_of(bytes + at, size - at, 1, MOST_RUN);
        const size_t cards =
            at % GFS_CARD ? 0 : repeats_of(bytes + at, size - at, GFS_CARD, MOST_CARDS);
        if (cards >= 2 && run < GFS_CARD) {
            *out++ = (uint8_t)(CARDS + cards);
            memcpy(out, bytes + at, GFS_CARD);
            out += GFS_CARD;
            at += cards * GFS_CARD;
            literal = NULL;
        } else if (run >= 3) {
            *out++ = (uint8_t)(RUN + run);
            *out++ = bytes[at];
            at += run;
            literal = NULL;
        } else {
            if (!literal || *literal == LITERAL + MOST_LITERAL) {
                literal = out++;
                *literal = LITERAL;
            }
            ++*literal;
            *out++ = bytes[at++];
        }
    }
    return out;
}

static void take_strip(const geosfs_picture *picture, unsigned number, uint8_t strip[STRIP_SIZE])
{
    const unsigned columns = picture->width / GFS_CARD;
    const unsigned top = number * STRIP_HEIGHT;
    blank_strip(strip, GFS_BLACK_ON_WHITE);
    for (unsigned y = 0; y < STRIP_HEIGHT && top + y < picture->height; y++) {
        for (unsigned column = 0; column < columns; column++) {
            strip[place_of(column, y)] = gfs_row(picture, top + y)[column];
        }
        if (picture->colours && y % GFS_CARD == 0) {
            memcpy(strip + STRIP_COLOURS + (size_t)(y / GFS_CARD) * CARDS_ACROSS,
                   picture->colours + (size_t)((top + y) / GFS_CARD) * columns, columns);
        }
    }
}

static geosfs_status write_strips(const geosfs_picture *picture, geosfs_file *file,
                                  geosfs_error *error)
{
    uint8_t untouched[STRIP_SIZE];
    blank_strip(untouched, GFS_DEFAULT_COLOURS);
    for (unsigned number = 0; number < STRIP_COUNT; number++) {
        uint8_t strip[STRIP_SIZE];
        uint8_t record[LONGEST_RECORD];
        uint8_t *end = record;
        take_strip(picture, number, strip);
        if (memcmp(strip, untouched, STRIP_SIZE) != 0) {
            end = pack(strip, STRIP_COLOURS, end);
            end = pack(strip + STRIP_COLOURS, STRIP_SIZE - STRIP_COLOURS, end);
            *end++ = 0;
        }
        GFS_TRY(geosfs_file_set_record(file, number, (geosfs_bytes){record, (size_t)(end - record)},
                                       error));
    }
    return GEOSFS_OK;
}

geosfs_status geosfs_paint_write(const geosfs_picture *picture, const char *name,
                                 geosfs_file **file, geosfs_error *error)
{
    *file = NULL;
    GFS_TRY(gfs_picture_fits_page(picture, error));
    GFS_TRY(gfs_kind_new_file(GEOSFS_GEOPAINT, name, file, error));
    (*file)->entry.info[INFO_COLOUR_ON] = 1;
    return gfs_file_keep_if_ok(write_strips(picture, *file, error), file);
}

/* Putting what a scan knows into words. None of this runs for a sound disk. */
#ifndef GFS_CHECK_WORDS_H
#define GFS_CHECK_WORDS_H

#include "check/scan.h"

enum {
    GFS_PATH_SIZE = 1024, /* a longer path loses its start */
    GFS_WORDS_SIZE = 3 * GFS_PATH_SIZE
};

/* Text that is cut off rather than overflow. Start with `length` and `text[0]` at 0. */
typedef struct gfs_words {
    size_t length;
    char text[GFS_WORDS_SIZE];
} gfs_words;

static inline void gfs_words_clear(gfs_words *words)
{
    words->length = 0;
    words->text[0] = '\0';
}

void gfs_words_add(gfs_words *words, const char *format, ...) GFS_PRINTF(2);

/* Nothing for the root. */
void gfs_words_add_path(gfs_words *words, const gfs_scan *scan, uint32_t node);

/* Such as `record 2 of "Letter"`, or `the BAM`. */
void gfs_words_add_part(gfs_words *words, const gfs_scan *scan, gfs_part part);

/* The row's message, after the file, record and block that it is about. */
void gfs_words_add_finding(gfs_words *words, const gfs_scan *scan, const gfs_finding *finding);

static inline const char *gfs_plural(size_t count)
{
    return count == 1 ? "" : "s";
}

#endif

/* One archive, member by member. A compressed file that is no tar has one member, without a
 * name. */
#ifndef GFS_HOST_READER_H
#define GFS_HOST_READER_H

#include "host/budget.h"
#include "host/input.h"

typedef struct gfs_reader gfs_reader;

typedef struct gfs_member_header {
    const char *name; /* until the next header; any bytes, or NULL for a lone compressed file */
    int64_t size;     /* as claimed; -1 if it is not known */
    bool is_file;
    bool skips_freely; /* going on without reading it unpacks nothing */
} gfs_member_header;

/* The source and the budget must outlive the reader. What the `outermost` reader reads counts as
 * the budget's input. */
geosfs_status gfs_reader_open(gfs_input source, gfs_budget *budget, bool outermost,
                              gfs_reader **reader, geosfs_error *error);
void gfs_reader_close(gfs_reader *reader);

/* GEOSFS_NOT_FOUND at the end. Any failure is final. */
geosfs_status gfs_reader_next(gfs_reader *reader, gfs_member_header *header, geosfs_error *error);

/* `*count` is 0 at the member's end. */
geosfs_status gfs_reader_read(gfs_reader *reader, uint8_t *into, size_t size, size_t *count,
                              geosfs_error *error);

/* Whether a failure has put the later members out of reach too. */
bool gfs_reader_is_broken(const gfs_reader *reader);

#endif

/* The three kinds of packet in a compacted bitmap, told apart by their first byte. */
#ifndef GFS_BITMAP_PACKETS_H
#define GFS_BITMAP_PACKETS_H

#include "base/bytes.h"

#include <geosfs/bitmap.h>

enum {
    GFS_MAX_RUN = 127,      /* codes 1-127: the next byte, that many times */
    GFS_LITERAL_CODE = 128, /* plus the number of bytes that follow */
    GFS_MAX_LITERAL = 91,
    GFS_GROUP_CODE = 220, /* plus the length of the packets that follow a repeat count */
    GFS_MAX_GROUP_SIZE = 35,
    GFS_MAX_REPEATS = 255
};

/* Without groups, which no application writes, so that any application's own decoder reads it. */
geosfs_status gfs_bitmap_encode_simply(geosfs_bytes pixels, geosfs_buffer *stream,
                                       geosfs_error *error);

#endif

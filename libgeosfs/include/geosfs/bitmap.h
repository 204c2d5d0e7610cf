/* Compacted bitmaps, as BitmapUp draws them. A stream holds neither its size nor an end mark. */
#ifndef GEOSFS_BITMAP_H
#define GEOSFS_BITMAP_H

#include <geosfs/base.h>

/* Fills `pixels` with `size` bytes. If the stream is cut short or malformed, the bytes that it
 * did not reach are left as they were. `used`, if not NULL, gets the stream bytes read. */
GEOSFS_API geosfs_status geosfs_bitmap_decode(geosfs_bytes stream, uint8_t *pixels, size_t size,
                                              size_t *used, geosfs_error *error);

/* Searches runs, literals and repeat groups for the shortest stream. */
GEOSFS_API geosfs_status geosfs_bitmap_encode(geosfs_bytes pixels, geosfs_buffer *stream,
                                              geosfs_error *error);

#endif

/* Random bitmaps. Like all that is made from a seed, they are part of the script format. */
#ifndef VERIFY_PICTURES_H
#define VERIFY_PICTURES_H

#include "verify/random.h"

#include <geosfs/base.h>

/* Noise, runs and repeating patterns, so that an encoder has use for every kind of packet. */
geosfs_buffer random_pixels(rng *source, size_t size);

/* Valid packets of all three kinds, enough for at least `size` bytes of pixels. */
geosfs_buffer random_stream(rng *source, size_t size);

#endif

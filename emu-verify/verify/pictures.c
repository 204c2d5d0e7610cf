#include "verify/pictures.h"

#include "bitmap/packets.h"
#include "geos/memory.h"

/* Mostly short, and the limit itself often enough to matter. */
static unsigned random_length(rng *source, size_t most)
{
    const unsigned choice = rng_below(source, 8);
    return choice == 0 ? (unsigned)most
                       : 1 + rng_below(source, choice < 3 ? most : gfs_min(most, 6));
}

geosfs_buffer random_pixels(rng *source, size_t size)
{
    geosfs_buffer pixels;
    must_succeed(gfs_buffer_new(&pixels, size, NULL));
    for (size_t done = 0; done < size;) {
        const size_t period = gfs_min(random_length(source, 140), size - done);
        const unsigned run_chances = 1 + rng_below(source, 12);
        for (size_t i = done; i < done + period; i++) {
            const bool runs_on = i > done && !rng_one_in(source, run_chances);
            pixels.data[i] = runs_on ? pixels.data[i - 1] : (uint8_t)rng_next(source);
        }
        const size_t repeats = rng_one_in(source, 2) ? 1 : random_length(source, 300);
        const size_t end = gfs_min(size, done + period * repeats);
        for (done += period; done < end; done++) {
            pixels.data[done] = pixels.data[done - period];
        }
    }
    return pixels;
}

/* Writes a run or a literal of at most `room` bytes, and returns its size. */
static size_t random_packet(rng *source, uint8_t *packet, size_t room, size_t *drawn)
{
    const bool run = rng_one_in(source, 2);
    const unsigned count =
        random_length(source, run ? GFS_MAX_RUN : gfs_min(room - 1, GFS_MAX_LITERAL));
    const size_t size = run ? 1 : count;
    packet[0] = (uint8_t)(run ? count : GFS_LITERAL_CODE + count);
    rng_fill(source, packet + 1, size);
    *drawn += count;
    return 1 + size;
}

static size_t random_group(rng *source, uint8_t *packet, size_t *drawn)
{
    const size_t room = 1 + random_length(source, GFS_MAX_GROUP_SIZE - 1);
    size_t size = 0;
    size_t once = 0;
    while (room - size >= 2) {
        size += random_packet(source, packet + 2 + size, room - size, &once);
    }
    packet[0] = (uint8_t)(GFS_GROUP_CODE + size);
    packet[1] = (uint8_t)random_length(source, GFS_MAX_REPEATS);
    *drawn += once * packet[1];
    return 2 + size;
}

geosfs_buffer random_stream(rng *source, size_t size)
{
    geosfs_buffer stream = {0};
    size_t capacity = 0;
    for (size_t drawn = 0; drawn < size;) {
        uint8_t packet[1 + GFS_MAX_LITERAL];
        const size_t length = rng_one_in(source, 5)
                                  ? random_group(source, packet, &drawn)
                                  : random_packet(source, packet, sizeof packet, &drawn);
        buffer_append(&stream, &capacity, packet, length);
    }
    return stream;
}

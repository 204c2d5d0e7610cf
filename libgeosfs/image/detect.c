/* Sizes are ambiguous, and real disks have headers that were edited for looks or protection. So
 * each format that fits the size is scored by the marks of a formatted disk that it shows. */
#include "image/format.h"

#include <string.h>

enum {
    MARKS_NEEDED = 2
};

static unsigned tracks_for_size(const gfs_format *format, size_t size)
{
    size_t blocks = 0;
    for (unsigned track = 1; track <= format->max_tracks + format->spare_tracks; track++) {
        blocks += format->sectors(track);
        const bool fits = size == blocks * GEOSFS_BLOCK_SIZE ||
                          (format->error_bytes && size == blocks * (GEOSFS_BLOCK_SIZE + 1));
        if (fits && track >= format->min_tracks) {
            return track;
        }
    }
    return 0;
}

/* Whether the free counts of a 1541 header are those of its maps, and not merely all zero. */
static bool counts_fit_maps(const uint8_t *header)
{
    unsigned total = 0;
    for (size_t track = 1; track <= 35; track++) {
        const uint8_t *place = header + 4 * track;
        unsigned bits = 0;
        for (unsigned bit = 0; bit < 24; bit++) {
            bits += (unsigned)(place[1 + bit / 8] >> bit % 8) & 1U;
        }
        if (bits != place[0] || bits > 21) {
            return false;
        }
        total += bits;
    }
    return total > 0;
}

static const uint8_t *header_in(const gfs_format *format, const uint8_t *blocks)
{
    const size_t block =
        gfs_format_blocks(format, format->header.track - 1U) + format->header.sector;
    return blocks + block * GEOSFS_BLOCK_SIZE;
}

static int marks_in_label(const gfs_format *format, const uint8_t *header)
{
    const uint8_t *label = header + format->name_offset;
    const uint8_t version = (uint8_t)format->dos_type[1];
    return gfs_same_block(gfs_link(header), format->directory) +
           (header[GFS_HEADER_DOS_VERSION] == version) +
           (memcmp(label + GFS_LABEL_DOS_TYPE, format->dos_type, 2) == 0) +
           (label[GFS_LABEL_ID - 2] == GFS_PAD && label[GFS_LABEL_ID - 1] == GFS_PAD);
}

static int marks(const gfs_format *format, const uint8_t *header)
{
    const uint8_t version = (uint8_t)format->dos_type[1];
    const int in_header = marks_in_label(format, header);
    if (format->id == GEOSFS_D64 || format->id == GEOSFS_D71) {
        return in_header + MARKS_NEEDED * counts_fit_maps(header);
    }
    const uint8_t *bam = header + GEOSFS_BLOCK_SIZE;
    return in_header + MARKS_NEEDED * (bam[2] == version && (bam[3] ^ version) == 0xFF);
}

bool gfs_format_has_header(const gfs_format *format, const uint8_t *header)
{
    /* Every change asks, and the BAM is slow to count. */
    return marks_in_label(format, header) >= MARKS_NEEDED || marks(format, header) >= MARKS_NEEDED;
}

bool gfs_format_is_on(const gfs_format *format, const uint8_t *blocks)
{
    return gfs_format_has_header(format, header_in(format, blocks));
}

geosfs_status gfs_format_detect(geosfs_bytes bytes, gfs_extent *extent, geosfs_error *error)
{
    int best = -1;
    for (int id = GEOSFS_D64; id <= GEOSFS_DNP; id++) {
        const gfs_format *candidate = gfs_format_of((geosfs_format)id);
        const unsigned fitting = tracks_for_size(candidate, bytes.size);
        const int score = fitting ? marks(candidate, header_in(candidate, bytes.data)) : -1;
        if (score > best) {
            best = score;
            *extent = gfs_extent_of(candidate, fitting, bytes.size);
        }
    }
    if (best < 0) {
        return GFS_FAIL(error, GEOSFS_UNRECOGNISED,
                        "not a disk image: no D64, D71, D81 or DNP has %zu bytes", bytes.size);
    }
    if (best < MARKS_NEEDED) {
        return GFS_FAIL_AT(error, GEOSFS_UNRECOGNISED, extent->format->header,
                           "the size is that of a %s image, but there is no valid header: the "
                           "disk is unformatted, or not a Commodore disk",
                           extent->format->name);
    }
    return GEOSFS_OK;
}

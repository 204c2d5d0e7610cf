/* Each drive's row: where its maps lie, and which searches it uses. */
#include "bam/bam.h"
#include "bam/search.h"

#include <string.h>

enum {
    SIDE_TRACKS = 35,
    EXTRA_TRACKS = 5,
    PROLOGIC_MAP = 0x90,
    PROLOGIC_NAME = 0xA4,
    DOLPHIN_MAP = 0xAC,
    SPEEDDOS_MAP = 0xC0,
    SIDES_OFFSET = 0x03,
    DOUBLE_SIDED = 0x80,
    SIDE_TWO_COUNTS = 0xDD,
    MAP_BLOCK_ID = 0x04,
    MAP_BLOCK_FLAGS = 0x06,
    VERIFY_AND_CHECK_CRC = 0xC0,
    MAPS_1581 = 0x10,
    NATIVE_LAST_TRACK = 0x08,
    NATIVE_OWN_HEADER = 0x20
};

static const gfs_address native_first_map = {1, 2};

static const uint8_t *header_of(const gfs_bam *bam)
{
    return gfs_block(bam->image, bam->image->format->header);
}

/* The free blocks that these bytes list if they are a map of tracks 36-40, else -1. */
static int extra_map_free(const uint8_t *map)
{
    int total = 0;
    for (size_t track = 0; track < EXTRA_TRACKS; track++, map += 4) {
        int bits = 0;
        for (unsigned sector = 0; sector < 17; sector++) {
            bits += map[1 + sector / 8] >> sector % 8 & 1;
        }
        if (bits != map[0]) {
            return -1;
        }
        total += bits;
    }
    return total;
}

/* A full map is all zeros, just as no map is. Taking that for SpeedDOS's place is harmless, and
 * lets a disk that was filled be emptied again. */
static void inspect_1541(gfs_bam *bam)
{
    const uint8_t *header = header_of(bam);
    bam->tracks = bam->geos_tracks = SIDE_TRACKS;
    if (bam->image->tracks == SIDE_TRACKS) {
        return;
    }
    if (memcmp(header + PROLOGIC_NAME + GFS_LABEL_DOS_TYPE, "2P", 2) == 0) {
        bam->extra_map = PROLOGIC_MAP;
        bam->name_offset = PROLOGIC_NAME;
    } else if (extra_map_free(header + DOLPHIN_MAP) > 0) {
        bam->extra_map = DOLPHIN_MAP;
    } else if (extra_map_free(header + SPEEDDOS_MAP) >= 0) {
        bam->extra_map = SPEEDDOS_MAP;
    } else {
        return;
    }
    bam->blocks_signature = bam->extra_map != SPEEDDOS_MAP;
    bam->tracks = (unsigned)gfs_min(bam->image->tracks, SIDE_TRACKS + EXTRA_TRACKS);
}

static void inspect_1571(gfs_bam *bam)
{
    if (!(header_of(bam)[SIDES_OFFSET] & DOUBLE_SIDED)) {
        bam->tracks = bam->geos_tracks = SIDE_TRACKS;
    }
}

static void inspect_native(gfs_bam *bam)
{
    const unsigned last = gfs_block(bam->image, native_first_map)[NATIVE_LAST_TRACK];
    if (last >= 1 && last < bam->tracks) {
        bam->tracks = bam->geos_tracks = last;
    }
}

static gfs_track_map count_then_bits(gfs_address block, unsigned offset)
{
    return (gfs_track_map){block, offset + 1, block, offset};
}

static gfs_track_map locate_1541(const gfs_bam *bam, unsigned track)
{
    return count_then_bits(bam->image->format->header,
                           track <= SIDE_TRACKS ? 4 * track
                                                : bam->extra_map + 4 * (track - SIDE_TRACKS - 1));
}

static gfs_track_map locate_1571(const gfs_bam *bam, unsigned track)
{
    if (track <= SIDE_TRACKS) {
        return locate_1541(bam, track);
    }
    const unsigned nth = track - SIDE_TRACKS - 1;
    return (gfs_track_map){{53, 0}, 3 * nth, bam->image->format->header, SIDE_TWO_COUNTS + nth};
}

static gfs_track_map locate_1581(const gfs_bam *bam, unsigned track)
{
    (void)bam;
    return count_then_bits(gfs_at(40, 1 + (track - 1) / 40), MAPS_1581 + 6 * ((track - 1) % 40));
}

static gfs_track_map locate_native(const gfs_bam *bam, unsigned track)
{
    (void)bam;
    return (gfs_track_map){gfs_at(1, native_first_map.sector + track / 8), track % 8 * 32, {0}, 0};
}

static void prepare_1541(gfs_image *image)
{
    (void)image;
}

static void prepare_1571(gfs_image *image)
{
    gfs_block_edit(image, image->format->header)[SIDES_OFFSET] = DOUBLE_SIDED;
}

static uint8_t *open_map_block(gfs_image *image, gfs_address at, gfs_address link)
{
    const uint8_t *header = gfs_block(image, image->format->header);
    uint8_t *block = gfs_block_edit(image, at);
    gfs_set_link(block, link);
    block[2] = header[GFS_HEADER_DOS_VERSION];
    block[3] = (uint8_t)~block[2];
    memcpy(block + MAP_BLOCK_ID, header + image->format->name_offset + GFS_LABEL_ID, GFS_ID_SIZE);
    block[MAP_BLOCK_FLAGS] = VERIFY_AND_CHECK_CRC;
    return block;
}

static void prepare_1581(gfs_image *image)
{
    open_map_block(image, gfs_at(40, 1), gfs_at(40, 2));
    open_map_block(image, gfs_at(40, 2), gfs_at(0, 0xFF));
}

static void prepare_native(gfs_image *image)
{
    const gfs_address header = image->format->header;
    gfs_set_link(gfs_block_edit(image, header) + NATIVE_OWN_HEADER, header);
    open_map_block(image, native_first_map, gfs_at(0, 0))[NATIVE_LAST_TRACK] =
        (uint8_t)image->tracks;
    /* CMD drives show the tracks past the end as free. */
    for (unsigned track = image->tracks + 1; track <= GFS_MAX_TRACKS; track++) {
        const gfs_track_map map = locate_native(NULL, track);
        memset(gfs_block_edit(image, map.bits_block) + map.bits_offset, 0xFF, 32);
    }
}

static const gfs_drive drives[] = {
    [GEOSFS_D64] = {.inspect = inspect_1541,
                    .locate = locate_1541,
                    .prepare_blank = prepare_1541,
                    .geos_next = gfs_geos_next_1541,
                    .geos_next_directory = gfs_geos_next_floppy_directory,
                    .file_from = {1, 0},
                    .record_from = {1, 0},
                    .border_from = {19, 0},
                    .dos_next = gfs_dos_next_floppy,
                    .dos_next_directory = gfs_dos_next_floppy_directory,
                    .dos_interleave = 10,
                    .dos_directory_interleave = 3},
    [GEOSFS_D71] = {.inspect = inspect_1571,
                    .locate = locate_1571,
                    .prepare_blank = prepare_1571,
                    .geos_next = gfs_geos_next_1571,
                    .geos_next_directory = gfs_geos_next_floppy_directory,
                    .file_from = {1, 0},
                    .record_from = {1, 0},
                    .border_from = {19, 0},
                    .dos_next = gfs_dos_next_floppy,
                    .dos_next_directory = gfs_dos_next_floppy_directory,
                    .dos_interleave = 6,
                    .dos_directory_interleave = 3},
    [GEOSFS_D81] = {.locate = locate_1581,
                    .prepare_blank = prepare_1581,
                    .geos_next = gfs_geos_next_1581,
                    .geos_next_directory = gfs_geos_next_floppy_directory,
                    .file_from = {39, 0},
                    .record_from = {35, 0},
                    .data_track = 35,
                    .border_from = {40, 18},
                    .dos_next = gfs_dos_next_floppy,
                    .dos_next_directory = gfs_dos_next_floppy_directory,
                    .dos_interleave = 1,
                    .dos_directory_interleave = 1},
    [GEOSFS_DNP] = {.inspect = inspect_native,
                    .locate = locate_native,
                    .prepare_blank = prepare_native,
                    .high_bit_first = true,
                    .kept_sectors = GFS_NATIVE_FIRST_DATA,
                    .geos_next = gfs_geos_next_native,
                    .geos_next_directory = gfs_geos_next_native_directory,
                    .file_from = {1, 64},
                    .record_from = {1, 64},
                    .border_from = {1, 64},
                    .dos_next = gfs_dos_next_native,
                    .dos_next_directory = gfs_dos_next_native},
};

const gfs_drive *gfs_drive_of(geosfs_format format)
{
    return &drives[format];
}

void gfs_bam_repeat_id(gfs_bam *bam)
{
    const uint8_t *id = header_of(bam) + bam->name_offset + GFS_LABEL_ID;
    const geosfs_format format = bam->image->format->id;
    const unsigned copies = format == GEOSFS_D81 ? 2 : format == GEOSFS_DNP ? 1 : 0;
    const gfs_address header = bam->image->format->header;
    for (unsigned i = 1; i <= copies; i++) {
        memcpy(gfs_block_edit(bam->image, gfs_at(header.track, header.sector + i)) + MAP_BLOCK_ID,
               id, GFS_ID_SIZE);
    }
}

void gfs_bam_map_all_tracks(gfs_bam *bam)
{
    gfs_image *image = bam->image;
    if (image->format->id == GEOSFS_D71) {
        prepare_1571(image);
    } else if (image->format->id == GEOSFS_DNP) {
        gfs_block_edit(image, native_first_map)[NATIVE_LAST_TRACK] = (uint8_t)image->tracks;
    }
}

bool gfs_bam_overstates_tracks(const gfs_bam *bam)
{
    return bam->image->format->id == GEOSFS_DNP &&
           gfs_block(bam->image, native_first_map)[NATIVE_LAST_TRACK] != bam->tracks;
}

bool gfs_bam_lacks_marks(const gfs_bam *bam)
{
    const gfs_format *format = bam->image->format;
    if (format->id != GEOSFS_DNP) {
        return false;
    }
    const uint8_t *map = gfs_block(bam->image, native_first_map);
    return header_of(bam)[SIDES_OFFSET] != 0 || map[2] != (uint8_t)format->dos_type[1] ||
           (map[2] ^ map[3]) != 0xFF;
}

void gfs_bam_restore_marks(gfs_bam *bam)
{
    const gfs_format *format = bam->image->format;
    uint8_t *map = gfs_block_edit(bam->image, native_first_map);
    gfs_block_edit(bam->image, format->header)[SIDES_OFFSET] = 0;
    map[2] = (uint8_t)format->dos_type[1];
    map[3] = (uint8_t)~map[2];
}

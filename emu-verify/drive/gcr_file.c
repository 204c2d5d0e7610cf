/* G64 and G71 files: a header, an offset and a speed for each half-track, then the tracks. */
#include <string.h>

#include "drive/gcr.h"

enum {
    VERSION = 8,
    TRACK_COUNT = 9,
    LONGEST_TRACK = 10,
    TABLES = 12,
    ENTRY_SIZE = 4,
    LENGTH_SIZE = 2,
    USUAL_LONGEST_TRACK = 7928,
    BYTES_PER_SPEED_BYTE = 4
};

/* What the tables say of one half-track. A speed above 3 is the offset of a map of speeds. */
typedef struct {
    size_t offset, speed;
} track_entry;

static size_t long_at(const uint8_t *bytes)
{
    return gfs_word(bytes) | (size_t)gfs_word(bytes + 2) << 16;
}

static void set_long(uint8_t *bytes, size_t value)
{
    gfs_set_word(bytes, value);
    gfs_set_word(bytes + 2, value >> 16);
}

static size_t tables_end(size_t count)
{
    return TABLES + 2 * count * ENTRY_SIZE;
}

static track_entry entry_of(geosfs_bytes file, size_t index)
{
    const size_t count = file.data[TRACK_COUNT];
    if (index >= count) {
        return (track_entry){0};
    }
    return (track_entry){long_at(file.data + TABLES + index * ENTRY_SIZE),
                         long_at(file.data + TABLES + (count + index) * ENTRY_SIZE)};
}

static size_t map_size(size_t track_size)
{
    return (track_size + BYTES_PER_SPEED_BYTE - 1) / BYTES_PER_SPEED_BYTE;
}

static bool fits(geosfs_bytes file, size_t offset, size_t size)
{
    return offset <= file.size && size <= file.size - offset;
}

static geosfs_status check_track(geosfs_bytes file, unsigned index, geosfs_error *error)
{
    const track_entry entry = entry_of(file, index);
    if (!entry.offset) {
        return GEOSFS_OK;
    }
    const unsigned number = index % FLOPPY_POSITIONS / 2 + 1;
    const bool has_length = fits(file, entry.offset, LENGTH_SIZE);
    const size_t size = has_length ? gfs_word(file.data + entry.offset) : 0;
    if (size > TRACK_CAPACITY) {
        return GFS_FAIL(error, GEOSFS_DAMAGED, "track %u has %zu bytes, more than a disk can hold",
                        number, size);
    }
    if (!has_length || !fits(file, entry.offset + LENGTH_SIZE, size) ||
        (entry.speed >= SPEED_ZONES && !fits(file, entry.speed, map_size(size)))) {
        return GFS_FAIL(error, GEOSFS_TRUNCATED, "the image is cut short within track %u", number);
    }
    return GEOSFS_OK;
}

geosfs_status gcr_file_check(geosfs_bytes file, geosfs_error *error)
{
    if (file.size < TABLES || file.size < tables_end(file.data[TRACK_COUNT])) {
        return GFS_FAIL(error, GEOSFS_TRUNCATED, "the image is cut short within its track tables");
    }
    if (file.data[VERSION] != 0 || file.data[TRACK_COUNT] > FLOPPY_TRACKS) {
        return GFS_FAIL(error, GEOSFS_UNSUPPORTED,
                        "the image has version %u and %u half-tracks; a drive takes version 0 "
                        "with at most %d",
                        file.data[VERSION], file.data[TRACK_COUNT], FLOPPY_TRACKS);
    }
    for (unsigned index = 0; index < FLOPPY_TRACKS; index++) {
        GFS_TRY(check_track(file, index, error));
    }
    return GEOSFS_OK;
}

bool gcr_file_lay_out(const floppy *disk, unsigned index, floppy_track *track)
{
    const track_entry entry = entry_of(gfs_view(disk->image), index);
    track->size = entry.offset ? gfs_word(disk->image.data + entry.offset) : 0;
    if (track->size == 0) {
        return false;
    }
    track->zone =
        entry.speed < SPEED_ZONES ? (unsigned)entry.speed : gcr_zone_nearest_to(track->size);
    memcpy(track->bytes, disk->image.data + entry.offset + LENGTH_SIZE, track->size);
    return true;
}

/* The map of speeds that a track came with, unless it has been written since; else NULL. */
static const uint8_t *speed_map(const floppy *disk, unsigned index)
{
    if (disk->kind != FLOPPY_GCR_BITS || disk->tracks[index].written) {
        return NULL;
    }
    const track_entry entry = entry_of(gfs_view(disk->image), index);
    return entry.speed >= SPEED_ZONES ? disk->image.data + entry.speed : NULL;
}

/* Returns where the next track goes. */
static size_t put_track(const floppy *disk, unsigned index, uint8_t *file, size_t offset)
{
    const floppy_track *track = &disk->tracks[index];
    const size_t longest = gfs_word(file + LONGEST_TRACK);
    const uint8_t *map = speed_map(disk, index);
    uint8_t *entry = file + TABLES + (size_t)index * ENTRY_SIZE;
    set_long(entry, offset);
    gfs_set_word(file + offset, track->size);
    memcpy(file + offset + LENGTH_SIZE, track->bytes, track->size);
    offset += LENGTH_SIZE + longest;
    set_long(entry + (size_t)file[TRACK_COUNT] * ENTRY_SIZE, map ? offset : track->zone);
    if (map) {
        memcpy(file + offset, map, map_size(track->size));
        offset += map_size(longest);
    }
    return offset;
}

geosfs_status gcr_file_write(floppy *disk, geosfs_buffer *file, geosfs_error *error)
{
    size_t longest = USUAL_LONGEST_TRACK;
    bool two_sided = disk->two_sided;
    for (unsigned index = 0; index < FLOPPY_TRACKS; index++) {
        const floppy_track *track = floppy_track_at(disk, index);
        longest = later(longest, track->size);
        two_sided = two_sided || (index >= FLOPPY_POSITIONS && !track->blank);
    }
    const unsigned count = two_sided ? FLOPPY_TRACKS : FLOPPY_POSITIONS;
    GFS_TRY(gfs_buffer_new(
        file, tables_end(count) + count * (LENGTH_SIZE + longest + map_size(longest)), error));
    memcpy(file->data, two_sided ? "GCR-1571" : "GCR-1541", VERSION);
    file->data[TRACK_COUNT] = (uint8_t)count;
    gfs_set_word(file->data + LONGEST_TRACK, longest);
    file->size = tables_end(count);
    for (unsigned index = 0; index < count; index++) {
        if (!disk->tracks[index].blank) {
            file->size = put_track(disk, index, file->data, file->size);
        }
    }
    return GEOSFS_OK;
}

/* A Lynx archive is a BASIC program, a directory in lines of text, and then the files' blocks
 * without their links. */
#include "cvt/cvt.h"

#include <geosfs/lynx.h>

#include <string.h>

enum {
    LINE_END = 0x0D,
    LONGEST_PROGRAM = 1024,
    LONGEST_BANNER = 80,
    LONGEST_COUNT = 8,
    MOST_FILES = 2000,
    MOST_BLOCKS = 0xFFFF,
    BLOCKS_PER_SIDE_SECTOR = 120
};

typedef struct archive {
    geosfs_bytes lines; /* those of the directory that are still to be read */
    size_t count;
    size_t next_block; /* where the next file starts */
} archive;

typedef struct member {
    geosfs_entry entry;
    size_t first_block, blocks; /* without side sectors */
    size_t last_byte;
    bool open_ended; /* there is no last byte: the data ends with the archive */
} member;

/* Without its end. */
static bool take_line(geosfs_bytes *lines, size_t longest, geosfs_bytes *line)
{
    const size_t reach = gfs_min(lines->size, longest + 1);
    const uint8_t *end = reach ? memchr(lines->data, LINE_END, reach) : NULL;
    if (!end) {
        return false;
    }
    *line = (geosfs_bytes){lines->data, (size_t)(end - lines->data)};
    *lines = (geosfs_bytes){end + 1, lines->size - line->size - 1};
    return true;
}

/* A line that starts with a decimal number, perhaps after spaces. */
static bool take_number(geosfs_bytes *lines, size_t most, size_t *number)
{
    geosfs_bytes line;
    if (!take_line(lines, LONGEST_BANNER, &line)) {
        return false;
    }
    size_t at = 0;
    while (at < line.size && line.data[at] == ' ') {
        at++;
    }
    const size_t first_digit = at;
    for (*number = 0; at < line.size && line.data[at] >= '0' && line.data[at] <= '9'; at++) {
        *number = gfs_min(*number * 10 + (size_t)(line.data[at] - '0'), most + 1);
    }
    return at > first_digit && *number <= most;
}

/* In either case, of ASCII or PETSCII. */
static bool mentions_lynx(geosfs_bytes text)
{
    static const char word[] = "LYNX";
    size_t matched = 0;
    for (size_t i = 0; i < text.size && word[matched]; i++) {
        const char letter = (char)(text.data[i] & 0x5F);
        matched = letter == word[matched] ? matched + 1 : letter == word[0];
    }
    return !word[matched];
}

static bool starts_at(geosfs_bytes bytes, size_t offset, archive *lynx)
{
    const geosfs_bytes from = {bytes.data + offset, bytes.size - offset};
    lynx->lines = from;
    return take_number(&lynx->lines, MOST_BLOCKS, &lynx->next_block) &&
           mentions_lynx((geosfs_bytes){from.data, from.size - lynx->lines.size});
}

static bool find_banner(geosfs_bytes bytes, archive *lynx)
{
    static const uint8_t program_end[] = {0, 0, 0, LINE_END};
    for (size_t at = sizeof program_end; at <= gfs_min(bytes.size, LONGEST_PROGRAM); at++) {
        if (memcmp(bytes.data + at - sizeof program_end, program_end, sizeof program_end) == 0 &&
            starts_at(bytes, at, lynx)) {
            return true;
        }
    }
    return bytes.size > 0 && starts_at(bytes, 0, lynx);
}

static geosfs_status directory_fault(geosfs_bytes bytes, size_t directory_size, geosfs_error *error)
{
    return bytes.size < directory_size
               ? GFS_FAIL(error, GEOSFS_TRUNCATED,
                          "the Lynx archive is cut short within its directory")
               : GFS_FAIL(error, GEOSFS_DAMAGED, "the directory of the Lynx archive is damaged");
}

/* A text can start with a number and speak of a lynx, so the next line must be a number too. */
static geosfs_status open_archive(geosfs_bytes bytes, archive *lynx, geosfs_error *error)
{
    const bool banner = find_banner(bytes, lynx);
    if (banner && lynx->lines.size < LONGEST_COUNT &&
        !memchr(lynx->lines.data, LINE_END, lynx->lines.size)) {
        return directory_fault(bytes, SIZE_MAX, error);
    }
    if (!banner || !take_number(&lynx->lines, MOST_BLOCKS, &lynx->count)) {
        return GFS_FAIL(error, GEOSFS_UNRECOGNISED,
                        "not a Lynx archive: it has no LYNX banner and file count");
    }
    if (lynx->count > MOST_FILES) {
        return GFS_FAIL(error, GEOSFS_DAMAGED, "the Lynx archive claims more than %d files",
                        MOST_FILES);
    }
    const size_t read = bytes.size - lynx->lines.size;
    const size_t directory_size = lynx->next_block * GFS_DATA_SIZE;
    lynx->lines.size = directory_size > read ? gfs_min(directory_size, bytes.size) - read : 0;
    return GEOSFS_OK;
}

static bool take_name(geosfs_bytes *lines, geosfs_entry *entry)
{
    /* A padded name may itself hold the byte that ends a line. */
    geosfs_bytes name = {lines->data, GFS_NAME_LENGTH};
    if (lines->size > GFS_NAME_LENGTH && name.data[GFS_NAME_LENGTH] == LINE_END &&
        name.data[GFS_NAME_LENGTH - 1] == GFS_PAD) {
        *lines = (geosfs_bytes){name.data + name.size + 1, lines->size - name.size - 1};
    } else if (!take_line(lines, GFS_NAME_LENGTH, &name)) {
        return false;
    }
    memset(entry->raw + GFS_ENTRY_NAME, GFS_PAD, GFS_NAME_LENGTH);
    memcpy(entry->raw + GFS_ENTRY_NAME, name.data, name.size);
    gfs_entry_show_name(entry, 1);
    return true;
}

static bool take_type(geosfs_bytes *lines, geosfs_entry *entry)
{
    static const uint8_t letters[] = {'D', 'S', 'P', 'U', 'R'};
    geosfs_bytes line;
    if (!take_line(lines, LONGEST_BANNER, &line) || line.size == 0) {
        return false;
    }
    const uint8_t *letter = memchr(letters, line.data[0] & 0x5F, sizeof letters);
    if (!letter) {
        return false;
    }
    entry->raw[GFS_ENTRY_TYPE] = (uint8_t)(GFS_TYPE_CLOSED | (letter - letters));
    entry->kind = letter - letters == GEOSFS_REL ? GFS_KIND_REL : GFS_KIND_PLAIN;
    return true;
}

static bool take_member(archive *lynx, bool last, member *found)
{
    *found = (member){.entry.kind = GFS_KIND_PLAIN, .first_block = lynx->next_block};
    if (!take_name(&lynx->lines, &found->entry) ||
        !take_number(&lynx->lines, MOST_BLOCKS, &found->blocks) ||
        !take_type(&lynx->lines, &found->entry)) {
        return false;
    }
    lynx->next_block += found->blocks;
    if (found->entry.kind == GFS_KIND_REL) {
        size_t record_length = 0;
        if (!take_number(&lynx->lines, GFS_DATA_SIZE, &record_length) || record_length == 0) {
            return false;
        }
        found->entry.raw[GFS_ENTRY_RECORD_LENGTH] = (uint8_t)record_length;
        const size_t sides =
            (found->blocks + BLOCKS_PER_SIDE_SECTOR) / (BLOCKS_PER_SIDE_SECTOR + 1);
        found->first_block += sides;
        found->blocks -= sides;
    }
    found->open_ended = !take_number(&lynx->lines, UINT8_MAX, &found->last_byte);
    return last || !found->open_ended;
}

static geosfs_status find_data(geosfs_bytes bytes, const member *found, geosfs_bytes *data,
                               geosfs_error *error)
{
    *data = (geosfs_bytes){0};
    if (found->blocks == 0) {
        return GEOSFS_OK;
    }
    const uint64_t start = (uint64_t)found->first_block * GFS_DATA_SIZE;
    const size_t there = start < bytes.size ? bytes.size - (size_t)start : 0;
    const size_t least =
        gfs_size_of(found->blocks, found->open_ended ? 2 : (uint8_t)found->last_byte);
    if (there < least) {
        return GFS_FAIL(error, GEOSFS_TRUNCATED,
                        "the Lynx archive is cut short: it lacks %zu of this file's bytes",
                        least - there);
    }
    if (there > 0) {
        *data = (geosfs_bytes){bytes.data + start,
                               found->open_ended ? gfs_min(there, found->blocks * GFS_DATA_SIZE)
                                                 : least};
    }
    return GEOSFS_OK;
}

static geosfs_status make_file(geosfs_bytes bytes, const member *found, geosfs_file **file,
                               geosfs_error *error)
{
    geosfs_bytes data;
    GFS_TRY(find_data(bytes, found, &data, error));
    if (found->entry.kind == GFS_KIND_PLAIN && gfs_cvt_has_signature(data)) {
        return geosfs_convert_read(data, file, error);
    }
    GFS_TRY(gfs_file_from_entry(&found->entry, file, error));
    return gfs_file_keep_if_ok(geosfs_file_set_data(*file, data, error), file);
}

geosfs_status geosfs_lynx_count(geosfs_bytes bytes, size_t *count, geosfs_error *error)
{
    archive lynx;
    *count = 0;
    GFS_TRY(open_archive(bytes, &lynx, error));
    *count = lynx.count;
    return GEOSFS_OK;
}

geosfs_status geosfs_lynx_read(geosfs_bytes bytes, size_t index, geosfs_file **file,
                               geosfs_error *error)
{
    *file = NULL;
    archive lynx;
    GFS_TRY(open_archive(bytes, &lynx, error));
    if (index >= lynx.count) {
        return GFS_FAIL(error, GEOSFS_NOT_FOUND, "the Lynx archive has no file %zu", index);
    }
    const size_t directory_size = lynx.next_block * GFS_DATA_SIZE;
    member found;
    for (size_t i = 0; i <= index; i++) {
        if (!take_member(&lynx, i + 1 == lynx.count, &found)) {
            return directory_fault(bytes, directory_size, error);
        }
    }
    return gfs_in_file(make_file(bytes, &found, file, error), found.entry.name, error);
}

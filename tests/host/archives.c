#include "archives.h"

#include <archive.h>
#include <archive_entry.h>
#include <errno.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    LARGEST = 1 << 20,
    D64_SIZE = 174848,
    LHA_NAME = 22
};

geosfs_buffer zeros(size_t size)
{
    return (geosfs_buffer){keep(calloc(size + 1, 1)), size};
}

static geosfs_buffer remembered(uint8_t image[D64_SIZE], bool *known,
                                const char *(*make)(const char *))
{
    if (!*known) {
        assert_int_equal(mkdir("../fixture", 0777) && errno != EEXIST, 0);
        assert_int_equal(chdir("../fixture"), 0);
        memcpy(image, read_file(make("a.d64")).data, D64_SIZE);
        assert_int_equal(chdir("../work"), 0);
        *known = true;
    }
    return copy_of((geosfs_buffer){image, D64_SIZE}, D64_SIZE);
}

geosfs_buffer blank_d64(void)
{
    static uint8_t image[D64_SIZE];
    static bool known;
    return remembered(image, &known, blank);
}

geosfs_buffer stocked_d64(void)
{
    static uint8_t image[D64_SIZE];
    static bool known;
    return remembered(image, &known, stocked);
}

geosfs_buffer bytes_of(const char *words)
{
    return (geosfs_buffer){keep(strdup(words)), strlen(words)};
}

geosfs_buffer joined(geosfs_buffer first, geosfs_buffer second, size_t times)
{
    const geosfs_buffer whole = zeros(first.size + times * second.size);
    memcpy(whole.data, first.data, first.size);
    for (size_t i = 0; i < times; i++) {
        memcpy(whole.data + first.size + i * second.size, second.data, second.size);
    }
    return whole;
}

static void put_little_endian(uint8_t *place, size_t value, unsigned size)
{
    for (unsigned i = 0; i < size; i++) {
        place[i] = (uint8_t)(value >> 8 * i);
    }
}

static unsigned lha_crc(geosfs_buffer bytes)
{
    unsigned crc = 0;
    for (size_t i = 0; i < bytes.size; i++) {
        crc ^= bytes.data[i];
        for (int bit = 0; bit < 8; bit++) {
            crc = crc >> 1 ^ (crc & 1 ? 0xA001 : 0);
        }
    }
    return crc;
}

/* libarchive writes no LHA. This is a stored member with a header of level 0. */
static geosfs_buffer lha_member(const member *file)
{
    static const uint8_t method[] = {'-', 'l', 'h', '0', '-'};
    const size_t length = strlen(file->name);
    const geosfs_buffer header = zeros(LHA_NAME + length + 2);
    header.data[0] = (uint8_t)(header.size - 2);
    memcpy(header.data + 2, method, sizeof method);
    put_little_endian(header.data + 7, file->bytes.size, 4);
    put_little_endian(header.data + 11, file->bytes.size, 4);
    header.data[19] = 0x20;
    header.data[LHA_NAME - 1] = (uint8_t)length;
    memcpy(header.data + LHA_NAME, file->name, length);
    put_little_endian(header.data + LHA_NAME + length, lha_crc(file->bytes), 2);
    for (size_t i = 2; i < header.size; i++) {
        header.data[1] += header.data[i];
    }
    return joined(header, file->bytes, 1);
}

static void write_members(struct archive *writer, const member *members, size_t count)
{
    for (const member *file = members; file < members + count; file++) {
        struct archive_entry *entry = archive_entry_new();
        const bool folder = file->name[strlen(file->name) - 1] == '/';
        archive_entry_set_pathname(entry, file->name);
        archive_entry_set_mode(entry, folder ? AE_IFDIR | 0755 : AE_IFREG | 0644);
        archive_entry_set_size(entry, (la_int64_t)file->bytes.size);
        assert_true(archive_write_header(writer, entry) >= ARCHIVE_WARN);
        if (file->bytes.size > 0) {
            assert_int_equal(archive_write_data(writer, file->bytes.data, file->bytes.size),
                             file->bytes.size);
        }
        archive_entry_free(entry);
    }
    assert_int_equal(archive_write_free(writer), ARCHIVE_OK);
}

const char *pack(const char *path, const char *options, const member *members, size_t count)
{
    if (strstr(path, ".lha")) {
        geosfs_buffer whole = zeros(0);
        for (size_t i = 0; i < count; i++) {
            whole = joined(whole, lha_member(&members[i]), 1);
        }
        return save(path, joined(whole, zeros(1), 1));
    }
    assert_non_null(setlocale(LC_CTYPE, "C.UTF-8"));
    struct archive *writer = archive_write_new();
    assert_int_equal(archive_write_set_format_filter_by_ext(writer, path), ARCHIVE_OK);
    assert_int_equal(archive_write_set_options(writer, options), ARCHIVE_OK);
    archive_write_set_passphrase(writer, "secret");
    assert_int_equal(archive_write_open_filename(writer, path), ARCHIVE_OK);
    write_members(writer, members, count);
    return path;
}

static geosfs_buffer compressed(geosfs_buffer bytes, int filter)
{
    geosfs_buffer packed = zeros(LARGEST);
    struct archive *writer = archive_write_new();
    archive_write_set_format_raw(writer);
    archive_write_add_filter(writer, filter);
    assert_int_equal(archive_write_open_memory(writer, packed.data, LARGEST, &packed.size),
                     ARCHIVE_OK);
    write_members(writer, MEMBERS({"data", bytes}));
    return packed;
}

geosfs_buffer gzipped(geosfs_buffer bytes)
{
    return compressed(bytes, ARCHIVE_FILTER_GZIP);
}

geosfs_buffer bzipped(geosfs_buffer bytes)
{
    return compressed(bytes, ARCHIVE_FILTER_BZIP2);
}

static struct archive *open_reader(const char *path)
{
    struct archive *reader = archive_read_new();
    archive_read_support_filter_gzip(reader);
    (strstr(path, ".d64.gz") ? archive_read_support_format_raw
                             : archive_read_support_format_all)(reader);
    assert_int_equal(archive_read_open_filename(reader, path, 4096), ARCHIVE_OK);
    return reader;
}

const char *members_of(const char *path)
{
    struct archive *reader = open_reader(path);
    const char *names = "";
    for (struct archive_entry *entry; archive_read_next_header(reader, &entry) == ARCHIVE_OK;) {
        names = text("%s%s|", names, archive_entry_pathname(entry));
    }
    archive_read_free(reader);
    return names;
}

geosfs_buffer member_of(const char *path, const char *name, time_t *date)
{
    struct archive *reader = open_reader(path);
    struct archive_entry *entry = NULL;
    do {
        assert_int_equal(archive_read_next_header(reader, &entry), ARCHIVE_OK);
    } while (strcmp(archive_entry_pathname(entry), name) != 0);
    geosfs_buffer bytes = zeros(LARGEST);
    const la_ssize_t count = archive_read_data(reader, bytes.data, LARGEST);
    assert_in_range(count, 0, LARGEST - 1);
    bytes.size = (size_t)count;
    if (date) {
        *date = archive_entry_mtime(entry);
    }
    archive_read_free(reader);
    return bytes;
}

geosfs_buffer gunzipped(const char *path)
{
    assert_memory_equal(read_file(path).data, "\x1F\x8B", 2);
    return member_of(path, "data", NULL);
}

const char *images_in(const char *lines)
{
    const char *images = "";
    for (; *lines; lines = strchr(lines, '\n') + 1) {
        images = text("%s%s|", images, text_at(parse_json(lines), "image"));
    }
    return images;
}

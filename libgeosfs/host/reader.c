/* Compression and members have a libarchive handle each. Left to itself, libarchive would stack
 * filters out of the budget's sight, and run programs for those that it lacks. */
#include "host/reader.h"

#include "host/libraries.h"

#include <errno.h>
#include <locale.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    PACKED_CHUNK = 1 << 14, /* small, because input counts in the budget as soon as it is read */
    CHUNK = 1 << 16,
    GZIP_TRAILER = 8,
    XMODEM_PADDING = 0x1A
};

struct gfs_reader {
    const gfs_libarchive *lib;
    const gfs_packing *packing;
    gfs_input source;
    uint64_t offset;
    gfs_budget *budget;
    bool outermost;
    struct archive *stream;  /* NULL if the source is not compressed as a whole */
    struct archive *members; /* NULL for a lone compressed file */
    bool in_member, encrypted, lone_member_given, stream_ended, broken;
    geosfs_error failure; /* of the source or the stream, which libarchive would reword */
    uint32_t crc, length;
    size_t plain_at, plain_size;
    uint8_t packed[PACKED_CHUNK], plain[CHUNK];
};

static la_ssize_t read_source(struct archive *handle, void *context, const void **data)
{
    (void)handle;
    gfs_reader *reader = context;
    const ssize_t count =
        gfs_input_read(&reader->source, reader->offset, reader->packed, PACKED_CHUNK);
    if (count < 0) {
        gfs_error_set_host(&reader->failure, errno, "read it");
        return -1;
    }
    reader->offset += (uint64_t)count;
    reader->budget->input_read += reader->outermost ? (uint64_t)count : 0;
    *data = reader->packed;
    return count;
}

static la_int64_t seek_source(struct archive *handle, void *context, la_int64_t offset, int whence)
{
    (void)handle;
    gfs_reader *reader = context;
    const uint64_t base = whence == SEEK_END   ? reader->source.size
                          : whence == SEEK_CUR ? reader->offset
                                               : 0;
    const uint64_t target = base + (uint64_t)offset;
    if (target > INT64_MAX) {
        return ARCHIVE_FATAL;
    }
    reader->offset = target;
    return (la_int64_t)target;
}

/* Stops at the end, so that libarchive notices a file that is cut short. */
static la_int64_t skip_source(struct archive *handle, void *context, la_int64_t request)
{
    (void)handle;
    gfs_reader *reader = context;
    const uint64_t size = reader->source.size;
    const uint64_t left = reader->offset < size ? size - reader->offset : 0;
    const uint64_t count = (uint64_t)request < left ? (uint64_t)request : left;
    reader->offset += count;
    return (la_int64_t)count;
}

static geosfs_status explain(gfs_reader *reader, struct archive *handle, geosfs_error *error)
{
    GFS_TRY(gfs_pass_on(&reader->failure, error));
    if (reader->encrypted ||
        (!reader->in_member && reader->lib->read_has_encrypted_entries(handle) > 0)) {
        return GFS_FAIL(error, GEOSFS_UNSUPPORTED,
                        "it is encrypted; unpack it first, with its password");
    }
    const char *words = reader->lib->error_string(handle);
    words = words && *words ? words : "no more can be read";
    const int length = (int)strcspn(words, "\n");
    if (strstr(words, "nsupported") || strstr(words, "llocat")) {
        return GFS_FAIL(error, GEOSFS_UNSUPPORTED,
                        "libarchive cannot unpack this %s data (%.*s); unpack it first with "
                        "another program",
                        reader->packing->name, length, words);
    }
    return GFS_FAIL(error, GEOSFS_DAMAGED, "the %s data is damaged or cut short (%.*s)",
                    reader->packing->name, length, words);
}

static uint32_t long_at(const uint8_t *bytes)
{
    return bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 | (uint32_t)bytes[3] << 24;
}

/* libarchive ignores gzip's checksum. Where several gzip files are joined, the last trailer has
 * another length, and says nothing about the whole. */
static geosfs_status check_gzip_trailer(const gfs_reader *reader, geosfs_error *error)
{
    uint8_t trailer[GZIP_TRAILER];
    const uint64_t end = (uint64_t)reader->lib->filter_bytes(reader->stream, -1);
    if (gfs_input_read(&reader->source, end - GZIP_TRAILER, trailer, GZIP_TRAILER) ==
            GZIP_TRAILER &&
        long_at(trailer + 4) == reader->length && long_at(trailer) != reader->crc) {
        return GFS_FAIL(error, GEOSFS_READ_ERROR, "the gzip data is damaged (wrong checksum)");
    }
    return GEOSFS_OK;
}

/* Refills `plain` if all of it has been taken. It stays empty at the end. */
static geosfs_status pull(gfs_reader *reader)
{
    geosfs_error *failure = &reader->failure;
    if (failure->status != GEOSFS_OK || reader->plain_at < reader->plain_size ||
        reader->stream_ended) {
        return failure->status;
    }
    const la_ssize_t count = reader->lib->read_data(reader->stream, reader->plain, CHUNK);
    if (count < 0) {
        return explain(reader, reader->stream, failure);
    }
    reader->plain_at = 0;
    reader->plain_size = (size_t)count;
    reader->stream_ended = count == 0;
    if (reader->packing == gfs_gzip) {
        reader->crc = (uint32_t)reader->lib->crc32(reader->crc, reader->plain, (unsigned)count);
        reader->length += (uint32_t)count;
        GFS_TRY(count == 0 ? check_gzip_trailer(reader, failure) : GEOSFS_OK);
    }
    /* Headers and padding can be a bomb as well. */
    reader->budget->others += reader->in_member ? 0 : (uint64_t)count;
    return gfs_budget_check(reader->budget, failure);
}

static la_ssize_t read_stream(struct archive *handle, void *context, const void **data)
{
    (void)handle;
    gfs_reader *reader = context;
    if (pull(reader) != GEOSFS_OK) {
        return -1;
    }
    const size_t count = reader->plain_size - reader->plain_at;
    *data = reader->plain + reader->plain_at;
    reader->plain_at = reader->plain_size;
    return (la_ssize_t)count;
}

static geosfs_status open_stream(gfs_reader *reader, geosfs_error *error)
{
    const gfs_libarchive *lib = reader->lib;
    struct archive *handle = reader->stream = lib->read_new();
    struct archive_entry *entry = NULL;
    if (!handle) {
        return GFS_FAIL_MEMORY(error);
    }
    /* A warning here means that it would run a program. */
    if (lib->read_support_filter_by_code(handle, reader->packing->filter) != ARCHIVE_OK ||
        lib->read_append_filter(handle, reader->packing->filter) != ARCHIVE_OK) {
        return GFS_FAIL(error, GEOSFS_UNSUPPORTED,
                        "this libarchive was built without %s; unpack it first",
                        reader->packing->name);
    }
    lib->read_support_format_raw(handle);
    lib->read_support_format_empty(handle);
    /* A stream that fails before its first byte passes for empty, but it leaves a message, or has
     * taken no input. */
    const bool opened =
        lib->read_open2(handle, reader, NULL, read_source, NULL, NULL) == ARCHIVE_OK &&
        !lib->error_string(handle);
    const int begun = opened ? lib->read_next_header(handle, &entry) : ARCHIVE_FATAL;
    if (begun < ARCHIVE_OK || (begun == ARCHIVE_EOF && lib->filter_bytes(handle, -1) == 0)) {
        return explain(reader, handle, error);
    }
    reader->stream_ended = begun == ARCHIVE_EOF;
    pull(reader);
    return gfs_pass_on(&reader->failure, error);
}

static geosfs_status open_members(gfs_reader *reader, int format, geosfs_error *error)
{
    const gfs_libarchive *lib = reader->lib;
    struct archive *handle = reader->members = lib->read_new();
    if (!handle) {
        return GFS_FAIL_MEMORY(error);
    }
    lib->read_support_format_by_code(handle, format);
    if (!reader->stream) {
        lib->read_set_seek_callback(handle, seek_source);
    }
    const int opened = reader->stream
                           ? lib->read_open2(handle, reader, NULL, read_stream, NULL, NULL)
                           : lib->read_open2(handle, reader, NULL, read_source, skip_source, NULL);
    return opened == ARCHIVE_OK ? GEOSFS_OK : explain(reader, handle, error);
}

static geosfs_status open_handles(gfs_reader *reader, geosfs_error *error)
{
    if (!reader->packing) {
        return GFS_FAIL(error, GEOSFS_UNRECOGNISED, "not an archive");
    }
    if (reader->packing->format) {
        return open_members(reader, reader->packing->format, error);
    }
    GFS_TRY(open_stream(reader, error));
    const bool tar = gfs_packing_of((geosfs_bytes){reader->plain, reader->plain_size}) == gfs_tar;
    return tar ? open_members(reader, gfs_tar->format, error) : GEOSFS_OK;
}

geosfs_status gfs_reader_open(gfs_input source, gfs_budget *budget, bool outermost,
                              gfs_reader **reader, geosfs_error *error)
{
    *reader = NULL;
    const gfs_libarchive *lib = gfs_load_libarchive(error);
    if (!lib) {
        return GEOSFS_HOST_ERROR;
    }
    gfs_reader *made = calloc(1, sizeof *made);
    if (!made) {
        return GFS_FAIL_MEMORY(error);
    }
    made->lib = lib;
    made->packing = gfs_input_packing(&source);
    made->source = source;
    made->budget = budget;
    made->outermost = outermost;
    const geosfs_status status = open_handles(made, error);
    if (status == GEOSFS_OK) {
        *reader = made;
    } else {
        gfs_reader_close(made);
    }
    return status;
}

void gfs_reader_close(gfs_reader *reader)
{
    if (reader) {
        reader->lib->read_free(reader->members);
        reader->lib->read_free(reader->stream);
        free(reader);
    }
}

static locale_t utf8_locale;

static void make_utf8_locale(void)
{
    utf8_locale = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
}

/* The first LHA header fills a table of checksums that all of libarchive's handles share, and marks
 * it as filled beforehand. */
static int next_header(const gfs_reader *reader, struct archive_entry **entry)
{
    static pthread_mutex_t lha_lock = PTHREAD_MUTEX_INITIALIZER;
    if (reader->packing->format != ARCHIVE_FORMAT_LHA) {
        return reader->lib->read_next_header(reader->members, entry);
    }
    pthread_mutex_lock(&lha_lock);
    const int result = reader->lib->read_next_header(reader->members, entry);
    pthread_mutex_unlock(&lha_lock);
    return result;
}

/* libarchive gives names in the locale's encoding, and none if that lacks a character. */
static int read_header(gfs_reader *reader, struct archive_entry **entry, const char **name)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, make_utf8_locale);
    const locale_t before = uselocale(utf8_locale);
    const int result = next_header(reader, entry);
    if (result == ARCHIVE_OK || result == ARCHIVE_WARN) {
        *name = reader->lib->entry_pathname(*entry);
    }
    uselocale(before);
    return result;
}

/* The checksum comes after the tar's own end. */
static geosfs_status finish_stream(gfs_reader *reader, geosfs_error *error)
{
    while (reader->stream && !reader->stream_ended && pull(reader) == GEOSFS_OK) {
        reader->plain_at = reader->plain_size;
    }
    GFS_TRY(gfs_pass_on(&reader->failure, error));
    return GEOSFS_NOT_FOUND;
}

/* libarchive takes the stump of a header for the end, where there should be a zero. */
static geosfs_status finish_lha(const gfs_reader *reader, geosfs_error *error)
{
    uint8_t next = 0;
    const uint64_t end = (uint64_t)reader->lib->filter_bytes(reader->members, -1);
    gfs_input_read(&reader->source, end, &next, 1);
    return next == 0 || next == XMODEM_PADDING
               ? GEOSFS_NOT_FOUND
               : GFS_FAIL(error, GEOSFS_DAMAGED,
                          "the lha data is damaged or cut short (in a header)");
}

geosfs_status gfs_reader_next(gfs_reader *reader, gfs_member_header *header, geosfs_error *error)
{
    const gfs_libarchive *lib = reader->lib;
    if (!reader->members) {
        *header = (gfs_member_header){.size = -1, .is_file = true, .skips_freely = true};
        const bool given = reader->lone_member_given;
        reader->lone_member_given = reader->in_member = true;
        return given ? GEOSFS_NOT_FOUND : GEOSFS_OK;
    }
    struct archive_entry *entry = NULL;
    const char *name = NULL;
    reader->in_member = reader->encrypted = false;
    const int result = read_header(reader, &entry, &name);
    if (result == ARCHIVE_EOF) {
        return reader->packing->format == ARCHIVE_FORMAT_LHA ? finish_lha(reader, error)
                                                             : finish_stream(reader, error);
    }
    /* A warning about a header concerns its name or attributes, not the data. A retry after a
     * damaged tar header would take an image's first empty block for the end of the archive. */
    if (result != ARCHIVE_OK && result != ARCHIVE_WARN) {
        return explain(reader, reader->members, error);
    }
    const bool sized = lib->entry_size_is_set(entry) && lib->entry_size(entry) >= 0;
    reader->in_member = true;
    reader->encrypted = lib->entry_is_encrypted(entry);
    *header = (gfs_member_header){
        .name = name ? name : "",
        .size = sized ? lib->entry_size(entry) : -1,
        .is_file = lib->entry_filetype(entry) == AE_IFREG && !lib->entry_hardlink(entry),
        .skips_freely = sized && !reader->stream && reader->packing->format != ARCHIVE_FORMAT_7ZIP};
    return GEOSFS_OK;
}

geosfs_status gfs_reader_read(gfs_reader *reader, uint8_t *into, size_t size, size_t *count,
                              geosfs_error *error)
{
    *count = 0;
    if (!reader->members) {
        reader->broken = pull(reader) != GEOSFS_OK;
        GFS_TRY(gfs_pass_on(&reader->failure, error));
        const size_t left = reader->plain_size - reader->plain_at;
        *count = size < left ? size : left;
        memcpy(into, reader->plain + reader->plain_at, *count);
        reader->plain_at += *count;
        return GEOSFS_OK;
    }
    /* Here a warning is a wrong checksum, and so a failure. */
    const la_ssize_t result = reader->lib->read_data(reader->members, into, size);
    if (result < 0) {
        reader->broken = result == ARCHIVE_FATAL;
        return explain(reader, reader->members, error);
    }
    *count = (size_t)result;
    return GEOSFS_OK;
}

bool gfs_reader_is_broken(const gfs_reader *reader)
{
    return reader->broken;
}

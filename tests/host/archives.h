/* Archives for the tests, made and read with libarchive itself or by hand. */
#ifndef TESTS_HOST_ARCHIVES_H
#define TESTS_HOST_ARCHIVES_H

#include "cmd/fixtures.h"

#include <time.h>

typedef struct member {
    const char *name; /* a folder's ends in a slash */
    geosfs_buffer bytes;
} member;

/* Writes the kind that the extension names (zip, tar, tar.gz, 7z, lha, ...), and returns the path.
 * `options` are libarchive's, or NULL. The password is "secret". */
const char *pack(const char *path, const char *options, const member *members, size_t count);
#define MEMBERS(...) (const member[]){__VA_ARGS__}, COUNT(((const member[]){__VA_ARGS__}))
#define PACK(path, ...) pack(path, NULL, MEMBERS(__VA_ARGS__))

geosfs_buffer gzipped(geosfs_buffer bytes);
geosfs_buffer bzipped(geosfs_buffer bytes);

/* What a .d64.gz file unpacks to. */
geosfs_buffer gunzipped(const char *path);

/* Every name in the archive, each followed by "|". */
const char *members_of(const char *path);
geosfs_buffer member_of(const char *path, const char *name, time_t *date);

/* The bytes of the fixtures, made only once: under a sanitizer each run is slow to start. */
geosfs_buffer blank_d64(void);
geosfs_buffer stocked_d64(void);

geosfs_buffer zeros(size_t size);
geosfs_buffer bytes_of(const char *words);

/* `first`, and then `second` so many times. */
geosfs_buffer joined(geosfs_buffer first, geosfs_buffer second, size_t times);

/* The "image" of each line of JSON, each followed by "|". */
const char *images_in(const char *lines);

#endif

/* Inputs for the command's tests, built without the library, and questions about images. */
#ifndef TESTS_CMD_FIXTURES_H
#define TESTS_CMD_FIXTURES_H

#include "../libgeosfs/support/entry_offsets.h"
#include "rig.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))

/* Offsets in a Convert file, which starts with a directory entry. */
enum {
    CVT_SIGNATURE = 0x1E,
    CVT_INFO = 0xFC, /* plus an offset in the info block */
    CVT_BODY = 0x1FC
};

#define BLOCKS(count) ((size_t)(count)*254)

/* "disk.d64" and so on, one for each format. */
extern const char *const image_names[4];

/* The same bytes for the same size. */
geosfs_buffer noise(size_t size);
geosfs_buffer copy_of(geosfs_buffer bytes, size_t size);

/* Canonical Convert files of applications dated 1988-08-22 13:05, holding noise. */
geosfs_buffer sequential_cvt(const char *name, size_t size);
geosfs_buffer vlir_cvt(const char *name, const size_t *sizes, size_t count);
#define VLIR_CVT(name, ...)                                                                        \
    vlir_cvt(name, (const size_t[]){__VA_ARGS__}, COUNT(((const size_t[]){__VA_ARGS__})))

/* Returns the path. */
const char *save(const char *path, geosfs_buffer bytes);

/* Formats the image, a DNP with 16 tracks, and returns its path. */
const char *blank(const char *image);

/* A blank image with "Seq" (600 bytes), "Vlir" (records of 300, 0 and 700) and "plain" (900),
 * whose host files stay in the folder "in". */
const char *stocked(const char *image);

/* Places in the bytes of a D64. `slot` is in the first directory block. */
uint8_t *d64_block(geosfs_buffer image, unsigned track, unsigned sector);
uint8_t *d64_follow(geosfs_buffer image, const uint8_t *link);
uint8_t *d64_entry(geosfs_buffer image, unsigned slot);

/* Every path on the image, each followed by "|". */
const char *names_on(const char *image);

/* What `info --json` says of a file. */
json_t *details(const char *image, const char *name);
long blocks_free(const char *image);

/* What `get -o -` gives. */
geosfs_buffer fetched(const char *image, const char *name);

/* The paths of the files under a host folder, sorted, ending with NULL. */
const char **files_under(const char *folder, size_t *count);

#define assert_same(a, b) check_same(a, b, __FILE__, __LINE__)
#define assert_file(path, bytes) assert_same(read_file(path), bytes)
bool are_same(geosfs_buffer a, geosfs_buffer b);
void check_same(geosfs_buffer a, geosfs_buffer b, const char *file, int line);

/* The run must exit with `status` and leave the image as it was. */
#define REFUSED(status, image, ...)                                                                \
    run_refused(status, image, WORDS(__VA_ARGS__), __FILE__, __LINE__)
void run_refused(int status, const char *image, const char *const *words, const char *file,
                 int line);

/* Runs `first` followed by `rest`, which must succeed. */
void run_with_list(const char *const *first, const char *const *rest);

#endif

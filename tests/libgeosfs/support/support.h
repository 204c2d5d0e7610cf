/* What the library's suites share. Fixtures are good disks, and each test states its damage. */
#ifndef TESTS_LIBGEOSFS_SUPPORT_H
#define TESTS_LIBGEOSFS_SUPPORT_H

#include "support/raw.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define DATA_SIZE ((size_t)254)
#define FIXED_CLOCK ((geosfs_date){1988, 8, 22, 13, 5})

#define TEST(name)                                                                                 \
    static void name##_body(void);                                                                 \
    static void name(void **state)                                                                 \
    {                                                                                              \
        (void)state;                                                                               \
        name##_body();                                                                             \
    }                                                                                              \
    static void name##_body(void)

/* Calls under test are given &problem, which these checks print. */
extern geosfs_error problem;

void check_status(geosfs_status got, geosfs_status wanted, const char *file, int line);
#define assert_ok(call) check_status(call, GEOSFS_OK, __FILE__, __LINE__)
#define assert_fails(status, call) check_status(call, status, __FILE__, __LINE__)

/* One disk at a time. */
void remember_bytes(const geosfs_disk *disk);
bool bytes_are_as_remembered(const geosfs_disk *disk);

/* The call fails, and leaves every byte of the disk as it was. */
#define assert_refused(disk, status, call)                                                         \
    do {                                                                                           \
        remember_bytes(disk);                                                                      \
        assert_fails(status, call);                                                                \
        assert_true(bytes_are_as_remembered(disk));                                                \
    } while (0)

/* The last problem's message contains the words. */
void assert_problem_says(const char *words);
void assert_problem_at(const char *file, place block);

/* The same numbers on every host. */
void seed_random(uint64_t seed);
unsigned random_below(size_t limit);

/* Bytes that never repeat within a file, and differ from seed to seed. They are never freed. */
geosfs_bytes sample(size_t size, unsigned seed);
geosfs_bytes view(geosfs_buffer buffer);
geosfs_buffer copy_of(geosfs_bytes bytes);
bool same_bytes(geosfs_bytes a, geosfs_bytes b);

/* A DNP has four tracks. */
geosfs_disk *new_disk(geosfs_format format);
geosfs_disk *new_unsigned_disk(geosfs_format format, unsigned tracks);

/* Each closes the disk and opens its bytes afresh. The second marks one block as bad. */
geosfs_disk *reopen(geosfs_disk *disk);
geosfs_disk *reopen_with_error_byte(geosfs_disk *disk, place block, uint8_t code);

geosfs_file *new_file(geosfs_structure structure, const char *name, size_t size);
geosfs_file *new_vlir(const char *name, const size_t *sizes, size_t count);
geosfs_file *new_rel(const char *name, unsigned record_length, size_t size);
#define NEW_VLIR(name, ...)                                                                        \
    new_vlir(name, (const size_t[]){__VA_ARGS__}, COUNT(((const size_t[]){__VA_ARGS__})))

/* Each frees the file. */
geosfs_status try_put(geosfs_disk *disk, const char *directory, geosfs_file *file, unsigned flags);
void put(geosfs_disk *disk, geosfs_file *file);
void put_in(geosfs_disk *disk, const char *directory, geosfs_file *file);

geosfs_file *read_file(geosfs_disk *disk, const char *path);
geosfs_status try_read(geosfs_disk *disk, const char *path);
bool has_property(geosfs_disk *disk, const char *path, geosfs_property property);
geosfs_status try_set(geosfs_disk *disk, const char *path, geosfs_property property, bool on);
unsigned number_of(geosfs_disk *disk, const char *path, geosfs_number number);

/* Types, lock, date, info block, data and records; not the name or the block count. */
void assert_same_file(geosfs_file *a, geosfs_file *b);

/* Frees `expected`. */
void assert_holds(geosfs_disk *disk, const char *path, geosfs_file *expected);

/* `names` are joined by "|". */
void assert_lists(geosfs_disk *disk, const char *directory, const char *names);

#endif

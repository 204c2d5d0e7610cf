/* Runs the built program, in a fresh folder for each test. */
#ifndef TESTS_CMD_RIG_H
#define TESTS_CMD_RIG_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <geosfs/geosfs.h>
#include <jansson.h>
#include <sys/types.h>

/* A test runs in its own folder, with TZ=UTC, the clock at 2001-09-09 01:46 and no GEOSFS_GEOS. */
#define TEST(name) cmocka_unit_test_setup_teardown(name, enter_folder, leave_folder)
int enter_folder(void **state);
int leave_folder(void **state);

/* The value of a variable that names outside files. Without it the program exits as skipped.
 * Call it from main; the next call overwrites the result. */
const char *outside(const char *variable);

/* What the helpers return lives until the test ends. `keep` adds any malloc'd memory to that. */
void *keep(void *memory);
__attribute__((format(printf, 1, 2))) char *text(const char *format, ...);

typedef struct result {
    int status;
    const char *out, *err;
    size_t out_size;
} result;

/* Of the last run. */
extern result last;

/* Applies to the next run only. */
typedef struct conditions {
    const char *program;    /* another than geosfs, found on the PATH */
    const char *input;      /* a file; else /dev/null */
    const char *output;     /* a file; else it is captured */
    size_t file_size_limit; /* 0 for none */
} conditions;
extern conditions next_run;

/* Each returns `last.out`. Any run fails the test if the program crashes, or if its messages
 * are not clean UTF-8. */
#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})
#define RUN(...) run_expecting(-1, WORDS(__VA_ARGS__), __FILE__, __LINE__)
#define EXITS(status, ...) run_expecting(status, WORDS(__VA_ARGS__), __FILE__, __LINE__)
#define OK(...) EXITS(0, __VA_ARGS__)
const char *run_expecting(int status, const char *const *words, const char *file, int line);

/* Starts the program without waiting. `finish` gives the exit status, or 128 plus the signal. */
pid_t start(const char *const *words);
int finish(pid_t child);

#define assert_has(whole, part) check_has(whole, part, true, __FILE__, __LINE__)
#define assert_lacks(whole, part) check_has(whole, part, false, __FILE__, __LINE__)
#define assert_said(part) assert_has(last.err, part)
void check_has(const char *whole, const char *part, bool wanted, const char *file, int line);

/* Valid UTF-8, with no control character but the newline. */
bool is_clean_text(const char *whole);

/* The first line of `lines`, which must be a JSON object, and its members, which must exist. */
json_t *parse_json(const char *lines);
const char *text_at(const json_t *object, const char *key);
long number_at(const json_t *object, const char *key);
bool flag_at(const json_t *object, const char *key);

/* A zero follows the bytes. */
geosfs_buffer read_file(const char *path);
void write_file(const char *path, const void *data, size_t size);
bool exists(const char *path);

#endif

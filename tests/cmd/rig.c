#include "rig.h"

#include <fcntl.h>
#include <ftw.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    SKIPPED = 77,
    NOT_STARTED = 127,
    SECONDS_ALLOWED = 600
};

result last;
conditions next_run;

static char *folder;
static void **kept;
static size_t kept_count;
static json_t *parsed;

void *keep(void *memory)
{
    void **more = realloc(kept, (kept_count + 1) * sizeof *kept);
    if (!memory || !more) {
        abort();
    }
    kept = more;
    kept[kept_count++] = memory;
    return memory;
}

char *text(const char *format, ...)
{
    va_list values;
    va_start(values, format);
    const size_t size = (size_t)vsnprintf(NULL, 0, format, values) + 1;
    va_end(values);
    char *made = keep(malloc(size));
    va_start(values, format);
    vsnprintf(made, size, format, values);
    va_end(values);
    return made;
}

const char *outside(const char *variable)
{
    const char *value = getenv(variable);
    if (!value || !*value) {
        printf("Skipped: %s is not set.\n", variable);
        exit(SKIPPED);
    }
    /* A copy, because the tests change their environment. */
    static char copy[PATH_MAX];
    snprintf(copy, sizeof copy, "%s", value);
    return copy;
}

int enter_folder(void **state)
{
    (void)state;
    const char *parent = getenv("TMPDIR");
    char *pattern = text("%s/geosfs-test-XXXXXX", parent && *parent ? parent : "/tmp");
    folder = keep(realpath(mkdtemp(pattern), NULL));
    parsed = json_array();
    next_run = (conditions){0};
    setenv("TZ", "UTC", 1);
    setenv("SOURCE_DATE_EPOCH", "1000000000", 1);
    unsetenv("GEOSFS_GEOS");
    unsetenv("NO_COLOR");
    /* A sanitizer's own exit status is 1, which would pass for a refusal. */
    setenv("ASAN_OPTIONS", "exitcode=99", 1);
    setenv("UBSAN_OPTIONS", "exitcode=99", 1);
    /* The captured output lies beside the test's folder, so that a test can count its files. */
    return mkdir(text("%s/work", folder), 0777) || chdir(text("%s/work", folder));
}

static int remove_one(const char *path, const struct stat *details, int kind, struct FTW *place)
{
    (void)details, (void)kind, (void)place;
    return remove(path);
}

int leave_folder(void **state)
{
    (void)state;
    const int failed = chdir("/") || nftw(folder, remove_one, 16, FTW_DEPTH | FTW_PHYS);
    while (kept_count > 0) {
        free(kept[--kept_count]);
    }
    json_decref(parsed);
    return failed;
}

static void redirect(int descriptor, const char *path, int flags)
{
    const int opened = open(path, flags | O_NOCTTY, 0666);
    if (opened < 0 || dup2(opened, descriptor) < 0) {
        _exit(NOT_STARTED);
    }
    close(opened);
}

pid_t start(const char *const *words)
{
    const conditions chosen = next_run;
    next_run = (conditions){0};
    size_t count = 0;
    while (words[count]) {
        count++;
    }
    const char **argv = keep(calloc(count + 2, sizeof *argv));
    argv[0] = chosen.program ? chosen.program : GEOSFS_PROGRAM;
    memcpy(argv + 1, words, count * sizeof *words);
    const char *out = text("%s/out", folder);
    write_file(out, "", 0);
    const pid_t child = fork();
    assert_true(child >= 0);
    if (child == 0) {
        redirect(STDIN_FILENO, chosen.input ? chosen.input : "/dev/null", O_RDONLY);
        redirect(STDOUT_FILENO, chosen.output ? chosen.output : out, O_WRONLY | O_CREAT);
        redirect(STDERR_FILENO, text("%s/err", folder), O_WRONLY | O_CREAT | O_TRUNC);
        if (chosen.file_size_limit) {
            setrlimit(RLIMIT_FSIZE,
                      &(struct rlimit){chosen.file_size_limit, chosen.file_size_limit});
        }
        alarm(SECONDS_ALLOWED);
        execvp(argv[0], (char *const *)argv);
        _exit(NOT_STARTED);
    }
    return child;
}

int finish(pid_t child)
{
    int status = 0;
    assert_int_equal(waitpid(child, &status, 0), child);
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

const char *run_expecting(int status, const char *const *words, const char *file, int line)
{
    const bool ours = !next_run.program;
    last.status = finish(start(words));
    const geosfs_buffer out = read_file(text("%s/out", folder));
    last.out = (const char *)out.data;
    last.out_size = out.size;
    last.err = (const char *)read_file(text("%s/err", folder)).data;
    if ((status >= 0 ? last.status != status : last.status > 2) ||
        (ours && !is_clean_text(last.err))) {
        for (; *words; words++) {
            print_error("'%s' ", *words);
        }
        print_error("\nexited with %d, and said:\n%s", last.status, last.err);
        _fail(file, line);
    }
    return last.out;
}

void check_has(const char *whole, const char *part, bool wanted, const char *file, int line)
{
    if ((strstr(whole, part) != NULL) != wanted) {
        print_error("\"%s\" is %s:\n%s\n", part, wanted ? "not in" : "in", whole);
        _fail(file, line);
    }
}

bool is_clean_text(const char *whole)
{
    for (const uint8_t *byte = (const uint8_t *)whole; *byte; byte++) {
        if ((*byte < ' ' && *byte != '\n') || *byte == 0x7F || (*byte == 0xC2 && byte[1] < 0xA0)) {
            return false;
        }
    }
    json_t *if_utf8 = json_string(whole);
    const bool valid = if_utf8 != NULL;
    json_decref(if_utf8);
    return valid;
}

json_t *parse_json(const char *lines)
{
    json_t *object = json_loadb(lines, strcspn(lines, "\n"), JSON_REJECT_DUPLICATES, NULL);
    if (!json_is_object(object)) {
        fail_msg("not a JSON object: %s", lines);
    }
    json_array_append_new(parsed, object);
    return object;
}

static const json_t *member(const json_t *object, const char *key, json_type one, json_type other)
{
    const json_t *value = json_object_get(object, key);
    if (!value || (json_typeof(value) != one && json_typeof(value) != other)) {
        fail_msg("\"%s\" is missing, or of the wrong type", key);
    }
    return value;
}

const char *text_at(const json_t *object, const char *key)
{
    return json_string_value(member(object, key, JSON_STRING, JSON_STRING));
}

long number_at(const json_t *object, const char *key)
{
    return (long)json_integer_value(member(object, key, JSON_INTEGER, JSON_INTEGER));
}

bool flag_at(const json_t *object, const char *key)
{
    const json_t *value = member(object, key, JSON_TRUE, JSON_FALSE);
    return json_is_true(value);
}

geosfs_buffer read_file(const char *path)
{
    struct stat details = {0};
    const int descriptor = open(path, O_RDONLY);
    if (descriptor < 0 || fstat(descriptor, &details) != 0) {
        fail_msg("cannot read %s", path);
    }
    const size_t size = (size_t)details.st_size;
    const geosfs_buffer bytes = {keep(calloc(size + 1, 1)), size};
    assert_int_equal(read(descriptor, bytes.data, size), size);
    close(descriptor);
    return bytes;
}

void write_file(const char *path, const void *data, size_t size)
{
    const int descriptor = open(path, O_WRONLY | O_CREAT | O_TRUNC, 0666);
    assert_true(descriptor >= 0);
    assert_int_equal(write(descriptor, data, size), size);
    close(descriptor);
}

bool exists(const char *path)
{
    struct stat details;
    return lstat(path, &details) == 0;
}

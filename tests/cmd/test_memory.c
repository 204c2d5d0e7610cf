/* Fails each allocation of a command in turn, those of the libraries it uses too. The command
 * either does all that it does otherwise, or says that memory ran out and changes no file. */
#include "check/damaged.h"
#include "pictures/png_files.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#define MARK "../starved"
#define STARVE(...) starve(ALL_OR_NOTHING, WORDS(__VA_ARGS__))

enum {
    MOST_FILES = 16
};

typedef enum promise {
    ALL_OR_NOTHING,
    MAY_LOSE_REPORT, /* it tells what it has done only once that is saved */
    ONLY_NO_HARM     /* libarchive itself crashes at some of its allocations */
} promise;

typedef struct snapshot {
    size_t count;
    const char **paths;
    geosfs_buffer bytes[MOST_FILES];
} snapshot;

static snapshot take_snapshot(void)
{
    snapshot taken = {0};
    taken.paths = files_under(".", &taken.count);
    assert_true(taken.count <= MOST_FILES);
    for (size_t i = 0; i < taken.count; i++) {
        taken.bytes[i] = read_file(taken.paths[i]);
    }
    return taken;
}

/* Unlike read_file, this keeps nothing until the test ends. */
static bool holds(const char *path, geosfs_buffer bytes)
{
    FILE *file = fopen(path, "rb");
    uint8_t *found = malloc(bytes.size + 1);
    const bool same = file && found && fread(found, 1, bytes.size + 1, file) == bytes.size &&
                      memcmp(found, bytes.data, bytes.size) == 0;
    free(found);
    if (file) {
        fclose(file);
    }
    return same;
}

static bool folder_is(const snapshot *wanted)
{
    size_t count = 0;
    files_under(".", &count);
    bool same = count == wanted->count;
    for (size_t i = 0; same && i < count; i++) {
        same = holds(wanted->paths[i], wanted->bytes[i]);
    }
    return same;
}

static void go_back_to(const snapshot *wanted)
{
    size_t count = 0;
    for (const char **path = files_under(".", &count); *path; path++) {
        assert_int_equal(unlink(*path), 0);
    }
    for (size_t i = 0; i < wanted->count; i++) {
        save(wanted->paths[i], wanted->bytes[i]);
    }
}

/* False once the command makes fewer allocations than that. */
static bool run_starved(const char *const *words, unsigned allocation)
{
    setenv("STARVE_AT", text("%u", allocation), 1);
    setenv("STARVE_MARK", MARK, 1);
    setenv("LD_PRELOAD", STARVE_LIBRARY, 1);
    last.status = finish(start(words));
    unsetenv("LD_PRELOAD");
    last.out = (const char *)read_file("../out").data;
    last.err = (const char *)read_file("../err").data;
    return unlink(MARK) == 0;
}

static const char *fault_of_run(promise kept, const snapshot *before, const snapshot *after,
                                const char *output)
{
    if (last.status == 0) {
        return folder_is(after) && strcmp(last.out, output) == 0 ? NULL : "gave another result";
    }
    if (!folder_is(before) && !(kept == MAY_LOSE_REPORT && folder_is(after))) {
        return "failed, but changed a file";
    }
    return kept == ONLY_NO_HARM          ? NULL
           : last.status > 2             ? "crashed"
           : !strstr(last.err, "memory") ? "did not say why it failed"
                                         : NULL;
}

/* Leaves the folder as the command does when it has memory enough. */
static void starve(promise kept, const char *const *words)
{
    const snapshot before = take_snapshot();
    const char *output = run_expecting(0, words, __FILE__, __LINE__);
    const snapshot after = take_snapshot();
    unsigned faults = 0;
    unsigned refusals = 0;
    go_back_to(&before);
    for (unsigned allocation = 1; run_starved(words, allocation); allocation++) {
        const char *fault = fault_of_run(kept, &before, &after, output);
        if (fault) {
            print_error("%s %s, without allocation %u, %s (%d): %.300s\n", words[0], words[1],
                        allocation, fault, last.status, last.err);
        }
        faults += fault != NULL;
        refusals += last.status != 0;
        if (!folder_is(&before)) {
            go_back_to(&before);
        }
    }
    assert_true(folder_is(&after));
    assert_int_equal(faults, 0);
    assert_true(refusals > 5);
}

static void changing_an_image_is_all_or_nothing(void **state)
{
    (void)state;
    save("a.d64", stocked_d64());
    save("New.cvt", VLIR_CVT("New", 300, 0, 700));
    save("notes.seq", noise(500));
    STARVE("format", "b.d64");
    STARVE("put", "a.d64", "New.cvt", "notes.seq");
    STARVE("cp", "a.d64", "b.d64");
    STARVE("mv", "a.d64", "New", "Newer");
    STARVE("set", "a.d64", "Newer", "--author", "Ann");
    STARVE("record", "put", "a.d64", "Newer", "1", "notes.seq");
    STARVE("rm", "a.d64", "Vlir", "plain");
    STARVE("undelete", "a.d64", "Vlir");
}

static void reading_an_image_gives_all_or_says_why_not(void **state)
{
    (void)state;
    save("a.d64", stocked_d64());
    OK("rm", "a.d64", "Seq");
    STARVE("get", "a.d64", "Vlir");
    STARVE("ls", "a.d64", "-j1");
    STARVE("ls", "a.d64", "-j1", "--json");
    STARVE("undelete", "a.d64", "--json");
    STARVE("info", "a.d64", "Vlir", "--json");
    STARVE("check", "a.d64", "-j1", "--json");
    STARVE("map", "a.d64");
    STARVE("diff", "a.d64", save("b.d64", read_file("a.d64")), "--json");
}

static void a_repair_is_all_or_nothing(void **state)
{
    (void)state;
    starve(MAY_LOSE_REPORT, WORDS("check", looped_image("a.d64"), "--repair", "-j1"));
}

static void a_packed_image_is_never_harmed(void **state)
{
    (void)state;
    starve(ONLY_NO_HARM, WORDS("rm", save("a.d64.gz", gzipped(stocked_d64())), "Vlir"));
}

static void converting_a_picture_gives_all_or_nothing(void **state)
{
    (void)state;
    const canvas drawn = new_canvas(16, 8, WHITE);
    *pixel_at(drawn, 3, 3) = BLACK;
    const geosfs_buffer png = png_of(drawn);
    keep(drawn.pixels);
    keep(png.data);
    STARVE("convert", save("a.png", png), "a.cvt", "--as", "photo-scrap");
    STARVE("convert", "a.cvt", "b.png");
}

static void converting_a_text_gives_all_or_nothing(void **state)
{
    (void)state;
    STARVE("convert", save("a.md", bytes_of("# One\n\n- *two*\n")), "a.cvt", "--as", "geowrite");
    STARVE("convert", "a.cvt", "a.html");
    /* Long enough that the output's buffer has to grow. */
    OK("convert", save("b.txt", joined(bytes_of(""), bytes_of("a long story "), 1500)), "b.cvt",
       "--as", "geowrite");
    STARVE("convert", "b.cvt", "b.rtf");
}

int main(void)
{
    setrlimit(RLIMIT_CORE, &(struct rlimit){0});
    const struct CMUnitTest tests[] = {
        TEST(changing_an_image_is_all_or_nothing),
        TEST(reading_an_image_gives_all_or_says_why_not),
        TEST(a_repair_is_all_or_nothing),
        TEST(a_packed_image_is_never_harmed),
        TEST(converting_a_picture_gives_all_or_nothing),
        TEST(converting_a_text_gives_all_or_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

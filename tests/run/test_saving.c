/* When `geosfs run` changes an image, and when it does not. */
#include "run_rig.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

static void without_write_the_image_stays_and_the_user_is_told(void **state)
{
    (void)state;
    PLAY(0, "click write\nclick read\nexpect written", toy_disk("toy.d64", "old"));
    assert_said("toy.d64: what GEOS wrote is not saved, for lack of --write");
    assert_string_equal(block_text("toy.d64"), "old");
}

static void write_saves_just_the_changed_blocks_of_every_disk(void **state)
{
    (void)state;
    const geosfs_buffer expected = read_file(toy_disk("toy.d64", "old"));
    toy_disk("other.d64", "old");
    PLAY(0, "click write\ninsert A other.d64\nclick write", "toy.d64", "--write");
    assert_string_equal(last.err, "");
    memcpy(expected.data, "written", sizeof "written");
    assert_file("toy.d64", expected);
    assert_string_equal(block_text("other.d64"), "written");
}

static void a_failed_run_saves_nothing(void **state)
{
    (void)state;
    PLAY(1, "click write\nexpect absent", toy_disk("toy.d64", "old"), "--write");
    assert_said("because the run failed");
    assert_string_equal(block_text("toy.d64"), "old");
}

static void verify_fails_on_new_damage_and_not_on_old(void **state)
{
    (void)state;
    PLAY(0, "click write", toy_disk("toy.d64", "old"), "--verify", "--write");
    assert_string_equal(block_text("toy.d64"), "written");

    /* The toy's block becomes a file, so its text is a link that leads off the disk. */
    const geosfs_buffer bytes = read_file("toy.d64");
    uint8_t *entry = d64_entry(bytes, 2);
    memcpy(entry, (const uint8_t[]){0x81, 1, 0, 'A'}, 4);
    memset(entry + 4, 0xA0, 15);
    entry[ENTRY_BLOCKS] = 1;
    bytes.data[2] = '?';
    PLAY(0, "click write", save("damaged.d64", bytes), "--verify", "--write");
    assert_string_equal(block_text("damaged.d64"), "written");

    bytes.data[0] = 0;
    OK("check", save("sound.d64", bytes));
    REFUSED(1, "sound.d64", "run", "sound.d64", "--script", "script.txt", "--verify", "--write");
    assert_said("sound.d64: the run has damaged the disk: a: ");
    PLAY(1, "click write", "sound.d64", "--verify");
    PLAY(0, "click write", "sound.d64");
}

static void a_read_only_file_is_a_write_protected_disk(void **state)
{
    (void)state;
    assert_int_equal(chmod(toy_disk("toy.d64", "old"), 0444), 0);
    PLAY(0, "click write\nexpect refused", "toy.d64", blank("disk.d64"), "--write");
    assert_said("write-protected");
    assert_string_equal(block_text("toy.d64"), "old");
    EXITS(2, "run", "toy.d64", "--write");
    assert_said("no disk that it could save");
}

static void a_gzipped_image_boots_and_is_saved(void **state)
{
    (void)state;
    next_run.program = "gzip";
    OK(toy_disk("toy.d64", "old"));
    PLAY(0, "click write", "toy.d64.gz", "--write");
    PLAY(0, "click read\nexpect written", "toy.d64.gz");
}

/* A screenshot into a pipe holds the run until the test reads it. */
static void a_change_from_outside_is_kept_and_so_is_that_of_geos(void **state)
{
    (void)state;
    assert_int_equal(mkfifo("started", 0666) || mkfifo("changed", 0666), 0);
    const char *script = script_file("click write\nscreenshot started\nscreenshot changed");
    const pid_t run =
        start(WORDS("run", toy_disk("toy.d64", "old"), "--write", "--script", script));
    drain("started");
    assert_int_equal(rename(toy_disk("theirs.d64", "theirs"), "toy.d64"), 0);
    drain("changed");
    assert_int_equal(finish(run), 2);
    assert_string_equal(block_text("toy.d64"), "theirs");
    assert_string_equal(block_text("toy-unsaved.d64"), "written");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(without_write_the_image_stays_and_the_user_is_told),
        TEST(write_saves_just_the_changed_blocks_of_every_disk),
        TEST(a_failed_run_saves_nothing),
        TEST(verify_fails_on_new_damage_and_not_on_old),
        TEST(a_read_only_file_is_a_write_protected_disk),
        TEST(a_gzipped_image_boots_and_is_saved),
        TEST(a_change_from_outside_is_kept_and_so_is_that_of_geos),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

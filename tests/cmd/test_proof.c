/* --verify on each writing command, with the real kernal. */
#include "fixtures.h"

#include <stdlib.h>
#include <string.h>

static const char *geos;

/* Runs a change on `image` with --verify and without. Both must give the same disk. */
static void proves(const char *image, const char *claim, const char *const *words)
{
    const geosfs_buffer before = read_file(image);
    run_with_list(words, WORDS(NULL));
    const geosfs_buffer unverified = read_file(image);
    assert_false(are_same(unverified, before));
    save(image, before);
    run_with_list(words, WORDS("--verify"));
    assert_said(text("%s: verified: the kernal %s", image, claim));
    assert_file(image, unverified);
}

static void every_writing_command_is_proved_on_every_format(void **state)
{
    (void)state;
    setenv("GEOSFS_GEOS", geos, 1);
    stocked("source.d64");
    for (size_t i = 0; i < COUNT(image_names); i++) {
        const char *image = save(image_names[i], noise(1));
        const char *tracks = i == 3 ? "--tracks=8" : NULL;
        proves(image, "read back", WORDS("format", image, "--force", "--no-geos", tracks));
        proves(image, "made 1 change alike", WORDS("set", image, "--sign"));
        proves(image, "made", WORDS("format", image, "--force", "--name=New", tracks));
        proves(image, "made 2 changes alike", WORDS("put", image, "in/Seq.cvt", "in/Vlir.cvt"));
        proves(image, "read back", WORDS("put", image, "in/plain.prg"));
        proves(image, "made", WORDS("record", "put", image, "Vlir", "1", "in/plain.prg"));
        proves(image, "made", WORDS("record", "insert", image, "Vlir", "0", "in/plain.prg"));
        proves(image, "made", WORDS("record", "append", image, "Vlir", "in/plain.prg"));
        proves(image, "made", WORDS("record", "rm", image, "Vlir", "1"));
        proves(image, "made", WORDS("mv", image, "Seq", "Renamed"));
        proves(image, "read back", WORDS("set", image, "Vlir", "--note=New", "--border"));
        proves(image, "read back", WORDS("set", image, "--id=XY"));
        proves(image, "read back", WORDS("set", image, "--name=Other"));
        proves(image, "made 3 changes alike", WORDS("rm", image, "*"));
        proves(image, "made 2 changes alike, and read back 1", WORDS("cp", "source.d64", image));
        proves(image, "read back", WORDS("put", image, "in/Seq.cvt", "--raw"));
        proves(image, "made", WORDS("set", image, "Seq.cvt", "--unpack", "--force"));
    }
}

static void changes_to_directories_are_proved(void **state)
{
    (void)state;
    setenv("GEOSFS_GEOS", geos, 1);
    const char *image = stocked("a.dnp");
    proves(image, "read back", WORDS("mkdir", "-p", image, "top/low", "spare"));
    proves(image, "made", WORDS("put", image, "in/Vlir.cvt", "--to=top/low"));
    proves(image, "read back", WORDS("mv", image, "Seq", "top"));
    proves(image, "read back", WORDS("rmdir", image, "spare"));
    proves(blank("b.dnp"), "made", WORDS("cp", image, "b.dnp"));
    proves(image, "made", WORDS("rm", "-r", image, "top"));
}

static void geos_may_be_given_as_options_and_is_named_in_the_report(void **state)
{
    (void)state;
    const char *words[16] = {0};
    size_t count = 0;
    char *rest = NULL;
    for (char *path = strtok_r(text("%s", geos), ":", &rest); path && count + 1 < COUNT(words);
         path = strtok_r(NULL, ":", &rest)) {
        words[count++] = text("--geos=%s", path);
    }
    run_with_list(WORDS("rm", stocked("a.dnp"), "Vlir", "--verify"), words);
    assert_said("\n  kernal ");
    assert_said(" driver ");
}

static void a_change_that_both_refuse_is_reported_as_usual(void **state)
{
    (void)state;
    setenv("GEOSFS_GEOS", geos, 1);
    REFUSED(1, stocked("a.d64"), "put", "a.d64", "--verify",
            save("Big.cvt", VLIR_CVT("Big", BLOCKS(250), BLOCKS(250), BLOCKS(250))));
    assert_said("the disk is full");
    assert_lacks(last.err, "verified");
}

/* A copy of the user's first disk, whose drivers sign disks with another version. */
static const char *altered_geos(void)
{
    static const char signature[] = "GEOS format V1.0";
    const size_t length = strlen(signature);
    const size_t first_path = strcspn(geos, ":");
    const geosfs_buffer disk = read_file(text("%.*s", (int)first_path, geos));
    for (size_t at = 0; at + length <= disk.size; at++) {
        if (memcmp(disk.data + at, signature, length) == 0) {
            disk.data[at + length - 1] = '9';
        }
    }
    return text("%s%s", save("altered", disk), geos + first_path);
}

static void a_difference_is_described_and_nothing_is_saved(void **state)
{
    (void)state;
    setenv("GEOSFS_GEOS", altered_geos(), 1);
    OK("format", "a.d64", "--no-geos");
    REFUSED(1, "a.d64", "set", "a.d64", "--sign", "--verify");
    assert_said("a.d64: the kernal and the library differ: ");
    assert_said("Nothing was saved");
    EXITS(1, "format", "b.d64", "--verify");
    assert_false(exists("b.d64"));
}

int main(void)
{
    geos = outside("GEOSFS_GEOS");
    const struct CMUnitTest tests[] = {
        TEST(every_writing_command_is_proved_on_every_format),
        TEST(changes_to_directories_are_proved),
        TEST(geos_may_be_given_as_options_and_is_named_in_the_report),
        TEST(a_change_that_both_refuse_is_reported_as_usual),
        TEST(a_difference_is_described_and_nothing_is_saved),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

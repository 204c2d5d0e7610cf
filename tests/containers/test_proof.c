/* --verify and verify on containers, with the real kernal. */
#include "containers/support/stocked.h"

#include <stdlib.h>
#include <string.h>

static const char *geos;

/* Runs a change on "a.d2m" with --verify and without. Both must give the same image. */
static void proves(const char *claim, const char *const *words)
{
    const geosfs_buffer before = read_file("a.d2m");
    run_with_list(words, WORDS(NULL));
    const geosfs_buffer unverified = read_file("a.d2m");
    assert_false(are_same(unverified, before));
    save("a.d2m", before);
    run_with_list(words, WORDS("--verify"));
    assert_said(text("verified: the kernal %s", claim));
    assert_file("a.d2m", unverified);
}

static void each_partition_is_proved_by_its_own_driver(void **state)
{
    (void)state;
    setenv("GEOSFS_GEOS", geos, 1);
    const char *image = stocked_d2m("a.d2m");
    proves("made 4 changes alike", WORDS("rm", image, "*/Seq"));
    assert_said("1541 driver");
    assert_said("1581 driver");
    proves("made 1 change alike",
           WORDS("record", "put", image, "double/Vlir", "1", "in/plain.prg"));
    assert_lacks(last.err, "1581 driver");
    proves("made 1 change alike, and read back 1", WORDS("set", image, "big", "--sign", "--id=XY"));
    proves("read back", WORDS("mkdir", image, "native/dir"));
    proves("read back", WORDS("mv", image, "small/Vlir", "native/dir/Moved"));
    OK("mkdir", blank("from.dnp"), "small");
    OK("put", "from.dnp", "in/Vlir.cvt", "--to", "small");
    proves("made 1 change alike", WORDS("cp", "from.dnp", image));
    REFUSED(2, image, "put", image, "in/Seq.cvt", "--verify");
    assert_said("partition table");
}

static void verify_reads_every_partition_that_geos_can_enter(void **state)
{
    (void)state;
    setenv("GEOSFS_GEOS", geos, 1);
    const json_t *found = parse_json(OK("verify", "--json", stocked_d2m("a.d2m")));
    assert_int_equal(number_at(found, "files"), 12);
    assert_int_equal(json_object_size(json_object_get(found, "drivers")), 4);
    assert_has(OK("verify", "a.d2m"), "a.d2m: \"double\": ok. GEOS, with its 1571 driver");
    assert_has(last.out, "a.d2m: \"cpm\": not compared");
    char *without_native = text("%.*s", (int)strcspn(geos, ":"), geos);
    assert_has(EXITS(2, "verify", "a.d2m", "--geos", without_native), "[no-driver]");
    REFUSED(2, "a.d2m", "rm", "a.d2m", "native/Seq", "--verify", "--geos", without_native);
    assert_said("no NativeMode driver");
}

static void geos_is_said_not_to_enter_a_1581_partition(void **state)
{
    (void)state;
    setenv("GEOSFS_GEOS", geos, 1);
    const char *image = stocked_d81("a.d81");
    REFUSED(2, image, "rm", image, "outer/Seq", "--verify");
    assert_said("GEOS 2.0 cannot enter a 1581 partition");
    assert_has(OK("verify", image), "\"outer\": GEOS 2.0 cannot enter a 1581 partition");
    OK("put", image, "in/Vlir.cvt", "--verify");
    OK("mv", image, "outer", "renamed", "--verify");
    assert_said("made 1 change alike");
    OK("rm", "-r", image, "renamed/*");
    OK("rmdir", image, "renamed", "--verify");
    assert_said("read back");
}

int main(void)
{
    geos = outside("GEOSFS_GEOS");
    const struct CMUnitTest tests[] = {
        TEST(each_partition_is_proved_by_its_own_driver),
        TEST(verify_reads_every_partition_that_geos_can_enter),
        TEST(geos_is_said_not_to_enter_a_1581_partition),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

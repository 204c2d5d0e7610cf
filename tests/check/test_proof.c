/* --verify, with the real kernal. */
#include "containers/support/stocked.h"
#include "damaged.h"

#include <stdlib.h>

static const char *geos;

static void the_kernal_reads_a_repair_and_an_undelete_back(void **state)
{
    (void)state;
    setenv("GEOSFS_GEOS", geos, 1);
    OK("check", "--repair", "--verify", looped_image("a.d64"), miscounted_image("b.d64"));
    assert_said("a.d64: verified: the kernal read back 4 files");
    assert_said("b.d64: verified: the kernal read back 3 files");
    OK("rm", "b.d64", "Vlir");
    OK("undelete", "--verify", "b.d64", "Vlir");
    assert_said("verified: the kernal read back 3 files");
    assert_said("1541 driver");
}

/* The NativeMode driver wants the signature's space, which the library does without. */
static void a_disk_that_the_kernal_reads_otherwise_is_not_saved(void **state)
{
    (void)state;
    setenv("GEOSFS_GEOS", geos, 1);
    OK("rm", stocked("a.dnp"), "Vlir");
    const geosfs_buffer image = read_file("a.dnp");
    image.data[0x1B8] = '-';
    save("a.dnp", image);
    RUN("undelete", "--verify", "a.dnp", "Vlir");
    assert_int_not_equal(last.status, 0);
    assert_said("Nothing was saved");
    assert_file("a.dnp", image);
}

static void a_change_in_a_1581_partition_is_refused_and_one_beside_it_is_not(void **state)
{
    (void)state;
    setenv("GEOSFS_GEOS", geos, 1);
    OK("put", stocked_d81("a.d81"), save("beside", noise(5)));
    OK("rm", "a.d81", "beside", "outer/inner/Vlir");
    REFUSED(2, "a.d81", "undelete", "--verify", "a.d81", "outer/inner/Vlir");
    assert_said("cannot enter a 1581 partition");
    OK("undelete", "--verify", "a.d81", "beside");
}

int main(void)
{
    geos = outside("GEOSFS_GEOS");
    const struct CMUnitTest tests[] = {
        TEST(the_kernal_reads_a_repair_and_an_undelete_back),
        TEST(a_change_in_a_1581_partition_is_refused_and_one_beside_it_is_not),
        TEST(a_disk_that_the_kernal_reads_otherwise_is_not_saved),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

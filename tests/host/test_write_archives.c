/* geosfs get -o ARCHIVE. */
#include "archives.h"

#include <string.h>

enum {
    FIXTURE_DATE = 588258300,
    RIG_CLOCK = 1000000000
};

static void the_archive_has_the_files_with_their_geos_dates(void **state)
{
    (void)state;
    save("a.d64", stocked_d64());
    for (const char *const *kind = WORDS("o.ZIP", "o.tar", "o.tar.gz", "o.tgz", "o.7z"); *kind;
         kind++) {
        time_t date = 0;
        OK("get", "a.d64", "-o", *kind);
        assert_string_equal(members_of(*kind), "Seq.cvt|Vlir.cvt|plain.prg|");
        assert_same(member_of(*kind, "Seq.cvt", &date), sequential_cvt("Seq", 600));
        assert_int_equal(date, FIXTURE_DATE);
        assert_same(member_of(*kind, "plain.prg", &date), noise(900));
        assert_int_equal(date, RIG_CLOCK);
    }
    assert_memory_equal(read_file("o.ZIP").data, "PK", 2);
    /* No time stamp, so that the same disk gives the same bytes. */
    assert_memory_equal(read_file("o.tar.gz").data, "\x1F\x8B\x08\0\0\0\0\0", 8);
}

static void directories_and_raw_records_become_folders_and_go_back(void **state)
{
    (void)state;
    OK("mkdir", stocked("a.dnp"), "sub");
    OK("mv", "a.dnp", "Vlir", "sub");
    OK("get", "a.dnp", "sub", "--raw", "-o", "raw.zip");
    assert_string_equal(members_of("raw.zip"),
                        "sub/|sub/Vlir/|sub/Vlir/000|sub/Vlir/001|sub/Vlir/002|");
    OK("get", "a.dnp", "-o", "all.tar");
    OK("put", blank("b.dnp"), "all.tar");
    assert_string_equal(names_on("b.dnp"), names_on("a.dnp"));
}

static void no_name_from_a_disk_can_climb_out(void **state)
{
    (void)state;
    const geosfs_buffer image = stocked_d64();
    memcpy(d64_entry(image, 0) + ENTRY_NAME, "../../x\xA0", 8);
    memcpy(d64_entry(image, 1) + ENTRY_NAME, "a\\..\\..\\x\xA0", 10);
    OK("get", save("a.d64", image), "-o", "o.tar");
    assert_string_equal(members_of("o.tar"), "%2E.%2F..%2Fx.cvt|a%5C..%5C..%5Cx.cvt|plain.prg|");
}

static void a_file_is_replaced_only_by_force_and_the_source_never(void **state)
{
    (void)state;
    PACK("a.zip", {"a.d64", read_file(save("a.d64", stocked_d64()))});
    REFUSED(1, "a.zip", "get", "a.d64", "-o", "a.zip");
    REFUSED(1, "a.zip", "get", "a.zip/a.d64", "-o", "a.zip", "--force");
    assert_said("never overwritten");
    OK("get", "a.d64", "Seq", "-o", "a.zip", "--force");
    assert_string_equal(members_of("a.zip"), "Seq.cvt|");
}

static void a_failed_write_leaves_nothing_behind(void **state)
{
    (void)state;
    size_t before = 0;
    size_t after = 0;
    save("a.d64", stocked_d64());
    files_under(".", &before);
    next_run.file_size_limit = 1000;
    EXITS(2, "get", "a.d64", "-o", "o.tar");
    EXITS(1, "get", "a.d64", "absent", "-o", "o.tar");
    files_under(".", &after);
    assert_int_equal(after, before);
}

static void a_damaged_file_is_left_out_and_the_rest_is_packed(void **state)
{
    (void)state;
    const geosfs_buffer image = stocked_d64();
    d64_entry(image, 2)[ENTRY_START] = 99;
    EXITS(1, "get", save("a.d64", image), "-o", "o.zip");
    assert_string_equal(members_of("o.zip"), "Seq.cvt|Vlir.cvt|");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(the_archive_has_the_files_with_their_geos_dates),
        TEST(directories_and_raw_records_become_folders_and_go_back),
        TEST(no_name_from_a_disk_can_climb_out),
        TEST(a_file_is_replaced_only_by_force_and_the_source_never),
        TEST(a_failed_write_leaves_nothing_behind),
        TEST(a_damaged_file_is_left_out_and_the_rest_is_packed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

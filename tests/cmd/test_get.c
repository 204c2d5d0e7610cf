/* geosfs get: where files land on the host, and what is never overwritten. */
#include "fixtures.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static size_t count_under(const char *folder)
{
    size_t count = 0;
    files_under(folder, &count);
    return count;
}

static void each_kind_of_file_gets_its_extension(void **state)
{
    (void)state;
    OK("put", stocked("a.d64"), save("in/text.seq", noise(3)), save("in/user.usr", noise(4)));
    OK("get", "a.d64", "-o", "out/");
    assert_int_equal(count_under("out"), 5);
    static const char *const names[] = {"Seq.cvt", "Vlir.cvt", "plain.prg", "text.seq", "user.usr"};
    for (size_t i = 0; i < COUNT(names); i++) {
        assert_file(text("out/%s", names[i]), read_file(text("in/%s", names[i])));
    }
}

static void the_output_may_be_a_file_a_device_or_standard_output(void **state)
{
    (void)state;
    OK("get", stocked("a.d64"), "Seq", "-o", "chosen");
    assert_file("chosen", fetched("a.d64", "Seq"));
    OK("get", "a.d64", "Seq", "-o", "/dev/null");
    assert_string_equal(EXITS(2, "get", "a.d64", "-o", "-"), "");
    assert_said("one file");
    EXITS(2, "get", "a.d64", "-o", "several");
    assert_said("several: no such folder");
    assert_false(exists("several"));
}

static void an_archive_that_cannot_be_written_is_refused(void **state)
{
    (void)state;
    EXITS(2, "get", stocked("a.d64"), "Seq", "-o", "all.LHA");
    assert_said("cannot write this kind of archive");
    EXITS(2, "get", "a.d64", "-o", "all.gz");
    assert_said("write a .zip or .tar.gz instead");
    assert_false(exists("all.LHA") || exists("all.gz"));
}

static void raw_gives_the_bare_data_and_a_folder_of_records(void **state)
{
    (void)state;
    OK("get", stocked("a.d64"), "--raw");
    assert_file("Seq.usr", noise(600));
    assert_file("Vlir/000", noise(300));
    assert_file("Vlir/001", noise(0));
    assert_file("Vlir/002", noise(700));
    assert_int_equal(count_under("Vlir"), 3);
    assert_string_equal(EXITS(2, "get", "a.d64", "Vlir", "--raw", "-o", "-"), "");
    OK("record", "rm", "a.d64", "Vlir", "0");
    EXITS(1, "get", "a.d64", "Vlir", "--raw");
    OK("get", "a.d64", "Vlir", "--raw", "--force");
    assert_file("Vlir/001", noise(700));
    assert_false(exists("Vlir/002"));
}

static time_t extracted_time(void)
{
    struct stat status;
    OK("get", "a.d64", "Seq", "--force");
    assert_int_equal(stat("Seq.cvt", &status), 0);
    return status.st_mtime;
}

static void the_host_file_gets_the_geos_date_as_local_time(void **state)
{
    (void)state;
    const time_t in_utc = 588258300;
    stocked("a.d64");
    setenv("TZ", "XYZ-2", 1);
    assert_int_equal(extracted_time(), in_utc);
    unsetenv("SOURCE_DATE_EPOCH");
    assert_int_equal(extracted_time(), in_utc - 7200);
}

static void a_host_file_is_overwritten_only_by_force(void **state)
{
    (void)state;
    save("Seq.cvt", noise(7));
    EXITS(1, "get", stocked("a.d64"));
    assert_said("Seq.cvt: it exists already; add --force");
    assert_file("Seq.cvt", noise(7));
    assert_true(exists("plain.prg"));
    EXITS(1, "get", "a.d64", "Vlir", "-o", "Seq.cvt");
    assert_file("Seq.cvt", noise(7));
    OK("get", "a.d64", "--force");
    assert_file("Seq.cvt", read_file("in/Seq.cvt"));
}

static void the_image_itself_is_never_overwritten(void **state)
{
    (void)state;
    assert_int_equal(rename(stocked("a.d64"), "plain.prg"), 0);
    assert_int_equal(symlink("plain.prg", "link"), 0);
    REFUSED(1, "plain.prg", "get", "plain.prg", "--force");
    assert_said("the image itself");
    REFUSED(1, "plain.prg", "get", "plain.prg", "Seq", "--force", "-o", "link");
    REFUSED(1, "plain.prg", "record", "get", "link", "Vlir", "0", "./plain.prg", "--force");
}

static void links_in_the_target_folder_lead_nowhere_else(void **state)
{
    (void)state;
    OK("mkdir", stocked("a.dnp"), "sub");
    OK("mv", "a.dnp", "plain", "sub");
    mkdir("out", 0777);
    mkdir("elsewhere", 0777);
    save("elsewhere/precious", noise(7));
    assert_int_equal(symlink("../elsewhere/precious", "out/Seq.cvt"), 0);
    assert_int_equal(symlink("../elsewhere/new", "out/Vlir.cvt"), 0);
    assert_int_equal(symlink("../elsewhere", "out/sub"), 0);
    EXITS(1, "get", "a.dnp", "-o", "out");
    EXITS(1, "get", "a.dnp", "-o", "out", "--force");
    assert_said("out/sub: a folder belongs here, but a link has the name");
    assert_file("out/Seq.cvt", read_file("in/Seq.cvt"));
    assert_file("elsewhere/precious", noise(7));
    assert_int_equal(count_under("elsewhere"), 1);
}

static void a_full_host_disk_leaves_no_part_of_a_file(void **state)
{
    (void)state;
    stocked("a.d64");
    mkdir("out", 0777);
    save("out/Seq.cvt", noise(7));
    next_run.file_size_limit = 1000;
    EXITS(2, "get", "a.d64", "-o", "out", "--force");
    assert_said("out/Vlir.cvt: cannot write it");
    assert_file("out/Seq.cvt", noise(7));
    assert_file("out/plain.prg", noise(900));
    assert_int_equal(count_under("out"), 2);
}

static void a_missing_name_does_not_stop_the_others(void **state)
{
    (void)state;
    EXITS(1, "get", stocked("a.d64"), "Vlri", "plain", "pl*");
    assert_string_equal(last.err,
                        "geosfs: a.d64: \"Vlri\": no such file; did you mean \"Vlir\"?\n");
    assert_file("plain.prg", noise(900));
}

static void border_files_are_extracted_and_stay_in_use(void **state)
{
    (void)state;
    const long before = blocks_free(stocked("a.d64"));
    OK("set", "a.d64", "Vlir", "--border");
    assert_int_equal(blocks_free("a.d64"), before);
    OK("put", "a.d64", save("filler", noise(BLOCKS(before))));
    OK("get", "a.d64");
    assert_file("Vlir.cvt", read_file("in/Vlir.cvt"));
}

static void directory_art_is_listed_extracted_and_deleted_without_touching_the_bam(void **state)
{
    (void)state;
    const geosfs_buffer image = read_file(stocked("a.d64"));
    memcpy(d64_entry(image, 4), d64_entry(image, 2), 30);
    for (unsigned slot = 2; slot <= 3; slot++) {
        uint8_t *entry = memset(d64_entry(image, slot), 0, 30);
        entry[ENTRY_TYPE] = slot == 2 ? 0x80 : 0x82;
        memset(entry + ENTRY_NAME, '-', 16);
    }
    assert_string_equal(names_on(save("a.d64", image)),
                        "Seq|Vlir|----------------|----------------~2|plain|");
    OK("get", "a.d64");
    assert_file("----------------.del", noise(0));
    assert_file("----------------~2.prg", noise(0));
    assert_file("plain.prg", noise(900));
    OK("cp", "a.d64", blank("b.d64"));
    assert_string_equal(names_on("b.d64"), names_on("a.d64"));
    OK("rm", "a.d64", "--", "-*");
    assert_string_equal(names_on("a.d64"), "Seq|Vlir|plain|");
    assert_memory_equal(d64_block(read_file("a.d64"), 18, 0), d64_block(image, 18, 0), 256);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(each_kind_of_file_gets_its_extension),
        TEST(the_output_may_be_a_file_a_device_or_standard_output),
        TEST(an_archive_that_cannot_be_written_is_refused),
        TEST(raw_gives_the_bare_data_and_a_folder_of_records),
        TEST(the_host_file_gets_the_geos_date_as_local_time),
        TEST(a_host_file_is_overwritten_only_by_force),
        TEST(the_image_itself_is_never_overwritten),
        TEST(links_in_the_target_folder_lead_nowhere_else),
        TEST(a_full_host_disk_leaves_no_part_of_a_file),
        TEST(a_missing_name_does_not_stop_the_others),
        TEST(border_files_are_extracted_and_stay_in_use),
        TEST(directory_art_is_listed_extracted_and_deleted_without_touching_the_bam),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* geosfs format, and the sizes that images come in. */
#include "fixtures.h"

#include <string.h>
#include <sys/stat.h>

static void blank_disks_have_the_drives_free_counts(void **state)
{
    (void)state;
    static const long free_blocks[] = {664, 1328, 3160, 960};
    for (size_t i = 0; i < COUNT(image_names); i++) {
        OK("format", image_names[i], "--no-geos", i == 3 ? "--tracks=4" : NULL);
        const json_t *disk = details(image_names[i], NULL);
        assert_int_equal(number_at(disk, "blocks_free"), free_blocks[i]);
        assert_string_equal(text_at(disk, "format"), image_names[i] + strlen("disk."));
        assert_false(flag_at(disk, "geos"));
    }
}

static void a_new_disk_is_geos_format_and_named_after_its_file(void **state)
{
    (void)state;
    mkdir("folder", 0777);
    assert_string_equal(OK("format", "folder/My Work.D64"), "");
    const uint8_t *header = d64_block(read_file("folder/My Work.D64"), 18, 0);
    assert_memory_equal(header + 0x90, "My Work\xA0", 8);
    assert_memory_equal(header + 0xA2, "01", 2);
    assert_memory_equal(header + 0xAB, "\x13\x08GEOS format V1.0", 18);
}

static void a_file_name_that_does_not_fit_is_made_to(void **state)
{
    (void)state;
    OK("format", "caf\xC3\xA9 with a very long name.d64");
    assert_string_equal(text_at(details("caf\xC3\xA9 with a very long name.d64", NULL), "name"),
                        "caf- with a very");
}

static void the_type_comes_from_the_option_before_the_extension(void **state)
{
    (void)state;
    EXITS(2, "format", "disk.img");
    assert_said("--type");
    OK("format", "disk.img", "--type", "D81");
    assert_int_equal(read_file("disk.img").size, 819200);
    OK("format", "disk.d64", "--type", "dnp");
    assert_int_equal(number_at(details("disk.d64", NULL), "tracks"), 255);
}

static void impossible_requests_make_no_file(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"--tracks=43", "35 to 42"}, {"--tracks=0", "1 to 255"},
        {"--tracks=x", "\"x\""},     {"--type=d82", "d82"},
        {"--id=abc", "ID"},          {"--name=seventeen letters", "17 characters"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        EXITS(2, "format", "a.d64", cases[i][0]);
        assert_said(cases[i][1]);
        assert_false(exists("a.d64"));
    }
}

static void no_bare_image_gets_the_name_of_an_archive(void **state)
{
    (void)state;
    EXITS(2, "format", "a.d64.gz", "--type=d64");
    assert_false(exists("a.d64.gz"));
    REFUSED(2, save("a.zip", noise(10)), "format", "a.zip", "--type=d64", "--force");
    assert_said("named like an archive");
}

static void an_existing_file_is_replaced_only_by_force(void **state)
{
    (void)state;
    REFUSED(1, stocked("a.d64"), "format", "a.d64");
    assert_said("--force");
    OK("format", "a.d64", "--force");
    assert_string_equal(names_on("a.d64"), "");
}

static void edit_keeps_size(long tracks, bool error_bytes)
{
    OK("format", "a.d64", "--force", text("--tracks=%ld", tracks));
    const geosfs_buffer bare = read_file("a.d64");
    const geosfs_buffer image = copy_of(bare, bare.size + (error_bytes ? bare.size / 256 : 0));
    memset(image.data + bare.size, 1, image.size - bare.size);
    OK("put", save("image", image), save("data", noise(3000)));
    const json_t *disk = details("image", NULL);
    assert_string_equal(text_at(disk, "format"), "d64");
    assert_int_equal(number_at(disk, "tracks"), tracks);
    assert_int_equal(flag_at(disk, "error_bytes"), error_bytes);
    assert_int_equal(read_file("image").size, image.size);
    assert_same(fetched("image", "data"), noise(3000));
}

static void every_d64_size_is_recognised_and_kept(void **state)
{
    (void)state;
    for (long tracks = 35; tracks <= 42; tracks++) {
        edit_keeps_size(tracks, false);
        edit_keeps_size(tracks, true);
    }
}

static void a_3_track_dnp_is_told_from_a_40_track_d64_by_content(void **state)
{
    (void)state;
    OK("format", "native.d64", "--type=dnp", "--tracks=3");
    OK("format", "floppy.dnp", "--type=d64", "--tracks=40");
    assert_int_equal(read_file("native.d64").size, read_file("floppy.dnp").size);
    assert_string_equal(text_at(details("native.d64", NULL), "format"), "dnp");
    assert_string_equal(text_at(details("floppy.dnp", NULL), "format"), "d64");
}

static void a_d71_filled_past_side_one_and_emptied_has_the_blank_bam(void **state)
{
    (void)state;
    const geosfs_buffer before = read_file(blank("a.d71"));
    OK("put", "a.d71", save("Big.cvt", sequential_cvt("Big", BLOCKS(800))),
       save("plain", noise(BLOCKS(500))));
    assert_true(blocks_free("a.d71") < 30);
    OK("rm", "a.d71", "*");
    const geosfs_buffer after = read_file("a.d71");
    const size_t side = before.size / 2;
    assert_memory_equal(d64_block(after, 18, 0), d64_block(before, 18, 0), 256);
    assert_memory_equal(d64_block(after, 18, 0) + side, d64_block(before, 18, 0) + side, 256);
}

static void a_dnp_fills_to_sector_255_of_its_last_track_and_no_further(void **state)
{
    (void)state;
    OK("format", "a.dnp", "--tracks=2", "--no-geos");
    const size_t size = BLOCKS(blocks_free("a.dnp"));
    REFUSED(1, "a.dnp", "put", "a.dnp", save("data", noise(size + 1)));
    assert_said("full");
    OK("put", "a.dnp", save("data", noise(size)));
    const geosfs_buffer image = read_file("a.dnp");
    assert_int_equal(image.size, 2 * 65536);
    assert_memory_equal(image.data + image.size - 254, noise(size).data + size - 254, 254);
    assert_int_equal(blocks_free("a.dnp"), 0);
    assert_same(fetched("a.dnp", "data"), noise(size));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(blank_disks_have_the_drives_free_counts),
        TEST(a_new_disk_is_geos_format_and_named_after_its_file),
        TEST(a_file_name_that_does_not_fit_is_made_to),
        TEST(the_type_comes_from_the_option_before_the_extension),
        TEST(impossible_requests_make_no_file),
        TEST(no_bare_image_gets_the_name_of_an_archive),
        TEST(an_existing_file_is_replaced_only_by_force),
        TEST(every_d64_size_is_recognised_and_kept),
        TEST(a_3_track_dnp_is_told_from_a_40_track_d64_by_content),
        TEST(a_d71_filled_past_side_one_and_emptied_has_the_blank_bam),
        TEST(a_dnp_fills_to_sector_255_of_its_last_track_and_no_further),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

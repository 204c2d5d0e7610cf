/* geosfs ls and geosfs info. */
#include "fixtures.h"

#include <string.h>
#include <sys/stat.h>

static void the_listing_has_the_label_each_file_and_the_free_count(void **state)
{
    (void)state;
    OK("set", stocked("a.d64"), "Seq", "--lock", "--border");
    assert_string_equal(OK("ls", "a.d64"), "a.d64: \"a\" 01, d64, GEOS-format\n"
                                           "     7  Vlir              usr\n"
                                           "     4  plain             prg\n"
                                           "     4  Seq               usr  (locked, border)\n"
                                           "3 files, 648 blocks free\n");
}

static void the_long_listing_adds_size_geos_type_structure_date_and_class(void **state)
{
    (void)state;
    OK("ls", "-l", stocked("a.d64"));
    assert_has(last.out,
               "usr     1000  application       vlir        1988-08-22 13:05  Fixture     V1.0\n");
    assert_has(last.out, "usr      600  application       sequential  1988");
    assert_has(last.out, "prg      900  -  ");
}

static void json_describes_the_disk_and_each_file(void **state)
{
    (void)state;
    const json_t *disk = parse_json(OK("ls", "--json", stocked("a.d81")));
    assert_string_equal(text_at(disk, "image"), "a.d81");
    assert_string_equal(text_at(disk, "format"), "d81");
    assert_string_equal(text_at(disk, "name"), "a");
    assert_true(flag_at(disk, "geos"));
    assert_int_equal(number_at(disk, "blocks_free"), 3160 - 15);
    const json_t *files = json_object_get(disk, "files");
    assert_int_equal(json_array_size(files), 3);
    const json_t *vlir = json_array_get(files, 1);
    assert_string_equal(text_at(vlir, "name"), "Vlir");
    assert_string_equal(text_at(vlir, "type"), "usr");
    assert_string_equal(text_at(vlir, "structure"), "vlir");
    assert_int_equal(number_at(vlir, "blocks"), 7);
    assert_int_equal(number_at(vlir, "size"), 1000);
    assert_false(flag_at(vlir, "border"));
    assert_true(json_is_null(json_object_get(json_array_get(files, 2), "geos_type")));
}

static void every_input_gets_one_line_of_json_even_a_bad_one(void **state)
{
    (void)state;
    const char *line = EXITS(2, "ls", "--json", save("junk", noise(9)), "absent", blank("a.d64"));
    assert_has(text_at(parse_json(line), "error"), "not a disk image");
    line = strchr(line, '\n') + 1;
    assert_string_equal(text_at(parse_json(line), "image"), "absent");
    line = strchr(line, '\n') + 1;
    assert_string_equal(text_at(parse_json(line), "format"), "d64");
    assert_string_equal(strchr(line, '\n'), "\n");
}

static void size_and_data_come_from_the_chain_not_the_count(void **state)
{
    (void)state;
    const geosfs_buffer image = read_file(stocked("a.d64"));
    d64_entry(image, 0)[ENTRY_BLOCKS] = 200;
    d64_entry(image, 2)[ENTRY_BLOCKS] = 1;
    save("a.d64", image);
    assert_int_equal(number_at(details("a.d64", "Seq"), "size"), 600);
    assert_int_equal(number_at(details("a.d64", "plain"), "size"), 900);
    assert_same(fetched("a.d64", "Seq"), sequential_cvt("Seq", 600));
    assert_same(fetched("a.d64", "plain"), noise(900));
}

static void info_on_a_disk_counts_its_files(void **state)
{
    (void)state;
    OK("set", stocked("a.d71"), "Seq", "--border");
    assert_has(OK("info", "a.d71"), "d71, 70 tracks");
    assert_has(last.out, "3 (2 GEOS, 1 on the border)");
    assert_int_equal(number_at(details("a.d71", NULL), "file_count"), 3);
}

static void info_on_a_file_shows_its_info_block_icon_and_records(void **state)
{
    (void)state;
    OK("info", stocked("a.d64"), "Vlir");
    assert_has(last.out, "Some Author\n");
    assert_has(last.out, "A note.\n");
    assert_has(last.out, "load $0400, end $03FF, start $0410");
    /* The fixture's first two rows of pixels are F0 00 01 and CC 00 00. */
    assert_has(last.out, u8"\u2588\u2588\u2580\u2580\u2584\u2584                 \u2580\n");
    assert_has(last.out, "3, of which 1 empty");
    assert_has(last.out, "2: 700 bytes");
    const json_t *file = details("a.d64", "Vlir");
    assert_int_equal(number_at(file, "start_address"), 0x410);
    assert_memory_equal(text_at(file, "icon"), "f00001cc00", 10);
    assert_int_equal(number_at(json_array_get(json_object_get(file, "records"), 2), "size"), 700);
}

static void info_reads_a_convert_file_as_it_would_be_on_a_disk(void **state)
{
    (void)state;
    const char *on_disk = OK("info", stocked("a.d64"), "Vlir");
    assert_string_equal(OK("info", "in/Vlir.cvt"), on_disk);
    assert_string_equal(text_at(details("in/Seq.cvt", NULL), "author"), "Some Author");
    EXITS(1, "info", save("Not.cvt", noise(700)));
    assert_said("not a Convert file");
}

static void reading_never_writes(void **state)
{
    (void)state;
    struct stat before;
    struct stat after;
    assert_int_equal(chmod(stocked("a.d64"), 0444), 0);
    assert_int_equal(stat("a.d64", &before), 0);
    OK("ls", "-l", "a.d64");
    OK("info", "a.d64", "*");
    OK("get", "a.d64");
    assert_int_equal(stat("a.d64", &after), 0);
    assert_int_equal(after.st_ino, before.st_ino);
    assert_memory_equal(&after.st_mtim, &before.st_mtim, sizeof after.st_mtim);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(the_listing_has_the_label_each_file_and_the_free_count),
        TEST(the_long_listing_adds_size_geos_type_structure_date_and_class),
        TEST(json_describes_the_disk_and_each_file),
        TEST(every_input_gets_one_line_of_json_even_a_bad_one),
        TEST(size_and_data_come_from_the_chain_not_the_count),
        TEST(info_on_a_disk_counts_its_files),
        TEST(info_on_a_file_shows_its_info_block_icon_and_records),
        TEST(info_reads_a_convert_file_as_it_would_be_on_a_disk),
        TEST(reading_never_writes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* geosfs put, from archives. */
#include "archives.h"

static const char *two_files(const char *path)
{
    return PACK(path, {"top/", {0}}, {"top/x.cvt", sequential_cvt("Letter", 600)},
                {"top/.hidden", noise(5)}, {"__MACOSX/top/._x.cvt", noise(5)},
                {"../../game.seq", noise(900)});
}

static void one_member_or_all_are_added(void **state)
{
    (void)state;
    OK("put", save("a.d64", blank_d64()), text("%s/top/x.cvt", two_files("a.zip")));
    assert_string_equal(names_on("a.d64"), "Letter|");
    OK("put", save("a.d64", blank_d64()), two_files("a.tar.gz"));
    assert_string_equal(names_on("a.d64"), "Letter|game|");
    assert_same(fetched("a.d64", "Letter"), sequential_cvt("Letter", 600));
    assert_string_equal(text_at(details("a.d64", "game"), "type"), "seq");
}

static void on_a_dnp_the_folders_become_directories_inside_the_target(void **state)
{
    (void)state;
    OK("mkdir", blank("a.dnp"), "to");
    OK("put", "a.dnp", two_files("a.zip"), "--to", "to");
    assert_string_equal(names_on("a.dnp"), "to|to/top|to/top/Letter|to/game|");
    OK("put", blank("a.dnp"), "a.zip/top/");
    assert_string_equal(names_on("a.dnp"), "Letter|");
}

static void a_compressed_file_goes_in_under_its_own_name(void **state)
{
    (void)state;
    OK("put", save("a.d64", blank_d64()), save("notes.seq.gz", gzipped(noise(300))));
    assert_same(fetched("a.d64", "notes"), noise(300));
}

static void raw_or_a_dos_extension_stores_an_archive_as_it_is(void **state)
{
    (void)state;
    const geosfs_buffer inner = read_file(PACK("a.zip", {"x.cvt", sequential_cvt("Letter", 9)}));
    OK("put", save("a.d64", blank_d64()), "--raw", "a.zip",
       text("%s/in.zip", PACK("b.tar", {"in.zip", inner})));
    OK("put", "a.d64", save("kept.prg", inner));
    assert_same(fetched("a.d64", "a.zip"), inner);
    assert_same(fetched("a.d64", "in.zip"), inner);
    assert_same(fetched("a.d64", "kept"), inner);
}

static void a_record_takes_a_member_or_an_archive_as_it_is(void **state)
{
    (void)state;
    OK("record", "put", save("a.d64", stocked_d64()), "Vlir", "0", two_files("a.zip"));
    OK("record", "put", "a.d64", "Vlir", "1", "a.zip/game.seq");
    OK("get", "a.d64", "Vlir", "--raw");
    assert_file("Vlir/000", read_file("a.zip"));
    assert_file("Vlir/001", noise(900));
}

static void nothing_is_added_unless_all_can_be(void **state)
{
    (void)state;
    const geosfs_buffer tar = read_file(PACK("a.tar", {"a.prg", noise(9)}, {"b.prg", noise(9000)}));
    save("a.d64", blank_d64());
    REFUSED(1, "a.d64", "put", "a.d64", save("a.tar", copy_of(tar, 5000)));
    PACK("twins.zip", {"one/a.prg", noise(1)}, {"two/a.prg", noise(2)});
    REFUSED(1, "a.d64", "put", "a.d64", "twins.zip", "--force");
    REFUSED(2, "a.d64", "put", "a.d64", "twins.zip/three");
    REFUSED(1, "a.d64", "put", "a.d64", PACK("empty.zip", {"folder/", {0}}));
    assert_said("holds no file");
}

static geosfs_buffer lynx_with_twins(void)
{
    const char *name = "TWIN\xA0\xA0\xA0\xA0\xA0\xA0\xA0\xA0\xA0\xA0\xA0\xA0";
    const geosfs_buffer header =
        bytes_of(text(" 1  *LYNX XII\r 2 \r%s\r 1 \rP\r 255 \r%s\r 1 \rS\r 11 \r", name, name));
    return joined(joined(joined(header, zeros(BLOCKS(1) - header.size), 1), noise(254), 1),
                  noise(10), 1);
}

static void the_files_of_a_lynx_archive_are_added_also_from_inside_a_zip(void **state)
{
    (void)state;
    const geosfs_buffer lynx = lynx_with_twins();
    OK("put", save("a.d64", blank_d64()), PACK("a.zip", {"a.lnx", lynx}));
    assert_same(fetched("a.d64", "twin"), noise(254));
    assert_same(fetched("a.d64", "twin~2"), noise(10));
    OK("put", save("a.d64", blank_d64()), save("a.lnx", lynx), "--raw");
    assert_same(fetched("a.d64", "a.lnx"), lynx);
    REFUSED(2, "a.d64", "put", "a.d64", "a.lnx", "--name", "one");
    REFUSED(1, "a.d64", "put", "a.d64", save("a.lnx", copy_of(lynx, 400)));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(one_member_or_all_are_added),
        TEST(on_a_dnp_the_folders_become_directories_inside_the_target),
        TEST(a_compressed_file_goes_in_under_its_own_name),
        TEST(raw_or_a_dos_extension_stores_an_archive_as_it_is),
        TEST(a_record_takes_a_member_or_an_archive_as_it_is),
        TEST(nothing_is_added_unless_all_can_be),
        TEST(the_files_of_a_lynx_archive_are_added_also_from_inside_a_zip),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

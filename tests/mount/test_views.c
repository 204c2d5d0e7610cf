/* -o records and -o previews. */
#include "mounting.h"

static const char image[] = "disk.d81";

static geosfs_buffer record(const char *name, const char *number)
{
    OK("record", "get", image, name, number);
    return (geosfs_buffer){(uint8_t *)last.out, last.out_size};
}

static size_t count_records(const char *name)
{
    return json_array_size(json_object_get(details(image, name), "records"));
}

static void a_vlir_file_is_the_folder_that_get_raw_makes(void **state)
{
    (void)state;
    mount_with(stocked(image), "records");
    assert_string_equal(listing("m"), "Seq.cvt|Vlir|plain.prg|");
    assert_string_equal(listing("m/Vlir"), "000|001|002|");
    OK("get", image, "Vlir", "--raw");
    SHELL("diff -r Vlir m/Vlir");
    assert_has(SHELL("getfattr -d m/Vlir"), "user.geos.type=\"application\"");
}

static void a_record_is_edited_as_record_put_would_do_it(void **state)
{
    (void)state;
    OK("record", "put", stocked("twin.d81"), "Vlir", "0", save("data", noise(1000)));
    mount_with(stocked(image), "records");
    SHELL("cp data m/Vlir/000");
    assert_same(fetched(image, "Vlir"), fetched("twin.d81", "Vlir"));
    assert_file("m/Vlir.cvt", fetched(image, "Vlir"));
    SHELL("cd m/Vlir; echo one >001; sed -i s/one/two/ 001; mv 001 001~; cp 001~ 001; rm 001~");
    assert_same(record("Vlir", "1"), bytes_of("two\n"));
    assert_same(record("Vlir", "2"), noise(700));
    unmount();
}

static void adding_or_deleting_a_record_never_renumbers_another(void **state)
{
    (void)state;
    mount_with(stocked(image), "records");
    save("m/Vlir/005", noise(5));
    assert_int_equal(count_records("Vlir"), 6);
    SHELL("rm m/Vlir/000; mv m/Vlir/002 m/Vlir/003");
    assert_same(record("Vlir", "0"), noise(0));
    assert_same(record("Vlir", "3"), noise(700));
    assert_same(record("Vlir", "5"), noise(5));
    SHELL("rm m/Vlir/005");
    assert_int_equal(count_records("Vlir"), 4);
    assert_int_equal(try_save("m/Vlir/127", noise(1)), EINVAL);
    assert_int_equal(try_save("m/Vlir/notes", noise(1)), EINVAL);
    assert_errno(EINVAL, rename("m/Vlir.cvt", "m/Vlir/010"));
    assert_errno(EINVAL, rename("m/Vlir/003", "m/Vlir.cvt"));
    unmount();
}

static void a_folder_of_records_is_copied_in_renamed_locked_and_deleted_as_its_file(void **state)
{
    (void)state;
    mount_with(blank(image), "records");
    SHELL(text("cp -p %s m", save("New.cvt", VLIR_CVT("New", 10, 20))));
    assert_string_equal(listing("m/New"), "000|001|");
    save("m/New.cvt", VLIR_CVT("New", 30));
    SHELL("mv m/New m/Old; chmod a-w m/Old");
    assert_string_equal(listing("m/Old"), "000|");
    assert_file("m/Old/000", noise(30));
    assert_true(flag_at(details(image, "Old"), "locked"));
    assert_int_equal(try_save("m/Old/000", noise(1)), EACCES);
    assert_errno(EACCES, unlink("m/Old/000"));
    assert_errno(EACCES, rename("m/Old/000", "m/taken.tmp"));
    SHELL("chmod u+w m/Old; rm -r m/Old");
    assert_string_equal(names_on(image), "");
    unmount();
}

static void previews_are_what_convert_makes_and_follow_their_files(void **state)
{
    (void)state;
    OK("convert", save("one.txt", bytes_of("First words\n")), "One.cvt", "--as", "geowrite");
    OK("convert", save("two.txt", bytes_of("Other words\n")), "Two.cvt", "--as", "geowrite");
    OK("map", stocked(image), "-o", "map.png");
    OK("convert", "map.png", "Map.cvt", "--as", "geopaint");
    OK("put", image, "Map.cvt", "--name", "Map");
    mount_with(image, "previews");
    SHELL("cp One.cvt m/Letter.cvt");
    assert_string_equal(listing("m"),
                        "Letter.cvt|Letter.html|Map.cvt|Map.png|Seq.cvt|Vlir.cvt|plain.prg|");
    OK("convert", "Map.cvt", "Map.png");
    assert_file("m/Map.png", read_file("Map.png"));
    assert_has((const char *)read_file("m/Letter.html").data, "First words");
    assert_int_equal(try_save("m/Letter.html", noise(1)), EACCES);
    assert_errno(EACCES, unlink("m/Letter.html"));
    const int viewer = open_file("m/Letter.html", O_RDONLY);
    SHELL("cp Two.cvt m/Letter.cvt; grep -q 'Other words' m/Letter.html");
    assert_has((const char *)read_file(text("/dev/fd/%d", viewer)).data, "First words");
    close(viewer);
    SHELL("mv m/Letter.cvt m/Note.cvt; rm m/Map.cvt");
    assert_string_equal(listing("m"), "Note.cvt|Note.html|Seq.cvt|Vlir.cvt|plain.prg|");
    assert_has((const char *)read_file("m/Note.html").data, "Other words");
    unmount();
}

int main(void)
{
    need_fuse();
    const struct CMUnitTest tests[] = {
        MOUNT_TEST(a_vlir_file_is_the_folder_that_get_raw_makes),
        MOUNT_TEST(a_record_is_edited_as_record_put_would_do_it),
        MOUNT_TEST(adding_or_deleting_a_record_never_renumbers_another),
        MOUNT_TEST(a_folder_of_records_is_copied_in_renamed_locked_and_deleted_as_its_file),
        MOUNT_TEST(previews_are_what_convert_makes_and_follow_their_files),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

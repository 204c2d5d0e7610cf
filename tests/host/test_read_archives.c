/* Images and Convert files inside archives, for the commands that read. */
#include "archives.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const char *const kinds[] = {"a.zip",    "a.tar", "a.tar.gz", "a.tar.bz2",
                                    "a.tar.xz", "a.7z",  "a.lha"};

static void an_archive_of_any_kind_stands_for_its_only_image(void **state)
{
    (void)state;
    const geosfs_buffer image = stocked_d64();
    for (size_t i = 0; i < COUNT(kinds); i++) {
        PACK(kinds[i], {"readme", bytes_of("Hello\n")}, {"one.d64", image});
        assert_same(fetched(kinds[i], "Seq"), sequential_cvt("Seq", 600));
    }
}

static void every_reading_command_takes_an_image_in_an_archive(void **state)
{
    (void)state;
    PACK("a.zip", {"d/a.d64", stocked_d64()}, {"b.d71", read_file(blank("b.d71"))});
    assert_string_equal(names_on("a.zip/d/a.d64"), "Seq|Vlir|plain|");
    assert_int_equal(number_at(details("a.zip/d/a.d64", NULL), "file_count"), 3);
    assert_int_equal(number_at(details("a.zip//d/./a.d64", "Seq"), "size"), 600);
    OK("record", "get", "a.zip/d/a.d64", "Vlir", "2");
    assert_int_equal(last.out_size, 700);
    OK("cp", "a.zip/d/a.d64", "b.d71");
    assert_string_equal(names_on("b.d71"), "Seq|Vlir|plain|");
}

static void info_takes_a_convert_file_in_an_archive(void **state)
{
    (void)state;
    const geosfs_buffer first = sequential_cvt("First", 10);
    assert_has(OK("info", PACK("a.zip", {"f.cvt", first}, {"readme", noise(9)})), "First");
    assert_has(OK("info", save("f.cvt.gz", gzipped(first))), "First");
    EXITS(2, "info", PACK("b.zip", {"f.cvt", first}, {"s.cvt", sequential_cvt("Second", 10)}));
    assert_said("holds 2 Convert files");
    assert_has(OK("info", "b.zip/s.cvt"), "Second");
    EXITS(1, "ls", "b.zip");
    assert_said("no disk image, but Convert files");
}

static void several_images_are_listed_and_a_near_name_is_suggested(void **state)
{
    (void)state;
    const geosfs_buffer image = blank_d64();
    EXITS(2, "get", PACK("a.zip", {"disks/one.d64", image}, {"disks/two.d64", image}));
    assert_said(
        "holds 2 disk images; name one of them\n  a.zip/disks/one.d64\n  a.zip/disks/two.d64\n");
    EXITS(2, "get", "a.zip/TWO.D64");
    assert_said("no such file; did you mean a.zip/disks/two.d64?");
    EXITS(2, "get", text("%s/one.d64", save("a.d64", image)));
    assert_said("Not a directory");
}

static void a_path_leads_through_nested_archives(void **state)
{
    (void)state;
    const geosfs_buffer image = stocked_d64();
    PACK("in.7z", {"a.d64.gz", gzipped(image)});
    PACK("out.tar.gz", {"./x/in.7z", read_file("in.7z")}, {"b.d64", image});
    assert_same(fetched("out.tar.gz/x/in.7z/a.d64.gz", "plain"), noise(900));
    assert_same(fetched("out.tar.gz/x", "plain"), noise(900));
    assert_string_equal(images_in(OK("ls", "--json", "out.tar.gz")),
                        "out.tar.gz/x/in.7z/a.d64.gz|out.tar.gz/b.d64|");
}

static void the_litter_of_macos_is_not_seen(void **state)
{
    (void)state;
    PACK("a.zip", {"__MACOSX/", {0}}, {"__MACOSX/._a.d64", noise(200)}, {"._a.d64", noise(200)},
         {".DS_Store", noise(50)}, {"a.d64", blank_d64()});
    assert_lacks(OK("ls", "a.zip"), "passed over");
    OK("get", "a.zip");
}

static void any_member_name_is_shown_as_text_and_found_as_shown(void **state)
{
    (void)state;
    const geosfs_buffer image = blank_d64();
    PACK("a.tar", {"\xE4\033[2J\n\"<.d64", image}, {"/../../up.d64", image}, {"..", image});
    assert_string_equal(images_in(OK("ls", "--json", "a.tar")),
                        "a.tar/%E4%1B[2J%0A\"<.d64|a.tar/up.d64|a.tar/unnamed|");
    assert_true(is_clean_text(OK("ls", "a.tar")));
    OK("get", "a.tar/%E4%1B[2J%0A\"<.d64");
    for (const char *const *kind = WORDS("u.zip", "u.7z"); *kind; kind++) {
        PACK(*kind, {u8"gr\u00FC\u00DF.d64", image});
        assert_string_equal(images_in(OK("ls", "--json", *kind)),
                            text(u8"%s/gr\u00FC\u00DF.d64|", *kind));
    }
}

static void of_two_versions_in_a_tar_the_later_counts(void **state)
{
    (void)state;
    PACK("a.tar", {"a.d64", blank_d64()}, {"a.d64", stocked_d64()});
    assert_same(fetched("a.tar/a.d64", "plain"), noise(900));
}

static void an_encrypted_member_is_reported_as_such(void **state)
{
    (void)state;
    pack("a.zip", "zip:encryption=zipcrypt", MEMBERS({"a.d64", blank_d64()}));
    EXITS(1, "get", "a.zip");
    assert_said("a.zip/a.d64: it is encrypted");
}

static void a_member_with_a_wrong_checksum_is_refused_and_the_next_is_read(void **state)
{
    (void)state;
    const geosfs_buffer image = blank_d64();
    for (const char *const *kind = WORDS("a.zip", "a.lha"); *kind; kind++) {
        const geosfs_buffer bytes = read_file(
            pack(*kind, "zip:compression=store", MEMBERS({"bad.d64", image}, {"good.d64", image})));
        bytes.data[5000] ^= 1;
        assert_has(EXITS(1, "ls", save(*kind, bytes)), "1 image listed, 1 could not be opened");
        assert_said(text("%s/bad.d64: the %s data is damaged", *kind, *kind + 2));
    }
}

static void an_archive_that_is_cut_short_is_never_taken_for_whole(void **state)
{
    (void)state;
    const geosfs_buffer image = stocked_d64();
    assert_int_equal(mkdir("cut", 0777), 0);
    for (size_t i = 0; i < COUNT(kinds); i++) {
        const geosfs_buffer whole = read_file(PACK(kinds[i], {"a.d64", image}, {"b.d64", image}));
        for (size_t eighths = 1; eighths < 8; eighths++) {
            save(text("cut/%zu %s", eighths, kinds[i]),
                 copy_of(whole, whole.size * eighths / 8 + 5));
        }
    }
    size_t reported = 0;
    for (const char *at = EXITS(1, "ls", "--json", "cut");
         (at = strstr(at, "damaged or cut short")); at++) {
        reported++;
    }
    assert_int_equal(reported, 7 * COUNT(kinds));
}

static void a_whole_image_is_still_had_from_an_archive_that_is_cut_after_it(void **state)
{
    (void)state;
    const geosfs_buffer image = stocked_d64();
    save("a.tar", copy_of(read_file(PACK("a.tar", {"a.d64", image}, {"b.d64", image})), 200000));
    EXITS(1, "get", "a.tar");
    assert_same(fetched("a.tar/a.d64", "plain"), noise(900));
}

static void an_image_that_starts_like_an_archive_is_an_image(void **state)
{
    (void)state;
    const geosfs_buffer image = stocked_d64();
    memcpy(image.data, gzipped(noise(9)).data, 16);
    assert_string_equal(names_on(save("a.d64", image)), "Seq|Vlir|plain|");
    assert_int_equal(number_at(details("a.d64", NULL), "file_count"), 3);
    assert_string_equal(names_on(PACK("a.zip", {"a.d64", image})), "Seq|Vlir|plain|");
}

static void an_archive_may_come_through_a_pipe(void **state)
{
    (void)state;
    const geosfs_buffer bytes = read_file(PACK("a.zip", {"a.d64", stocked_d64()}));
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    assert_int_equal(write(ends[1], bytes.data, bytes.size), bytes.size);
    close(ends[1]);
    assert_string_equal(names_on(text("/dev/fd/%d", ends[0])), "Seq|Vlir|plain|");
    close(ends[0]);
    next_run.input = "a.zip";
    assert_int_equal(number_at(details("-", NULL), "file_count"), 3);
}

/* Every sector is stored as it is. */
static geosfs_buffer zipcode_part(geosfs_buffer image, unsigned part)
{
    static const unsigned first_tracks[] = {1, 9, 17, 26, 36};
    const geosfs_buffer bytes = zeros(image.size);
    uint8_t *out = bytes.data;
    static const uint8_t starts[][4] = {{0xFE, 0x03, '0', '1'}, {0x00, 0x04}};
    memcpy(out, starts[part > 0], sizeof *starts);
    out += part == 0 ? 4 : 2;
    for (unsigned track = first_tracks[part]; track < first_tracks[part + 1]; track++) {
        const unsigned sectors = track <= 17 ? 21 : track <= 24 ? 19 : track <= 30 ? 18 : 17;
        for (unsigned i = 0; i < sectors; i++, out += 258) {
            out[0] = (uint8_t)track;
            out[1] = (uint8_t)(i / 2 + i % 2 * ((sectors + 1) / 2));
            memcpy(out + 2, d64_block(image, track, out[1]), 256);
        }
    }
    return copy_of(bytes, (size_t)(out - bytes.data));
}

static void a_zipcode_set_is_one_image_in_a_folder_or_an_archive(void **state)
{
    (void)state;
    const geosfs_buffer image = stocked_d64();
    member parts[4];
    assert_int_equal(mkdir("in", 0777), 0);
    for (unsigned i = 0; i < 4; i++) {
        parts[3 - i] = (member){text("in/%u!game", i + 1), zipcode_part(image, i)};
        save(parts[3 - i].name, parts[3 - i].bytes);
    }
    pack("a.zip", NULL, parts, 4);
    assert_string_equal(images_in(OK("ls", "--json", "in", "a.zip")), "in/1!game|a.zip/in/1!game|");
    for (const char *const *path = WORDS("in/3!game", "a.zip", "a.zip/in/2!game"); *path; path++) {
        assert_same(fetched(*path, "plain"), noise(900));
    }
    assert_int_equal(number_at(details("in/1!game", NULL), "file_count"), 3);
    REFUSED(2, "in/1!game", "rm", "in/1!game", "plain");
    assert_said("a ZipCode set cannot be changed");
    assert_int_equal(unlink("in/4!game"), 0);
    EXITS(1, "ls", "in", pack("a.zip", NULL, parts, 3));
    assert_said("in/1!game: the ZipCode set lacks its part 4!game");
    assert_said("a.zip/in/1!game: the ZipCode set lacks its part 1!game");
}

static void geos_is_looked_for_inside_an_archive(void **state)
{
    (void)state;
    PACK("geos.zip", {"a.d64", blank_d64()});
    EXITS(2, "verify", "geos.zip", "--geos", "geos.zip");
    assert_said("geos.zip/a.d64: no usable GEOS was found");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(an_archive_of_any_kind_stands_for_its_only_image),
        TEST(every_reading_command_takes_an_image_in_an_archive),
        TEST(info_takes_a_convert_file_in_an_archive),
        TEST(several_images_are_listed_and_a_near_name_is_suggested),
        TEST(a_path_leads_through_nested_archives),
        TEST(the_litter_of_macos_is_not_seen),
        TEST(any_member_name_is_shown_as_text_and_found_as_shown),
        TEST(of_two_versions_in_a_tar_the_later_counts),
        TEST(an_encrypted_member_is_reported_as_such),
        TEST(a_member_with_a_wrong_checksum_is_refused_and_the_next_is_read),
        TEST(an_archive_that_is_cut_short_is_never_taken_for_whole),
        TEST(a_whole_image_is_still_had_from_an_archive_that_is_cut_after_it),
        TEST(an_image_that_starts_like_an_archive_is_an_image),
        TEST(an_archive_may_come_through_a_pipe),
        TEST(a_zipcode_set_is_one_image_in_a_folder_or_an_archive),
        TEST(geos_is_looked_for_inside_an_archive),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

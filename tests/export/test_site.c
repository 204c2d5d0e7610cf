/* What is in an exported site. */
#include "exhibits.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const char *varied(const char *image)
{
    stocked(image);
    add_letter(image, "Letter", "Dear aunt, the quince is in bloom.");
    add_painting(image, "Sunset");
    add_album(image, "Holiday", "Harbour", "Dunes");
    add_block_font(image, "Blocks", BLOCK_FONT, 6);
    return image;
}

static void assert_same_sites(const char *first, const char *second)
{
    next_run.program = "diff";
    OK("-r", first, second);
}

static void every_file_has_a_page_and_its_downloads(void **state)
{
    (void)state;
    assert_string_equal(OK("export", varied("tray.d64"), "-o", "site"),
                        "site/index.html: 1 disk with 7 files: 1 document, 2 pictures, 1 font\n");
    assert_has(contents("site/disks/tray/letter.html"), "the quince is in bloom");
    assert_has(contents("site/disks/tray/letter.txt"), "the quince is in bloom");
    assert_has(contents("site/disks/tray/letter.rtf"), "{\\rtf1");
    assert_has(contents("site/disks/tray/blocks.bdf"), "STARTFONT");
    assert_has(contents("site/disks/tray/holiday.html"), "Dunes");
    assert_has(contents("site/disks/tray/vlir.html"), "download=\"Vlir.cvt\"");
    assert_file("site/disks/tray/vlir.cvt", fetched("tray.d64", "Vlir"));
    assert_file("site/disks/tray/plain.prg", fetched("tray.d64", "plain"));
    OK("convert", "tray.d64/Sunset", "sunset.png");
    assert_file("site/disks/tray/sunset.png", read_file("sunset.png"));
    assert_true(check_links("site") > 100);
}

static void the_pictures_and_fonts_of_all_disks_have_a_page_each(void **state)
{
    (void)state;
    add_painting("other.d64", "<Dawn>");
    OK("export", varied("tray.d64"), "other.d64", "-o", "site");
    const char *pictures = contents("site/all/pictures/index.html");
    assert_has(contents("site/index.html"), "href=\"all/pictures/index.html\"");
    assert_has(pictures, "3 on all the disks");
    assert_has(pictures, "src=\"../../disks/tray/holiday.1.png\"");
    assert_has(strstr(pictures, "disks/other/dawn.html"), "&lt;Dawn&gt;");
    assert_lacks(pictures, "blocks");
    assert_has(contents("site/all/fonts/index.html"), "disks/tray/blocks.png");
    check_links("site");
    OK("export", stocked("plain.d64"), "-o", "site", "--force");
    assert_false(exists("site/all"));
    check_links("site");
}

static void control_codes_in_a_name_or_note_do_not_reach_a_page(void **state)
{
    (void)state;
    add_letter("odd.d64", "A%01%1B%9B%FF", "Words");
    OK("set", "odd.d64", "A*", "--note", "B%07%7F%80");
    add_album("odd.d64", "Album", "C%08%C3", "D");
    OK("export", "odd.d64", "-o", "site");
    OK("convert", "odd.d64/A%01*", "site/letter.html");
    assert_has(contents("site/disks/odd/index.html"), "B%07%7F%80");
    next_run.program = "env";
    EXITS(1, "LC_ALL=C.UTF-8", "grep", "-ravxl", "--include=*.html", "--include=*.js",
          "[[:print:]]*", "site");
}

static void an_imported_text_is_listed_with_its_first_words(void **state)
{
    (void)state;
    write_file("Mail.txt", "Write to a@b.", 13);
    OK("put", blank("tray.d64"), "Mail.txt", "--as", "geowrite");
    OK("export", "tray.d64", "-o", "site");
    assert_has(contents("site/disks/tray/index.html"), "<p>Write to a@b.");
}

static void files_that_are_not_images_are_counted(void **state)
{
    (void)state;
    mkdir("all", 0777);
    OK("get", stocked("all/tray.d64"), "Vlir", "-o", "all");
    OK("export", "all", "-o", "site");
    assert_said("passed over 1 other file");
}

static void a_disk_s_page_gives_the_checksum_of_its_image(void **state)
{
    (void)state;
    OK("export", stocked("tray.d64"), "-o", "site");
    next_run.program = "sha256sum";
    const char *sum = text("%.64s", OK("tray.d64"));
    assert_has(contents("site/disks/tray/index.html"), sum);
}

static void directories_partitions_and_the_border_are_shown(void **state)
{
    (void)state;
    OK("mkdir", stocked("tree.dnp"), "Outer");
    OK("mkdir", "tree.dnp", "Outer/Inner");
    OK("mv", "tree.dnp", "Seq", "Outer/Inner/Seq");
    OK("set", stocked("edge.d64"), "Vlir", "--border");
    OK("export", "tree.dnp", "edge.d64", stocked_d81("nested.d81"), "-o", "site");
    const char *tree = contents("site/disks/tree/index.html");
    assert_has(tree, "href=\"#in-inner\"");
    assert_has(strstr(tree, "<h2 id=\"in-inner\">Outer/Inner"), "seq.html");
    assert_lacks(strstr(tree, "<h2 id=\"in-outer\">"), "vlir.html");
    const char *border = strstr(contents("site/disks/edge/index.html"), "On the border");
    assert_has(border, "vlir.html");
    assert_lacks(border, "seq.html");
    assert_has(contents("site/disks/nested/index.html"), "<td>partition</td>");
    assert_true(exists("site/disks/nested/vlir_2.cvt"));
    check_links("site");
}

static void a_convert_file_on_a_disk_is_shown_as_what_it_holds(void **state)
{
    (void)state;
    add_letter("first.d64", "Letter", "Sent by modem.");
    OK("get", "first.d64", "Letter", "-o", "letter.bin");
    OK("put", blank("mail.d64"), "letter.bin", "--raw", "--name", "letter.cvt");
    OK("export", "mail.d64", "-o", "site");
    assert_has(contents("site/disks/mail/letter-cvt.html"), "Sent by modem.");
}

static void damage_is_said_and_the_rest_is_exported(void **state)
{
    (void)state;
    const geosfs_buffer image = read_file(stocked("torn.d64"));
    d64_follow(image, d64_entry(image, 0) + ENTRY_START)[0] = 99;
    save("torn.d64", image);
    save("short.d64", noise(1000));
    EXITS(1, "export", "torn.d64", "short.d64", "-o", "site");
    assert_said("torn.d64: \"Seq\"");
    assert_has(contents("site/disks/torn/index.html"), "This disk is damaged.");
    assert_has(contents("site/disks/torn/seq.html"), "This file is damaged.");
    assert_lacks(contents("site/disks/torn/vlir.html"), "damaged");
    assert_true(exists("site/disks/torn/seq.cvt"));
    assert_has(strstr(contents("site/index.html"), "short.d64"), "could not be opened");
    check_links("site");
}

static void any_damage_still_gives_a_site_whose_links_work(void **state)
{
    (void)state;
    const char *given = getenv("GEOSFS_SEED");
    unsigned seed = given ? (unsigned)strtoul(given, NULL, 10) : 1;
    const geosfs_buffer sound = read_file(varied("sound.d64"));
    mkdir("torn", 0777);
    for (int copy = 0; copy < 20; copy++) {
        const geosfs_buffer image = copy_of(sound, sound.size);
        for (int i = 0; i < 3000; i++) {
            uint8_t *byte = &image.data[(size_t)rand_r(&seed) % image.size];
            *byte = *byte ? (uint8_t)rand_r(&seed) : 0;
        }
        save(text("torn/%d.d64", copy), image);
    }
    EXITS(1, "export", "torn", "-o", "site");
    assert_true(check_links("site") > 1000);
}

static void file_names_are_safe_and_distinct_on_any_host(void **state)
{
    (void)state;
    const char *const names[] = {"Note", "NOTE", "Note", "index", "aux", "%2E.%2Fup", "#%3F&"};
    const char *const pages[] = {"note",     "note_2", "note-2", "index-file",
                                 "aux-file", "up",     "unnamed"};
    for (size_t i = 0; i < COUNT(names); i++) {
        add_letter("Disk #1.d64", names[i], text("Number%zu", i));
    }
    OK("export", "Disk #1.d64", stocked("DISK-1.d81"), "-o", "site");
    for (size_t i = 0; i < COUNT(pages); i++) {
        assert_has(contents(text("site/disks/disk-1/%s.html", pages[i])), text("Number%zu", i));
    }
    assert_true(exists("site/disks/disk-1_2/vlir.cvt"));
    size_t count = 0;
    for (const char **path = files_under("site", &count); *path; path++) {
        assert_int_equal(strspn(*path, "abcdefghijklmnopqrstuvwxyz0123456789-_./"), strlen(*path));
    }
    check_links("site");
}

static void the_site_is_the_same_for_any_number_of_jobs(void **state)
{
    (void)state;
    const geosfs_buffer images[] = {read_file(varied("full.d64")), read_file(blank("bare.d64"))};
    mkdir("all", 0777);
    for (int i = 0; i < 12; i++) {
        mkdir(text("all/%d", i), 0777);
        save(text("all/%d/disk.d64", i), images[i % 2]);
    }
    OK("export", "all", "-o", "one", "-j1");
    OK("export", "all", "-o", "many", "-j8");
    assert_true(exists("many/disks/disk_12/index.html"));
    assert_same_sites("one", "many");
}

static void where_the_images_lie_leaves_no_trace(void **state)
{
    (void)state;
    mkdir("private", 0777);
    varied("private/tray.d64");
    save("private/short.d64", noise(1000));
    next_run.program = "tar";
    OK("czf", "private.tar.gz", "private/short.d64", "private/tray.d64");
    EXITS(1, "export", keep(realpath("private", NULL)), "-o", "first");
    EXITS(1, "export", "private.tar.gz", "-o", "second");
    assert_same_sites("first", "second");
    next_run.program = "grep";
    EXITS(1, "-r", "private", "first");
}

static void the_character_set_is_guessed_or_given(void **state)
{
    (void)state;
    add_letter("post.d64", "Gr}%7Ee", "Sch|ne Gr}~e aus M}nchen, und f}r die Kinder ein B{r.");
    add_album("post.d64", "Icons", "System l|schen", "Zur}ck");
    OK("export", "post.d64", "-o", "guessed");
    assert_has(contents("guessed/disks/post/icons.html"), "System löschen");
    assert_has(contents("guessed/disks/post/grusse.html"), "<h1>Grüße</h1>");
    assert_has(contents("guessed/disks/post/grusse.txt"), "München");
    OK("export", "post.d64", "-o", "given", "--charset", "us");
    assert_has(contents("given/disks/post/gr-e.txt"), "M}nchen");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(every_file_has_a_page_and_its_downloads),
        TEST(the_pictures_and_fonts_of_all_disks_have_a_page_each),
        TEST(control_codes_in_a_name_or_note_do_not_reach_a_page),
        TEST(an_imported_text_is_listed_with_its_first_words),
        TEST(files_that_are_not_images_are_counted),
        TEST(a_disk_s_page_gives_the_checksum_of_its_image),
        TEST(directories_partitions_and_the_border_are_shown),
        TEST(a_convert_file_on_a_disk_is_shown_as_what_it_holds),
        TEST(damage_is_said_and_the_rest_is_exported),
        TEST(any_damage_still_gives_a_site_whose_links_work),
        TEST(file_names_are_safe_and_distinct_on_any_host),
        TEST(the_site_is_the_same_for_any_number_of_jobs),
        TEST(where_the_images_lie_leaves_no_trace),
        TEST(the_character_set_is_guessed_or_given),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

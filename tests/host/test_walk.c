/* ls over folders: the walker, which check uses too. */
#include "archives.h"

#include <sys/stat.h>
#include <unistd.h>

static void a_folder_is_searched_in_the_order_of_its_names(void **state)
{
    (void)state;
    const geosfs_buffer image = blank_d64();
    assert_int_equal(mkdir("all", 0777) || mkdir("all/b", 0777), 0);
    save("all/c.d64.gz", gzipped(image));
    save("all/b/no extension", image);
    save("all/Z.D64", image);
    PACK("all/a.zip", {"2.d64", image}, {"1.d64", image}, {"readme", noise(9)});
    save("all/notes.txt", bytes_of("Hello\n"));
    assert_string_equal(
        images_in(OK("ls", "--json", "all/", save("a.d64", image))),
        "all/Z.D64|all/a.zip/2.d64|all/a.zip/1.d64|all/b/no extension|all/c.d64.gz|a.d64|");
    assert_has(OK("ls", "all"), "free\n\nall/c.d64.gz: ");
    assert_has(last.out, "free\n\n5 images listed, 2 other files passed over\n");
    assert_string_equal(last.err, "");
}

static void only_what_should_be_an_image_is_reported_and_the_run_goes_on(void **state)
{
    (void)state;
    save("1.d64", noise(1000));
    save("2.txt", noise(1000));
    save("3.zip", bytes_of("<html><body>Not found</body></html>\n"));
    PACK("4.tar", {"bad.D81", noise(10)}, {"other", noise(10)});
    save("5.d64", blank_d64());
    assert_has(EXITS(1, "ls", "."),
               "1 image listed, 3 could not be opened, 2 other files passed over");
    assert_said("./1.d64: not a disk image");
    assert_said("./3.zip: not a disk image: this is an HTML document");
    assert_said("./4.tar/bad.D81: not a disk image");
    assert_lacks(last.err, "2.txt");
    EXITS(1, "ls", "2.txt", "5.d64");
    assert_said("2.txt: not a disk image");
}

static void loops_pipes_and_hidden_files_are_passed_over(void **state)
{
    (void)state;
    save("a.d64", blank_d64());
    save("._a.d64", noise(100));
    assert_int_equal(
        symlink(".", "loop") || symlink("self", "self") || symlink("a.d64", "link.d64"), 0);
    assert_int_equal(mkfifo("pipe.d64", 0666) || symlink("pipe.d64", "to pipe.d64"), 0);
    assert_has(OK("ls", "."), "2 images listed, 5 other files passed over");
}

static void a_link_to_an_image_that_is_gone_is_reported(void **state)
{
    (void)state;
    assert_int_equal(symlink("gone", "a.d64") || symlink("gone", "notes"), 0);
    EXITS(2, "ls", ".");
    assert_said("./a.d64: cannot open it");
    assert_lacks(last.err, "notes");
}

static void a_folder_without_images_is_not_a_success(void **state)
{
    (void)state;
    save("notes.txt", noise(10));
    EXITS(2, "ls", ".");
    assert_said("no disk image was found");
    EXITS(2, "ls", "-j", "0", save("a.d64", blank_d64()));
}

/* More files, and more members, than may wait for their turn at once. */
static void results_and_messages_are_the_same_for_any_number_of_threads(void **state)
{
    (void)state;
    member members[2500];
    const geosfs_buffer empty = zeros(0);
    for (size_t i = 0; i < COUNT(members); i++) {
        members[i] = (member){text("%zu.d64", i), empty};
    }
    pack("010.tar", NULL, members, COUNT(members));
    assert_int_equal(link("010.tar", "011.tar"), 0);
    save("a.d64", stocked_d64());
    for (int i = 0; i < 600; i++) {
        assert_int_equal(link("a.d64", text("%03d.d64", i)), 0);
    }
    assert_has(EXITS(1, "ls", "-j1", "."), "601 images listed, 5000 could not be opened");
    const result alone = last;
    assert_string_equal(EXITS(1, "ls", "-j", "7", "."), alone.out);
    assert_string_equal(last.err, alone.err);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(a_folder_is_searched_in_the_order_of_its_names),
        TEST(only_what_should_be_an_image_is_reported_and_the_run_goes_on),
        TEST(loops_pipes_and_hidden_files_are_passed_over),
        TEST(a_link_to_an_image_that_is_gone_is_reported),
        TEST(a_folder_without_images_is_not_a_success),
        TEST(results_and_messages_are_the_same_for_any_number_of_threads),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* NativeMode directories, through every command. */
#include "fixtures.h"

#include <unistd.h>

static const char *tree(void)
{
    OK("mkdir", "-p", stocked("a.dnp"), "top/mid/low");
    OK("mv", "a.dnp", "Seq", "top");
    OK("mv", "a.dnp", "Vlir", "top/mid/");
    return "a.dnp";
}

static void only_a_recursive_listing_enters_directories(void **state)
{
    (void)state;
    assert_string_equal(names_on(tree()), "plain|top|top/mid|top/mid/low|top/mid/Vlir|top/Seq|");
    assert_lacks(OK("ls", "a.dnp"), "mid");
    assert_has(OK("ls", "-R", "a.dnp"), "  top/mid/Vlir ");
    assert_has(OK("ls", "a.dnp", "--dir", "TOP/mid"), "  Vlir ");
    assert_lacks(last.out, "Seq");
    assert_string_equal(text_at(details("a.dnp", "/t*/*/V???"), "path"), "top/mid/Vlir");
    EXITS(1, "info", "a.dnp", "top/mdi/Vlir");
    assert_said("did you mean \"top/mid\"?");
}

static void mkdir_refuses_what_it_cannot_make(void **state)
{
    (void)state;
    REFUSED(1, tree(), "mkdir", "a.dnp", "new", "top");
    assert_said("\"top\": the name is taken");
    REFUSED(1, "a.dnp", "mkdir", "a.dnp", "absent/new");
    assert_said("mkdir -p");
    REFUSED(2, "a.dnp", "mkdir", "-p", "a.dnp", "top/../new");
    REFUSED(1, "a.dnp", "mkdir", "-p", "a.dnp", "plain/new");
    REFUSED(0, "a.dnp", "mkdir", "-p", "a.dnp", "/top/mid/");
    REFUSED(1, blank("a.d81"), "mkdir", "a.d81", "new");
    assert_said("a d81 has no directories");
}

static void rmdir_takes_only_empty_directories_and_rm_needs_r(void **state)
{
    (void)state;
    const long empty = blocks_free(blank("a.dnp"));
    REFUSED(1, tree(), "rmdir", "a.dnp", "top");
    assert_said("not empty");
    REFUSED(1, "a.dnp", "rmdir", "a.dnp", "plain");
    REFUSED(1, "a.dnp", "rm", "a.dnp", "top");
    assert_said("-r");
    REFUSED(1, "a.dnp", "rm", "-r", "a.dnp", "/");
    OK("rmdir", "a.dnp", "top/mid/low");
    OK("rm", "-r", "a.dnp", "*", "top/mid");
    assert_int_equal(blocks_free("a.dnp"), empty);
}

static void directories_move_but_not_into_themselves(void **state)
{
    (void)state;
    REFUSED(2, tree(), "mv", "a.dnp", "top", "top/mid");
    assert_said("into itself");
    REFUSED(1, "a.dnp", "mv", "a.dnp", "plain", "absent/");
    REFUSED(2, "a.dnp", "mv", "a.dnp", "top/Seq", ".");
    assert_said("the root, which is /");
    OK("mv", "a.dnp", "top/mid", "/");
    OK("mv", "a.dnp", "*", "mid");
    assert_string_equal(names_on("a.dnp"), "mid|mid/low|mid/Vlir|mid/plain|mid/top|mid/top/Seq|");
}

static void files_of_one_name_from_two_directories_never_replace_each_other(void **state)
{
    (void)state;
    OK("put", tree(), "in/Seq.cvt", "--to", "top/mid");
    REFUSED(1, "a.dnp", "mv", "a.dnp", "top/Seq", "top/mid/Seq", "/", "--force");
    REFUSED(1, blank("b.d64"), "cp", "a.dnp", "b.d64", "top/Seq", "top/mid/Seq", "--force");
    EXITS(1, "get", "a.dnp", "top/Seq", "top/mid/Seq", "--force");
    assert_said("\"Seq\": two of the files");
}

static void get_makes_folders_and_put_takes_them_back(void **state)
{
    (void)state;
    OK("get", tree(), "-o", "out/");
    assert_file("out/top/mid/Vlir.cvt", read_file("in/Vlir.cvt"));
    assert_true(exists("out/top/mid/low"));
    save("out/.hidden", noise(1));
    OK("put", blank("b.dnp"), "out/.");
    assert_string_equal(names_on("b.dnp"), "plain|top|top/Seq|top/mid|top/mid/Vlir|top/mid/low|");
    OK("get", "b.dnp", "top/mid");
    assert_file("mid/Vlir.cvt", read_file("in/Vlir.cvt"));
}

static void put_refuses_a_folder_on_a_floppy_and_a_link_that_could_loop(void **state)
{
    (void)state;
    stocked("a.d64");
    REFUSED(1, blank("b.d64"), "put", "b.d64", "in");
    assert_said("in is a folder");
    REFUSED(1, "b.d64", "put", "b.d64", "in/Seq.cvt", "--to=dir");
    assert_said("no directories");
    assert_int_equal(symlink(".", "in/loop"), 0);
    REFUSED(2, blank("b.dnp"), "put", "b.dnp", "in");
    assert_said("in/loop");
}

static void cp_copies_directories_with_their_dates_and_locks(void **state)
{
    (void)state;
    OK("set", tree(), "top/mid", "--lock", "--date=1999-12-31 23:59");
    OK("mkdir", blank("b.dnp"), "backup");
    OK("cp", "a.dnp", "b.dnp", "top", "--to", "backup");
    assert_string_equal(
        names_on("b.dnp"),
        "backup|backup/top|backup/top/mid|backup/top/mid/low|backup/top/mid/Vlir|backup/top/Seq|");
    const json_t *mid = details("b.dnp", "backup/top/mid");
    assert_string_equal(text_at(mid, "date"), "1999-12-31T23:59");
    assert_true(flag_at(mid, "locked"));
}

static void cp_says_that_a_floppy_cannot_take_a_directory(void **state)
{
    (void)state;
    REFUSED(1, blank("b.d81"), "cp", tree(), "b.d81");
    assert_said("a d81 has no directories, so \"top\" cannot be copied");
    OK("cp", "a.dnp", "b.d81", "top/mid/V*");
    assert_string_equal(names_on("b.d81"), "Vlir|");
}

static void directories_nest_deeply(void **state)
{
    (void)state;
    const char *path = "d";
    for (int depth = 1; depth < 100; depth++) {
        path = text("%s/d", path);
    }
    OK("mkdir", "-p", blank("a.dnp"), path);
    OK("put", "a.dnp", save("leaf", noise(9)), "--to", path);
    OK("cp", "a.dnp", blank("b.dnp"));
    OK("get", "b.dnp");
    assert_file(text("%s/leaf.prg", path), noise(9));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(only_a_recursive_listing_enters_directories),
        TEST(mkdir_refuses_what_it_cannot_make),
        TEST(rmdir_takes_only_empty_directories_and_rm_needs_r),
        TEST(directories_move_but_not_into_themselves),
        TEST(files_of_one_name_from_two_directories_never_replace_each_other),
        TEST(get_makes_folders_and_put_takes_them_back),
        TEST(put_refuses_a_folder_on_a_floppy_and_a_link_that_could_loop),
        TEST(cp_copies_directories_with_their_dates_and_locks),
        TEST(cp_says_that_a_floppy_cannot_take_a_directory),
        TEST(directories_nest_deeply),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* What an export does to the folder that it is given. */
#include "exhibits.h"

#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

static void write_text(const char *path, const char *words)
{
    write_file(path, words, strlen(words));
}

static const char *top_of(const char *folder)
{
    next_run.program = "ls";
    return text("%s", OK("-A", folder));
}

static void nothing_is_overwritten_without_force(void **state)
{
    (void)state;
    mkdir("site", 0777);
    write_text("site/index.html", "mine");
    EXITS(1, "export", stocked("tray.d64"), "-o", "site");
    assert_said("site/index.html: it exists already; add --force");
    assert_string_equal(contents("site/index.html"), "mine");
    assert_string_equal(top_of("site"), "index.html\n");
    OK("export", "tray.d64", "-o", "site", "--force");
    assert_string_equal(top_of("site"), "assets\ndisks\ngeosfs-site.txt\nindex.html\n");
}

static void force_removes_the_earlier_site_and_nothing_else(void **state)
{
    (void)state;
    add_letter(stocked("tray.d64"), "Secret", "Not for the web.");
    OK("export", "tray.d64", blank("gone.d64"), "-o", "site");
    write_text("site/CNAME", "mine");
    write_text("site/disks/tray/label.jpg", "mine");
    OK("rm", "tray.d64", "Secret");
    OK("export", "tray.d64", "-o", "site", "--force");
    assert_int_equal(unlink("site/CNAME") | unlink("site/disks/tray/label.jpg"), 0);
    OK("export", "tray.d64", "-o", "fresh");
    next_run.program = "diff";
    OK("-r", "site", "fresh");
}

static void images_in_the_site_s_own_folder_survive(void **state)
{
    (void)state;
    mkdir("disks", 0777);
    const geosfs_buffer image = read_file(stocked("disks/tray.d64"));
    EXITS(1, "export", "disks", "-o", ".");
    for (int round = 0; round < 2; round++) {
        assert_has(OK("export", "disks", "-o", ".", "--force"), "1 disk with 3 files");
        assert_file("disks/tray.d64", image);
    }
}

static void a_changed_list_removes_nothing_outside_the_site(void **state)
{
    (void)state;
    OK("export", stocked("tray.d64"), "-o", "site");
    assert_int_equal(symlink("../..", "site/disks/link"), 0);
    write_text("site/geosfs-site.txt", "geosfs-site 1\r\n../tray.d64\r\ndisks/../../tray.d64\r\n"
                                       "disks/link/tray.d64\r\ndisks/tray/vlir.cvt\r\n");
    OK("export", blank("other.d64"), "-o", "site", "--force");
    assert_true(exists("tray.d64"));
    assert_false(exists("site/disks/tray/vlir.cvt"));
    write_text("site/geosfs-site.txt", "geosfs-site 2\n");
    EXITS(1, "export", "tray.d64", "-o", "site", "--force");
    assert_said("Export into an empty folder.");
}

static void a_failure_to_write_leaves_the_earlier_site(void **state)
{
    (void)state;
    OK("export", stocked("tray.d64"), "-o", "site");
    const geosfs_buffer page = read_file("site/index.html");
    OK("put", blank("large.d64"), save("large.prg", noise(100000)));
    next_run.file_size_limit = 50000;
    EXITS(2, "export", "large.d64", "-o", "site", "--force");
    assert_said("no site was written");
    assert_file("site/index.html", page);
    assert_string_equal(top_of("site"), "assets\ndisks\ngeosfs-site.txt\nindex.html\n");
    check_links("site");
}

static void without_a_disk_no_folder_is_left(void **state)
{
    (void)state;
    EXITS(2, "export", "missing.d64", "-o", "site");
    assert_said("missing.d64");
    EXITS(1, "export", save("short.d64", noise(1000)), "-o", "site");
    EXITS(2, "export", blank("tray.d64"));
    assert_said("name the site's folder with -o");
    EXITS(2, "export", "tray.d64", "-o", "site", "--charset", "fr");
    EXITS(2, "export", "tray.d64", "-o", "site", "-j0");
    EXITS(1, "export", "tray.d64", "-o", "tray.d64", "--force");
    assert_false(exists("site"));
}

static void what_a_killed_export_left_is_swept_up(void **state)
{
    (void)state;
    mkdir("site", 0777);
    mkdir("site/.geosfs-export-a1B2c3", 0700);
    write_file("site/.geosfs-export-a1B2c3/index.cards", "x", 1);
    write_file("site/.geosfs-export-notes", "x", 1);
    OK("export", stocked("tray.d64"), "-o", "site");
    assert_false(exists("site/.geosfs-export-a1B2c3"));
    assert_true(exists("site/.geosfs-export-notes"));
}

static void a_second_export_leaves_a_running_one_alone(void **state)
{
    (void)state;
    mkdir("site", 0777);
    mkdir("site/.geosfs-export-a1B2c3", 0700);
    const int held = open("site", O_RDONLY | O_CLOEXEC);
    assert_int_equal(flock(held, LOCK_EX), 0);
    EXITS(2, "export", stocked("tray.d64"), "-o", "site");
    close(held);
    assert_said("another export");
    assert_true(exists("site/.geosfs-export-a1B2c3"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(nothing_is_overwritten_without_force),
        TEST(force_removes_the_earlier_site_and_nothing_else),
        TEST(images_in_the_site_s_own_folder_survive),
        TEST(a_changed_list_removes_nothing_outside_the_site),
        TEST(a_failure_to_write_leaves_the_earlier_site),
        TEST(without_a_disk_no_folder_is_left),
        TEST(what_a_killed_export_left_is_swept_up),
        TEST(a_second_export_leaves_a_running_one_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* Which names reach the disk, which stay in memory, and which are refused. */
#include "mounting.h"

static const char image[] = "disk.d64";

static void a_convert_file_gets_the_name_in_the_path(void **state)
{
    (void)state;
    mount_image(blank(image));
    save("m/My Name.cvt", sequential_cvt("Inner", 500));
    assert_same(on_image(image, "My Name"), sequential_cvt("My Name", 500));
    assert_file("m/My Name.cvt", sequential_cvt("My Name", 500));
}

static void a_name_that_does_not_fit_is_refused_at_once_so_mv_keeps_its_file(void **state)
{
    (void)state;
    mount_image(stocked(image));
    const geosfs_buffer before = read_file(image);
    const struct {
        const char *name;
        int refusal;
    } cases[] = {{"seventeen letters.prg", ENAMETOOLONG},
                 {"A long letter home.cvt", ENAMETOOLONG},
                 {"a long letter.txt", ENAMETOOLONG},
                 {".a long hidden file", ENAMETOOLONG},
                 {"gr\xC3\xBCn.seq", EINVAL},
                 {"{braces}.prg", EINVAL},
                 {"data.rel", EINVAL},
                 {"Seq.prg", EEXIST}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        const char *path = text("m/%s", cases[i].name);
        assert_errno(cases[i].refusal, open(path, O_WRONLY | O_CREAT, 0666));
        assert_errno(cases[i].refusal, rename("m/plain.prg", path));
        SHELL_EXITS(1, text("mv '%s' m", save(cases[i].name, noise(10))));
        assert_true(exists(cases[i].name));
    }
    assert_errno(EPERM, symlink("plain.prg", "m/link.prg"));
    assert_errno(EPERM, link("m/plain.prg", "m/link.prg"));
    assert_file(image, before);
}

static void another_spelling_is_listed_as_get_would_name_it(void **state)
{
    (void)state;
    mount_image(blank(image));
    const char *const given[] = {"read.me", "GAME.PRG", "50%?.seq", ".profile", "a.tmp.1.seq"};
    for (size_t i = 0; i < COUNT(given); i++) {
        assert_file(save(text("m/%s", given[i]), noise(i)), noise(i));
    }
    save("m/Letter", sequential_cvt("x", 10));
    save("m/a%2Fb.CVT", sequential_cvt("x", 10));
    assert_string_equal(listing("m"),
                        "%2Eprofile.prg|50%25%3F.seq|GAME.prg|Letter.cvt|a%2Fb.cvt|a.tmp.1.seq|"
                        "read.me.prg|");
    OK("get", image, "-o", "out/");
    SHELL("diff -r out m");
    unmount();
}

static void a_convert_file_is_known_under_a_plain_extension_unless_it_is_stored_so(void **state)
{
    (void)state;
    const geosfs_buffer convert = sequential_cvt("Inner", 500);
    OK("put", blank(image), save("packed.prg", sequential_cvt("Old", 400)), "--raw");
    mount_image(image);
    save("download", convert);
    SHELL("cp download m/A.prg; cat download >m/B.seq; rsync download m/C.usr");
    SHELL("cp download m/packed.prg; rsync -I download m/packed.prg");
    assert_int_equal(try_save("m/short.prg", copy_of(convert, 600)), EINVAL);
    assert_string_equal(listing("m"), "A.cvt|B.cvt|C.cvt|packed.prg|");
    assert_file("m/A.cvt", sequential_cvt("A", 500));
    assert_file("m/packed.prg", convert);
    unmount();
}

static void any_name_on_a_disk_is_one_file_that_can_be_changed(void **state)
{
    (void)state;
    const char *const names[] = {"A/B", ".", "..", "  LEAD", "\xC1\x12\xB0", "", "", "A.TMP"};
    SHELL("mkdir in; for n in 1 2 3 4 5 6 7 8; do echo $n >in/$n.prg; done");
    OK("put", blank(image), "in/.");
    const geosfs_buffer bytes = read_file(image);
    for (unsigned slot = 0; slot < COUNT(names); slot++) {
        uint8_t *name = d64_entry(bytes, slot) + ENTRY_NAME;
        memset(name, 0xA0, 16);
        memcpy(name, names[slot], strnlen(names[slot], 16));
    }
    mount_image(save(image, bytes));
    assert_string_equal(listing("m"), "  lead.prg|%2E..prg|%2E.prg|%A0.prg|%A0~2.prg|"
                                      "A%12%B0.prg|a%2Fb.prg|a.tmp.prg|");
    OK("get", image, "-o", "before/");
    SHELL("for file in m/* before/*; do echo more >>\"$file\"; done");
    OK("get", image, "-o", "after/");
    SHELL("diff -r before m; diff -r before after; rm m/*");
    assert_string_equal(names_on(image), "");
    unmount();
}

static void a_rel_file_is_its_p00_form(void **state)
{
    (void)state;
    OK("put", blank("other.d64"), save("data", noise(600)), "--record-length", "20");
    OK("get", "other.d64");
    mount_image(blank(image));
    SHELL("cp data.r00 m; cmp data.r00 m/data.r00");
    assert_int_equal(number_at(details(image, "data"), "record_length"), 20);
    assert_int_equal(try_save("m/bad.r00", noise(100)), EINVAL);
    unmount();
}

static void renaming_across_kinds_keeps_the_bytes_or_fails(void **state)
{
    (void)state;
    mount_image(stocked(image));
    const geosfs_buffer bytes = read_file("m/Vlir.cvt");
    assert_errno(EINVAL, rename("m/plain.prg", "m/plain.cvt"));
    assert_same(on_image(image, "plain"), noise(900));
    assert_works(rename("m/Vlir.cvt", "m/Vlir.seq"));
    assert_true(flag_at(details(image, "Vlir"), "holds_convert"));
    assert_file("m/Vlir.seq", bytes);
    assert_works(rename("m/Vlir.seq", "m/Vlir.cvt"));
    assert_string_equal(text_at(details(image, "Vlir"), "structure"), "vlir");
    assert_file("m/Vlir.cvt", bytes);
    unmount();
}

static void temporary_names_and_litter_never_touch_the_image(void **state)
{
    (void)state;
    mount_image(stocked(image));
    const geosfs_buffer before = read_file(image);
    const char *const names[] = {".DS_Store",
                                 "._Seq.cvt",
                                 "Thumbs.db",
                                 ".note.seq.swp",
                                 "4913",
                                 ".#note.seq",
                                 ".~lock.note.seq#",
                                 ".A very long name.cvt.Ab3xYz",
                                 "sedAb3xYz",
                                 ".goutputstream-AB12CD",
                                 "Seq.cvt.part",
                                 "Seq.cvt.tmp",
                                 "tmpab_3xyz9",
                                 "note.seq~",
                                 "#note.seq#"};
    for (size_t i = 0; i < COUNT(names); i++) {
        assert_file(save(text("m/%s", names[i]), noise(300000)), noise(300000));
        assert_has(listing("m"), names[i]);
        assert_works(unlink(text("m/%s", names[i])));
    }
    assert_errno(EPERM, mkdir("m/.Trash-1000", 0700));
    assert_file(image, before);
}

static void work_under_a_temporary_name_is_copied_out_at_the_end(void **state)
{
    (void)state;
    mount_image(blank(image));
    save("m/.DS_Store", noise(10));
    save("m/thesis.tmp", bytes_of("my work"));
    unmount();
    assert_string_equal(SHELL("cat rescue/*/*"), "my work");
    assert_has(mount_log(), "\"thesis.tmp\" is not on the disk; a copy is in");
}

static void a_file_renamed_to_a_temporary_name_stays_on_the_disk(void **state)
{
    (void)state;
    mount_image(stocked(image));
    SHELL("mv m/Seq.cvt m/Seq.cvt~; mv m/Vlir.cvt m/a.tmp; mv m/plain.prg m/b.tmp");
    assert_string_equal(listing("m"), "Seq.cvt~|a.tmp|b.tmp|");
    assert_string_equal(names_on(image), "Seq|Vlir|plain|");
    assert_int_equal(try_save("m/Seq.cvt", noise(10)), EINVAL);
    assert_same(on_image(image, "Seq"), sequential_cvt("Seq", 600));
    SHELL("mv m/Seq.cvt~ m/Seq.cvt; rm m/a.tmp; mv m/b.tmp m/c.tmp; mv m/c.tmp m/new.prg");
    assert_string_equal(names_on(image), "Seq|new|");
    SHELL("mv m/new.prg m/new.prg~; echo edited >m/new.prg; rm m/new.prg~; mv m/Seq.cvt m/d.tmp");
    unmount();
    assert_on_image(image, "new", "edited\n");
    assert_same(on_image(image, "Seq"), sequential_cvt("Seq", 600));
}

static void files_of_one_name_keep_their_numbers_while_mounted(void **state)
{
    (void)state;
    SHELL("echo 0 >hole.seq; for n in '' ~2 ~3 ~4; do echo \"a$n\" >\"a$n.seq\"; done");
    OK("put", blank(image), "hole.seq", "a.seq", "a~2.seq", "a~3.seq", "a~4.seq");
    mount_image(image);
    SHELL("rm m/hole.seq; echo new >m/a~4.seq; setfattr -n user.geos.border -v 1 m/a.seq");
    assert_string_equal(SHELL("cat m/a.seq m/a~2.seq m/a~3.seq m/a~4.seq"), "a\na~2\na~3\nnew\n");
    SHELL("rm m/a.seq m/a~2.seq; mv m/a~4.seq m/b.seq");
    assert_string_equal(listing("m"), "a~3.seq|b.seq|");
    assert_on_image(image, "a", "a~3\n");
    assert_on_image(image, "b", "new\n");
    SHELL("cp a.seq m; mv m/b.seq m/a~2.seq");
    assert_string_equal(SHELL("cat m/a.seq m/a~2.seq m/a~3.seq"), "a\nnew\na~3\n");
    unmount();
}

static void a_name_with_the_bytes_of_another_does_not_replace_it(void **state)
{
    (void)state;
    mount_image(blank(image));
    save("m/HELLO.cvt", sequential_cvt("HELLO", 10));
    save("m/other.prg", noise(10));
    assert_int_equal(try_save("m/hello.prg", noise(10)), EEXIST);
    assert_errno(EEXIST, rename("m/other.prg", "m/hello.prg"));
    assert_string_equal(names_on(image), "HELLO|other|");
}

static void a_directory_that_is_named_like_a_file_is_reachable_too(void **state)
{
    (void)state;
    OK("mkdir", blank("a.dnp"), "a.prg");
    OK("put", "a.dnp", save("a.prg", noise(1)), save("b.prg", noise(2)));
    OK("mkdir", "a.dnp", "b.prg");
    mount_image("a.dnp");
    assert_string_equal(listing("m"), "a%2Eprg|a.prg|b%2Eprg|b.prg|");
    save("m/b%2Eprg/c.prg", noise(3));
    assert_same(on_image("a.dnp", "b.prg/c"), noise(3));
}

int main(void)
{
    need_fuse();
    const struct CMUnitTest tests[] = {
        MOUNT_TEST(a_convert_file_gets_the_name_in_the_path),
        MOUNT_TEST(a_name_that_does_not_fit_is_refused_at_once_so_mv_keeps_its_file),
        MOUNT_TEST(another_spelling_is_listed_as_get_would_name_it),
        MOUNT_TEST(a_convert_file_is_known_under_a_plain_extension_unless_it_is_stored_so),
        MOUNT_TEST(any_name_on_a_disk_is_one_file_that_can_be_changed),
        MOUNT_TEST(a_rel_file_is_its_p00_form),
        MOUNT_TEST(renaming_across_kinds_keeps_the_bytes_or_fails),
        MOUNT_TEST(temporary_names_and_litter_never_touch_the_image),
        MOUNT_TEST(work_under_a_temporary_name_is_copied_out_at_the_end),
        MOUNT_TEST(a_file_renamed_to_a_temporary_name_stays_on_the_disk),
        MOUNT_TEST(files_of_one_name_keep_their_numbers_while_mounted),
        MOUNT_TEST(a_name_with_the_bytes_of_another_does_not_replace_it),
        MOUNT_TEST(a_directory_that_is_named_like_a_file_is_reachable_too),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

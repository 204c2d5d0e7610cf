/* The host's own programs, on each format. */
#include "mounting.h"

enum {
    SAMPLE_TIME = 588258300 /* 1988-08-22 13:05 */
};

/* Mounts a blank image, with the files of `stocked` at hand in the folder "files". */
static void on_each_format(void (*steps)(const char *image))
{
    OK("get", stocked("source.d64"), "-o", "files/");
    SHELL("touch -d 2020-02-02 files/*");
    for (size_t i = 0; i < COUNT(image_names); i++) {
        steps(mount_image(blank(image_names[i])));
        unmount();
    }
}

static const char *step(const char *image, const char *command)
{
    const char *printed = SHELL(command);
    OK("check", "--strict", image);
    return printed;
}

static void assert_holds_the_files(const char *image)
{
    assert_string_equal(listing("m"), "Seq.cvt|Vlir.cvt|plain.prg|");
    SHELL("diff -r files m");
    assert_same(on_image(image, "Seq"), read_file("files/Seq.cvt"));
    assert_same(on_image(image, "Vlir"), read_file("files/Vlir.cvt"));
    assert_same(on_image(image, "plain"), read_file("files/plain.prg"));
    assert_int_equal(stat_of("m/Seq.cvt").st_mtime, SAMPLE_TIME);
}

static void copy_in_and_out(const char *image)
{
    step(image, "cp -p files/* m");
    assert_holds_the_files(image);
    step(image, "cp -p files/* m");
    assert_holds_the_files(image);
    step(image, "rm -rf out; cp -a m out; diff -r files out");
    assert_int_equal(stat_of("out/Vlir.cvt").st_mtime, SAMPLE_TIME);
}

static void cp_p_keeps_the_dates_inside_convert_files(void **state)
{
    (void)state;
    on_each_format(copy_in_and_out);
}

static void synchronise(const char *image)
{
    step(image, "rsync -a files/ m");
    assert_holds_the_files(image);
    step(image, "echo extra >m/extra.seq; echo changed >m/plain.prg; rsync -aX --delete files/ m");
    assert_holds_the_files(image);
    step(image, "echo changed >m/plain.prg; rsync -a --inplace files/ m");
    assert_holds_the_files(image);
    assert_string_equal(step(image, "rsync -ac --out-format=%b files/ m | grep -vc '^0$' || :"),
                        "0\n");
    step(image, "cp files/Seq.cvt 'Sixteen letters!.cvt'; rsync -t Sixteen* m");
    assert_has(names_on(image), "Sixteen letters!|");
}

static void rsync_goes_through_its_long_temporary_names(void **state)
{
    (void)state;
    on_each_format(synchronise);
}

static void move_and_remove(const char *image)
{
    const long empty = blocks_free(image);
    step(image, "cp -r files moving; mv moving/* m; rmdir moving");
    assert_holds_the_files(image);
    step(image, "mv m/Seq.cvt m/Other.cvt; mv m/plain.prg m/text.seq");
    assert_string_equal(names_on(image), "Other|Vlir|text|");
    assert_string_equal(text_at(details(image, "text"), "type"), "seq");
    step(image, "mv m/Vlir.cvt m/Other.cvt; mv m/text.seq out.seq; cmp out.seq files/plain.prg");
    assert_string_equal(names_on(image), "Other|");
    assert_string_equal(text_at(details(image, "Other"), "structure"), "vlir");
    step(image, "rm m/Other.cvt");
    assert_string_equal(listing("m"), "");
    assert_int_equal(blocks_free(image), empty);
}

static void mv_and_rm_do_as_in_any_folder(void **state)
{
    (void)state;
    on_each_format(move_and_remove);
}

static void make_directories(const char *image)
{
    if (!strstr(image, ".dnp")) {
        SHELL_EXITS(1, "mkdir m/a");
        assert_said("not permitted");
        assert_string_equal(step(image, "ls m"), "");
        return;
    }
    step(image, "mkdir -p m/a/b m/empty; cp -rp files m/a/b; mv m/a/b m/c; mv -T m/c m/empty");
    assert_string_equal(listing("m"), "a|empty|");
    assert_same(on_image(image, "empty/files/Vlir"), read_file("files/Vlir.cvt"));
    assert_errno(ENOTEMPTY, rmdir("m/empty"));
    step(image, "rm -r m/*");
    assert_string_equal(names_on(image), "");
}

static void mkdir_works_where_the_format_has_directories(void **state)
{
    (void)state;
    on_each_format(make_directories);
}

static void pack_and_unpack(const char *image)
{
    step(image, "tar -C files -cf in.tar .; tar -C m -xf in.tar");
    assert_holds_the_files(image);
    step(image, "tar -C m -xpf in.tar");
    assert_holds_the_files(image);
    step(image, "rm -rf out; mkdir out; tar -C m -cf out.tar .; tar -C out -xf out.tar");
    SHELL("diff -r files out");
    step(image, "setfattr -n user.geos.border -v 1 m/Seq.cvt m/plain.prg; chmod a-w m/*");
    step(image, "rm -r out; cp -r m out; tar -C m --xattrs -cf out.tar .; rm -f m/*");
    step(image, "tar -C m --xattrs -xf out.tar; diff -r out m");
    assert_true(flag_at(details(image, "Seq"), "border"));
    assert_true(flag_at(details(image, "plain"), "border"));
    assert_true(flag_at(details(image, "Vlir"), "locked"));
    assert_true(flag_at(details(image, "plain"), "locked"));
}

static void tar_unpacks_into_it_and_packs_it(void **state)
{
    (void)state;
    on_each_format(pack_and_unpack);
}

static void edit_in_place(const char *image)
{
    step(image, "echo one >m/note.seq; echo two >>m/note.seq; sed -i s/one/three/ m/note.seq");
    assert_on_image(image, "note", "three\ntwo\n");
    step(image, "sed -i.bak /two/d m/note.seq; sed -i~ s/three/four/ m/note.seq");
    assert_on_image(image, "note", "four\n");
    assert_on_image(image, "note.seq.bak", "three\ntwo\n");
    assert_string_equal(listing("m"), "note.seq|note.seq.bak.seq|note.seq~|");
}

static void sed_i_replaces_a_file(void **state)
{
    (void)state;
    on_each_format(edit_in_place);
}

static void append_side_by_side(const char *image)
{
    step(image, ": >m/log.seq; for who in a b c d; do "
                "for line in $(seq 25); do echo $who$line >>m/log.seq; done & done; wait");
    OK("get", image, "log", "-o", "saved", "--force");
    SHELL("test $(sort -u saved | wc -l) = 100; cmp saved m/log.seq");
}

static void appends_from_four_processes_are_all_kept(void **state)
{
    (void)state;
    on_each_format(append_side_by_side);
}

static void use_attributes(const char *image)
{
    step(image, "cp files/Seq.cvt m; setfattr -n user.geos.author -v 'A. Writer' m/Seq.cvt");
    assert_string_equal(text_at(details(image, "Seq"), "author"), "A. Writer");
    const char *shown = step(image, "getfattr -d m/Seq.cvt");
    assert_has(shown, "user.geos.author=\"A. Writer\"");
    assert_has(shown, "user.geos.type=\"application\"");
    assert_has(shown, "user.geos.border=\"0\"");
}

static void getfattr_and_setfattr_reach_the_info_block(void **state)
{
    (void)state;
    on_each_format(use_attributes);
}

static void compare_room(const char *image)
{
    const long empty = blocks_free(image);
    step(image, "cp files/* m");
    const char *shown = SHELL("df -B254 --output=size,avail m | tail -1 | xargs");
    const long left = blocks_free(image);
    assert_true(strtol(shown, NULL, 10) - empty <= 1);
    assert_has(shown, text(" %ld\n", left));
    assert_int_equal(try_save("m/big.prg", noise(BLOCKS(left) + 1)), ENOSPC);
    assert_int_equal(try_save("m/big.prg", noise(BLOCKS(left))), 0);
    assert_int_equal(blocks_free(image), 0);
}

static void df_shows_just_what_fits(void **state)
{
    (void)state;
    on_each_format(compare_room);
}

int main(void)
{
    need_fuse();
    const struct CMUnitTest tests[] = {
        MOUNT_TEST(cp_p_keeps_the_dates_inside_convert_files),
        MOUNT_TEST(rsync_goes_through_its_long_temporary_names),
        MOUNT_TEST(mv_and_rm_do_as_in_any_folder),
        MOUNT_TEST(mkdir_works_where_the_format_has_directories),
        MOUNT_TEST(tar_unpacks_into_it_and_packs_it),
        MOUNT_TEST(sed_i_replaces_a_file),
        MOUNT_TEST(appends_from_four_processes_are_all_kept),
        MOUNT_TEST(getfattr_and_setfattr_reach_the_info_block),
        MOUNT_TEST(df_shows_just_what_fits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

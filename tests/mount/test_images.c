/* Containers, partitions, and images that cannot be written. */
#include "mounting.h"

#include <sys/statvfs.h>

static void assert_read_only(const char *image, const char *reason)
{
    mount_image(image);
    assert_has(mount_log(), "mounting it read-only");
    assert_has(mount_log(), reason);
    assert_file("m/Seq.cvt", sequential_cvt("Seq", 600));
    assert_int_equal(try_save("m/new.prg", noise(1)), EROFS);
    assert_errno(EROFS, unlink("m/Seq.cvt"));
    unmount_unchecked();
}

static void an_image_that_cannot_be_written_is_mounted_read_only_with_the_reason(void **state)
{
    (void)state;
    assert_read_only(stocked_g64("disk.g64"), "raw tracks");
    SHELL(text("tar -cf disks.tar %s; chmod 444 disk.d64", stocked("disk.d64")));
    assert_read_only("disks.tar", "archive");
    assert_read_only("disks.tar/disk.d64", "archive");
    assert_read_only("disk.d64", "the image file is read-only");
}

static void ro_changes_nothing_and_lets_other_writers_in(void **state)
{
    (void)state;
    mount_with(stocked("disk.d64"), "ro");
    assert_int_equal(try_save("m/plain.prg", noise(1)), EROFS);
    assert_errno(EROFS, chmod("m/plain.prg", 0444));
    assert_string_equal(mount_log(), "");
    OK("rm", "disk.d64", "Seq");
    assert_string_equal(listing("m"), "Vlir.cvt|plain.prg|");
}

static void a_damaged_file_gives_eio_and_the_rest_stay_readable(void **state)
{
    (void)state;
    const geosfs_buffer image = read_file(stocked("disk.d64"));
    uint8_t *index = d64_follow(image, d64_entry(image, 1) + 1);
    d64_follow(image, index + 2)[0] = 99;
    assert_read_only(save("disk.d64", image), "damaged");
    mount_with("disk.d64", "records");
    SHELL("ls -lR m");
    assert_errno(EIO, open("m/Vlir.cvt", O_RDONLY));
    assert_errno(EIO, open("m/Vlir/000", O_RDONLY));
    assert_file("m/Vlir/002", noise(700));
    assert_file("m/plain.prg", noise(900));
    assert_has(mount_log(), "\"Vlir\", record 0");
    unmount_unchecked();
    assert_file("disk.d64", image);
}

static void a_loop_or_a_read_error_costs_only_its_own_file(void **state)
{
    (void)state;
    const geosfs_buffer sound = read_file(stocked("disk.d64"));
    const uint8_t *start = d64_entry(sound, 2) + 1;
    const size_t block = (size_t)(d64_follow(sound, start) - sound.data);
    const geosfs_buffer looped = copy_of(sound, sound.size);
    memcpy(looped.data + block, start, 2);
    const size_t blocks = sound.size / GEOSFS_BLOCK_SIZE;
    const geosfs_buffer flawed = {keep(malloc(sound.size + blocks)), sound.size + blocks};
    memcpy(flawed.data, sound.data, sound.size);
    memset(flawed.data + sound.size, 1, blocks);
    flawed.data[sound.size + block / GEOSFS_BLOCK_SIZE] = 5;
    const geosfs_buffer damaged[] = {looped, flawed};
    for (size_t i = 0; i < COUNT(damaged); i++) {
        mount_image(save("disk.d64", damaged[i]));
        SHELL("ls -l m; cmp m/Vlir.cvt in/Vlir.cvt");
        assert_errno(EIO, open("m/plain.prg", O_RDONLY));
        assert_has(mount_log(), "\"plain\"");
        unmount_unchecked();
    }
}

static void a_used_block_that_the_bam_calls_free_is_never_written(void **state)
{
    (void)state;
    const geosfs_buffer empty = read_file(blank("disk.d64"));
    const geosfs_buffer image = read_file(stocked("disk.d64"));
    memcpy(d64_block(image, 18, 0), d64_block(empty, 18, 0), GEOSFS_BLOCK_SIZE);
    assert_read_only(save("disk.d64", image), "damaged");
    assert_file("disk.d64", image);
}

static void a_gzipped_image_is_saved_packed(void **state)
{
    (void)state;
    SHELL(text("gzip %s", blank("disk.d64")));
    mount_image("disk.d64.gz");
    SHELL("echo one >m/one.seq; echo two >m/two.seq; gunzip <disk.d64.gz >disk.d64");
    assert_on_image("disk.d64", "two", "two\n");
    unmount();
}

static void cmd_partitions_are_folders_with_room_of_their_own(void **state)
{
    (void)state;
    const char *image = mount_image(stocked_d2m("disk.d2m"));
    assert_has(listing("m"), "double|native|small|");
    SHELL("mv m/small/Seq.cvt m/big/Moved.cvt; mkdir m/native/dir; touch m/native/dir/a.seq");
    assert_same(on_image(image, "big/Moved"), sequential_cvt("Moved", 600));
    assert_on_image(image, "small/Seq", "(absent)");
    assert_errno(EXDEV, rename("m/native/dir", "m/big/dir"));
    assert_int_equal(try_save("m/outside.prg", noise(1)), EROFS);
    struct statvfs space;
    assert_works(statvfs("m/small", &space));
    assert_int_equal(space.f_blocks, 664);
    assert_works(statvfs("m", &space));
    assert_int_equal(space.f_bavail, blocks_free(image));
    assert_true(space.f_blocks > space.f_bavail);
    unmount();
}

static void a_1581_partition_is_a_folder_or_else_a_file_of_its_blocks(void **state)
{
    (void)state;
    const char *image = mount_image(stocked_d81("disk.d81"));
    save("m/outer/inner/new.prg", noise(3000));
    assert_same(on_image(image, "outer/inner/new"), noise(3000));
    OK("get", image, "-o", "out/");
    SHELL("diff -r out m; test -f m/raw.cbm");
    unmount();
}

static void a_hard_disk_is_changed_like_any_other(void **state)
{
    (void)state;
    const cmd_partition partitions[] = {{"TRAY", CMD_NATIVE, 1024, 4 * UNITS_PER_TRACK}, {0}};
    const char *image = save_and_free("disk.dhd", cmd_hard_disk(20 << 20, 0, partitions));
    mount_image(image);
    SHELL("echo one >m/tray/one.seq; echo two >m/tray/two.seq");
    assert_on_image(image, "tray/one", "one\n");
    unmount();
}

int main(void)
{
    need_fuse();
    const struct CMUnitTest tests[] = {
        MOUNT_TEST(an_image_that_cannot_be_written_is_mounted_read_only_with_the_reason),
        MOUNT_TEST(ro_changes_nothing_and_lets_other_writers_in),
        MOUNT_TEST(a_damaged_file_gives_eio_and_the_rest_stay_readable),
        MOUNT_TEST(a_loop_or_a_read_error_costs_only_its_own_file),
        MOUNT_TEST(a_used_block_that_the_bam_calls_free_is_never_written),
        MOUNT_TEST(a_gzipped_image_is_saved_packed),
        MOUNT_TEST(cmd_partitions_are_folders_with_room_of_their_own),
        MOUNT_TEST(a_1581_partition_is_a_folder_or_else_a_file_of_its_blocks),
        MOUNT_TEST(a_hard_disk_is_changed_like_any_other),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

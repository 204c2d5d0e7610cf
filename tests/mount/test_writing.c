/* When a change reaches the image, and what a failure leaves. */
#include "mounting.h"

#include <signal.h>
#include <sys/mman.h>
#include <sys/mount.h>

static const char image[] = "disk.d64";

static void mount_with_a_note(void)
{
    mount_image(stocked(image));
    save("m/note.seq", bytes_of("old"));
}

static int open_and_write(const char *path, int flags, const char *string)
{
    const int descriptor = open_file(path, O_RDWR | flags);
    assert_int_equal(try_write(descriptor, bytes_of(string)), 0);
    return descriptor;
}

/* The kernel reports the last close after it has returned, but before any later call. */
static void await_release(void)
{
    stat_of("m");
}

static void a_change_is_in_the_image_when_fsync_or_close_returns(void **state)
{
    (void)state;
    mount_with_a_note();
    const int descriptor = open_and_write("m/note.seq", O_TRUNC, "first");
    assert_file("m/note.seq", bytes_of("first"));
    assert_on_image(image, "note", "old");
    assert_works(fsync(descriptor));
    assert_on_image(image, "note", "first");
    assert_int_equal(try_write(descriptor, bytes_of(" second")), 0);
    assert_works(close(descriptor));
    assert_on_image(image, "note", "first second");
    assert_works(close(open_file("m/empty.usr", O_WRONLY | O_CREAT)));
    assert_on_image(image, "empty", "");
    unmount();
}

static void a_truncation_alone_waits_for_the_last_release(void **state)
{
    (void)state;
    mount_with_a_note();
    const int descriptor = open_file("m/note.seq", O_WRONLY | O_TRUNC);
    assert_works(close(dup(descriptor)));
    assert_on_image(image, "note", "old");
    assert_works(close(descriptor));
    await_release();
    assert_on_image(image, "note", "");
    assert_works(truncate("m/plain.prg", 10));
    assert_same(on_image(image, "plain"), copy_of(noise(900), 10));
    assert_works(close(open_file("m/plain.prg", O_WRONLY | O_TRUNC)));
    unmount();
    assert_on_image(image, "plain", "");
}

static void a_convert_file_may_be_written_backwards_and_closed_half_way(void **state)
{
    (void)state;
    mount_with_a_note();
    const geosfs_buffer old = on_image(image, "Seq");
    const geosfs_buffer whole = VLIR_CVT("Seq", 1000, 2000);
    const int descriptor = open_file("m/Seq.cvt", O_WRONLY | O_TRUNC);
    assert_works(pwrite(descriptor, whole.data + 900, whole.size - 900, 900));
    assert_errno(EINVAL, close(dup(descriptor)));
    assert_same(on_image(image, "Seq"), old);
    assert_works(pwrite(descriptor, whole.data, 900, 0));
    assert_works(close(descriptor));
    assert_same(on_image(image, "Seq"), whole);
    SHELL("cat m/Seq.cvt >copy.cvt; cat copy.cvt >m/New.cvt; cat copy.cvt >m/Vlir.cvt");
    assert_int_equal(on_image(image, "New").size, whole.size);
    assert_int_equal(on_image(image, "Vlir").size, whole.size);
    unmount();
}

static void a_broken_convert_file_is_refused_and_the_old_one_stays(void **state)
{
    (void)state;
    mount_with_a_note();
    const geosfs_buffer before = read_file(image);
    const geosfs_buffer old = read_file("m/Vlir.cvt");
    const geosfs_buffer broken[] = {noise(2000), copy_of(old, old.size - 1), noise(0)};
    for (size_t i = 0; i < COUNT(broken); i++) {
        assert_int_equal(try_save("m/Vlir.cvt", broken[i]), EINVAL);
        assert_int_equal(try_save("m/New.cvt", broken[i]), EINVAL);
        assert_file("m/Vlir.cvt", old);
        assert_false(exists("m/New.cvt"));
        assert_errno(EINVAL, rename(save("m/new.tmp", broken[i]), "m/Vlir.cvt"));
        assert_file("m/new.tmp", broken[i]);
    }
    assert_errno(EINVAL, truncate("m/Vlir.cvt", 600));
    assert_file(image, before);
    assert_has(mount_log(), "cut short");
}

static void a_convert_file_reads_back_in_the_canonical_form(void **state)
{
    (void)state;
    mount_image(blank(image));
    const geosfs_buffer canonical = VLIR_CVT("Padded", 300);
    const int descriptor = open_file("m/Padded.cvt", O_WRONLY | O_CREAT);
    assert_int_equal(try_write(descriptor, canonical), 0);
    assert_int_equal(try_write(descriptor, noise(100)), 0);
    assert_works(fsync(descriptor));
    assert_int_equal(stat_of("m/Padded.cvt").st_size, canonical.size + 100);
    assert_works(close(descriptor));
    assert_file("m/Padded.cvt", canonical);
}

static void a_write_that_does_not_fit_leaves_the_old_file(void **state)
{
    (void)state;
    mount_with_a_note();
    const geosfs_buffer before = read_file(image);
    const geosfs_buffer fits = noise(100000);
    const int descriptor = open_file("m/note.seq", O_WRONLY | O_TRUNC);
    assert_int_equal(try_write(descriptor, fits), 0);
    assert_int_equal(try_write(descriptor, fits), ENOSPC);
    assert_errno(ENOSPC, close(descriptor));
    assert_int_equal(try_save("m/new.prg", noise(200000)), ENOSPC);
    assert_errno(ENOSPC, rename(save("m/big.tmp", noise(200000)), "m/note.seq"));
    assert_errno(ENOSPC, truncate("m/note.seq", (off_t)1 << 40));
    assert_file("m/note.seq", bytes_of("old"));
    assert_false(exists("m/new.prg"));
    assert_file(image, before);
    SHELL_EXITS(1, "head -c 200000 /dev/zero >m/new.prg || head -c 200000 /dev/zero >m/note.seq");
    assert_false(exists("m/new.prg"));
    save("m/other.seq", bytes_of("fine"));
    assert_on_image(image, "note", "old");
    unmount();
}

static void a_write_may_be_tried_again_once_there_is_room(void **state)
{
    (void)state;
    mount_image(blank(image));
    const geosfs_buffer half = noise(100000);
    save("m/first.prg", half);
    const int descriptor = open_file("m/second.prg", O_WRONLY | O_CREAT);
    assert_int_equal(try_write(descriptor, half), ENOSPC);
    assert_works(unlink("m/first.prg"));
    assert_works(pwrite(descriptor, half.data, half.size, 0));
    assert_works(close(descriptor));
    assert_same(on_image(image, "second"), half);
}

static void a_shell_hears_of_a_full_directory(void **state)
{
    (void)state;
    SHELL("mkdir many; cd many; touch $(seq -f %g.seq 144)");
    OK("put", blank(image), "many/.");
    mount_image(image);
    SHELL_EXITS(1, "echo text >m/more.seq");
    assert_false(exists("m/more.seq"));
    assert_int_equal(try_save("m/more.seq", noise(1)), ENOSPC);
    save("m/144.seq", bytes_of("replaced"));
    assert_on_image(image, "144", "replaced");
    unmount();
}

static void a_save_that_the_host_refuses_is_undone(void **state)
{
    (void)state;
    mount_with_a_note();
    limit_mount_file_size(1000);
    assert_int_equal(try_save("m/note.seq", bytes_of("new")), EFBIG);
    assert_errno(EFBIG, unlink("m/plain.prg"));
    assert_errno(EFBIG, rename("m/Seq.cvt", "m/Vlir.cvt"));
    assert_string_equal(listing("m"), "Seq.cvt|Vlir.cvt|note.seq|plain.prg|");
    assert_file("m/note.seq", bytes_of("old"));
    assert_file("m/Vlir.cvt", on_image(image, "Vlir"));
    assert_string_equal(SHELL("ls -A | grep -c geosfs || :"), "0\n");
    unmount();
}

static void an_open_file_can_be_deleted_replaced_or_renamed(void **state)
{
    (void)state;
    mount_with_a_note();
    const int deleted = open_and_write("m/note.seq", O_APPEND, " and gone");
    assert_works(unlink("m/note.seq"));
    const int replaced = open_file("m/Seq.cvt", O_RDONLY);
    assert_works(rename("m/Vlir.cvt", "m/Seq.cvt"));
    const int renamed = open_and_write("m/plain.prg", O_TRUNC, "moved");
    assert_works(rename("m/plain.prg", "m/there.prg"));
    assert_string_equal(listing("m"), "Seq.cvt|there.prg|");
    assert_file(text("/dev/fd/%d", deleted), bytes_of("old and gone"));
    assert_file(text("/dev/fd/%d", replaced), sequential_cvt("Seq", 600));
    assert_int_equal(try_write(renamed, bytes_of(" on")), 0);
    assert_works(close(deleted) | close(replaced) | close(renamed));
    assert_on_image(image, "there", "moved on");
    assert_string_equal(names_on(image), "there|Seq|");
    unmount();
}

static void what_is_written_through_a_mapping_is_saved(void **state)
{
    (void)state;
    mount_with_a_note();
    const int descriptor = open_file("m/note.seq", O_RDWR);
    char *mapped = mmap(NULL, 3, PROT_READ | PROT_WRITE, MAP_SHARED, descriptor, 0);
    assert_ptr_not_equal(mapped, MAP_FAILED);
    assert_works(close(descriptor));
    mapped[1] = 'd';
    assert_works(munmap(mapped, 3));
    await_release();
    assert_on_image(image, "note", "odd");
}

static void a_mount_that_is_stopped_saves_no_half_written_file_but_keeps_a_copy(void **state)
{
    (void)state;
    mount_with_a_note();
    const int descriptor = open_and_write("m/note.seq", O_TRUNC, "half");
    assert_int_equal(signal_mount(SIGTERM), 0);
    close(descriptor);
    assert_false(is_mounted());
    assert_on_image(image, "note", "old");
    assert_string_equal(SHELL("cat rescue/*/*note.seq"), "half");
}

static void a_forced_unmount_saves_no_half_written_file_but_keeps_a_copy(void **state)
{
    (void)state;
    if (geteuid() != 0) {
        skip(); /* only root can force one */
    }
    for (int lazy = 0; lazy < 2; lazy++) {
        mount_with_a_note();
        const int written = open_and_write("m/note.seq", O_TRUNC, "half");
        const int emptied = lazy ? -1 : open_file("m/plain.prg", O_WRONLY | O_TRUNC);
        assert_errno(lazy ? 0 : EBUSY, umount2("m", MNT_FORCE | (lazy ? MNT_DETACH : 0)));
        assert_int_equal(await_server(), 0);
        close(written);
        if (!lazy) {
            close(emptied);
            detach_folder();
        }
        assert_on_image(image, "note", "old");
        assert_same(on_image(image, "plain"), noise(900));
        assert_string_equal(SHELL("cat rescue/*/*note.seq; rm -r rescue/*"), "half");
    }
}

static void mknod_makes_an_empty_file_and_nothing_else(void **state)
{
    (void)state;
    mount_image(blank(image));
    assert_works(mknod("m/empty.seq", S_IFREG | 0644, 0));
    assert_works(mknod("m/New.cvt", S_IFREG | 0644, 0));
    assert_errno(EPERM, mkfifo("m/pipe.seq", 0644));
    assert_errno(ENAMETOOLONG, mknod("m/seventeen letters.seq", S_IFREG | 0644, 0));
    assert_string_equal(listing("m"), "New.cvt|empty.seq|");
    assert_string_equal(names_on(image), "empty|");
    save("m/New.cvt", sequential_cvt("New", 10));
    assert_string_equal(names_on(image), "empty|New|");
    unmount();
}

static void files_of_every_awkward_size_come_back_exactly(void **state)
{
    (void)state;
    const size_t sizes[] = {0, 1, 2, 253, 254, 255, 508};
    SHELL("mkdir in");
    for (size_t i = 0; i < COUNT(sizes); i++) {
        save(text("in/p%zu.seq", i), noise(sizes[i]));
        save(text("in/G%zu.cvt", i), sequential_cvt(text("G%zu", i), sizes[i]));
    }
    save("in/Gaps.cvt", VLIR_CVT("Gaps", 0, 0, 10, 0, 254));
    OK("put", blank("long.d81"), save("Long.cvt", VLIR_CVT("Long", 1, 2)));
    OK("record", "put", "long.d81", "Long", "0", save("record", noise(BLOCKS(379))));
    OK("get", "long.d81", "-o", "in");
    mount_image(blank(image));
    SHELL("cp in/* m");
    unmount();
    mount_image(image);
    SHELL("diff -r in m; stat -c %s in/* >sizes; stat -c %s m/* | cmp - sizes");
}

int main(void)
{
    need_fuse();
    const struct CMUnitTest tests[] = {
        MOUNT_TEST(a_change_is_in_the_image_when_fsync_or_close_returns),
        MOUNT_TEST(a_truncation_alone_waits_for_the_last_release),
        MOUNT_TEST(a_convert_file_may_be_written_backwards_and_closed_half_way),
        MOUNT_TEST(a_broken_convert_file_is_refused_and_the_old_one_stays),
        MOUNT_TEST(a_convert_file_reads_back_in_the_canonical_form),
        MOUNT_TEST(a_write_that_does_not_fit_leaves_the_old_file),
        MOUNT_TEST(a_write_may_be_tried_again_once_there_is_room),
        MOUNT_TEST(a_shell_hears_of_a_full_directory),
        MOUNT_TEST(a_save_that_the_host_refuses_is_undone),
        MOUNT_TEST(an_open_file_can_be_deleted_replaced_or_renamed),
        MOUNT_TEST(what_is_written_through_a_mapping_is_saved),
        MOUNT_TEST(a_mount_that_is_stopped_saves_no_half_written_file_but_keeps_a_copy),
        MOUNT_TEST(a_forced_unmount_saves_no_half_written_file_but_keeps_a_copy),
        MOUNT_TEST(mknod_makes_an_empty_file_and_nothing_else),
        MOUNT_TEST(files_of_every_awkward_size_come_back_exactly),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

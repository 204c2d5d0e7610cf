/* Other programs that use the image while it is mounted. */
#include "mounting.h"

#include <sys/inotify.h>

static const char image[] = "disk.d64";

/* As an emulator would: in place, and heedless of the lock. */
static void change_from_outside(const char *const *words)
{
    save("copy.d64", read_file(image));
    run_expecting(0, words, __FILE__, __LINE__);
    save(image, read_file("copy.d64"));
}

static void another_writer_is_refused_even_while_the_mount_keeps_saving(void **state)
{
    (void)state;
    mount_image(stocked(image));
    OK("ls", image);
    assert_string_equal(SHELL("(while [ ! -e stop ]; do echo text >m/busy.seq; done) &"
                              "'" GEOSFS_PROGRAM
                              "' rm disk.d64 Seq || echo $?; touch stop; wait $!"),
                        "2\n");
    assert_said("the image is mounted");
    EXITS(2, "mount", image, "rescue");
    assert_said("the image is mounted");
    unmount();
    OK("rm", image, "Seq");
}

/* The mount would take it for an emulator, and fail a save. */
static void a_writer_that_is_refused_never_opens_the_image_for_writing(void **state)
{
    (void)state;
    mount_image(stocked(image));
    const int watcher = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
    assert_works(inotify_add_watch(watcher, image, IN_CLOSE_WRITE));
    EXITS(2, "rm", image, "Seq");
    struct inotify_event event;
    assert_errno(EAGAIN, read(watcher, &event, sizeof event));
    close(watcher);
}

static void an_outside_change_is_shown_and_kept(void **state)
{
    (void)state;
    mount_image(stocked(image));
    save("m/first.seq", noise(1));
    change_from_outside(WORDS("put", "copy.d64", "--force", save("plain.prg", noise(20))));
    assert_file("m/plain.prg", noise(20));
    change_from_outside(WORDS("mv", "copy.d64", "Seq", "Theirs"));
    save("m/second.seq", noise(2));
    assert_string_equal(listing("m"), "Theirs.cvt|Vlir.cvt|first.seq|plain.prg|second.seq|");
    assert_string_equal(names_on(image), "Theirs|Vlir|plain|first|second|");
    assert_works(rename(stocked("other.d64"), image));
    assert_string_equal(listing("m"), "Seq.cvt|Vlir.cvt|plain.prg|");
    EXITS(2, "rm", image, "Seq");
    unmount();
}

static void an_open_file_is_saved_unless_the_outside_change_was_to_that_file(void **state)
{
    (void)state;
    mount_image(stocked(image));
    OK("put", stocked("copy.d64"), "--force", save("plain.prg", bytes_of("theirs")),
       save("both.seq", bytes_of("theirs")));
    const char *const names[] = {"m/plain.prg", "m/both.seq", "m/mine.seq"};
    int descriptors[COUNT(names)];
    for (size_t i = 0; i < COUNT(names); i++) {
        descriptors[i] = open_file(names[i], O_WRONLY | O_CREAT | O_TRUNC);
        assert_int_equal(try_write(descriptors[i], bytes_of("mine")), 0);
    }
    save(image, read_file("copy.d64"));
    assert_errno(ESTALE, close(descriptors[0]));
    assert_errno(ESTALE, close(descriptors[1]));
    assert_works(close(descriptors[2]));
    assert_on_image(image, "plain", "theirs");
    assert_on_image(image, "both", "theirs");
    assert_on_image(image, "mine", "mine");
    assert_string_equal(SHELL("cat rescue/*/*"), "minemine");
    unmount();
}

static void nothing_is_saved_while_an_emulator_has_the_image_open(void **state)
{
    (void)state;
    mount_image(stocked(image));
    const int early = open_file("m/early.seq", O_WRONLY | O_CREAT);
    assert_int_equal(try_write(early, noise(1)), 0);
    const ino_t attached = stat_of(image).st_ino;
    const int emulator = open_file(image, O_RDWR);
    assert_errno(EBUSY, close(early));
    assert_int_equal(try_save("m/plain.prg", noise(1)), EBUSY);
    assert_errno(EBUSY, unlink("m/plain.prg"));
    assert_file("m/plain.prg", noise(900));
    assert_int_equal(stat_of(image).st_ino, attached);
    assert_has(mount_log(), "such as an emulator");
    close(emulator);
    const int reader = open_file(image, O_RDONLY);
    assert_works(unlink("m/plain.prg"));
    close(reader);
    unmount();
}

static void an_image_that_is_removed_or_damaged_is_left_so_and_can_still_be_read(void **state)
{
    (void)state;
    mount_image(stocked(image));
    const geosfs_buffer sound = read_file(image);
    assert_works(unlink(image));
    assert_int_equal(try_save("m/new.prg", noise(1)), EROFS);
    assert_file("m/plain.prg", noise(900));
    assert_false(exists(image));
    const geosfs_buffer damaged = copy_of(sound, sound.size);
    d64_follow(damaged, d64_entry(damaged, 0) + 1)[0] = 99;
    save(image, damaged);
    assert_errno(EROFS, unlink("m/plain.prg"));
    assert_file(image, damaged);
    save(image, sound);
    assert_works(unlink("m/plain.prg"));
    unmount();
}

int main(void)
{
    need_fuse();
    const struct CMUnitTest tests[] = {
        MOUNT_TEST(another_writer_is_refused_even_while_the_mount_keeps_saving),
        MOUNT_TEST(a_writer_that_is_refused_never_opens_the_image_for_writing),
        MOUNT_TEST(an_outside_change_is_shown_and_kept),
        MOUNT_TEST(an_open_file_is_saved_unless_the_outside_change_was_to_that_file),
        MOUNT_TEST(nothing_is_saved_while_an_emulator_has_the_image_open),
        MOUNT_TEST(an_image_that_is_removed_or_damaged_is_left_so_and_can_still_be_read),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

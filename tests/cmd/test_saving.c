/* Whatever goes wrong, the image is wholly the old one or wholly the new. */
#include "fixtures.h"

#include <fcntl.h>
#include <signal.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

static void a_full_disk_stays_as_it_was_on_every_format(void **state)
{
    (void)state;
    save("small", noise(1));
    for (size_t i = 0; i < COUNT(image_names); i++) {
        const char *image = stocked(image_names[i]);
        const size_t room = BLOCKS(blocks_free(image));
        REFUSED(1, image, "put", image, "small", save("big", noise(room)));
        assert_said(text("%s: \"big\": the disk is full", image));
        REFUSED(1, image, "put", image, save("Big.cvt", VLIR_CVT("Big", room / 2, room / 2)));
        REFUSED(1, image, "record", "append", image, "Vlir", save("big", noise(room + 1)));
    }
}

static void a_full_directory_stays_as_it_was(void **state)
{
    (void)state;
    const char *files[145] = {0};
    for (int i = 0; i < 144; i++) {
        files[i] = save(text("f%d", i), noise(1));
    }
    run_with_list(WORDS("put", blank("a.d64")), files);
    REFUSED(1, "a.d64", "put", "a.d64", save("last", noise(1)));
    assert_said("directory is full");
    REFUSED(1, "a.d64", "put", "a.d64", save("Last.cvt", sequential_cvt("Last", 1)));
}

static void a_full_host_disk_leaves_the_image_and_no_litter(void **state)
{
    (void)state;
    size_t before = 0;
    size_t after = 0;
    stocked("a.d64");
    files_under(".", &before);
    next_run.file_size_limit = 100000;
    REFUSED(2, "a.d64", "rm", "a.d64", "Seq");
    assert_said("a.d64: cannot save it");
    next_run.file_size_limit = 100000;
    REFUSED(2, "a.d64", "format", "a.d64", "--force");
    next_run.file_size_limit = 100000;
    EXITS(2, "format", "b.d64");
    files_under(".", &after);
    assert_int_equal(after, before);
}

static void a_killed_writer_leaves_the_old_image_or_the_new(void **state)
{
    (void)state;
    const geosfs_buffer before = read_file(stocked("a.dnp"));
    OK("rm", "a.dnp", "Vlir");
    const geosfs_buffer after = read_file("a.dnp");
    int status = -1;
    /* Ever later, until the writer gets to its end. */
    for (long wait = 100000; status != 0 && wait < 1000000000; wait += wait / 5) {
        const pid_t writer = start(WORDS("rm", save("a.dnp", before), "Vlir"));
        nanosleep(&(struct timespec){.tv_nsec = wait}, NULL);
        kill(writer, SIGKILL);
        status = finish(writer);
        const geosfs_buffer found = read_file("a.dnp");
        assert_true(are_same(found, after) || (status != 0 && are_same(found, before)));
    }
}

static void concurrent_writers_lose_no_change(void **state)
{
    (void)state;
    pid_t writers[12];
    blank("a.d81");
    for (size_t i = 0; i < COUNT(writers); i++) {
        writers[i] = start(WORDS("put", "a.d81", save(text("f%zu", i), noise(1000 + i))));
    }
    for (size_t i = 0; i < COUNT(writers); i++) {
        assert_int_equal(finish(writers[i]), 0);
    }
    for (size_t i = 0; i < COUNT(writers); i++) {
        assert_same(fetched("a.d81", text("f%zu", i)), noise(1000 + i));
    }
}

static void saving_follows_a_link_keeps_the_mode_and_honours_read_only(void **state)
{
    (void)state;
    struct stat status;
    assert_int_equal(chmod(stocked("a.d64"), 0640), 0);
    assert_int_equal(symlink("a.d64", "link"), 0);
    OK("rm", "link", "Seq");
    assert_string_equal(names_on("a.d64"), "Vlir|plain|");
    assert_int_equal(stat("a.d64", &status), 0);
    assert_int_equal(status.st_mode & 0777, 0640);
    assert_int_equal(chmod("a.d64", 0444), 0);
    REFUSED(2, "a.d64", "rm", "a.d64", "Vlir", "--force");
    assert_said("read-only");
}

/* put has the image open by the time that it opens the pipe. */
static int put_while_image_is(const char *image, geosfs_buffer changed)
{
    assert_int_equal(mkfifo("pipe", 0600), 0);
    const pid_t child = start(WORDS("put", image, "pipe"));
    const int pipe = open("pipe", O_WRONLY);
    assert_true(pipe >= 0);
    FILE *in_place = fopen(image, "wb");
    assert_int_equal(fwrite(changed.data, 1, changed.size, in_place), changed.size);
    assert_int_equal(fclose(in_place), 0);
    assert_int_equal(utimensat(AT_FDCWD, image, (struct timespec[]){{1, 0}, {1, 0}}, 0), 0);
    assert_int_equal(write(pipe, "data", 4), 4);
    close(pipe);
    unlink("pipe");
    return finish(child);
}

static void what_another_program_does_to_an_open_image_stays(void **state)
{
    (void)state;
    const geosfs_buffer others[] = {read_file(stocked("other.d64")), noise(10)};
    for (size_t i = 0; i < COUNT(others); i++) {
        assert_int_equal(put_while_image_is(blank("a.d64"), others[i]), 2);
        assert_file("a.d64", others[i]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(a_full_disk_stays_as_it_was_on_every_format),
        TEST(a_full_directory_stays_as_it_was),
        TEST(a_full_host_disk_leaves_the_image_and_no_litter),
        TEST(a_killed_writer_leaves_the_old_image_or_the_new),
        TEST(what_another_program_does_to_an_open_image_stays),
        TEST(concurrent_writers_lose_no_change),
        TEST(saving_follows_a_link_keeps_the_mode_and_honours_read_only),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* A .gz image is the one kind of packed image that can be changed. */
#include "archives.h"

#include <sys/stat.h>

static const char *stocked_gz(void)
{
    return save("a.d64.gz", gzipped(stocked_d64()));
}

static void an_edit_gives_the_same_image_as_without_gzip_and_keeps_the_mode(void **state)
{
    (void)state;
    struct stat after;
    assert_int_equal(chmod(stocked_gz(), 0640), 0);
    OK("rm", "a.d64.gz", "Vlir");
    OK("rm", save("a.d64", stocked_d64()), "Vlir");
    assert_same(gunzipped("a.d64.gz"), read_file("a.d64"));
    assert_int_equal(stat("a.d64.gz", &after), 0);
    assert_int_equal(after.st_mode & 0777, 0640);
}

static void parallel_edits_lose_nothing(void **state)
{
    (void)state;
    pid_t children[4];
    save("p.prg", noise(900));
    stocked_gz();
    for (size_t i = 0; i < COUNT(children); i++) {
        children[i] = start(WORDS("put", "a.d64.gz", "p.prg", "--name", text("n%zu", i)));
    }
    for (size_t i = 0; i < COUNT(children); i++) {
        assert_int_equal(finish(children[i]), 0);
    }
    assert_int_equal(number_at(details("a.d64.gz", NULL), "file_count"), 3 + COUNT(children));
}

static void a_failed_save_leaves_the_file_as_it_was(void **state)
{
    (void)state;
    stocked_gz();
    next_run.file_size_limit = 500;
    REFUSED(2, "a.d64.gz", "rm", "a.d64.gz", "Seq");
}

static void a_wrong_checksum_is_noticed_and_never_saved_over(void **state)
{
    (void)state;
    const geosfs_buffer packed = read_file(stocked_gz());
    packed.data[packed.size - 8] ^= 1;
    EXITS(1, "ls", save("a.d64.gz", packed));
    assert_said("wrong checksum");
    REFUSED(1, "a.d64.gz", "rm", "a.d64.gz", "Seq");
    const geosfs_buffer tar = gzipped(read_file(PACK("a.tar", {"a.d64", stocked_d64()})));
    tar.data[tar.size - 8] ^= 1;
    EXITS(1, "get", text("%s/a.d64", save("a.tgz", tar)));
    assert_said("wrong checksum");
}

static void a_file_cut_in_its_header_is_not_taken_for_empty(void **state)
{
    (void)state;
    EXITS(1, "ls", save("a.gz", copy_of(gzipped(blank_d64()), 5)));
    assert_said("damaged or cut short");
}

static void joined_gzip_files_and_padding_after_one_are_read(void **state)
{
    (void)state;
    const geosfs_buffer image = stocked_d64();
    const geosfs_buffer rest = {image.data + 1000, image.size - 1000};
    save("two.gz", joined(gzipped(copy_of(image, 1000)), gzipped(rest), 1));
    assert_same(fetched("two.gz", "plain"), noise(900));
    EXITS(1, "ls", save("empty.gz", gzipped(zeros(0))));
    assert_said("an empty file");
    save("padded.gz", joined(gzipped(image), bytes_of("\x1A"), 100));
    assert_same(fetched("padded.gz", "plain"), noise(900));
}

static void an_image_in_any_other_archive_is_not_changed(void **state)
{
    (void)state;
    const geosfs_buffer image = stocked_d64();
    for (const char *const *kind = WORDS("a.zip", "a.tar.gz"); *kind; kind++) {
        PACK(*kind, {"a.d64", image});
        REFUSED(2, *kind, "rm", *kind, "Seq");
        assert_said("an image in an archive cannot be changed, because");
        REFUSED(2, *kind, "rm", text("%s/a.d64", *kind), "Seq");
        assert_said("an image in an archive cannot be changed, because");
    }
    save("twice.gz", gzipped(gzipped(image)));
    REFUSED(2, "twice.gz", "rm", "twice.gz", "Seq");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(an_edit_gives_the_same_image_as_without_gzip_and_keeps_the_mode),
        TEST(parallel_edits_lose_nothing),
        TEST(a_failed_save_leaves_the_file_as_it_was),
        TEST(a_wrong_checksum_is_noticed_and_never_saved_over),
        TEST(a_file_cut_in_its_header_is_not_taken_for_empty),
        TEST(joined_gzip_files_and_padding_after_one_are_read),
        TEST(an_image_in_any_other_archive_is_not_changed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* Archives that would take all memory or time, and honest ones that look much like them. */
#include "archives.h"

#include <stdio.h>
#include <string.h>

#define MIB ((size_t)1 << 20)

enum {
    TAR_BLOCK = 512
};

/* Under a cap of 256 MiB, except that a sanitizer needs far more address space. */
static const char *capped(int status, const char *operands)
{
#ifdef SANITIZED
    /* Holding freed memory back would make these runs several times slower. */
    const char *cap =
        "export ASAN_OPTIONS=\"$ASAN_OPTIONS:quarantine_size_mb=1:malloc_context_size=2\"";
#else
    const char *cap = "ulimit -v 262144";
#endif
    next_run.program = "sh";
    return EXITS(status, "-c", text("%s && exec \"$0\" %s", cap, operands), GEOSFS_PROGRAM);
}

static void assert_bomb(const char *operands)
{
    capped(1, operands);
    assert_said("refused as a decompression bomb");
}

/* gzip files can be joined, which makes gigabytes in no time. */
static geosfs_buffer tar_gz_member(const char *name, size_t mebibytes)
{
    const geosfs_buffer header = zeros(TAR_BLOCK);
    char *fields = (char *)header.data;
    sprintf(fields, "%s", name);
    sprintf(fields + 100, "0000644%c0000000%c0000000%c%011zo%c00000000000%c        0", 0, 0, 0,
            mebibytes * MIB, 0, 0);
    unsigned sum = 0;
    for (size_t i = 0; i < TAR_BLOCK; i++) {
        sum += header.data[i];
    }
    sprintf(fields + 148, "%06o", sum);
    return joined(gzipped(header), gzipped(zeros(MIB)), mebibytes);
}

static void many_members_that_are_each_within_the_limit_are_refused(void **state)
{
    (void)state;
    save("a.tar.gz", joined(zeros(0), tar_gz_member("zeros", 4), 1000));
    assert_bomb("ls a.tar.gz");
}

static void a_bomb_that_is_only_skipped_through_is_refused(void **state)
{
    (void)state;
    PACK("tail.tar.gz", {"a.d64", blank_d64()});
    save("a.tar.gz", joined(tar_gz_member("zeros", 4000), read_file("tail.tar.gz"), 1));
    assert_bomb("get a.tar.gz/a.d64");
}

static void a_bomb_in_the_padding_after_a_tar_is_refused(void **state)
{
    (void)state;
    save("a.tar.gz", joined(tar_gz_member("empty", 0), gzipped(zeros(MIB)), 4000));
    assert_bomb("ls a.tar.gz");
}

static const char *multiplied(geosfs_buffer core, size_t width, int depth)
{
    member copies[16];
    for (int level = 0; level < depth; level++) {
        for (size_t i = 0; i < width; i++) {
            copies[i] = (member){text("%zu", i), core};
        }
        core = read_file(pack("nest.zip", NULL, copies, width));
    }
    return "nest.zip";
}

static void archives_nest_eight_deep_and_no_deeper(void **state)
{
    (void)state;
    const geosfs_buffer image = blank_d64();
    OK("get", multiplied(image, 1, 8));
    EXITS(1, "get", multiplied(image, 1, 9));
    assert_said("nested only 8 deep");
    multiplied(image, 2, 12);
    assert_bomb("ls nest.zip");
}

static void a_wide_nest_of_tiny_files_or_of_valid_images_is_refused(void **state)
{
    (void)state;
    multiplied(noise(1), 16, 5);
    assert_bomb("ls nest.zip");
    multiplied(read_file(blank("a.dnp")), 16, 4);
    assert_bomb("get nest.zip");
}

static void one_huge_file_is_refused_and_does_not_stop_the_run(void **state)
{
    (void)state;
    save("a.gz", joined(zeros(0), gzipped(zeros(MIB)), 4000));
    save("b.d64", blank_d64());
    assert_has(capped(1, "ls -j 8 ."), "1 image listed, 1 could not be opened");
    assert_said(
        "./a.gz: refused as a decompression bomb: it unpacks to more than the limit of 64 MiB");
}

static void a_collection_of_thousands_of_blank_images_is_no_bomb(void **state)
{
    (void)state;
    const geosfs_buffer tar = read_file(PACK("a.tar", {"a.d64", blank_d64()}));
    const size_t member_size = TAR_BLOCK + (174848 + TAR_BLOCK - 1) / TAR_BLOCK * (size_t)TAR_BLOCK;
    save("a.tar.gz", joined(zeros(0), gzipped(copy_of(tar, member_size)), 2000));
    assert_has(capped(0, "ls a.tar.gz"), "\n2000 images listed\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(many_members_that_are_each_within_the_limit_are_refused),
        TEST(a_bomb_that_is_only_skipped_through_is_refused),
        TEST(a_bomb_in_the_padding_after_a_tar_is_refused),
        TEST(archives_nest_eight_deep_and_no_deeper),
        TEST(a_wide_nest_of_tiny_files_or_of_valid_images_is_refused),
        TEST(one_huge_file_is_refused_and_does_not_stop_the_run),
        TEST(a_collection_of_thousands_of_blank_images_is_no_bomb),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

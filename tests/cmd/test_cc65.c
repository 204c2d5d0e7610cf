/* Applications from cc65 go onto every format, and cbmconvert reads them back. */
#include "fixtures.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const char *const applications[] = {"Greeter", "Pager"};

static void build_samples(void)
{
    next_run.program = SAMPLES "/build";
    OK("built");
}

/* cc65 leaves the block count at 0, and the two pointers mean nothing in a Convert file. */
static geosfs_buffer contents(geosfs_buffer cvt)
{
    const geosfs_buffer copy = copy_of(cvt, cvt.size);
    memset(copy.data + ENTRY_START, 0, 2);
    memset(copy.data + ENTRY_INFO, 0, 2);
    memset(copy.data + ENTRY_BLOCKS, 0, 2);
    return copy;
}

static geosfs_buffer built(const char *name)
{
    return contents(read_file(text("built/%s.cvt", name)));
}

static void the_samples_go_onto_every_format_with_their_true_block_counts(void **state)
{
    (void)state;
    build_samples();
    for (size_t i = 0; i < COUNT(image_names); i++) {
        const char *image = blank(image_names[i]);
        for (size_t which = 0; which < COUNT(applications); which++) {
            const char *name = applications[which];
            const long before = blocks_free(image);
            OK("put", image, text("built/%s.cvt", name));
            const json_t *file = details(image, name);
            assert_string_equal(text_at(file, "structure"), which ? "vlir" : "sequential");
            assert_int_equal(number_at(file, "blocks"), before - blocks_free(image));
            assert_same(contents(fetched(image, name)), built(name));
        }
    }
}

static void cbmconvert_reads_the_same_contents_from_each_floppy(void **state)
{
    (void)state;
    build_samples();
    for (size_t i = 0; i < 3; i++) {
        OK("put", blank(image_names[i]), "built/Greeter.cvt", "built/Pager.cvt",
           "built/readme.seq");
        const char *folder = text("read%zu", i);
        assert_int_equal(mkdir(folder, 0777) || chdir(folder), 0);
        next_run.program = "cbmconvert";
        OK("-N", "-d", text("../%s", image_names[i]));
        assert_int_equal(chdir(".."), 0);
        /* It garbles GEOS names on the host, so the files are matched by content. */
        size_t count = 0;
        const char **files = files_under(folder, &count);
        assert_int_equal(count, 3);
        for (size_t which = 0; which < COUNT(applications); which++) {
            size_t matches = 0;
            for (size_t file = 0; file < count; file++) {
                matches += are_same(contents(read_file(files[file])), built(applications[which]));
            }
            assert_int_equal(matches, 1);
        }
        assert_file(text("%s/readme.seq", folder), read_file("built/readme.seq"));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(the_samples_go_onto_every_format_with_their_true_block_counts),
        TEST(cbmconvert_reads_the_same_contents_from_each_floppy),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* Real images: each lists, and its files survive a copy to a DNP and back. */
#include "fixtures.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

static const char *collection;

typedef struct tally {
    size_t images, files, geos_files, long_records;
} tally;

static bool is_image(const char *path)
{
    const char *dot = strrchr(path, '.');
    for (size_t i = 0; dot && i < COUNT(image_names); i++) {
        if (strcasecmp(dot, strrchr(image_names[i], '.')) == 0) {
            return true;
        }
    }
    return false;
}

/* Not through read_file, which would hold every file of every image until the test ends. */
static void assert_same_folders(const char *a, const char *b)
{
    next_run.program = "diff";
    OK("-r", a, b);
}

static void count_files(const char *image, const json_t *files, tally *counts)
{
    for (size_t i = 0; i < json_array_size(files); i++) {
        const json_t *file = json_array_get(files, i);
        counts->files++;
        counts->geos_files += json_is_string(json_object_get(file, "geos_type"));
        if (number_at(file, "blocks") > 255) {
            const json_t *records =
                json_object_get(details(image, text_at(file, "path")), "records");
            for (size_t record = 0; record < json_array_size(records); record++) {
                counts->long_records += number_at(json_array_get(records, record), "blocks") > 255;
            }
        }
    }
}

static void survives(const char *image, tally *counts)
{
    const json_t *disk = parse_json(OK("ls", "-R", "--json", image));
    const char *back = text("back.%s", text_at(disk, "format"));
    OK("format", "--force", back, text("--tracks=%ld", number_at(disk, "tracks")),
       flag_at(disk, "geos") ? NULL : "--no-geos");
    OK("format", "--force", "via.dnp", "--tracks=20");
    OK("cp", image, "via.dnp");
    OK("cp", "via.dnp", back);
    assert_string_equal(last.err, "");
    OK("get", image, "-o", "before/");
    OK("get", back, "-o", "after/");
    assert_same_folders("before", "after");
    next_run.program = "rm";
    OK("-r", "before", "after");
    count_files(image, json_object_get(disk, "files"), counts);
    counts->images++;
}

static void every_file_of_every_image_survives_a_dnp_and_back(void **state)
{
    (void)state;
    size_t count = 0;
    const char **paths = files_under(collection, &count);
    tally counts = {0};
    for (size_t i = 0; i < count; i++) {
        if (is_image(paths[i])) {
            survives(paths[i], &counts);
        }
    }
    assert_true(counts.images > 0);
    printf("%zu images, %zu files, %zu GEOS files, %zu records over 255 blocks\n", counts.images,
           counts.files, counts.geos_files, counts.long_records);
}

int main(void)
{
    collection = outside("GEOSFS_IMAGES");
    const struct CMUnitTest tests[] = {
        TEST(every_file_of_every_image_survives_a_dnp_and_back),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

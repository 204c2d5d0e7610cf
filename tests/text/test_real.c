/* Every text on the real disks converts to each format, and its text goes back in. */
#include "cmd/fixtures.h"
#include "convert/convert.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* All of them would take minutes under the sanitizers. */
#ifdef __SANITIZE_ADDRESS__
#define ONE_IN 8
#else
#define ONE_IN 1
#endif

static char *folders[3];
static size_t found, documents, damaged, pictures;

static void assert_done(geosfs_status status, const geosfs_error *error, geosfs_file *file)
{
    char message[GEOSFS_MESSAGE_SIZE];
    if (status != GEOSFS_OK) {
        fail_msg("%s: %s", geosfs_entry_name(geosfs_file_entry(file)),
                 geosfs_error_describe(error, message));
    }
}

/* A real document may have more on a page than the system font allows, and so not fit again. */
static void assert_text_returns(geosfs_file *original, geosfs_buffer plain)
{
    const convert_input input = {"a.txt", gfs_view(plain)};
    const convert_options usual = {0};
    convert_result result = {0};
    geosfs_file *file = NULL;
    geosfs_error error;
    const geosfs_status status =
        convert_in(&input, 1, GEOSFS_GEOWRITE, &usual, &file, &result, &error);
    if (status != GEOSFS_OUT_OF_RECORDS) {
        assert_done(status, &error, original);
        assert_done(convert_out(file, CONVERT_TEXT, &usual, &result, &error), &error, original);
        assert_same(result.outputs[0].bytes, plain);
    }
    geosfs_file_free(file);
    convert_result_free(&result);
}

static void convert_if_text(geosfs_file *file)
{
    if (!convert_offers(geosfs_file_kind(file), CONVERT_TEXT) || found++ % ONE_IN != 0) {
        return;
    }
    documents++;
    for (convert_format format = CONVERT_TEXT; format <= CONVERT_RTF; format++) {
        convert_result result = {0};
        geosfs_error error;
        assert_done(convert_out(file, format, &(convert_options){0}, &result, &error), &error,
                    file);
        bool warned = false;
        for (size_t i = 0; i < result.note_count; i++) {
            warned = warned || result.notes[i].warning;
        }
        damaged += warned && format == CONVERT_RTF;
        pictures += result.output_count - 1;
        if (format == CONVERT_TEXT && !warned) {
            assert_text_returns(file, result.outputs[0].bytes);
        }
        convert_result_free(&result);
    }
}

static void convert_disk(geosfs_disk *disk)
{
    geosfs_listing *listing = NULL;
    geosfs_disk_list(disk, "", &listing, NULL); /* a damaged directory gives what it can */
    for (size_t i = 0; listing && i < geosfs_listing_count(listing); i++) {
        geosfs_file *file = NULL;
        geosfs_disk_salvage(disk, geosfs_entry_name(geosfs_listing_entry(listing, i)), &file, NULL);
        if (file) {
            convert_if_text(file);
        }
        geosfs_file_free(file);
    }
    geosfs_listing_free(listing);
}

static void convert_path(const char *path)
{
    const char *dot = strrchr(path, '.');
    geosfs_disk *disk = NULL;
    geosfs_file *file = NULL;
    if (dot && strcasecmp(dot, ".cvt") == 0) {
        if (geosfs_convert_read(gfs_view(read_file(path)), &file, NULL) == GEOSFS_OK) {
            convert_if_text(file);
        }
    } else if (dot && (dot[1] == 'd' || dot[1] == 'D') &&
               geosfs_disk_open(path, GEOSFS_FOR_READING, &disk, NULL) == GEOSFS_OK) {
        convert_disk(disk);
    }
    geosfs_file_free(file);
    geosfs_disk_close(disk);
}

static void every_real_text_converts_to_every_format(void **state)
{
    (void)state;
    for (size_t folder = 0; folder < COUNT(folders); folder++) {
        size_t count = 0;
        const size_t before = found;
        const char **paths = files_under(text("%s/.", folders[folder]), &count);
        for (size_t i = 0; i < count; i++) {
            convert_path(paths[i]);
        }
        assert_true(found > before);
    }
    printf("%zu texts with %zu pictures; %zu have a warning\n", documents, pictures, damaged);
    assert_true(damaged * 100 < documents);
}

int main(void)
{
    folders[0] = strdup(outside("GEOSFS_IMAGES"));
    folders[1] = strdup(outside("GEOSFS_GEOS20"));
    folders[2] = strdup(outside("GEOSFS_CORPUS"));
    const struct CMUnitTest tests[] = {TEST(every_real_text_converts_to_every_format)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

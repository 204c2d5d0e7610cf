/* Every picture, album and font on real disks converts, and comes back as it was. */
#include "sketches.h"

#include <ftw.h>

typedef struct tally {
    size_t files[GEOSFS_FONT + 1];
    size_t outputs, warned;
} tally;

static tally seen;
static const char *images;
static const char *geos20;

static void goes_out_and_back(const geosfs_file *file)
{
    const geosfs_kind kind = geosfs_file_kind(file);
    const convert_format format = kind == GEOSFS_FONT ? CONVERT_BDF : CONVERT_PNG;
    const convert_options options = {.stem = "out"};
    convert_result first = {0};
    convert_result second = {0};
    geosfs_file *back = NULL;
    assert_ok(convert_out(file, format, &options, &first, &problem));
    assert_ok(convert_back(&first, kind, &back, &second));
    assert_ok(convert_out(back, format, &options, &second, &problem));
    assert_int_equal(first.output_count, second.output_count);
    for (size_t i = 0; i < first.output_count; i++) {
        assert_string_equal(first.outputs[i].name, second.outputs[i].name);
        assert_true(same_bytes(view(first.outputs[i].bytes), view(second.outputs[i].bytes)));
    }
    seen.files[kind]++;
    seen.outputs += first.output_count;
    seen.warned += has_warning(&first, "");
    convert_result_free(&first);
    convert_result_free(&second);
    geosfs_file_free(back);
}

static void try_disk(geosfs_disk *disk)
{
    geosfs_listing *listing = NULL;
    geosfs_disk_list(disk, "", &listing, NULL);
    for (size_t i = 0; listing && i < geosfs_listing_count(listing); i++) {
        const geosfs_entry *entry = geosfs_listing_entry(listing, i);
        if (convert_offers(geosfs_entry_kind(entry), CONVERT_PNG)) {
            geosfs_file *file = read_file(disk, geosfs_entry_name(entry));
            goes_out_and_back(file);
            geosfs_file_free(file);
        }
    }
    geosfs_listing_free(listing);
}

static int visit(const char *path, const struct stat *details, int type)
{
    (void)details;
    geosfs_disk *disk = NULL;
    if (type == FTW_F && geosfs_disk_open(path, GEOSFS_FOR_READING, &disk, NULL) == GEOSFS_OK) {
        try_disk(disk);
        geosfs_disk_close(disk);
    }
    return 0;
}

TEST(every_real_picture_album_and_font_goes_out_and_back_unchanged)
{
    assert_int_equal(ftw(images, visit, 8), 0);
    assert_int_equal(ftw(geos20, visit, 8), 0);
    printf("%zu geoPaint pictures, %zu scraps, %zu albums and %zu fonts gave %zu files; %zu had a "
           "warning\n",
           seen.files[GEOSFS_GEOPAINT], seen.files[GEOSFS_PHOTO_SCRAP],
           seen.files[GEOSFS_PHOTO_ALBUM], seen.files[GEOSFS_FONT], seen.outputs, seen.warned);
    assert_true(seen.files[GEOSFS_GEOPAINT] && seen.files[GEOSFS_PHOTO_ALBUM] &&
                seen.files[GEOSFS_FONT]);
    assert_true(seen.warned * 20 < seen.files[GEOSFS_FONT]);
}

int main(void)
{
    images = getenv("GEOSFS_IMAGES");
    geos20 = getenv("GEOSFS_GEOS20");
    if (!images || !geos20) {
        puts("skipped: set GEOSFS_IMAGES and GEOSFS_GEOS20");
        return 77;
    }
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_real_picture_album_and_font_goes_out_and_back_unchanged),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

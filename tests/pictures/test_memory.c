#include "sketches.h"
#include "support/scarcity.h"

static geosfs_status out_and_in(const geosfs_file *file, convert_format format)
{
    convert_result out = {0};
    convert_result in = {0};
    geosfs_file *back = NULL;
    const geosfs_kind kind = geosfs_file_kind(file);
    geosfs_status status = convert_out(file, format, &(convert_options){0}, &out, &problem);
    if (status == GEOSFS_OK) {
        const bool specimen = kind == GEOSFS_FONT && format == CONVERT_PNG;
        status = convert_back(&out, specimen ? GEOSFS_PHOTO_SCRAP : kind, &back, &in);
    }
    assert_int_equal(back != NULL, status == GEOSFS_OK);
    geosfs_file_free(back);
    convert_result_free(&out);
    convert_result_free(&in);
    return status;
}

static void fail_each_allocation(geosfs_kind kind, convert_format format)
{
    geosfs_file *file = random_document(kind);
    unsigned allocation = 0;
    for (bool reached = true; reached;) {
        countdown = ++allocation;
        const geosfs_status status = out_and_in(file, format);
        reached = end_countdown();
        assert_fails(reached ? GEOSFS_NO_MEMORY : GEOSFS_OK, status);
    }
    assert_true(allocation > 5);
    geosfs_file_free(file);
}

TEST(converting_a_picture_reports_any_lack_of_memory)
{
    fail_each_allocation(GEOSFS_GEOPAINT, CONVERT_PNG);
    fail_each_allocation(GEOSFS_PHOTO_SCRAP, CONVERT_PNG);
    fail_each_allocation(GEOSFS_PHOTO_ALBUM, CONVERT_PNG);
}

TEST(converting_a_font_reports_any_lack_of_memory)
{
    fail_each_allocation(GEOSFS_FONT, CONVERT_BDF);
    fail_each_allocation(GEOSFS_FONT, CONVERT_PNG);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(converting_a_picture_reports_any_lack_of_memory),
        cmocka_unit_test(converting_a_font_reports_any_lack_of_memory),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

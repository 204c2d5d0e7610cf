/* Fails each allocation in turn. The sanitizer finds what is leaked. */
#include "support/scarcity.h"
#include "texts.h"

static geosfs_status run_out(const geosfs_file *file, convert_format format)
{
    convert_result result = {0};
    const geosfs_status status = convert_out(file, format, &options, &result, &problem);
    convert_result_free(&result);
    return status;
}

static geosfs_status run_in(const char *name, const char *text, geosfs_kind kind)
{
    geosfs_file *file = NULL;
    const geosfs_status status = try_import(name, bytes_of(text), kind, &file);
    assert_int_equal(file != NULL, status == GEOSFS_OK);
    geosfs_file_free(file);
    return status;
}

TEST(a_conversion_that_runs_out_of_memory_says_so)
{
    geosfs_file *file = new_geowrite(BYTES(START "one" ROMA_18 "two\r\r" PICTURE "\x93\x0C"));
    set_record(file, 1, BYTES(START "three" END));
    set_record(file, 61, BYTES(START "head" END));
    set_record(file, 64, BYTES(PHOTO));
    char *text = repeated("é\n", 70);
    const char *markdown = "# One\n\n> - *two* [three](four) ![five](a.png)\n\n    six\n";
    geosfs_buffer png = striped_png(16, 4);
    for (int job = 0; job < 7; job++) {
        bool reached = true;
        for (unsigned allocation = 1; reached; allocation++) {
            linked = view(png);
            countdown = allocation;
            const geosfs_status status =
                job < 4    ? run_out(file, (convert_format)(CONVERT_TEXT + job))
                : job == 6 ? run_in("a.md", markdown, GEOSFS_GEOWRITE)
                           : run_in("a.txt", text, job == 4 ? GEOSFS_GEOWRITE : GEOSFS_TEXT_SCRAP);
            reached = end_countdown();
            assert_true(reached || allocation > 10);
            assert_fails(reached ? GEOSFS_NO_MEMORY : GEOSFS_OK, status);
        }
    }
    geosfs_buffer_free(&png);
    free(text);
    geosfs_file_free(file);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_conversion_that_runs_out_of_memory_says_so),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

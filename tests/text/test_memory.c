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

/* Plain text only: cmark ends the program when it runs out of memory. */
static geosfs_status run_in(const char *text, geosfs_kind kind)
{
    geosfs_file *file = NULL;
    const geosfs_status status = try_import("a.txt", bytes_of(text), kind, &file);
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
    for (int job = 0; job < 6; job++) {
        bool reached = true;
        for (unsigned allocation = 1; reached; allocation++) {
            countdown = allocation;
            const geosfs_status status =
                job < 4 ? run_out(file, (convert_format)(CONVERT_TEXT + job))
                        : run_in(text, job == 4 ? GEOSFS_GEOWRITE : GEOSFS_TEXT_SCRAP);
            reached = countdown == 0;
            countdown = 0;
            assert_true(reached || allocation > 10);
            assert_fails(reached ? GEOSFS_NO_MEMORY : GEOSFS_OK, status);
        }
    }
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

/* Real images. The program is built once for each variable that names a folder of them. */
#include "cmd/fixtures.h"

#include <stdio.h>
#include <string.h>

static const char *collection;

/* The images that were damaged on purpose by those who made them. */
static const char *expected_errors(const char *image)
{
    return strstr(image, "simpletest-loop") ? "bad-directory|loop|"
           : strstr(image, "unclosed-file") ? "unclosed-file|free-but-in-use|"
                                            : "";
}

static void only_the_images_that_are_damaged_get_an_error(void **state)
{
    (void)state;
    size_t images = 0;
    for (const char *line = RUN("check", "--json", collection); *line;
         line = strchr(line, '\n') + 1) {
        const json_t *result = parse_json(line);
        const json_t *problems = json_object_get(result, "problems");
        const char *errors = "";
        for (size_t i = 0; i < json_array_size(problems); i++) {
            const json_t *problem = json_array_get(problems, i);
            if (strcmp(text_at(problem, "severity"), "error") == 0) {
                errors = text("%s%s|", errors, text_at(problem, "code"));
            }
        }
        const char *image = text_at(result, "image");
        assert_string_equal(text("%s: %s", image, errors),
                            text("%s: %s", image, expected_errors(image)));
        images++;
    }
    assert_true(images > 0);
    assert_lacks(RUN("check", "--dry-run", collection), "would leave errors");
    printf("%zu images\n", images);
}

int main(void)
{
    collection = outside(VARIABLE);
    const struct CMUnitTest tests[] = {
        TEST(only_the_images_that_are_damaged_get_an_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "fixtures.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static char geos[4096];
static const char *folder;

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

static void the_kernal_reads_every_real_image_as_the_library_does(void **state)
{
    (void)state;
    setenv("GEOSFS_GEOS", geos, 1);
    size_t count = 0;
    long images = 0;
    long files = 0;
    for (const char **path = files_under(folder, &count); *path; path++) {
        if (is_image(*path)) {
            files += number_at(parse_json(OK("verify", "--json", *path)), "files");
            images++;
        }
    }
    assert_true(files > 0);
    printf("%ld files on %ld images\n", files, images);
}

int main(void)
{
    snprintf(geos, sizeof geos, "%s", outside("GEOSFS_GEOS"));
    folder = outside("GEOSFS_IMAGES");
    const struct CMUnitTest tests[] = {TEST(the_kernal_reads_every_real_image_as_the_library_does)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* The GEOS 2.0 disks. */
#include "exhibits.h"

#include <stdio.h>

static char disks[4096];

static void the_system_font_is_found_in_the_kernal(void **state)
{
    (void)state;
    const char *said = OK("export", text("%s/GEOS64.ZIP", disks), "-o", "site");
    assert_has(said, "4 disks with 48 files");
    assert_lacks(last.err, "damaged");
    assert_has(contents("site/assets/fonts.js"),
               "{\"id\":0,\"sizes\":[9],\"name\":\"BSW\",\"disk\":\"System\","
               "\"stem\":\"disks/geos64/geoboot\"}");
    assert_has(contents("site/disks/geos64/geoboot.font.js"), "\"size\":9,\"baseline\":6");
    assert_has(contents("site/assets/fonts.js"), "\"name\":\"California\"");
    assert_true(check_links("site") > 500);
}

int main(void)
{
    snprintf(disks, sizeof disks, "%s/cbmfiles.com_GEOS64_ZIP", outside("GEOSFS_GEOS20"));
    const struct CMUnitTest tests[] = {TEST(the_system_font_is_found_in_the_kernal)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

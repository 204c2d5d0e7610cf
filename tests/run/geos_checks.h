/* Checks with the real GEOS that are made both ways. `way` is DIRECT or "--true-drive". */
#ifndef TESTS_RUN_GEOS_CHECKS_H
#define TESTS_RUN_GEOS_CHECKS_H

#include "run_rig.h"

#define DIRECT "--" /* no option at all */
#define MEGAPATCH_GREETING "expect \"Installation program for GEOS - MegaPatch\""

enum {
    FLOPPY_FORMATS = 3 /* the first of image_names */
};

/* A new image named "Work", with geoWrite, geoPaint and the fonts. */
const char *applications_disk(const char *image);

void assert_shows_icons_of_system_disk(const char *png);
void assert_validate_changes_nothing(const char *image, const char *way);
void assert_desktop_copies_to(const char *image, const char *way);
void assert_typing_is_saved(const char *image, const char *way);

#endif

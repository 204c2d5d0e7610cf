/* --as and the options that go with it, for convert, get and put. */
#ifndef COMMON_CONVERSION_H
#define COMMON_CONVERSION_H

#include "cli/arguments.h"
#include "convert/convert.h"

typedef enum conversion_goal {
    AS_IT_IS,
    AS_FORMAT,
    AS_USUAL_FORMAT,
    AS_KIND,
    AS_ICON,
    AS_BITMAP
} conversion_goal;

typedef struct conversion {
    conversion_goal goal;
    convert_format format;
    geosfs_kind kind;
    convert_options options;
} conversion;

/* Rows for a command's table of options. */
// clang-format off
#define CHARSET_OPTION {"charset", 0, "us|de", "GEOS's character set; by default it is guessed"}
#define MONOCHROME_OPTION {"monochrome", 0, NULL, "pictures in black and white"}
#define PAGE_OPTION {"page", 0, "N", "only this page of a photo album"}
#define SIZE_OPTION {"size", 0, "N", "only this point size of a font"}
#define FONT_ID_OPTION {"font-id", 0, "N", "a new font's ID, from 1 to 1023"}
// clang-format on

#define FORMAT_NAMES "txt, md, html, rtf, png, bdf"
#define KIND_NAMES "geowrite, geopaint, photo-scrap, photo-album, text-scrap or font"

/* `goals` has a bit for each that the command takes, and `choices` lists their names. Unless it
 * takes AS_IT_IS, the other options need --as. Reports a mistake itself. */
exit_code read_conversion(const arguments *args, unsigned goals, const char *choices,
                          conversion *how);

/* Prints the notes. `name` is a file on the image that `subject` is, or NULL. */
void report_notes(const char *subject, const char *name, const convert_result *result);

#endif

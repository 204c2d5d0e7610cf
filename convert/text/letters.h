/* UTF-8 into GEOS's codes, keeping count of what had to be changed. */
#ifndef CONVERT_TEXT_LETTERS_H
#define CONVERT_TEXT_LETTERS_H

#include "convert/result.h"
#include "text/builder.h"

enum {
    LETTERS_LISTED = 40,
    LETTERS_LINES_LISTED = 8,
    LETTERS_LONGEST_STAND_IN = 8
};

typedef struct lacking_letter {
    uint32_t character;
    char utf8[5];
    char stand_in[LETTERS_LONGEST_STAND_IN + 1];
    size_t lines[LETTERS_LINES_LISTED], line_count;
    bool on_more_lines;
} lacking_letter;

/* Start with all zeros. */
typedef struct text_letters {
    geosfs_charset charset;
    size_t only_german, only_us;
    bool typographic;
    lacking_letter lacking[LETTERS_LISTED];
    size_t lacking_count;
    size_t unlisted, first_unlisted_line;
} text_letters;

/* Counts the characters that only one of the sets has. All text must have passed through here
 * before letters_choose_charset. */
void letters_count(text_letters *letters, const char *utf8);
void letters_choose_charset(text_letters *letters, const convert_options *options);

/* Adds valid UTF-8 from the given line of the input to the builder's paragraph. */
void letters_build(text_letters *letters, gfs_builder *builder, const char *utf8, size_t length,
                   size_t line);

void letters_report(const text_letters *letters, const convert_options *options,
                    convert_result *result);

#endif

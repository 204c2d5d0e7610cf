/* Text files spelled out byte by byte, and the conversions that the text suites run on them. */
#ifndef TESTS_TEXT_TEXTS_H
#define TESTS_TEXT_TEXTS_H

#include "convert/convert.h"
#include "support/support.h"

#define BYTES(literal) ((geosfs_bytes){(const uint8_t *)(literal), sizeof(literal) - 1})

#define NO_TAB "\xDF\x01"
#define FOUR_NO_TABS NO_TAB NO_TAB NO_TAB NO_TAB
#define RULER "\x11\0\0\xDF\x01" FOUR_NO_TABS FOUR_NO_TABS "\0\0\x10\0\0\0"
/* Margins of 40 and 400, a first line at 80, a tab at 160 and a decimal one at 240. */
#define TABBED_RULER(mode)                                                                         \
    "\x11\x28\0\x90\x01\xA0\0\xF0\x80\x90\x01\x90\x01\x90\x01\x90\x01\x90\x01\x90\x01\x50\0" mode  \
    "\0\0\0"
#define BSW(style) "\x17\x09\0" style
#define ROMA_18 "\x17\xD2\0\0"
#define PLAIN BSW("\0")
#define START RULER PLAIN
#define END "\0"
#define PICTURE "\x10\x01\x02\0\x40"
#define PHOTO "\x01\x02\0\x82\xF0\x0F" /* what PICTURE names: 8 by 2 pixels */

geosfs_file *new_text(geosfs_structure structure, const char *class_name);
void set_record(geosfs_file *file, unsigned record, geosfs_bytes bytes);
geosfs_file *new_geowrite(geosfs_bytes first_page);
geosfs_document *read_document(const geosfs_file *file);

/* These apply to the next conversion only. Any link but "missing.png" leads to `linked`. */
extern convert_options options;
extern geosfs_bytes linked;

/* Of the last conversion. Its notes are one to a line, and a warning starts with "warning: ". */
extern convert_result converted;
extern char notes[];
extern char last_link[];

/* The main output, until the next call. The second frees the file. */
const char *exported(const geosfs_file *file, convert_format format);
const char *exported_once(geosfs_file *file, convert_format format);

geosfs_status try_import(const char *name, geosfs_bytes bytes, geosfs_kind kind,
                         geosfs_file **file);
geosfs_file *imported(const char *name, const char *text);
geosfs_bytes bytes_of(const char *text);

/* The caller's to free. */
char *repeated(const char *text, size_t times);
geosfs_buffer striped_png(unsigned width, unsigned height);

/* GEOSFS_SEED, or 1. */
unsigned first_seed(void);

#define assert_has(whole, part) check_part(whole, part, true, __FILE__, __LINE__)
#define assert_lacks(whole, part) check_part(whole, part, false, __FILE__, __LINE__)
void check_part(const char *whole, const char *part, bool wanted, const char *file, int line);

#endif

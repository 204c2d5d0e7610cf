/* What convert_out and convert_in call for pictures and fonts, and what those share. Going out,
 * `options->stem` is set. Coming in, `options->name` is NULL unless the user chose one. */
#ifndef CONVERT_KINDS_H
#define CONVERT_KINDS_H

#include "convert/result.h"

#include <geosfs/font.h>

geosfs_status convert_pictures_out(const geosfs_file *file, const convert_options *options,
                                   convert_result *result, geosfs_error *error);
geosfs_status convert_pictures_in(const convert_input *inputs, size_t count, geosfs_kind kind,
                                  const convert_options *options, geosfs_file **file,
                                  convert_result *result, geosfs_error *error);

geosfs_status convert_font_out(const geosfs_file *file, convert_format format,
                               const convert_options *options, convert_result *result,
                               geosfs_error *error);
geosfs_status convert_font_in(const convert_input *inputs, size_t count,
                              const convert_options *options, geosfs_file **file,
                              convert_result *result, geosfs_error *error);

/* A page of text in each size. `name` is in GEOS's codes. */
geosfs_status convert_specimen(const geosfs_font *sizes, size_t count, const char *name,
                               geosfs_picture *page, geosfs_error *error);

/* Makes a warning of damage that reading has met, and passes any other failure on. `place` is
 * empty, or such as "page 2: ". */
geosfs_status convert_tolerate(geosfs_status status, const geosfs_error *found, const char *place,
                               convert_result *result, geosfs_error *error);

/* Up to 16 of GEOS's characters, escaped, from the start of a host's name. A change is noted. */
const char *convert_geos_name(const char *text, size_t length, char name[GEOSFS_NAME_SIZE],
                              convert_result *result);

/* The length of a host file's name without its extension. */
size_t convert_stem_length(const char *name);

#endif

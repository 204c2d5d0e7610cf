/* geoWrite files, text scraps, text albums and note pads as modern files, and back. */
#ifndef CONVERT_TEXT_TEXT_H
#define CONVERT_TEXT_TEXT_H

#include "convert/result.h"

/* For convert_out and convert_in, which have filled in `stem` and `name`. */
geosfs_status convert_text_out(const geosfs_file *file, convert_format format,
                               const convert_options *options, convert_result *result,
                               geosfs_error *error);
geosfs_status convert_text_in(const convert_input *input, geosfs_kind kind,
                              const convert_options *options, geosfs_file **file,
                              convert_result *result, geosfs_error *error);

/* One output, stem.html: a <div class="gw"> for a page that has convert_text_style_sheet. Its
 * pictures are inside it, and its lengths are in em, so the div's font size scales all of it. */
geosfs_status convert_text_fragment(const geosfs_file *file, const convert_options *options,
                                    convert_result *result, geosfs_error *error);
extern const char convert_text_style_sheet[];

#endif

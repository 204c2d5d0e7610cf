/* GEOS documents to modern files, and back. */
#ifndef CONVERT_CONVERT_H
#define CONVERT_CONVERT_H

#include "convert/result.h"

/* Such as "md", without a dot. */
const char *convert_extension(convert_format format);

/* Takes an extension or a name, such as "md" or "markdown", in any case. */
bool convert_format_named(const char *name, convert_format *format);

bool convert_offers(geosfs_kind kind, convert_format format);

/* HTML for geoWrite, text for the other texts, PNG for pictures and fonts, else CONVERT_CVT. */
convert_format convert_usual_format(geosfs_kind kind);

/* Gives one output, named stem.extension, or several: Markdown and then its pictures, a PNG for
 * each page of an album, a BDF for each size of a font. A font's PNG is a specimen of all sizes.
 * Damage gives what can be read and a warning; it fails only if nothing can be read. A format that
 * is not offered gives GEOSFS_UNSUPPORTED. */
geosfs_status convert_out(const geosfs_file *file, convert_format format,
                          const convert_options *options, convert_result *result,
                          geosfs_error *error);

/* Makes an undated file. An album takes a PNG for each page, and a font a BDF for each size; the
 * other kinds take one input. `result` gets only notes. */
geosfs_status convert_in(const convert_input *inputs, size_t count, geosfs_kind kind,
                         const convert_options *options, geosfs_file **file, convert_result *result,
                         geosfs_error *error);

bool convert_takes_several(geosfs_kind kind);

#endif

/* CommonMark into running text, with the look that markdown_look.h describes. */
#ifndef CONVERT_TEXT_MARKDOWN_IN_H
#define CONVERT_TEXT_MARKDOWN_IN_H

#include "convert/text/letters.h"

/* `text` is UTF-8 with LF. This chooses the letters' character set. */
geosfs_status markdown_build(const char *text, gfs_builder *builder, text_letters *letters,
                             const convert_options *options, convert_result *result,
                             geosfs_error *error);

#endif

/* A text file as users save it. */
#ifndef CONVERT_TEXT_TEXT_FILE_H
#define CONVERT_TEXT_TEXT_FILE_H

#include <geosfs/base.h>

/* Takes UTF-8, UTF-16 or UTF-32 with or without a mark, Windows-1252 or Latin-1, with any line
 * ends, and gives UTF-8 with LF and no mark. A zero follows the text, uncounted, and none is in it.
 * What is not text is GEOSFS_UNRECOGNISED. `encoding`, if not NULL, gets a name such as "UTF-8". */
geosfs_status gfs_text_file_decode(geosfs_bytes file, geosfs_buffer *text, const char **encoding,
                                   geosfs_error *error);

#endif

/* Text as editors save it, taken apart into lines and words. */
#ifndef VERIFY_TEXT_H
#define VERIFY_TEXT_H

#include <geosfs/base.h>

/* UTF-16 becomes UTF-8 and a byte-order mark is dropped. The result ends in a zero and is the
 * caller's to free. NULL if the bytes are not text. */
char *text_decode(geosfs_bytes bytes);

/* Each cuts a piece off the front of `*rest` and returns it, or NULL if there is none left. */
char *text_take_line(char **rest);

/* A word is bare or in double quotes, and # starts a comment. A quoted word keeps its opening
 * quote; one that is never closed comes back as a line feed. */
char *text_take_word(char **rest);

#endif

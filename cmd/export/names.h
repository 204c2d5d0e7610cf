/* Names as the site shows them, and as its files have them. Results are the caller's to free. */
#ifndef EXPORT_NAMES_H
#define EXPORT_NAMES_H

#include <geosfs/geosfs.h>

/* An entry's text in UTF-8. An escape stays only for a byte that has no character. */
char *shown_text(const char *escaped, geosfs_charset charset);

/* The same for a name, which may end in "~2". */
char *shown_name(const char *name, geosfs_charset charset);

/* Lower-case letters, digits and hyphens, so it needs no escape in an address and means the same
 * on every host. Names may share one; "_" and a number then tell them apart. */
char *slug_of(const char *shown);

/* The letters that the character at `*text` counts as, in a slug or a search; "" if it is not an
 * ASCII or German letter or a digit. Moves `*text` past that UTF-8 character. */
const char *folded_letter(const char **text, char room[2]);

/* Such as "12 KiB". */
char *size_text(size_t bytes);

#endif

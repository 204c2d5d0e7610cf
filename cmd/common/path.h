/* Paths, on a disk or on the host. Every `char *` result is the caller's to free. */
#ifndef COMMON_PATH_H
#define COMMON_PATH_H

#include <stdbool.h>
#include <stddef.h>

/* An empty `directory` gives the name alone. */
char *path_join(const char *directory, const char *name);

/* What follows the last slash, and what comes before it. */
const char *path_name(const char *path);
char *path_parent(const char *path);

/* Without slashes at its end. */
char *path_trimmed(const char *path);

/* Without the dot; "" if there is none. */
const char *path_extension(const char *path);

/* The last name, without its extension. */
char *path_stem(const char *path);

/* 2 for "name~2", and 1 without such a suffix. `length`, if not NULL, gets the name's own. */
unsigned name_ordinal(const char *name, size_t *length);

/* Whether the path leads through the directory to something in it. */
bool lies_under(const char *path, const char *directory);

/* With %XX for each such character. */
char *path_escaped(const char *path, char character);

/* Escapes each "~", so that a path to be made is not read as the second of its name. */
char *path_literal(const char *path);

#endif

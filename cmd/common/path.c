#include "common/path.h"

#include "cli/memory.h"
#include "cli/text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_ORDINAL_DIGITS = 6
};

char *path_join(const char *directory, const char *name)
{
    const size_t length = strlen(directory);
    const bool slash = length > 0 && directory[length - 1] != '/' && *name;
    /* printf here would be a fifth of the work of ls. */
    char *path = allocate(length + slash + strlen(name) + 1, 1);
    stpcpy(stpcpy(stpcpy(path, directory), slash ? "/" : ""), name);
    return path;
}

const char *path_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

char *path_parent(const char *path)
{
    const char *slash = strrchr(path, '/');
    return text_part(path, slash ? (size_t)(slash - path) : 0);
}

char *path_trimmed(const char *path)
{
    size_t length = strlen(path);
    while (length > 0 && path[length - 1] == '/') {
        length--;
    }
    return text_part(path, length);
}

const char *path_extension(const char *path)
{
    const char *name = path_name(path);
    const char *dot = strrchr(name, '.');
    return dot && dot != name ? dot + 1 : "";
}

char *path_stem(const char *path)
{
    const char *name = path_name(path);
    const size_t extension = strlen(path_extension(path));
    return text_part(name, strlen(name) - (extension ? extension + 1 : 0));
}

unsigned name_ordinal(const char *name, size_t *length)
{
    const char *tilde = strrchr(name, '~');
    const size_t digits = tilde ? strspn(tilde + 1, "0123456789") : 0;
    const bool numbered = digits > 0 && digits <= MOST_ORDINAL_DIGITS && !tilde[1 + digits];
    const unsigned ordinal = numbered ? (unsigned)strtoul(tilde + 1, NULL, 10) : 1;
    if (length) {
        *length = strlen(name) - (ordinal > 1 ? digits + 1 : 0);
    }
    return ordinal > 1 ? ordinal : 1;
}

bool lies_under(const char *path, const char *directory)
{
    return strncmp(path, directory, strlen(directory)) == 0 && path[strlen(directory)] == '/';
}

char *path_escaped(const char *path, char character)
{
    char *literal = allocate(3 * strlen(path) + 1, 1);
    for (char *out = literal; *path; path++) {
        if (*path == character) {
            out += sprintf(out, "%%%02X", (unsigned char)character);
        } else {
            *out++ = *path;
        }
    }
    return literal;
}

char *path_literal(const char *path)
{
    return path_escaped(path, '~');
}

#include "names.h"

#include "base/error.h"
#include "cli/text.h"
#include "common/export.h"
#include "common/import.h"
#include "common/path.h"

#include <ctype.h>
#include <errno.h>
#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    LONGEST_NAME = 16,
    RECORD_DIGITS = 3
};

#define RANDOM "[A-Za-z0-9]"
#define SIX_RANDOM RANDOM RANDOM RANDOM RANDOM RANDOM RANDOM
#define FOUR_SMALL "[a-z0-9_][a-z0-9_][a-z0-9_][a-z0-9_]"

/* docs/mount.md has both lists, and says who uses each pattern. */
static const char *const litter[] = {
    ".DS_Store", "._*", ".directory",  "Thumbs.db", "desktop.ini", ".Trash", ".Trash-*", ".Trashes",
    ".~lock.*#", ".#*", ".*.sw[a-px]", ".*.swpx",   "*.kate-swp",  "4913",   NULL};

static const char *const work_in_progress[] = {".?*." SIX_RANDOM,
                                               "sed" SIX_RANDOM,
                                               ".goutputstream-*",
                                               "tmp" FOUR_SMALL FOUR_SMALL,
                                               "tmp." SIX_RANDOM RANDOM RANDOM RANDOM RANDOM,
                                               "*.tmp",
                                               "*.tmp.[0-9]*",
                                               "*.part",
                                               "*.partial",
                                               "*.crdownload",
                                               "*___jb_???___",
                                               "*~",
                                               "#*#",
                                               NULL};

bool matches_any(const char *word, const char *const *patterns)
{
    while (*patterns && fnmatch(*patterns, word, 0) != 0) {
        patterns++;
    }
    return *patterns != NULL;
}

/* The extension in lower case if it tells a type, and else "". */
static void read_extension(const char *name, char extension[EXTENSION_SIZE])
{
    static const char *const containers[] = {"cvt", "[psur][0-9][0-9]", NULL};
    snprintf(extension, EXTENSION_SIZE, "%.4s", path_extension(name));
    for (char *letter = extension; *letter; letter++) {
        *letter = (char)tolower((unsigned char)*letter);
    }
    if (dos_type_named(extension) == NO_TYPE && !matches_any(extension, containers)) {
        *extension = '\0';
    }
}

bool is_litter_name(const char *name)
{
    return matches_any(name, litter);
}

bool is_temporary_name(const char *name)
{
    char extension[EXTENSION_SIZE];
    read_extension(name, extension);
    /* An extension that tells a type makes it a file like any other. */
    return is_litter_name(name) || (!*extension && matches_any(name, work_in_progress));
}

static int read_record_number(const char *name, meaning *meant, geosfs_error *error)
{
    meant->number = (unsigned)strtoul(name, NULL, 10);
    if (strlen(name) != RECORD_DIGITS || strspn(name, "0123456789") != RECORD_DIGITS ||
        meant->number >= GEOSFS_MAX_RECORDS) {
        (void)GFS_FAIL(error, GEOSFS_BAD_NAME, "records are named 000 to %d",
                       GEOSFS_MAX_RECORDS - 1);
        return EINVAL;
    }
    return 0;
}

static bool is_too_long(const char *name)
{
    size_t length = 0;
    for (; *name; length++) {
        const bool escape =
            name[0] == '%' && isxdigit((unsigned char)name[1]) && isxdigit((unsigned char)name[2]);
        name += escape ? strlen("%00") : 1;
    }
    return length > LONGEST_NAME;
}

/* The library knows which names a disk can hold, and how it would show them. */
static int read_base(const char *stem, meaning *meant, geosfs_error *error)
{
    const bool geos = strcmp(meant->extension, "cvt") == 0;
    geosfs_file *sample = NULL;
    if (geosfs_file_new(geos ? GEOSFS_SEQUENTIAL : GEOSFS_PLAIN, stem, &sample, error) !=
        GEOSFS_OK) {
        return is_too_long(stem) ? ENAMETOOLONG : EINVAL;
    }
    snprintf(meant->base, sizeof meant->base, "%s", geosfs_entry_name(geosfs_file_entry(sample)));
    geosfs_file_free(sample);
    return 0;
}

int meaning_of_name(const char *name, node_kind kind, meaning *meant, geosfs_error *error)
{
    *meant = (meaning){.kind = kind, .number = 1};
    if (kind == NODE_RECORD) {
        return read_record_number(name, meant, error);
    }
    if (kind == NODE_DIRECTORY) {
        return read_base(name, meant, error);
    }
    read_extension(name, meant->extension);
    if (dos_type_named(meant->extension) == GEOSFS_REL) {
        (void)GFS_FAIL(error, GEOSFS_BAD_NAME,
                       "a REL file needs its record length, which only the .r00 form has");
        return EINVAL;
    }
    char *stem = *meant->extension ? path_stem(name) : text_copy(name);
    if (*meant->extension) {
        size_t length = 0;
        meant->number = name_ordinal(stem, &length);
        stem[length] = '\0';
    }
    const int failure = read_base(stem, meant, error);
    free(stem);
    return failure;
}

meaning meaning_of_entry(const geosfs_entry *entry)
{
    const bool directory = geosfs_entry_has(entry, GEOSFS_IS_DIRECTORY);
    const char *name = geosfs_entry_name(entry);
    size_t length = 0;
    meaning meant = {.kind = directory ? NODE_DIRECTORY : NODE_FILE,
                     .number = name_ordinal(name, &length)};
    memcpy(meant.base, name, length);
    snprintf(meant.extension, sizeof meant.extension, "%s",
             directory ? "" : extension_for(entry, false));
    return meant;
}

char *numbered_name(const char *base, unsigned number)
{
    return number > 1 ? text_format("%s~%u", base, number) : text_copy(base);
}

char *host_name(const meaning *meant)
{
    if (meant->kind == NODE_RECORD) {
        return text_format("%0*u", RECORD_DIGITS, meant->number);
    }
    char *stem = numbered_name(meant->base, meant->number);
    char *name = text_format("%s%s%s", stem, *meant->extension ? "." : "", meant->extension);
    free(stem);
    return name;
}

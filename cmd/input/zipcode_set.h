/* Bringing the files of a ZipCode set together: 1!name to 4!name, and perhaps 5!name. */
#ifndef INPUT_ZIPCODE_SET_H
#define INPUT_ZIPCODE_SET_H

#include "host/unpack.h"

/* 1 to 5, going by the name alone; else 0. */
unsigned zipcode_part_number(const char *path);
bool are_of_one_set(const char *path, const char *other);

/* Opens the set that a host file is part of. GEOSFS_UNRECOGNISED, with `error` left alone, if it
 * is no such part. */
geosfs_status open_zipcode_files(const char *path, geosfs_disk **disk, geosfs_error *error);
bool is_zipcode_file(const char *path);

/* The parts met in an archive, where they may come in any order. Start zeroed. */
typedef struct zipcode_parts {
    struct zipcode_part *items;
    size_t count, size;
} zipcode_parts;

/* Takes the member's bytes if it is a part. */
bool zipcode_parts_take(zipcode_parts *parts, gfs_member *member);

/* Visits each set as one member, and frees the parts. */
void zipcode_parts_finish(zipcode_parts *parts, void (*visit)(void *context, gfs_member *set),
                          void *context);

#endif

/* What `diff` compares, and how it tells what it finds. */
#ifndef COMPARE_FINDINGS_H
#define COMPARE_FINDINGS_H

#include "block_list.h"
#include "cli/command.h"
#include "cli/text.h"

typedef struct comparison {
    const char *images[2];
    geosfs_disk *disks[2];
    json_t *rows; /* under --json; otherwise each finding is printed */
    size_t count;
    exit_code code; /* of what could not be read */
} comparison;

typedef struct subject {
    const char *file; /* NULL for the disk */
    int record;       /* -1 if none */
} subject;

static inline subject whole(const char *file)
{
    return (subject){file && *file ? file : NULL, -1};
}

/* `kind` is the word that scripts see. Returns the JSON row, or NULL. */
PRINTF_LIKE(4, 5)
json_t *tell(comparison *work, const char *kind, subject about, const char *format, ...);

/* Each tells only if the two differ, and returns whether they do. */
bool tell_texts(comparison *work, const char *kind, subject about, const char *field, const char *a,
                const char *b);
bool tell_numbers(comparison *work, const char *kind, subject about, const char *field, unsigned a,
                  unsigned b);

void compare_files(comparison *work);

/* Labels, geometry and blocks, volume by volume. */
void compare_volumes(comparison *work);

#endif

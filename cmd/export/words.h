/* The search index. Words are shared out over a few scripts by their first two bytes, so a search
 * loads a small part of it. Each script has a line for each disk. assets/words.js reads them. */
#ifndef EXPORT_WORDS_H
#define EXPORT_WORDS_H

#include "shelf.h"

enum {
    SHARD_COUNT = 64
};

typedef enum word_field {
    IN_NAME,
    INSIDE_NAME, /* as "write" is in "geoWrite" */
    IN_DETAILS,
    IN_TEXT,
    FIELD_COUNT
} word_field;

/* Of one disk. Start zeroed. */
typedef struct disk_words {
    json_t *shards[SHARD_COUNT];
} disk_words;

/* `text` is UTF-8. Entries must come in rising order, and so must the fields of each. */
void words_add(disk_words *words, size_t entry, word_field field, const char *text);

/* Leaves them in the disk's folder until its turn comes, and frees them. */
void words_set_aside(disk_words *words, shelf *disk);

typedef struct word_index {
    shelf place;
    FILE *shards[SHARD_COUNT];
} word_index;

/* Takes `folder` over. Failures are in the shelf's code. */
void word_index_begin(word_index *index, char *folder);
void word_index_take(word_index *index, shelf *disk, size_t order, const char *slug);
void word_index_end(word_index *index);

#endif

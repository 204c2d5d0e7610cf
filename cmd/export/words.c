#include "words.h"

#include "cli/memory.h"
#include "names.h"

#include <stdlib.h>
#include <string.h>

static const char aside[] = "index.words";

/* Each word has a list of places: its entry and, there, the first field that has it. */
static void add_word(disk_words *words, size_t entry, word_field field, const char *word)
{
    json_t **shard = &words->shards[((uint8_t)word[0] * 31U + (uint8_t)word[1]) % SHARD_COUNT];
    *shard = *shard ? *shard : json_object();
    json_t *places = json_object_get(*shard, word);
    if (!places) {
        places = json_array();
        json_object_set_new_nocheck(*shard, word, places);
    }
    const json_t *last = json_array_get(places, json_array_size(places) - 1);
    if (last && (size_t)json_integer_value(last) / FIELD_COUNT == entry) {
        return;
    }
    const size_t place = entry * FIELD_COUNT + field;
    if (json_array_append_new(places, json_integer((json_int_t)place)) != 0) {
        out_of_memory();
    }
}

/* Host names may be in any script. U+0080 to U+00BF and U+2000 to U+2FFF are punctuation. */
static bool starts_a_foreign_letter(uint8_t byte)
{
    return byte > 0xC2 && byte != 0xE2;
}

/* Folds the next word into `word`, which may stay empty, and returns the rest of the text. */
static const char *next_word(const char *text, char *word)
{
    for (*word = '\0'; *text;) {
        const char *start = text;
        char room[2];
        const char *letter = folded_letter(&text, room);
        if (*letter) {
            word = stpcpy(word, letter);
        } else if (starts_a_foreign_letter((uint8_t)*start)) {
            word = stpncpy(word, start, (size_t)(text - start));
            *word = '\0';
        } else {
            break;
        }
    }
    return text;
}

void words_add(disk_words *words, size_t entry, word_field field, const char *text)
{
    char *word = allocate(strlen(text) + 1, 1);
    while (*text) {
        text = next_word(text, word);
        if (*word && field != INSIDE_NAME) {
            add_word(words, entry, field, word);
        }
        for (size_t i = 1; field == INSIDE_NAME && word[i - 1] && word[i] && word[i + 1]; i++) {
            if (((uint8_t)word[i] & 0xC0) != 0x80) {
                add_word(words, entry, field, word + i);
            }
        }
    }
    free(word);
}

static void put_shard(FILE *out, json_t *shard)
{
    for (void *at = json_object_iter(shard); at; at = json_object_iter_next(shard, at)) {
        const json_t *places = json_object_iter_value(at);
        fprintf(out, " %s", json_object_iter_key(at));
        for (size_t i = 0; i < json_array_size(places); i++) {
            fprintf(out, "%c%" JSON_INTEGER_FORMAT, i ? ',' : ':',
                    json_integer_value(json_array_get(places, i)));
        }
    }
    fputc('\n', out);
}

void words_set_aside(disk_words *words, shelf *disk)
{
    FILE *out = shelf_open(disk, aside);
    for (size_t i = 0; i < SHARD_COUNT; i++) {
        if (out) {
            put_shard(out, words->shards[i]);
        }
        json_decref(words->shards[i]);
    }
    shelf_close(disk, out);
}

void word_index_begin(word_index *index, char *folder)
{
    index->place = shelf_new(folder);
    for (size_t i = 0; i < SHARD_COUNT; i++) {
        char *name = text_format("%zu.js", i);
        index->shards[i] = shelf_open(&index->place, name);
        free(name);
    }
}

typedef struct handover {
    word_index *index;
    size_t order, shard;
    const char *slug;
} handover;

/* Slugs and words have nothing in them that a string would need an escape for. */
static void take_shard(void *context, const char *line)
{
    handover *work = context;
    const int length = (int)strcspn(line, "\n");
    if (length > 0 && work->shard < SHARD_COUNT) {
        fprintf(work->index->shards[work->shard], "give([%zu,\"%s\",\"%.*s\"]);\n", work->order,
                work->slug, length, line);
    }
    work->shard++;
}

void word_index_take(word_index *index, shelf *disk, size_t order, const char *slug)
{
    shelf_drain(disk, aside, take_shard, &(handover){index, order, 0, slug});
}

void word_index_end(word_index *index)
{
    for (size_t i = 0; i < SHARD_COUNT; i++) {
        shelf_close(&index->place, index->shards[i]);
    }
    free(index->place.folder);
}

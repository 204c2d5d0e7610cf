#include "verify/outcome.h"

#include "geos/memory.h"

#include <stdlib.h>

_Static_assert(sizeof(gfs_address) == 2, "an array of addresses is an array of pairs");

void outcome_clear(outcome *result)
{
    result->field_count = 0;
    result->bytes.size = 0;
}

void outcome_free(outcome *result)
{
    free(result->fields);
    geosfs_buffer_free(&result->bytes);
    *result = (outcome){0};
}

void outcome_extend(outcome *result, const void *bytes, size_t size)
{
    buffer_append(&result->bytes, &result->byte_capacity, bytes, size);
    result->fields[result->field_count - 1].size += size;
}

static void add(outcome *result, outcome_field field, const void *bytes, size_t size)
{
    result->fields =
        must_grow(result->fields, &result->field_capacity, result->field_count + 1, sizeof field);
    field.offset = result->bytes.size;
    result->fields[result->field_count++] = field;
    outcome_extend(result, bytes, size);
}

void outcome_add(outcome *result, const char *label, int number, const void *bytes, size_t size)
{
    add(result, (outcome_field){label, number, FIELD_BYTES, 0, 0}, bytes, size);
}

void outcome_add_number(outcome *result, const char *label, size_t value)
{
    uint8_t word[2];
    gfs_set_word(word, value);
    add(result, (outcome_field){label, -1, FIELD_NUMBER, 0, 0}, word, sizeof word);
}

void outcome_add_blocks(outcome *result, const char *label, const void *pairs, size_t count)
{
    add(result, (outcome_field){label, -1, FIELD_BLOCKS, 0, 0}, pairs, 2 * count);
}

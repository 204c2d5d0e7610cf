/* What one side of a comparison returned, as named fields. */
#ifndef VERIFY_OUTCOME_H
#define VERIFY_OUTCOME_H

#include "image/format.h"

typedef enum field_form {
    FIELD_BYTES,
    FIELD_NUMBER,
    FIELD_BLOCKS
} field_form;

typedef struct outcome_field {
    const char *label;
    int number; /* such as the record's; -1 if the label says it all */
    field_form form;
    size_t offset, size;
} outcome_field;

typedef struct outcome {
    outcome_field *fields;
    size_t field_count, field_capacity;
    geosfs_buffer bytes;
    size_t byte_capacity;
} outcome;

void outcome_clear(outcome *result);
void outcome_free(outcome *result);

void outcome_add(outcome *result, const char *label, int number, const void *bytes, size_t size);
void outcome_add_number(outcome *result, const char *label, size_t value);

/* `count` pairs of track and sector. */
void outcome_add_blocks(outcome *result, const char *label, const void *pairs, size_t count);

/* Lengthens the last field. */
void outcome_extend(outcome *result, const void *bytes, size_t size);

#endif

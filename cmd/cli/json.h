/* JSON output, on top of Jansson. */
#ifndef CLI_JSON_H
#define CLI_JSON_H

#include <geosfs/geosfs.h>

#include <jansson.h>

/* Makes a lack of memory inside Jansson end the program, where it would leave a value out. */
void json_begin(void);

/* Text of any origin goes in as valid UTF-8 without control bytes. NULL becomes null. */
void put_text(json_t *object, const char *key, const char *text);
void put_number(json_t *object, const char *key, uint64_t number);
void put_flag(json_t *object, const char *key, bool flag);

/* Prints the object on one line, and frees it. */
void print_json(json_t *object);

/* The line for an input that could not be read: {"image": ..., "error": ...}. */
void print_json_error(const char *image, const char *message);

#endif

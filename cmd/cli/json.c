#include "cli/json.h"

#include "cli/memory.h"
#include "cli/output.h"
#include "cli/text.h"

#include <stdio.h>
#include <stdlib.h>

static void *take_memory(size_t size)
{
    return resize(NULL, size);
}

void json_begin(void)
{
    json_set_alloc_funcs(take_memory, free);
}

static void put(json_t *object, const char *key, json_t *value)
{
    if (json_object_set_new(object, key, value) != 0) {
        out_of_memory();
    }
}

void put_text(json_t *object, const char *key, const char *text)
{
    char *printable = text ? text_printable(text) : NULL;
    put(object, key, printable ? json_string(printable) : json_null());
    free(printable);
}

void put_number(json_t *object, const char *key, uint64_t number)
{
    put(object, key, json_integer((json_int_t)number));
}

void put_flag(json_t *object, const char *key, bool flag)
{
    put(object, key, json_boolean(flag));
}

void print_json(json_t *object)
{
    char *line = json_dumps(object, JSON_COMPACT);
    if (!line) {
        out_of_memory();
    }
    fprintf(results(), "%s\n", line);
    free(line);
    json_decref(object);
}

void print_json_error(const char *image, const char *message)
{
    json_t *object = json_object();
    put_text(object, "image", image);
    put_text(object, "error", message);
    print_json(object);
}

#include "convert/result.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    LONGEST_NOTE = 1024
};

void convert_result_free(convert_result *result)
{
    for (size_t i = 0; i < result->output_count; i++) {
        free(result->outputs[i].name);
        geosfs_buffer_free(&result->outputs[i].bytes);
    }
    for (size_t i = 0; i < result->note_count; i++) {
        free(result->notes[i].text);
    }
    free(result->outputs);
    free(result->notes);
    *result = (convert_result){0};
}

static void add(convert_result *result, bool warning, const char *format, va_list values)
{
    char text[LONGEST_NOTE];
    vsnprintf(text, sizeof text, format, values);
    for (size_t i = 0; i < result->note_count; i++) {
        if (strcmp(result->notes[i].text, text) == 0) {
            return;
        }
    }
    convert_note *notes =
        gfs_grow(result->notes, &result->note_capacity, result->note_count + 1, sizeof *notes);
    char *copy = notes ? strdup(text) : NULL;
    result->notes = notes ? notes : result->notes;
    if (copy) {
        notes[result->note_count++] = (convert_note){warning, copy};
    } else {
        result->out_of_memory = true;
    }
}

void convert_add_note(convert_result *result, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    add(result, false, format, values);
    va_end(values);
}

void convert_add_warning(convert_result *result, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    add(result, true, format, values);
    va_end(values);
}

geosfs_status convert_add_output(convert_result *result, const char *stem, const char *ending,
                                 geosfs_buffer *bytes, geosfs_error *error)
{
    const size_t size = strlen(stem) + strlen(ending) + 1;
    convert_output *outputs = gfs_grow(result->outputs, &result->output_capacity,
                                       result->output_count + 1, sizeof *outputs);
    char *name = outputs ? malloc(size) : NULL;
    result->outputs = outputs ? outputs : result->outputs;
    if (!name) {
        geosfs_buffer_free(bytes);
        return GFS_FAIL_MEMORY(error);
    }
    snprintf(name, size, "%s%s", stem, ending);
    outputs[result->output_count++] = (convert_output){.name = name, .bytes = *bytes};
    *bytes = (geosfs_buffer){0};
    return GEOSFS_OK;
}

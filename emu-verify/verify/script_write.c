#include "verify/script.h"

static void write_quoted(FILE *out, const char *text, bool host_path)
{
    fputs(" \"", out);
    for (const unsigned char *c = (const unsigned char *)text; *c; c++) {
        /* Names on a disk have their own escapes already. */
        if (*c == '"' || *c < ' ' || *c > '~' || (*c == '%' && host_path)) {
            fprintf(out, "%%%02X", *c);
        } else {
            fputc(*c, out);
        }
    }
    fputc('"', out);
}

static void write_step(FILE *out, const step *one)
{
    fputs(operation_name(one->kind), out);
    if (one->path[0] || one->target[0]) {
        write_quoted(out, one->path, false);
    }
    if (one->target[0]) {
        write_quoted(out, one->target, false);
    }
    for (size_t key = 0; key < KEY_COUNT; key++) {
        if (one->values[key]) {
            fprintf(out, " %s=%u", step_keys[key].name, one->values[key]);
        }
    }
    const step_result *result = &one->result;
    if (result->recorded) {
        fprintf(out, " %s %u %08x", result->read_back ? "~>" : "=>", result->code, result->image);
    }
    if (result->recorded && result->returned) {
        fprintf(out, " %08x", result->returned);
    }
    fputc('\n', out);
}

static void write_start(FILE *out, const scenario *story)
{
    if (story->image) {
        fputs("\nimage", out);
        write_quoted(out, story->image, true);
    } else {
        fprintf(out, "\ndisk %s", geosfs_format_name(story->format));
        if (story->tracks) {
            fprintf(out, " tracks=%u", story->tracks);
        }
        fputs(story->one_sided ? " one-sided=1" : "", out);
    }
    fputc('\n', out);
    if (story->kernal_hash[0]) {
        fprintf(out, "kernal %s\n", story->kernal_hash);
    }
    if (story->driver_hash[0]) {
        fprintf(out, "driver %s\n", story->driver_hash);
    }
}

void script_write(FILE *out, const scenario *scenarios, size_t count)
{
    fprintf(out, "geosfs-script %d\n", SCRIPT_VERSION);
    for (size_t i = 0; i < count; i++) {
        write_start(out, &scenarios[i]);
        for (size_t n = 0; n < scenarios[i].step_count; n++) {
            write_step(out, &scenarios[i].steps[n]);
        }
    }
}

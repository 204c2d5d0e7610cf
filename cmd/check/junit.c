#include "junit.h"

#include "cli/memory.h"
#include "cli/message.h"
#include "common/host_write.h"
#include "host/memory_stream.h"
#include "show.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static const char opening[] =
    "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"geosfs\"";

static bool may_replace(const char *path)
{
    struct stat details;
    if (strcmp(path, "-") == 0 || stat(path, &details) != 0 || !S_ISREG(details.st_mode) ||
        details.st_size == 0) {
        return true;
    }
    char start[sizeof opening] = "";
    FILE *old = fopen(path, "rb");
    const bool is_report =
        old && fread(start, sizeof start - 1, 1, old) == 1 && strcmp(start, opening) == 0;
    if (old) {
        fclose(old);
    }
    return is_report;
}

exit_code junit_begin(junit *report, const char *path, bool force)
{
    if (!force && !may_replace(path)) {
        complain(path, "the file exists, and is not an earlier report");
        advise("Choose another name for --junit, or add --force to replace it.");
        return EXIT_CANNOT_RUN;
    }
    *report = (junit){.path = path};
    report->cases = gfs_open_memory_stream(&report->text, &report->size);
    if (!report->cases) {
        out_of_memory();
    }
    return EXIT_DONE;
}

/* U+FFFE and U+FFFF are valid UTF-8 that XML forbids. */
static void put_escaped(FILE *stream, const char *text)
{
    char *printable = text_printable(text);
    for (const unsigned char *at = (const unsigned char *)printable; *at; at++) {
        if (at[0] == 0xEF && at[1] == 0xBF && at[2] >= 0xBE) {
            fprintf(stream, "%%EF%%BF%%%02X", at[2]);
            at += 2;
        } else if (strchr("<>&\"'", *at)) {
            fprintf(stream, "&#%u;", *at);
        } else {
            fputc(*at, stream);
        }
    }
    free(printable);
}

static void put_problems(FILE *stream, const problem_list *problems)
{
    for (size_t i = 0; i < problems->count; i++) {
        const geosfs_problem *problem = &problems->items[i];
        fprintf(stream, "%s: ", severity_name(problem->severity));
        put_escaped(stream, problem->message);
        fprintf(stream, " [%s]\n", problem->code);
    }
}

void junit_add(junit *report, const diagnosis *found)
{
    FILE *stream = report->cases;
    const problem_list *problems = &found->problems;
    report->tests++;
    fputs("    <testcase classname=\"geosfs.check\" name=\"", stream);
    put_escaped(stream, found->path);
    if (problems->count == 0) {
        fputs("\"/>\n", stream);
        return;
    }
    const char *element = found->ok ? "system-out" : found->unreadable ? "error" : "failure";
    fprintf(stream, "\">\n      <%s", element);
    if (!found->ok) {
        ++*(found->unreadable ? &report->errors : &report->failures);
        const geosfs_problem *gravest = problems->items;
        while (problems->errors && gravest->severity != GEOSFS_ERROR) {
            gravest++;
        }
        fprintf(stream, " type=\"%s\" message=\"", gravest->code);
        put_escaped(stream, gravest->message);
        fputc('"', stream);
    }
    fputc('>', stream);
    put_problems(stream, problems);
    fprintf(stream, "</%s>\n    </testcase>\n", element);
}

exit_code junit_end(junit *report)
{
    if (fclose(report->cases) != 0) {
        out_of_memory();
    }
    char *counts = text_format("tests=\"%zu\" failures=\"%zu\" errors=\"%zu\"", report->tests,
                               report->failures, report->errors);
    char *whole = text_format(
        "%s %s>\n  <testsuite name=\"geosfs check\" %s>\n%s  </testsuite>\n</testsuites>\n",
        opening, counts, counts, report->text);
    const exit_code code =
        write_named_output(&(write_rules){.image = "", .force = true}, report->path,
                           (geosfs_bytes){(const uint8_t *)whole, strlen(whole)}, NULL);
    free(whole);
    free(counts);
    free(report->text);
    return code;
}

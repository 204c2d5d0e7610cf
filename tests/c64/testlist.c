#include "testlist.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

FILE *testlist_open(void)
{
    char path[512];
    const char *root = getenv("GEOSFS_VICE_TESTS");
    if (!root) {
        return NULL;
    }
    snprintf(path, sizeof path, "%s/testbench/c64-testlist.in", root);
    return fopen(path, "r");
}

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

static void add_to_name(testbench_entry *entry, const char *word)
{
    size_t length = strlen(entry->name);
    snprintf(entry->name + length, sizeof entry->name - length, " %s", word);
}

static void take_option(testbench_entry *entry, const char *option)
{
    c64_config *config = &entry->config;
    if (starts_with(option, "cia-")) {
        config->cias = strcmp(option, "cia-new") == 0 ? CIA_8521 : CIA_6526;
        add_to_name(entry, option);
    } else if (starts_with(option, "vicii-ntsc")) {
        config->video = strcmp(option, "vicii-ntsc") == 0 ? C64_NTSC : C64_OLD_NTSC;
        add_to_name(entry, option);
    } else if (starts_with(option, "reu")) {
        char *unit = NULL;
        config->reu_kib = strtoul(option + strlen("reu"), &unit, 10);
        config->reu_kib *= *unit == 'm' ? 1024 : 1;
    } else if (starts_with(option, "expect:")) {
        entry->expected = strstr(option, "timeout") ? TESTBENCH_TIMEOUT : TESTBENCH_ERROR;
    } else if (starts_with(option, "mount")) {
        snprintf(entry->disk, sizeof entry->disk, "%s", option + strcspn(option, ":") + 1);
        entry->needs_more |= starts_with(option, "mountcrt");
        add_to_name(entry, entry->disk);
    } else if (*option && strcmp(option, "vicii-pal") != 0 && strcmp(option, "vicii-old") != 0 &&
               strcmp(option, "sid-old") != 0 && !starts_with(option, "warn:")) {
        entry->needs_more = true;
        add_to_name(entry, option);
    }
}

static bool has_reference(testbench_entry *entry, const char *suffix)
{
    char path[1024];
    snprintf(entry->reference, sizeof entry->reference, "references/%s%s.png", entry->program,
             suffix);
    snprintf(path, sizeof path, "%s/%s", entry->folder, entry->reference);
    return access(path, R_OK) == 0;
}

static bool find_reference(testbench_entry *entry)
{
    static const char *const suffixes[] = {
        [C64_PAL] = "", [C64_NTSC] = "-ntsc", [C64_OLD_NTSC] = "-ntscold"};
    return has_reference(entry, suffixes[entry->config.video]) || has_reference(entry, "");
}

/* A line is: folder, program, how it is judged, cycle limit, options. */
static bool parse(char *line, testbench_entry *entry)
{
    line[strcspn(line, "\r\n")] = '\0';
    const char *folder = strsep(&line, ",");
    const char *program = strsep(&line, ",");
    const char *judge = strsep(&line, ",");
    const char *limit = strsep(&line, ",");
    if (*folder == '#' || !limit) {
        return false;
    }
    *entry = (testbench_entry){
        .by_screenshot = strcmp(judge, "screenshot") == 0,
        .cycle_limit = strtoull(limit, NULL, 10),
    };
    snprintf(entry->folder, sizeof entry->folder, "%s/testbench/%s", getenv("GEOSFS_VICE_TESTS"),
             folder);
    snprintf(entry->program, sizeof entry->program, "%s", program);
    snprintf(entry->name, sizeof entry->name, "%s%s%s", folder + strspn(folder, "./"),
             *folder && folder[strlen(folder) - 1] == '/' ? "" : "/", program);
    while (line && !starts_with(line, "comment:")) {
        take_option(entry, strsep(&line, ","));
    }
    if (line && strstr(line, "CIA timestamp 4485 only")) {
        entry->config.cias = CIA_6526_OF_1985;
    }
    return entry->by_screenshot ? find_reference(entry) : strcmp(judge, "exitcode") == 0;
}

bool testlist_next(FILE *list, testbench_entry *entry)
{
    char line[512];
    while (fgets(line, sizeof line, list)) {
        if (parse(line, entry)) {
            return true;
        }
    }
    return false;
}

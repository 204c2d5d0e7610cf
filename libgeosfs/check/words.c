#include "check/words.h"

#include "check/problems.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void gfs_words_add(gfs_words *words, const char *format, ...)
{
    const size_t room = sizeof words->text - words->length;
    va_list values;
    va_start(values, format);
    const int added = vsnprintf(words->text + words->length, room, format, values);
    va_end(values);
    words->length += added > 0 ? gfs_min((size_t)added, room - 1) : 0;
}

void gfs_words_add_path(gfs_words *words, const gfs_scan *scan, uint32_t node)
{
    char path[GFS_PATH_SIZE];
    size_t start = sizeof path - 1;
    path[start] = '\0';
    for (; node != GFS_ROOT && start > GEOSFS_NAME_SIZE; node = scan->nodes[node].parent) {
        geosfs_entry entry;
        memcpy(entry.raw, gfs_entry_of(scan, node), GFS_ENTRY_SIZE);
        entry.kind = gfs_kind_of(scan->image, entry.raw);
        gfs_entry_show_name(&entry, scan->nodes[node].ordinal);
        if (path[start]) {
            path[--start] = '/';
        }
        start -= strlen(entry.name);
        memmove(path + start, entry.name, strnlen(entry.name, GEOSFS_NAME_SIZE));
    }
    gfs_words_add(words, "%s%s", node == GFS_ROOT ? "" : ".../", path + start);
}

const char *geosfs_use_name(geosfs_use use)
{
    static const char *const names[] = {
        "free",   "header", "BAM",         "directory", "border",   "info",  "index",
        "record", "data",   "side sector", "partition", "reserved", "leaked"};
    return (size_t)use < GFS_COUNT(names) ? names[use] : "unknown";
}

void gfs_words_add_part(gfs_words *words, const gfs_scan *scan, gfs_part part)
{
    if (part.use == GEOSFS_USE_RECORD) {
        gfs_words_add(words, "record %u", part.record);
    } else if (part.use == GEOSFS_USE_RESERVED) {
        gfs_words_add(words, "the boot sector");
    } else {
        gfs_words_add(words, "%s %s%s", part.use == GEOSFS_USE_SIDE_SECTOR ? "a" : "the",
                      geosfs_use_name(part.use), part.use == GEOSFS_USE_INFO ? " block" : "");
    }
    if (part.node != GFS_ROOT) {
        gfs_words_add(words, part.use == GEOSFS_USE_PARTITION ? " \"" : " of \"");
        gfs_words_add_path(words, scan, part.node);
        gfs_words_add(words, "\"");
    }
}

static void add_read_error(gfs_words *words, const gfs_scan *scan, gfs_address at)
{
    geosfs_error error = {0};
    gfs_block_check_readable(scan->image, at, &error);
    gfs_words_add(words, "%s", error.cause);
}

static void add_field(gfs_words *words, const gfs_scan *scan, const gfs_finding *finding,
                      gfs_span field)
{
    const char *name = field.text;
    if (strncmp(name, "target", field.length) == 0) {
        const gfs_address target = gfs_link_at(scan->image, finding->pointer);
        gfs_words_add(words, "%u/%u", target.track, target.sector);
    } else if (strncmp(name, "found", field.length) == 0) {
        gfs_words_add(words, "%u", finding->found);
    } else if (strncmp(name, "s", field.length) == 0) {
        gfs_words_add(words, "%s", gfs_plural(finding->found));
    } else if (strncmp(name, "wanted", field.length) == 0) {
        gfs_words_add(words, "%u", finding->wanted);
    } else if (strncmp(name, "track", field.length) == 0) {
        gfs_words_add(words, "%u", finding->pointer.block.track);
    } else if (strncmp(name, "part", field.length) == 0) {
        gfs_words_add_part(words, scan, finding->part);
    } else if (strncmp(name, "owner", field.length) == 0) {
        gfs_words_add_part(words, scan, gfs_owner_of(scan, finding->at));
    } else if (strncmp(name, "error", field.length) == 0) {
        add_read_error(words, scan, finding->at);
    } else {
        gfs_words_add(words, "%s", finding->detail);
    }
}

static void add_place(gfs_words *words, const gfs_scan *scan, const gfs_finding *finding)
{
    const size_t start = words->length;
    if (finding->part.node != GFS_ROOT) {
        gfs_words_add(words, "\"");
        gfs_words_add_path(words, scan, finding->part.node);
        gfs_words_add(words, "\", ");
    }
    if (finding->part.use == GEOSFS_USE_RECORD) {
        gfs_words_add(words, "record %u, ", finding->part.record);
    }
    if (finding->at.track) {
        gfs_words_add(words, "block %u/%u, ", finding->at.track, finding->at.sector);
    }
    if (words->length > start) {
        words->text[words->length - 2] = ':';
    }
}

void gfs_words_add_finding(gfs_words *words, const gfs_scan *scan, const gfs_finding *finding)
{
    add_place(words, scan, finding);
    for (const char *rest = gfs_problem_of(finding->code)->message; *rest;) {
        const size_t plain = strcspn(rest, "{");
        gfs_words_add(words, "%.*s", (int)plain, rest);
        rest += plain;
        if (*rest) {
            const gfs_span field = {rest + 1, strcspn(rest + 1, "}")};
            add_field(words, scan, finding, field);
            rest += field.length + 2;
        }
    }
}

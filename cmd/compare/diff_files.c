#include "cli/message.h"
#include "common/clock.h"
#include "common/selection.h"
#include "findings.h"
#include "show/facts.h"

#include <stdlib.h>
#include <string.h>

static void compare_bytes(comparison *work, const char *kind, subject about, geosfs_bytes a,
                          geosfs_bytes b)
{
    const size_t common = a.size < b.size ? a.size : b.size;
    size_t differing = 0;
    size_t first = common;
    for (size_t i = common; i-- > 0;) {
        differing += a.data[i] != b.data[i];
        first = a.data[i] != b.data[i] ? i : first;
    }
    if (a.size != b.size) {
        tell(work, kind, about, "%zu -> %zu bytes, alike for the first %zu", a.size, b.size, first);
    } else if (differing > 0) {
        tell(work, kind, about, "%zu of %zu bytes differ%s, from offset %zu", differing, a.size,
             differing == 1 ? "s" : "", first);
    }
}

static void compare_records(comparison *work, const char *path, const geosfs_file *a,
                            const geosfs_file *b)
{
    for (unsigned record = 0; record < GEOSFS_MAX_RECORDS; record++) {
        const subject about = {path, (int)record};
        geosfs_bytes data[2];
        const bool in_a = geosfs_file_record(a, record, &data[0]);
        const bool in_b = geosfs_file_record(b, record, &data[1]);
        if (in_a != in_b) {
            tell(work, "record", about, "only in %s (%zu bytes)", work->images[in_b],
                 data[in_b].size);
        } else if (in_a) {
            compare_bytes(work, "record", about, data[0], data[1]);
        }
    }
}

static void compare_info(comparison *work, subject about, const geosfs_entry *a,
                         const geosfs_entry *b)
{
    static const char *const texts[] = {"class", "author", "application", "note"};
    static const char *const numbers[] = {"load address", "end address", "start address",
                                          "C128 flags"};
    const size_t told = work->count;
    for (unsigned i = 0; i < COUNT(texts); i++) {
        char text[2][GEOSFS_TEXT_SIZE];
        tell_texts(work, "info", about, texts[i], geosfs_entry_text(a, GEOSFS_CLASS + i, text[0]),
                   geosfs_entry_text(b, GEOSFS_CLASS + i, text[1]));
    }
    for (unsigned i = 0; i < COUNT(numbers); i++) {
        const unsigned values[] = {geosfs_entry_number(a, GEOSFS_LOAD_ADDRESS + i),
                                   geosfs_entry_number(b, GEOSFS_LOAD_ADDRESS + i)};
        if (values[0] != values[1]) {
            tell(work, "info", about, "%s: $%02X -> $%02X", numbers[i], values[0], values[1]);
        }
    }
    if (memcmp(geosfs_entry_icon(a), geosfs_entry_icon(b), GEOSFS_ICON_SIZE) != 0) {
        tell(work, "info", about, "the icon differs");
    }
    enum {
        LINK_SIZE = 2
    };
    if (work->count == told &&
        memcmp(geosfs_entry_info(a) + LINK_SIZE, geosfs_entry_info(b) + LINK_SIZE,
               GEOSFS_BLOCK_SIZE - LINK_SIZE) != 0) {
        tell(work, "info", about, "other bytes of the info block differ");
    }
}

static const char *or_none(const char *text)
{
    return text ? text : "none";
}

static void compare_entries(comparison *work, subject about, const geosfs_entry *a,
                            const geosfs_entry *b)
{
    static const struct {
        geosfs_property property;
        const char *name;
    } flags[] = {{GEOSFS_IS_LOCKED, "locked"},
                 {GEOSFS_IS_ON_BORDER, "on the border"},
                 {GEOSFS_IS_CLOSED, "closed"}};
    char dates[2][DATE_TEXT_SIZE];
    tell_texts(work, "entry", about, "type", dos_type_of(a), dos_type_of(b));
    tell_texts(work, "entry", about, "GEOS type", or_none(geos_type_of(a)),
               or_none(geos_type_of(b)));
    tell_texts(work, "entry", about, "structure", or_none(structure_of(a)),
               or_none(structure_of(b)));
    tell_texts(work, "entry", about, "date", or_none(date_text(a, ' ', dates[0])),
               or_none(date_text(b, ' ', dates[1])));
    tell_numbers(work, "entry", about, "record length",
                 geosfs_entry_number(a, GEOSFS_RECORD_LENGTH),
                 geosfs_entry_number(b, GEOSFS_RECORD_LENGTH));
    for (size_t i = 0; i < COUNT(flags); i++) {
        const bool in_b = geosfs_entry_has(b, flags[i].property);
        if (geosfs_entry_has(a, flags[i].property) != in_b) {
            tell(work, "entry", about, "%s only in %s", flags[i].name, work->images[in_b]);
        }
    }
    if (geosfs_entry_has(a, GEOSFS_IS_GEOS) && geosfs_entry_has(b, GEOSFS_IS_GEOS)) {
        compare_info(work, about, a, b);
    }
}

static void compare_file(comparison *work, const char *path)
{
    facts known[2];
    for (size_t side = 0; side < 2; side++) {
        known[side] = facts_on_disk(work->disks[side], path, true);
        if (known[side].damage.status != GEOSFS_OK) {
            work->code =
                worse(work->code, report_file_error(work->images[side], path, &known[side].damage));
            advise("What can be read of it is compared.");
        }
    }
    compare_entries(work, whole(path), known[0].entry, known[1].entry);
    if (known[0].file && known[1].file) {
        compare_bytes(work, "data", whole(path), geosfs_file_data(known[0].file),
                      geosfs_file_data(known[1].file));
        compare_records(work, path, known[0].file, known[1].file);
    }
    facts_free(&known[0]);
    facts_free(&known[1]);
}

static int by_path(const void *left, const void *right)
{
    return strcmp(((const selected *)left)->path, ((const selected *)right)->path);
}

void compare_files(comparison *work)
{
    selection files[2];
    for (size_t side = 0; side < 2; side++) {
        files[side] = (selection){.disk = work->disks[side], .image = work->images[side]};
        work->code = worse(work->code, select_directory(&files[side], ""));
        work->code = worse(work->code, select_descendants(&files[side]));
        if (files[side].count > 0) {
            qsort(files[side].items, files[side].count, sizeof(selected), by_path);
        }
    }
    for (size_t a = 0, b = 0; a < files[0].count || b < files[1].count;) {
        const int order = a == files[0].count   ? 1
                          : b == files[1].count ? -1
                                                : by_path(&files[0].items[a], &files[1].items[b]);
        const char *path = order > 0 ? files[1].items[b].path : files[0].items[a].path;
        if (order == 0) {
            compare_file(work, path);
        } else {
            tell(work, order > 0 ? "added" : "removed", whole(path), "only in %s",
                 work->images[order > 0]);
        }
        a += order <= 0;
        b += order >= 0;
    }
    selection_free(&files[0]);
    selection_free(&files[1]);
}

#include "show/facts.h"

#include "cli/command.h"
#include "cli/memory.h"

#include <stdio.h>

enum {
    APPLICATION_DATA = 7,
    BYTES_PER_BLOCK = GEOSFS_BLOCK_SIZE - 2
};

facts facts_on_disk(geosfs_disk *disk, const char *path, bool with_data)
{
    facts known = {.path = path};
    /* The disk has just listed the path, so nothing else can go wrong. */
    if (geosfs_disk_find(disk, path, &known.found, NULL) != GEOSFS_OK) {
        out_of_memory();
    }
    known.entry = known.found;
    geosfs_error error;
    geosfs_disk *volume = NULL;
    const char *rest = NULL;
    if (geosfs_entry_number(known.entry, GEOSFS_DOS_TYPE) == GEOSFS_PARTITION &&
        unless_starved(geosfs_disk_volume(disk, path, &volume, &rest, &known.unopened)) ==
            GEOSFS_OK &&
        !*rest) {
        known.volume = volume;
    }
    if (with_data &&
        unless_starved(geosfs_disk_salvage(disk, path, &known.file, &error)) != GEOSFS_OK &&
        known.file) {
        known.damage = error;
    }
    return known;
}

facts facts_of_file(geosfs_file *file)
{
    const geosfs_entry *entry = geosfs_file_entry(file);
    return (facts){.path = geosfs_entry_name(entry), .entry = entry, .file = file};
}

void facts_free(facts *known)
{
    geosfs_file_free(known->file);
    geosfs_entry_free(known->found);
}

bool size_is_known(const facts *known)
{
    return known->file && known->damage.status == GEOSFS_OK;
}

const char *dos_type_of(const geosfs_entry *entry)
{
    return geosfs_dos_type_name(geosfs_entry_number(entry, GEOSFS_DOS_TYPE));
}

const char *geos_type_of(const geosfs_entry *entry)
{
    return geosfs_entry_has(entry, GEOSFS_IS_GEOS)
               ? geosfs_geos_type_name(geosfs_entry_number(entry, GEOSFS_GEOS_TYPE))
               : NULL;
}

const char *structure_of(const geosfs_entry *entry)
{
    if (!geosfs_entry_has(entry, GEOSFS_IS_GEOS)) {
        return NULL;
    }
    return geosfs_entry_has(entry, GEOSFS_IS_VLIR) ? "vlir" : "sequential";
}

bool is_document(const geosfs_entry *entry)
{
    return geosfs_entry_number(entry, GEOSFS_GEOS_TYPE) == APPLICATION_DATA;
}

size_t record_blocks(geosfs_bytes data)
{
    return (data.size + BYTES_PER_BLOCK - 1) / BYTES_PER_BLOCK;
}

const char *kind_of_disk(const geosfs_disk *disk, char text[KIND_SIZE])
{
    const char *format = geosfs_format_name(geosfs_disk_format(disk));
    const char *container = geosfs_container_name(geosfs_disk_container(disk));
    if (!container || geosfs_disk_format(disk) == GEOSFS_PARTITIONED) {
        return container ? container : format;
    }
    snprintf(text, KIND_SIZE, "%s in %s", format, container);
    return text;
}

const char *marks_of(const facts *known, char text[MARKS_SIZE])
{
    const struct {
        bool applies;
        const char *word;
    } marks[] = {
        {geosfs_entry_has(known->entry, GEOSFS_IS_LOCKED), "locked"},
        {geosfs_entry_has(known->entry, GEOSFS_IS_ON_BORDER), "border"},
        {!geosfs_entry_has(known->entry, GEOSFS_IS_CLOSED), "unclosed"},
        {geosfs_entry_has(known->entry, GEOSFS_HOLDS_CONVERT), "Convert file"},
        {known->damage.status != GEOSFS_OK || known->unopened.status == GEOSFS_DAMAGED, "damaged"},
        {known->unopened.status == GEOSFS_UNSUPPORTED, "foreign partition"},
        {known->unopened.status == GEOSFS_UNRECOGNISED, "unformatted partition"},
        {known->volume &&
             unless_starved(geosfs_disk_check_writable(known->volume, NULL)) != GEOSFS_OK,
         "read-only"},
    };
    int length = 0;
    text[0] = '\0';
    if (known->volume) {
        length = sprintf(text, "%s partition, %u free",
                         geosfs_format_name(geosfs_disk_format(known->volume)),
                         geosfs_disk_blocks_free(known->volume));
    }
    for (size_t i = 0; i < COUNT(marks); i++) {
        if (marks[i].applies) {
            length += sprintf(text + length, "%s%s", length ? ", " : "", marks[i].word);
        }
    }
    return text;
}

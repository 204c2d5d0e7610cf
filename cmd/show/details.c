#include "show/details.h"

#include "cli/message.h"
#include "common/clock.h"

#include <stdlib.h>
#include <string.h>

enum {
    LABEL_WIDTH = 14
};

/* Prints nothing for an empty value. */
PRINTF_LIKE(2, 3) static void print_field(const char *label, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    char *value = text_format_list(format, values);
    va_end(values);
    if (*value) {
        print_line("%-*s%s", LABEL_WIDTH, label, value);
    }
    free(value);
}

static unsigned first_track(const geosfs_disk *disk)
{
    uint8_t block[GEOSFS_BLOCK_SIZE];
    unsigned track = 1;
    while (geosfs_block_read(disk, track, 0, block, NULL) != GEOSFS_OK) {
        track++;
    }
    return track;
}

static void print_layout(geosfs_disk *disk)
{
    char kind[KIND_SIZE];
    const char *errors = geosfs_disk_has_error_bytes(disk) ? ", with error bytes" : "";
    if (geosfs_disk_format(disk) == GEOSFS_PARTITIONED) {
        print_field("Format", "%s%s", kind_of_disk(disk, kind), errors);
        return;
    }
    const unsigned first = first_track(disk);
    const unsigned last = geosfs_disk_tracks(disk);
    if (first > 1) {
        print_field("Format", "%s, tracks %u to %u%s", kind_of_disk(disk, kind), first, last,
                    errors);
    } else {
        print_field("Format", "%s, %u track%s%s", kind_of_disk(disk, kind), last, plural(last),
                    errors);
    }
    print_field("GEOS-format", "%s", geosfs_disk_is_geos(disk) ? "yes" : "no");
    geosfs_error error;
    if (geosfs_disk_check_writable(disk, &error) != GEOSFS_OK) {
        print_field("Read-only", "%s", error.cause);
    }
}

void print_disk_details(geosfs_disk *disk, const disk_counts *counts)
{
    char text[GEOSFS_NAME_SIZE];
    print_field("Name", "%s", geosfs_disk_name(disk, text));
    print_field("ID", "%s", geosfs_disk_id(disk, text));
    print_layout(disk);
    if (counts->partitions > 0 || geosfs_disk_format(disk) == GEOSFS_PARTITIONED) {
        print_field("Partitions", "%zu", counts->partitions);
    }
    print_field("Files", "%zu (%zu GEOS, %zu on the border)", counts->files, counts->geos_files,
                counts->border_files);
    if (counts->directories > 0 || geosfs_disk_format(disk) == GEOSFS_DNP) {
        print_field("Directories", "%zu", counts->directories);
    }
    print_field("Blocks free", "%u", geosfs_disk_blocks_free(disk));
}

static unsigned ink_at(const uint8_t *icon, unsigned x, unsigned y)
{
    return y < GEOSFS_ICON_HEIGHT && (icon[(y * GEOSFS_ICON_WIDTH + x) / 8] & 0x80U >> x % 8);
}

/* Two pixels to a character, one above the other, make the pixels about square. */
static void print_icon(const uint8_t *icon)
{
    static const char *const halves[] = {" ", u8"\u2580", u8"\u2584", u8"\u2588"};
    for (unsigned y = 0; y < GEOSFS_ICON_HEIGHT; y += 2) {
        printf("%-*s", LABEL_WIDTH, y == 0 ? "Icon" : "");
        for (unsigned x = 0; x < GEOSFS_ICON_WIDTH; x++) {
            fputs(halves[ink_at(icon, x, y) + 2 * ink_at(icon, x, y + 1)], stdout);
        }
        putchar('\n');
    }
}

static void print_note(const char *note)
{
    static const char line_end[] = "%0D";
    for (const char *label = "Note"; *note; label = "") {
        const char *end = strstr(note, line_end);
        const size_t length = end ? (size_t)(end - note) : strlen(note);
        print_line("%-*s%.*s", LABEL_WIDTH, label, (int)length, note);
        note += length + (end ? strlen(line_end) : 0);
    }
}

static void print_info_block(const geosfs_entry *entry)
{
    static const char *const modes[] = {"40 columns", "40 and 80 columns", "does not run",
                                        "80 columns"};
    const unsigned c128_flags = geosfs_entry_number(entry, GEOSFS_C128_FLAGS);
    char text[GEOSFS_TEXT_SIZE];
    print_field("Class", "%s", geosfs_entry_text(entry, GEOSFS_CLASS, text));
    print_field("Author", "%s", geosfs_entry_text(entry, GEOSFS_AUTHOR, text));
    /* Other files keep code or leftovers there. */
    if (is_document(entry)) {
        print_field("Application", "%s", geosfs_entry_text(entry, GEOSFS_APPLICATION, text));
    }
    print_field("Addresses", "load $%04X, end $%04X, start $%04X",
                geosfs_entry_number(entry, GEOSFS_LOAD_ADDRESS),
                geosfs_entry_number(entry, GEOSFS_END_ADDRESS),
                geosfs_entry_number(entry, GEOSFS_START_ADDRESS));
    print_field("C128 flags", "$%02X (%s)", c128_flags, modes[c128_flags >> 6]);
    print_note(geosfs_entry_text(entry, GEOSFS_NOTE, text));
    print_icon(geosfs_entry_icon(entry));
}

void print_records(const geosfs_file *file)
{
    paint(stdout, COLOUR_BOLD);
    printf("Record  Blocks     Bytes");
    paint(stdout, COLOUR_NONE);
    putchar('\n');
    for (unsigned record = 0; record < GEOSFS_MAX_RECORDS; record++) {
        geosfs_bytes data;
        if (geosfs_file_record(file, record, &data)) {
            printf("%6u %7zu %9zu\n", record, record_blocks(data), data.size);
        }
    }
}

/* Fonts and documents have long runs of empty records, so only the full ones get a line. */
static void print_full_records(const geosfs_file *file)
{
    unsigned present = 0;
    unsigned empty = 0;
    geosfs_bytes data;
    for (unsigned record = 0; record < GEOSFS_MAX_RECORDS; record++) {
        if (geosfs_file_record(file, record, &data)) {
            present++;
            empty += data.size == 0;
        }
    }
    print_field("Records", "%u, of which %u empty", present, empty);
    for (unsigned record = 0; record < GEOSFS_MAX_RECORDS; record++) {
        if (geosfs_file_record(file, record, &data) && data.size > 0) {
            print_field("", "%3u: %zu byte%s", record, data.size, plural(data.size));
        }
    }
}

void print_file_details(const facts *known)
{
    const geosfs_entry *entry = known->entry;
    const bool geos = geosfs_entry_has(entry, GEOSFS_IS_GEOS);
    const unsigned blocks = geosfs_entry_number(entry, GEOSFS_BLOCKS);
    char date[DATE_TEXT_SIZE];
    char marks[MARKS_SIZE];
    print_field("Name", "%s", known->path);
    if (geos) {
        print_field("Type", "%s, %s, %s", geos_type_of(entry), structure_of(entry),
                    dos_type_of(entry));
    } else {
        print_field("Type", "%s", dos_type_of(entry));
    }
    if (geosfs_entry_number(entry, GEOSFS_RECORD_LENGTH)) {
        print_field("Record length", "%u", geosfs_entry_number(entry, GEOSFS_RECORD_LENGTH));
    }
    if (size_is_known(known)) {
        const size_t size = geosfs_file_size(known->file);
        print_field("Size", "%zu byte%s", size, plural(size));
    }
    print_field("Blocks", "%u", blocks);
    print_field("Date", "%s", date_text(entry, ' ', date) ? date : "");
    print_field("State", "%s", marks_of(known, marks));
    print_field("Not opened", "%s", known->unopened.cause);
    if (known->volume) {
        char text[GEOSFS_NAME_SIZE];
        print_field("Disk name", "%s", geosfs_disk_name(known->volume, text));
        print_field("ID", "%s", geosfs_disk_id(known->volume, text));
        print_layout(known->volume);
    }
    if (geos) {
        print_info_block(entry);
    }
    if (known->file && geosfs_entry_has(entry, GEOSFS_IS_VLIR)) {
        print_full_records(known->file);
    }
}

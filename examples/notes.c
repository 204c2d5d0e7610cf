/* Makes a GEOS disk that holds one VLIR file, adds a record to it, and lists the disk. */
#include <geosfs/geosfs.h>

#include <stdio.h>
#include <string.h>

static geosfs_bytes text(const char *string)
{
    return (geosfs_bytes){(const uint8_t *)string, strlen(string)};
}

static bool add_notes(geosfs_disk *disk, geosfs_error *error)
{
    geosfs_file *file = NULL;
    const bool added =
        geosfs_file_new(GEOSFS_VLIR, "Notes", &file, error) == GEOSFS_OK &&
        geosfs_entry_set_text(geosfs_file_entry(file), GEOSFS_AUTHOR, "Ada", error) == GEOSFS_OK &&
        geosfs_file_set_record(file, 0, text("Page one"), error) == GEOSFS_OK &&
        geosfs_disk_put(disk, "", file, 0, error) == GEOSFS_OK &&
        geosfs_record_append(disk, "Notes", 0, text("Page two"), 0, error) == GEOSFS_OK;
    geosfs_file_free(file);
    return added;
}

static bool list(geosfs_disk *disk, geosfs_error *error)
{
    geosfs_listing *listing = NULL;
    const geosfs_status status = geosfs_disk_list(disk, "", &listing, error);
    for (size_t i = 0; i < geosfs_listing_count(listing); i++) {
        const geosfs_entry *entry = geosfs_listing_entry(listing, i);
        char author[GEOSFS_TEXT_SIZE];
        printf("%s by %s, %u blocks\n", geosfs_entry_name(entry),
               geosfs_entry_text(entry, GEOSFS_AUTHOR, author),
               geosfs_entry_number(entry, GEOSFS_BLOCKS));
    }
    geosfs_listing_free(listing);
    return status == GEOSFS_OK;
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        fputs("usage: notes NEW.d64\n", stderr);
        return 2;
    }
    geosfs_disk *disk = NULL;
    geosfs_error error;
    const bool done =
        geosfs_disk_new(GEOSFS_D64, 0, "Work", "01", true, &disk, &error) == GEOSFS_OK &&
        add_notes(disk, &error) && geosfs_disk_save_as(disk, argv[1], false, &error) == GEOSFS_OK &&
        list(disk, &error);
    geosfs_disk_close(disk);
    if (!done) {
        char message[GEOSFS_MESSAGE_SIZE];
        fprintf(stderr, "%s: %s\n", argv[1], geosfs_error_describe(&error, message));
    }
    return done ? 0 : 1;
}

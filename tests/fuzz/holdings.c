#include "holdings.h"

void examine_entry(const geosfs_entry *entry)
{
    char text[GEOSFS_TEXT_SIZE];
    geosfs_date date;
    assert_printable(geosfs_entry_name(entry));
    assert_null(strchr(geosfs_entry_name(entry), '/'));
    for (geosfs_text which = GEOSFS_CLASS; which <= GEOSFS_NOTE; which++) {
        assert_printable(geosfs_entry_text(entry, which, text));
    }
    assert_non_null(geosfs_dos_type_name(geosfs_entry_number(entry, GEOSFS_DOS_TYPE)));
    assert_non_null(geosfs_geos_type_name(geosfs_entry_number(entry, GEOSFS_GEOS_TYPE)));
    assert_non_null(geosfs_kind_name(geosfs_entry_kind(entry)));
    if (geosfs_entry_date(entry, &date)) {
        assert_in_range(date.year, 1980, 2155);
        assert_in_range(date.month, 1, 12);
    }
}

static geosfs_file *read_if_sound(geosfs_disk *disk, const char *path)
{
    geosfs_file *file = NULL;
    if (!succeeds(geosfs_disk_read(disk, path, &file, &problem))) {
        assert_null(file);
        assert_int_not_equal(problem.status, GEOSFS_NOT_FOUND);
        assert_false(succeeds(geosfs_disk_salvage(disk, path, &file, &problem)));
        geosfs_file_free(file);
        return NULL;
    }
    return file;
}

static void read_directory(geosfs_disk *disk, const char *directory, holdings *all)
{
    geosfs_listing *listing = NULL;
    assert_true(succeeds(geosfs_disk_list(disk, directory, &listing, &problem)) ||
                problem.status != GEOSFS_NOT_FOUND);
    for (size_t i = 0; i < geosfs_listing_count(listing) && all->count < MOST_HOLDINGS; i++) {
        const geosfs_entry *entry = geosfs_listing_entry(listing, i);
        holding item = {.is_directory = geosfs_entry_has(entry, GEOSFS_IS_DIRECTORY)};
        examine_entry(entry);
        if (snprintf(item.path, sizeof item.path, "%s%s%s", directory, *directory ? "/" : "",
                     geosfs_entry_name(entry)) < HOLDING_PATH_SIZE) {
            item.file = item.is_directory ? NULL : read_if_sound(disk, item.path);
            all->items[all->count++] = item;
        }
    }
    geosfs_listing_free(listing);
}

void holdings_read(geosfs_disk *disk, holdings *all)
{
    char text[GEOSFS_NAME_SIZE];
    assert_printable(geosfs_disk_name(disk, text));
    assert_printable(geosfs_disk_id(disk, text));
    all->count = 0;
    read_directory(disk, "", all);
    for (size_t i = 0; i < all->count; i++) {
        if (all->items[i].is_directory) {
            read_directory(disk, all->items[i].path, all);
        }
    }
}

void holdings_free(holdings *all)
{
    for (size_t i = 0; i < all->count; i++) {
        geosfs_file_free(all->items[i].file);
    }
}

static geosfs_status change(geosfs_disk *disk, unsigned kind, const holding *subject)
{
    const char *path = subject->path;
    const char *directory = subject->is_directory ? path : "";
    char inside[2 * HOLDING_PATH_SIZE];
    snprintf(inside, sizeof inside, "%s%sAdded", directory, *directory ? "/" : "");
    const unsigned record = kind / 16 % 4;
    switch (kind % 16) {
    case 0:
        return try_put(disk, directory, NEW_VLIR("Added", 600, 5), 0);
    case 1:
        return try_put(disk, directory, new_rel("added", 50, 600), 0);
    case 2:
        return try_put(disk, directory, new_file(GEOSFS_PLAIN, "added", 300), 0);
    case 3:
        return geosfs_record_write(disk, path, record, sample(600, 0), 0, &problem);
    case 4:
        return geosfs_record_insert(disk, path, record, sample(300, 0), 0, &problem);
    case 5:
        return geosfs_record_append(disk, path, GEOSFS_LAST_RECORD, sample(9, 0), 0, &problem);
    case 6:
        return geosfs_record_delete(disk, path, record, 0, &problem);
    case 7:
        return geosfs_disk_move(disk, path, record ? "Added" : "d/Added", 0, &problem);
    case 8:
        return geosfs_disk_mkdir(disk, inside, &problem);
    case 9:
        return geosfs_disk_rmdir(disk, path, 0, &problem);
    case 10:
        return geosfs_disk_sign(disk, &problem);
    case 11:
        return geosfs_disk_set_label(disk, "Label", "id", &problem);
    case 12:
        if (subject->file && geosfs_entry_set(geosfs_file_entry(subject->file), GEOSFS_IS_ON_BORDER,
                                              record % 2, NULL) == GEOSFS_OK) {
            return geosfs_disk_update(disk, path, geosfs_file_entry(subject->file), &problem);
        }
        return GEOSFS_OK;
    default:
        return geosfs_disk_delete(disk, path, GEOSFS_IGNORE_LOCK, &problem);
    }
}

/* A change to one file may give its namesakes other numbers, and moves what is inside it. */
static bool may_change_path(const holding *item, const holding *subject)
{
    return strncmp(item->path, subject->path, strcspn(subject->path, "~")) == 0 ||
           strchr(item->path, '~');
}

void try_change(geosfs_disk *disk, geosfs_bytes *input)
{
    static holdings before;
    holdings_read(disk, &before);
    const unsigned kind = take_byte(input);
    const unsigned choice = take_byte(input);
    const holding *subject =
        before.count ? &before.items[choice % before.count] : &(holding){.path = "absent"};
    remember_bytes(disk);
    if (!succeeds(change(disk, kind, subject))) {
        assert_true(bytes_are_as_remembered(disk));
    } else {
        for (size_t i = 0; i < before.count; i++) {
            holding *item = &before.items[i];
            if (item->file && !may_change_path(item, subject)) {
                assert_holds(disk, item->path, item->file);
                item->file = NULL;
            }
        }
    }
    holdings_free(&before);
}

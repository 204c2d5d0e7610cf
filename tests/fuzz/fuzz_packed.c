/* Convert, P00 and Lynx files, and ZipCode sets. A file that is read can be written again, to its
 * container and to a disk, and comes back the same. */
#include "containers/support/writers.h"
#include "holdings.h"

enum {
    CONVERT,
    P00,
    LYNX,
    ZIPCODE,
    KINDS,

    MOST_MEMBERS = 8,
    ZIPCODE_PARTS = 5
};

static geosfs_buffer packed(geosfs_file *file)
{
    geosfs_buffer bytes = {0};
    const bool geos = geosfs_entry_has(geosfs_file_entry(file), GEOSFS_IS_GEOS);
    assert_ok((geos ? geosfs_convert_write : geosfs_p00_write)(file, &bytes, &problem));
    geosfs_file_free(file);
    return bytes;
}

static void add_zipcode_seed(unsigned tracks)
{
    geosfs_disk *disk = new_unsigned_disk(GEOSFS_D64, tracks);
    put(disk, new_file(GEOSFS_PLAIN, "plain", 300));
    geosfs_buffer set = {0};
    for (unsigned i = 0; i < ZIPCODE_PARTS - (tracks == 35); i++) {
        geosfs_buffer part = zipcode_part(disk, i);
        add_part(&set, view(part));
        geosfs_buffer_free(&part);
    }
    add_seed_of_kind(ZIPCODE, set);
    geosfs_disk_close(disk);
}

void make_seeds(void)
{
    add_seed_of_kind(CONVERT, packed(new_file(GEOSFS_SEQUENTIAL, "Seq", 30)));
    add_seed_of_kind(CONVERT, packed(NEW_VLIR("Vlir", 300, 0, 20)));
    geosfs_buffer long_form = packed(NEW_VLIR("Long", 5, 256 * DATA_SIZE));
    long_form.size = 5 * DATA_SIZE;
    add_seed_of_kind(CONVERT, long_form);
    add_seed_of_kind(P00, packed(new_file(GEOSFS_PLAIN, "plain", 30)));
    add_seed_of_kind(P00, packed(new_rel("rel", 10, 30)));
    geosfs_buffer inner = packed(NEW_VLIR("Vlir", 20));
    const lynx_member members[] = {{"ONE", 'P', 0, sample(300, 1)},
                                   {"TABLE", 'R', 10, sample(40, 2)},
                                   {"VLIR.CVT", 'S', 0, view(inner)}};
    for (unsigned flags = 0; flags <= (LYNX_NO_PROGRAM | LYNX_NO_LAST_LENGTH); flags++) {
        add_seed_of_kind(LYNX, lynx_archive(members, flags ? 2 : 3, flags));
    }
    geosfs_buffer_free(&inner);
    add_zipcode_seed(35);
    add_zipcode_seed(40);
}

static void try_on_a_disk(geosfs_file *file)
{
    static geosfs_disk *disk;
    disk = disk ? disk : new_disk(GEOSFS_D64);
    assert_ok(geosfs_disk_begin(disk, &problem));
    if (succeeds(geosfs_disk_put(disk, "", file, 0, &problem))) {
        static holdings stored;
        holdings_read(disk, &stored);
        assert_int_equal(stored.count, 1);
        assert_non_null(stored.items[0].file);
        assert_same_file(stored.items[0].file, file);
        holdings_free(&stored);
    }
    geosfs_disk_rollback(disk);
}

/* Frees the file, which may be NULL. */
static void try_file(geosfs_file *file)
{
    if (!file) {
        return;
    }
    examine_entry(geosfs_file_entry(file));
    geosfs_buffer bytes = {0};
    geosfs_file *again = NULL;
    if (geosfs_entry_has(geosfs_file_entry(file), GEOSFS_IS_GEOS)) {
        assert_ok(geosfs_convert_write(file, &bytes, &problem));
        assert_ok(geosfs_convert_read(view(bytes), &again, &problem));
        assert_same_file(again, file);
    } else {
        assert_ok(geosfs_p00_write(file, &bytes, &problem));
        assert_ok(geosfs_p00_read(view(bytes), &again, &problem));
        assert_same_bytes(geosfs_file_data(again), geosfs_file_data(file));
    }
    try_on_a_disk(file);
    geosfs_buffer_free(&bytes);
    geosfs_file_free(again);
    geosfs_file_free(file);
}

static void try_lynx(geosfs_bytes input)
{
    size_t count = 0;
    if (!succeeds(geosfs_lynx_count(input, &count, &problem))) {
        return;
    }
    for (size_t i = 0; i < count && i < MOST_MEMBERS; i++) {
        geosfs_file *file = NULL;
        assert_true(succeeds(geosfs_lynx_read(input, i, &file, &problem)) || !file);
        try_file(file);
    }
}

static void try_zipcode(geosfs_bytes input)
{
    geosfs_buffer parts[ZIPCODE_PARTS + 1];
    geosfs_bytes views[COUNT(parts)];
    size_t count = 0;
    for (; count < COUNT(parts) && input.size; count++) {
        parts[count] = take_part(&input);
        views[count] = view(parts[count]);
    }
    geosfs_disk *disk = NULL;
    if (succeeds(geosfs_zipcode_read(views, count, &disk, &problem))) {
        static holdings all;
        holdings_read(disk, &all);
        holdings_free(&all);
        assert_int_equal(geosfs_disk_tracks(disk), count == ZIPCODE_PARTS ? 40 : 35);
    }
    geosfs_disk_close(disk);
    while (count > 0) {
        geosfs_buffer_free(&parts[--count]);
    }
}

void try_input(geosfs_bytes input)
{
    geosfs_file *file = NULL;
    switch (take_byte(&input) % KINDS) {
    case CONVERT:
        if (!succeeds(geosfs_convert_read(input, &file, &problem))) {
            assert_null(file);
            assert_false(succeeds(geosfs_convert_salvage(input, &file, &problem)));
        }
        break;
    case P00:
        assert_true(succeeds(geosfs_p00_read(input, &file, &problem)) || !file);
        break;
    case LYNX:
        try_lynx(input);
        break;
    default:
        try_zipcode(input);
    }
    try_file(file);
}

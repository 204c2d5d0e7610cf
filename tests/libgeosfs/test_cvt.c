/* Convert and P00 files. */
#include "support/support.h"

enum {
    SIGNATURE = 0x1E,
    VERSION = 0x35,
    FILLER = 0x3A,
    INFO = 0xFE,
    BODY = 0x1FC,
    RECORDS = 0x2FA,
    G98_RECORDS = 0x3F8
};

static geosfs_file *new_font(void)
{
    return NEW_VLIR("Font", 0, 600, 0, 254, 1, 0);
}

static geosfs_file *new_program(void)
{
    return new_file(GEOSFS_SEQUENTIAL, "Program", 600);
}

/* Frees the file. */
static geosfs_buffer converted(geosfs_file *file)
{
    geosfs_buffer bytes;
    assert_ok(geosfs_convert_write(file, &bytes, &problem));
    geosfs_file_free(file);
    return bytes;
}

/* Reads a copy of the exact size, so that the sanitizer sees any read past its end. */
static geosfs_status try_convert(geosfs_bytes bytes)
{
    geosfs_buffer copy = copy_of(bytes);
    geosfs_file *file = NULL;
    const geosfs_status status = geosfs_convert_read(view(copy), &file, &problem);
    assert_int_equal(file != NULL, status == GEOSFS_OK);
    geosfs_file_free(file);
    geosfs_buffer_free(&copy);
    return status;
}

/* Put on a disk and fetched again, the bytes give the canonical form of `expected`. */
static void assert_means(geosfs_bytes bytes, geosfs_file *expected)
{
    geosfs_file *file = NULL;
    assert_ok(geosfs_convert_read(bytes, &file, &problem));
    assert_same_file(file, expected);
    geosfs_disk *disk = new_disk(GEOSFS_D81);
    put(disk, file);
    assert_sound(disk);
    geosfs_buffer fetched =
        converted(read_file(disk, geosfs_entry_name(geosfs_file_entry(expected))));
    geosfs_buffer canonical = converted(expected);
    assert_true(same_bytes(view(fetched), view(canonical)));
    geosfs_buffer_free(&fetched);
    geosfs_buffer_free(&canonical);
    geosfs_disk_close(disk);
}

TEST(the_canonical_form_has_zeros_for_pointers_filler_and_padding)
{
    static uint8_t expected[RECORDS + 4 * DATA_SIZE + 1] =
        "\x83\0\0Font\xA0\xA0\xA0\xA0\xA0\xA0\xA0\xA0\xA0\xA0\xA0\xA0\0\0\1\3\0\0\0\0\0\7\0"
        "PRG formatted GEOS file V1.0";
    geosfs_file *font = new_font();
    memcpy(expected + INFO, geosfs_entry_info(geosfs_file_entry(font)) + 2, DATA_SIZE);
    memcpy(expected + BODY, (uint8_t[]){0, 255, 3, 93, 0, 255, 1, 255, 1, 2, 0, 255}, 12);
    memcpy(expected + RECORDS, sample(600, 600).data, 600);
    memcpy(expected + RECORDS + 3 * DATA_SIZE, sample(254, 254).data, 254);
    memcpy(expected + RECORDS + 4 * DATA_SIZE, sample(1, 1).data, 1);
    geosfs_buffer bytes = converted(font);
    assert_memory_equal(bytes.data + INFO, "\x03\x15\xBF", 3);
    assert_true(same_bytes(view(bytes), (geosfs_bytes){expected, sizeof expected}));
    assert_means(view(bytes), new_font());
    geosfs_buffer_free(&bytes);
}

enum {
    SAYS_SEQ = 1,
    NO_VERSION = 2,
    POINTERS_KEPT = 4,
    JUNK_FILLER = 8,
    NO_BLOCK_COUNT = 16,
    JUNK_PADDING = 32, /* this and the rest: VLIR files only */
    ZERO_FOR_FULL = 64,
    BYTES_AFTER = 128,
    ALL_HABITS = 256
};

static void assert_dialect_is_read(geosfs_file *(*make)(void), unsigned habits)
{
    static uint8_t bytes[4096];
    geosfs_buffer canonical = converted(make());
    memset(bytes, 0x1A, sizeof bytes);
    memcpy(bytes, canonical.data, canonical.size);
    if (habits & SAYS_SEQ) {
        memcpy(bytes + SIGNATURE, (uint8_t[]){'S', 'E', 'Q'}, 3);
    }
    if (habits & NO_VERSION) {
        memset(bytes + VERSION, 0, FILLER - VERSION);
    }
    if (habits & POINTERS_KEPT) {
        memset(bytes + ENTRY_START, 18, 2);
        memset(bytes + ENTRY_INFO, 200, 2);
    }
    if (habits & JUNK_FILLER) {
        memcpy(bytes + FILLER, sample(INFO - FILLER, 3).data, INFO - FILLER);
    }
    if (habits & NO_BLOCK_COUNT) {
        bytes[ENTRY_BLOCKS] = 0;
    }
    if (habits & JUNK_PADDING) {
        memset(bytes + RECORDS + 600, 0xEE, 3 * DATA_SIZE - 600);
    }
    if (habits & ZERO_FOR_FULL) {
        bytes[BODY + 7] = 0;
    }
    assert_means((geosfs_bytes){bytes, canonical.size + (habits & BYTES_AFTER ? 300 : 0)}, make());
    geosfs_buffer_free(&canonical);
}

TEST(every_mixture_of_the_writers_habits_gives_the_same_file)
{
    for (unsigned habits = 0; habits < ALL_HABITS; habits++) {
        assert_dialect_is_read(new_font, habits);
        if (habits < JUNK_PADDING) {
            assert_dialect_is_read(new_program, habits);
        }
    }
}

TEST(dirmasters_unpadded_layout_is_read_when_only_it_fits_the_size)
{
    geosfs_buffer bytes = converted(NEW_VLIR("F", 600, 0, 5));
    memset(bytes.data + VERSION, 0, FILLER - VERSION);
    memcpy(bytes.data + BODY, (uint8_t[]){2, 92, 0, 255, 0, 5}, 6);
    memcpy(bytes.data + RECORDS + 600, sample(5, 5).data, 5);
    assert_means((geosfs_bytes){bytes.data, RECORDS + 605}, NEW_VLIR("F", 600, 0, 5));
    geosfs_buffer_free(&bytes);
}

TEST(a_record_over_255_blocks_selects_the_g98_form)
{
    static const size_t sizes[] = {255 * DATA_SIZE, 255 * DATA_SIZE + 1, 256 * DATA_SIZE,
                                   379 * DATA_SIZE - 7};
    for (size_t i = 0; i < COUNT(sizes); i++) {
        geosfs_buffer bytes = converted(NEW_VLIR("F", 0, sizes[i], 9));
        const size_t blocks = (sizes[i] + 253) / DATA_SIZE;
        assert_string_equal(bytes.data + SIGNATURE,
                            i ? "PRG GeoConvert98-format V2.0" : "PRG formatted GEOS file V1.0");
        assert_int_equal(bytes.data[BODY + 2], blocks % 256);
        assert_int_equal(bytes.size, (i ? G98_RECORDS : RECORDS) + blocks * DATA_SIZE + 9);
        if (i) {
            assert_memory_equal(bytes.data + RECORDS, "\0\0\1\0\0\0", 6);
        }
        assert_means(view(bytes), NEW_VLIR("F", 0, sizes[i], 9));
        geosfs_buffer_free(&bytes);
    }
}

TEST(sequential_data_of_every_awkward_size_survives)
{
    static const size_t sizes[] = {0, 1, 2, 253, 254, 255, 508};
    for (size_t i = 0; i < COUNT(sizes); i++) {
        geosfs_buffer bytes = converted(new_file(GEOSFS_SEQUENTIAL, "F", sizes[i]));
        assert_int_equal(bytes.size, BODY + sizes[i]);
        assert_means(view(bytes), new_file(GEOSFS_SEQUENTIAL, "F", sizes[i]));
        geosfs_buffer_free(&bytes);
    }
}

static geosfs_file *new_locked_prg(void)
{
    geosfs_file *file = new_font();
    geosfs_entry *entry = geosfs_file_entry(file);
    assert_ok(geosfs_entry_set_number(entry, GEOSFS_DOS_TYPE, GEOSFS_PRG, &problem));
    assert_ok(geosfs_entry_set(entry, GEOSFS_IS_LOCKED, true, &problem));
    assert_ok(geosfs_entry_set_date(entry, (geosfs_date){1987, 6, 5, 4, 3}, &problem));
    return file;
}

TEST(the_dos_type_lock_and_date_travel_with_the_file)
{
    geosfs_buffer bytes = converted(new_locked_prg());
    assert_int_equal(bytes.data[ENTRY_TYPE], 0xC2);
    assert_means(view(bytes), new_locked_prg());
    geosfs_buffer_free(&bytes);
}

static void assert_missing(size_t count)
{
    char words[64];
    snprintf(words, sizeof words, ": %zu bytes are missing", count);
    assert_problem_says(words);
}

TEST(a_vlir_file_cut_at_any_length_is_refused_with_the_amount_missing)
{
    for (int variant = 0; variant < 3; variant++) {
        const bool g98 = variant == 2;
        geosfs_buffer bytes = converted(g98 ? NEW_VLIR("F", 5, 256 * DATA_SIZE) : new_font());
        if (variant == 1) {
            memset(bytes.data + VERSION, 0, FILLER - VERSION);
        }
        for (size_t size = 0; size < bytes.size; size += size < 2048 ? 1 : 127) {
            assert_fails(size < VERSION ? GEOSFS_UNRECOGNISED : GEOSFS_TRUNCATED,
                         try_convert((geosfs_bytes){bytes.data, size}));
            if (size >= G98_RECORDS) {
                assert_missing(bytes.size - size);
            }
        }
        geosfs_buffer_free(&bytes);
    }
}

TEST(a_sequential_file_is_known_to_be_cut_once_it_has_lost_a_block)
{
    geosfs_buffer bytes = converted(new_program());
    for (size_t size = VERSION; size < bytes.size; size++) {
        assert_fails(size <= BODY + 2 * DATA_SIZE ? GEOSFS_TRUNCATED : GEOSFS_OK,
                     try_convert((geosfs_bytes){bytes.data, size}));
    }
    assert_fails(GEOSFS_TRUNCATED, try_convert((geosfs_bytes){bytes.data, BODY + 100}));
    assert_problem_says("at least 409 bytes are missing");
    geosfs_buffer_free(&bytes);
}

TEST(addresses_that_fit_give_the_amount_missing_or_excuse_a_wrong_block_count)
{
    geosfs_file *file = new_program();
    assert_ok(geosfs_entry_set_number(geosfs_file_entry(file), GEOSFS_END_ADDRESS, 600, &problem));
    geosfs_buffer bytes = converted(file);
    assert_fails(GEOSFS_TRUNCATED, try_convert((geosfs_bytes){bytes.data, BODY + 100}));
    assert_missing(500);
    bytes.data[ENTRY_BLOCKS] = 99;
    assert_ok(try_convert(view(bytes)));
    geosfs_buffer_free(&bytes);
}

TEST(what_is_not_a_geos_file_has_no_convert_form)
{
    static const unsigned damage[][2] = {
        {ENTRY_TYPE, 0}, {ENTRY_TYPE, 0x84}, {ENTRY_STRUCTURE, 2}, {ENTRY_GEOS_TYPE, 0}};
    assert_fails(GEOSFS_UNRECOGNISED, try_convert(sample(2000, 0)));
    geosfs_buffer bytes;
    for (size_t i = 0; i < COUNT(damage); i++) {
        bytes = converted(new_font());
        bytes.data[damage[i][0]] = (uint8_t)damage[i][1];
        assert_fails(GEOSFS_DAMAGED, try_convert(view(bytes)));
        geosfs_buffer_free(&bytes);
    }
    geosfs_file *plain = new_file(GEOSFS_PLAIN, "f", 1);
    assert_fails(GEOSFS_WRONG_STRUCTURE, geosfs_convert_write(plain, &bytes, &problem));
    geosfs_file_free(plain);
}

TEST(a_convert_file_stored_as_a_plain_file_is_noticed)
{
    geosfs_disk *disk = new_disk(GEOSFS_D64);
    geosfs_buffer bytes = converted(new_font());
    geosfs_file *download = new_file(GEOSFS_PLAIN, "download", 0);
    assert_ok(geosfs_file_set_data(download, view(bytes), &problem));
    put(disk, download);
    put(disk, new_file(GEOSFS_PLAIN, "other.cvt", 2000));
    assert_true(has_property(disk, "download", GEOSFS_HOLDS_CONVERT));
    assert_false(has_property(disk, "other.cvt", GEOSFS_HOLDS_CONVERT));
    geosfs_buffer_free(&bytes);
    geosfs_disk_close(disk);
}

static void assert_p00_round_trip(geosfs_file *file, const char *header)
{
    geosfs_buffer bytes;
    geosfs_file *again = NULL;
    assert_ok(geosfs_p00_write(file, &bytes, &problem));
    assert_memory_equal(bytes.data, header, 26);
    assert_int_equal(bytes.size, 26 + geosfs_file_size(file));
    for (size_t size = 0; size < 26; size++) {
        assert_fails(size < 8 ? GEOSFS_UNRECOGNISED : GEOSFS_TRUNCATED,
                     geosfs_p00_read((geosfs_bytes){bytes.data, size}, &again, &problem));
    }
    assert_ok(geosfs_p00_read(view(bytes), &again, &problem));
    assert_same_file(again, file);
    assert_string_equal(geosfs_entry_name(geosfs_file_entry(again)),
                        geosfs_entry_name(geosfs_file_entry(file)));
    geosfs_file_free(again);
    geosfs_file_free(file);
    geosfs_buffer_free(&bytes);
}

TEST(a_p00_file_keeps_the_name_and_record_length_but_has_no_room_for_an_info_block)
{
    assert_p00_round_trip(new_rel("table", 164, 328), "C64File\0TABLE\0\0\0\0\0\0\0\0\0\0\0\0\xA4");
    assert_p00_round_trip(new_file(GEOSFS_PLAIN, "sixteen letters.", 0),
                          "C64File\0SIXTEEN LETTERS.\0");
    geosfs_file *font = new_font();
    geosfs_buffer bytes;
    assert_fails(GEOSFS_WRONG_STRUCTURE, geosfs_p00_write(font, &bytes, &problem));
    geosfs_file_free(font);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_canonical_form_has_zeros_for_pointers_filler_and_padding),
        cmocka_unit_test(every_mixture_of_the_writers_habits_gives_the_same_file),
        cmocka_unit_test(dirmasters_unpadded_layout_is_read_when_only_it_fits_the_size),
        cmocka_unit_test(a_record_over_255_blocks_selects_the_g98_form),
        cmocka_unit_test(sequential_data_of_every_awkward_size_survives),
        cmocka_unit_test(the_dos_type_lock_and_date_travel_with_the_file),
        cmocka_unit_test(a_vlir_file_cut_at_any_length_is_refused_with_the_amount_missing),
        cmocka_unit_test(a_sequential_file_is_known_to_be_cut_once_it_has_lost_a_block),
        cmocka_unit_test(addresses_that_fit_give_the_amount_missing_or_excuse_a_wrong_block_count),
        cmocka_unit_test(what_is_not_a_geos_file_has_no_convert_form),
        cmocka_unit_test(a_convert_file_stored_as_a_plain_file_is_noticed),
        cmocka_unit_test(
            a_p00_file_keeps_the_name_and_record_length_but_has_no_room_for_an_info_block),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

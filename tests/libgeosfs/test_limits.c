/* Calls that ask for what cannot be, and the limits that the headers state. */
#include "support/support.h"

TEST(transactions_nest_sixteen_deep_and_one_end_too_many_does_nothing)
{
    geosfs_disk *disk = new_disk(GEOSFS_D64);
    for (int depth = 0; depth < 16; depth++) {
        assert_ok(geosfs_disk_begin(disk, &problem));
    }
    assert_fails(GEOSFS_INVALID_ARGUMENT, geosfs_disk_begin(disk, &problem));
    put(disk, NEW_VLIR("Deep", 300));
    for (int depth = 0; depth < 16 + 1; depth++) {
        geosfs_disk_commit(disk);
    }
    geosfs_disk_rollback(disk);
    assert_holds(disk, "Deep", NEW_VLIR("Deep", 300));
    geosfs_disk_close(disk);
}

TEST(a_value_outside_its_enum_is_refused)
{
    geosfs_file *file = NULL;
    assert_fails(GEOSFS_INVALID_ARGUMENT,
                 geosfs_file_new((geosfs_structure)3, "A", &file, &problem));
    assert_null(file);
    file = NEW_VLIR("A", 1);
    geosfs_entry *entry = geosfs_file_entry(file);
    assert_false(geosfs_entry_has(entry, (geosfs_property)99));
    assert_fails(GEOSFS_INVALID_ARGUMENT,
                 geosfs_entry_set_text(entry, (geosfs_text)99, "x", &problem));
    assert_string_equal(geosfs_kind_name((geosfs_kind)99), geosfs_kind_name(GEOSFS_NO_DOCUMENT));
    geosfs_file_free(file);
}

TEST(a_directory_cannot_be_given_the_type_of_a_file)
{
    geosfs_disk *disk = new_disk(GEOSFS_DNP);
    geosfs_entry *entry = NULL;
    assert_ok(geosfs_disk_mkdir(disk, "d", &problem));
    assert_ok(geosfs_disk_find(disk, "d", &entry, &problem));
    assert_fails(GEOSFS_WRONG_STRUCTURE,
                 geosfs_entry_set_number(entry, GEOSFS_DOS_TYPE, GEOSFS_PRG, &problem));
    assert_int_equal(geosfs_entry_kind(entry), GEOSFS_NO_DOCUMENT);
    geosfs_entry_free(entry);
    geosfs_disk_close(disk);
}

TEST(a_filter_must_work_both_ways)
{
    geosfs_disk *disk = NULL;
    assert_fails(GEOSFS_INVALID_ARGUMENT,
                 geosfs_disk_open_filtered("a.d64", (geosfs_filter){0}, &disk, &problem));
    assert_null(disk);
}

TEST(a_stream_without_an_end_is_not_read_for_ever)
{
    geosfs_disk *disk = NULL;
    assert_fails(GEOSFS_UNRECOGNISED,
                 geosfs_disk_open("/dev/zero", GEOSFS_FOR_READING, &disk, &problem));
    assert_problem_says("larger than the largest DNP");
}

TEST(a_record_too_long_for_a_convert_file_is_not_cut_to_fit)
{
    geosfs_file *file = NEW_VLIR("A", 1);
    geosfs_buffer bytes = {calloc(0x10000, DATA_SIZE), 0x10000 * DATA_SIZE};
    assert_ok(geosfs_file_set_record(file, 0, view(bytes), &problem));
    geosfs_buffer_free(&bytes);
    assert_fails(GEOSFS_UNSUPPORTED, geosfs_convert_write(file, &bytes, &problem));
    assert_null(bytes.data);
    geosfs_file_free(file);
}

TEST(an_error_byte_that_no_drive_gives_is_still_a_read_error)
{
    geosfs_disk *disk = new_disk(GEOSFS_D64);
    put(disk, new_file(GEOSFS_PLAIN, "a", 10));
    disk = reopen_with_error_byte(disk, start_of(disk, 0), 0x42);
    assert_fails(GEOSFS_READ_ERROR, try_read(disk, "a"));
    assert_problem_says("error byte 66");
    geosfs_disk_close(disk);
}

TEST(a_picture_or_an_album_of_an_impossible_size_is_refused)
{
    geosfs_picture picture = {0};
    geosfs_file *file = NULL;
    assert_fails(GEOSFS_INVALID_ARGUMENT, geosfs_picture_new(0, 8, false, &picture, &problem));
    assert_fails(GEOSFS_INVALID_ARGUMENT, geosfs_paint_write(&picture, "A", &file, &problem));
    assert_fails(GEOSFS_INVALID_ARGUMENT,
                 geosfs_photo_album_write(&picture, NULL, 0, "A", &file, &problem));
    assert_fails(GEOSFS_INVALID_ARGUMENT, geosfs_font_write(NULL, 0, 1, "A", &file, &problem));
    assert_null(file);
    assert_fails(GEOSFS_TRUNCATED, geosfs_photo_decode(sample(3, 0), &picture, &problem));
    assert_null(picture.bits);
}

TEST(a_file_of_another_kind_is_not_read_as_a_picture_or_font)
{
    geosfs_file *file = NEW_VLIR("A", 300, 300);
    geosfs_picture picture;
    geosfs_font font;
    assert_fails(GEOSFS_WRONG_STRUCTURE, geosfs_paint_read(file, &picture, &problem));
    assert_null(picture.bits);
    assert_fails(GEOSFS_WRONG_STRUCTURE, geosfs_font_read(file, 1, &font, &problem));
    assert_null(font.strip.bits);
    geosfs_file_free(file);
}

TEST(a_document_that_geos_could_not_hold_is_refused)
{
    geosfs_run run = {.size = 64, .text = "a"};
    geosfs_paragraph paragraph = {{.right = 479}, &run, 1, .picture = -1};
    geosfs_page page = {.paragraphs = &paragraph, .paragraph_count = 1};
    geosfs_document document = {GEOSFS_NOTE_PAD, &page, 1, .width = 500};
    geosfs_file *file = NULL;
    assert_fails(GEOSFS_UNSUPPORTED, geosfs_document_write(&document, "A", &file, &problem));
    document.kind = GEOSFS_TEXT_SCRAP;
    assert_fails(GEOSFS_INVALID_ARGUMENT, geosfs_document_write(&document, "A", &file, &problem));
    assert_problem_says("480 or 640 pixels wide");
    document.width = 480;
    assert_fails(GEOSFS_INVALID_ARGUMENT, geosfs_document_write(&document, "A", &file, &problem));
    assert_problem_says("no font 0 of size 64");
    run.size = 9;
    paragraph.picture = 0;
    assert_fails(GEOSFS_UNSUPPORTED, geosfs_document_write(&document, "A", &file, &problem));
    assert_problem_says("cannot hold pictures");
    assert_null(file);
}

static geosfs_document *read_scrap(geosfs_bytes data)
{
    geosfs_file *file = new_file(GEOSFS_SEQUENTIAL, "Text  Scrap", 0);
    geosfs_document *document = NULL;
    assert_ok(
        geosfs_entry_set_text(geosfs_file_entry(file), GEOSFS_CLASS, "Text  Scrap V2.0", &problem));
    assert_ok(geosfs_file_set_data(file, data, &problem));
    assert_ok(geosfs_document_read(file, &document, &problem));
    geosfs_file_free(file);
    return document;
}

TEST(a_text_is_read_past_a_wrong_length_but_only_up_to_a_mebibyte)
{
    static uint8_t scrap[(1 << 20) + 1000] = {1, 0};
    memset(scrap + 2, 'a', sizeof scrap - 2);
    geosfs_document *document = read_scrap((geosfs_bytes){scrap, sizeof scrap});
    assert_int_equal(document->warning_count, 2);
    assert_string_equal(document->warnings[0].cause, "the scrap is longer than it says");
    assert_non_null(strstr(document->warnings[1].cause, "the rest is left out"));
    assert_int_equal(strlen(document->pages->paragraphs->runs->text), 1 << 20);
    geosfs_document_free(document);
}

TEST(a_scrap_from_a_wide_page_keeps_its_margins_to_itself)
{
    geosfs_run run = {.size = 9, .text = "wide"};
    geosfs_paragraph paragraph = {{40, 600, .first = 40}, &run, 1, .picture = -1, .ended = true};
    geosfs_page page = {.paragraphs = &paragraph, .paragraph_count = 1};
    const geosfs_document wide = {GEOSFS_TEXT_SCRAP, &page, 1, .width = 640};
    geosfs_file *file = NULL;
    assert_ok(geosfs_document_write(&wide, "Text  Scrap", &file, &problem));
    const geosfs_bytes data = geosfs_file_data(file);
    /* It ends with a ruler of 27 bytes, from 0 to 639, and a font escape of 4. */
    assert_memory_equal(data.data + data.size - 31, "\x11\0\0\x7F\x02", 5);
    geosfs_document *document = read_scrap(data);
    assert_int_equal(document->width, 640);
    assert_int_equal(document->pages->paragraphs->ruler.right, 600);
    geosfs_document_free(document);
    geosfs_file_free(file);
}

TEST(signing_a_signed_disk_changes_nothing)
{
    geosfs_disk *disk = new_disk(GEOSFS_D64);
    assert_refused(disk, GEOSFS_OK, geosfs_disk_sign(disk, &problem));
    geosfs_disk_close(disk);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(transactions_nest_sixteen_deep_and_one_end_too_many_does_nothing),
        cmocka_unit_test(a_value_outside_its_enum_is_refused),
        cmocka_unit_test(a_directory_cannot_be_given_the_type_of_a_file),
        cmocka_unit_test(a_filter_must_work_both_ways),
        cmocka_unit_test(a_stream_without_an_end_is_not_read_for_ever),
        cmocka_unit_test(a_record_too_long_for_a_convert_file_is_not_cut_to_fit),
        cmocka_unit_test(an_error_byte_that_no_drive_gives_is_still_a_read_error),
        cmocka_unit_test(a_picture_or_an_album_of_an_impossible_size_is_refused),
        cmocka_unit_test(a_file_of_another_kind_is_not_read_as_a_picture_or_font),
        cmocka_unit_test(a_document_that_geos_could_not_hold_is_refused),
        cmocka_unit_test(a_text_is_read_past_a_wrong_length_but_only_up_to_a_mebibyte),
        cmocka_unit_test(a_scrap_from_a_wide_page_keeps_its_margins_to_itself),
        cmocka_unit_test(signing_a_signed_disk_changes_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

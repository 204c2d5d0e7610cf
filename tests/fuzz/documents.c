#include "documents.h"

#include <locale.h>

enum {
    INFO_PART = 0xFF,
    DATA_PART = 0xFE,
    INFO_CLASS = 0x4D
};

static void add_numbered_part(geosfs_buffer *input, unsigned number, geosfs_bytes bytes)
{
    append(input, (geosfs_bytes){&(uint8_t){(uint8_t)number}, 1});
    add_part(input, bytes);
}

geosfs_buffer input_of_file(geosfs_file *file)
{
    geosfs_buffer input = {0};
    const geosfs_entry *entry = geosfs_file_entry(file);
    if (!geosfs_entry_has(entry, GEOSFS_IS_VLIR)) {
        add_numbered_part(&input, DATA_PART, geosfs_file_data(file));
    }
    geosfs_bytes bytes = {geosfs_entry_info(entry) + INFO_CLASS, GEOSFS_BLOCK_SIZE - INFO_CLASS};
    while (bytes.size && !bytes.data[bytes.size - 1]) {
        bytes.size--;
    }
    add_numbered_part(&input, INFO_PART, bytes);
    for (unsigned record = 0; record < GEOSFS_MAX_RECORDS; record++) {
        if (geosfs_file_record(file, record, &bytes) && bytes.size) {
            add_numbered_part(&input, record, bytes);
        }
    }
    geosfs_file_free(file);
    return input;
}

static void set_info(geosfs_entry *entry, geosfs_bytes part)
{
    uint8_t info[GEOSFS_BLOCK_SIZE];
    memcpy(info, geosfs_entry_info(entry), sizeof info);
    for (size_t i = 0; i < part.size && INFO_CLASS + i < sizeof info; i++) {
        info[INFO_CLASS + i] = part.data[i];
    }
    assert_ok(geosfs_entry_set_info(entry, info, &problem));
}

geosfs_file *file_of_input(geosfs_bytes input, unsigned geos_type)
{
    const bool sequential = input.size && input.data[0] == DATA_PART;
    geosfs_file *file = new_file(sequential ? GEOSFS_SEQUENTIAL : GEOSFS_VLIR, "<a\\{b}&*_GE", 0);
    geosfs_entry *entry = geosfs_file_entry(file);
    assert_ok(geosfs_entry_set_number(entry, GEOSFS_GEOS_TYPE, geos_type, &problem));
    while (input.size) {
        const unsigned number = take_byte(&input);
        geosfs_buffer part = take_part(&input);
        if (number == INFO_PART) {
            set_info(entry, view(part));
        } else if (sequential) {
            assert_ok(geosfs_file_set_data(file, view(part), &problem));
        } else {
            assert_ok(
                geosfs_file_set_record(file, number % GEOSFS_MAX_RECORDS, view(part), &problem));
        }
        geosfs_buffer_free(&part);
    }
    return file;
}

static void assert_is_text(geosfs_bytes bytes)
{
    static const char controls[] = "\1\2\3\4\5\6\7\b\v\16\17\20\21\22\23\24\25\26\27\30\31\32\33"
                                   "\34\35\36\37\177";
    static locale_t utf8;
    utf8 = utf8 ? utf8 : newlocale(LC_CTYPE_MASK, "C.UTF-8", NULL);
    assert_non_null(utf8);
    geosfs_buffer copy = copy_of(bytes);
    append(&copy, (geosfs_bytes){(const uint8_t *)"", 1});
    const char *text = (const char *)copy.data;
    assert_int_equal(strcspn(text, controls), bytes.size);
    locale_t usual = uselocale(utf8);
    assert_true(mbstowcs(NULL, text, 0) != (size_t)-1);
    uselocale(usual);
    geosfs_buffer_free(&copy);
}

bool converts_out(const geosfs_file *file, convert_format format, convert_options options,
                  convert_result *result)
{
    if (!succeeds(convert_out(file, format, &options, result, &problem))) {
        return false;
    }
    if (result->output_count == 0) {
        assert_int_equal(geosfs_file_kind(file), GEOSFS_PHOTO_ALBUM);
        assert_int_equal(geosfs_album_page_count(file), 0);
        return false;
    }
    for (size_t i = 0; i < result->output_count; i++) {
        assert_null(strchr(result->outputs[i].name, '/'));
        assert_printable(result->outputs[i].title);
    }
    for (size_t i = 0; i < result->note_count; i++) {
        assert_is_text(text_bytes(result->notes[i].text));
    }
    if (format != CONVERT_PNG) {
        assert_is_text(view(result->outputs[0].bytes));
    }
    return true;
}

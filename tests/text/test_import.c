/* Plain text coming in: encodings, characters, pages and limits. */
#include "texts.h"

#include <iconv.h>

static geosfs_buffer saved_as(const char *encoding, const char *mark, const char *line_end)
{
    char text[200];
    const size_t capacity = sizeof text * 4;
    snprintf(text, sizeof text, "%s# Grüße%s%s* für\tdich%s", mark, line_end, line_end, line_end);
    geosfs_buffer saved = {malloc(capacity), 0};
    char *in = text;
    char *out = (char *)saved.data;
    size_t unread = strlen(text);
    size_t room = capacity;
    iconv_t converter = iconv_open(encoding, "UTF-8");
    assert_int_equal(iconv(converter, &in, &unread, &out, &room), 0);
    iconv_close(converter);
    saved.size = capacity - room;
    return saved;
}

static void assert_saved_ways_agree(const char *name, const char *wanted)
{
    static const char *const encodings[] = {"UTF-8",    "UTF-16LE", "UTF-16BE", "UTF-32LE",
                                            "UTF-32BE", "CP1252",   "LATIN1"};
    static const char *const ends[] = {"\n", "\r\n", "\r", "\r\r\n"};
    geosfs_file *clean = imported(name, "# Grüße\n\n* für\tdich\n");
    assert_has(exported(clean, CONVERT_TEXT), wanted);
    for (size_t way = 0; way < COUNT(encodings) * COUNT(ends) * 2; way++) {
        const char *encoding = encodings[way / 2 / COUNT(ends)];
        geosfs_buffer saved = saved_as(encoding, way % 2 && encoding[0] == 'U' ? "\uFEFF" : "",
                                       ends[way / 2 % COUNT(ends)]);
        geosfs_file *file = NULL;
        assert_ok(try_import(name, view(saved), GEOSFS_GEOWRITE, &file));
        assert_same_file(file, clean);
        geosfs_file_free(file);
        geosfs_buffer_free(&saved);
    }
    geosfs_file_free(clean);
}

TEST(every_encoding_and_line_end_gives_the_same_document)
{
    assert_saved_ways_agree("a.txt", "# Grüße\n\n* für\tdich\n");
    assert_saved_ways_agree("a.MD", "Grüße\n\n-\tfür\tdich\n");
}

static const char *through_geowrite(geosfs_bytes bytes)
{
    static char said[8192];
    geosfs_file *file = NULL;
    assert_ok(try_import("a.txt", bytes, GEOSFS_GEOWRITE, &file));
    snprintf(said, sizeof said, "%.8000s", notes);
    const char *text = exported_once(file, CONVERT_TEXT);
    memcpy(notes, said, sizeof said);
    return text;
}

TEST(typography_is_transliterated)
{
    assert_string_equal(through_geowrite(BYTES("“a” ‘b’ „c“ d–e—f… g\u00A0h")),
                        "\"a\" 'b' \"c\" d-e--f... g h");
    assert_string_equal(notes, "typographic quotes, dashes and spaces became plain ones\n");
    assert_string_equal(through_geowrite(BYTES("\x93x\x94\x96\x1A")), "\"x\"-");
    assert_has(notes, "read as Windows-1252");
}

TEST(a_character_that_geos_lacks_is_reported_with_its_lines)
{
    assert_string_equal(through_geowrite(BYTES("one\ncafé\n日\x1B\né")), "one\ncafe\n??\ne");
    assert_has(notes, "line 2, line 4: GEOS has no U+00E9 \"é\", so it became \"e\"");
    assert_has(notes, "line 3: GEOS has no U+65E5");
    assert_has(notes, "line 3: GEOS has no U+001B, so");
}

TEST(characters_too_many_to_list_are_counted)
{
    char text[3 * 50 + 1] = "";
    for (size_t i = 0; i < 50; i++) {
        snprintf(text + 3 * i, 4, "\xE4\xB8%c", (int)(0x80 + i));
    }
    assert_int_equal(strlen(through_geowrite(bytes_of(text))), 50);
    assert_has(notes, "line 1 and later: 10 more characters");
}

TEST(umlauts_choose_the_german_set_unless_more_would_be_lost)
{
    assert_string_equal(through_geowrite(BYTES("Gru\u0308ße @")), "Grüße (at)");
    assert_has(notes, "written in the German character set");
    assert_has(notes, "line 1: the German character set has no U+0040");
    assert_string_equal(through_geowrite(BYTES("Bär[0]")), "Baer[0]");
    assert_has(notes, "written in the US character set");
    options.charset_given = true;
    assert_string_equal(through_geowrite(BYTES("Öl")), "Oel");
    assert_lacks(notes, "written in");
}

TEST(text_that_would_mislead_the_guess_comes_back_as_it_was)
{
    assert_string_equal(through_geowrite(BYTES("ls|wc")), "ls|wc");
    assert_string_equal(through_geowrite(BYTES("ä §")), "ä §");
}

static void assert_not_taken(geosfs_bytes bytes, geosfs_kind kind, geosfs_status status,
                             const char *words)
{
    geosfs_file *file = NULL;
    assert_fails(status, try_import("a.txt", bytes, kind, &file));
    assert_problem_says(words);
    assert_null(file);
}

TEST(what_is_not_text_is_refused_with_the_cause)
{
    assert_not_taken(BYTES("text\n\x89PNG\0\0\0\rIHDR"), GEOSFS_GEOWRITE, GEOSFS_UNRECOGNISED,
                     "line 2 has a zero byte");
    assert_not_taken(BYTES("\xEF\xBB\xBFx\ny\xFFz"), GEOSFS_GEOWRITE, GEOSFS_UNRECOGNISED,
                     "line 2 is not valid UTF-8");
    assert_not_taken(BYTES("Grüße\n\xFF"), GEOSFS_GEOWRITE, GEOSFS_UNRECOGNISED,
                     "line 2 is not valid UTF-8");
    assert_not_taken(BYTES("\xFF\xFEx\0y"), GEOSFS_GEOWRITE, GEOSFS_UNRECOGNISED,
                     "middle of a character");
    assert_not_taken(BYTES("{\\rtf1 x}"), GEOSFS_GEOWRITE, GEOSFS_UNRECOGNISED, "it is RTF");
}

static geosfs_document *paged(const char *piece, size_t times)
{
    char *text = repeated(piece, times);
    geosfs_file *file = imported("a.txt", text);
    geosfs_document *document = read_document(file);
    for (unsigned i = 0; i < document->page_count; i++) {
        geosfs_bytes page;
        geosfs_file_record(file, i, &page);
        assert_in_range(page.size, 32, document->pages[i].crowded ? 6500 : 6100);
    }
    assert_string_equal(exported_once(file, CONVERT_TEXT), text);
    assert_int_equal(document->warning_count, 0);
    free(text);
    return document;
}

/* 752 pixels hold 68 lines of 11. */
TEST(a_page_has_68_lines_and_the_end_mark_needs_one)
{
    for (size_t lines = 67; lines <= 69; lines++) {
        geosfs_document *document = paged("line\n", lines);
        assert_int_equal(document->page_count, lines == 67 ? 1 : 2);
        assert_int_equal(document->pages[0].paragraph_count, lines == 67 ? 67 : 68);
        assert_false(document->pages[0].forced || document->pages[0].crowded);
        geosfs_document_free(document);
    }
}

/* The word is 40 pixels wide and the space 5, so a line of 479 holds ten. */
TEST(a_long_paragraph_is_split_where_geowrite_wraps_it)
{
    geosfs_document *document = paged("mmmmm ", 1000);
    assert_int_equal(document->page_count, 2);
    assert_int_equal(strlen(document->pages[0].paragraphs[0].runs[0].text), 68 * 10 * 6);
    geosfs_document_free(document);
}

TEST(text_that_fills_the_buffer_before_the_paper_gets_a_break_that_does_not_come_back)
{
    static const char *const pieces[] = {"little ill ", "i", " ", "\t"};
    for (size_t i = 0; i < COUNT(pieces); i++) {
        geosfs_document *document = paged(pieces[i], 20000);
        assert_true(document->pages[0].crowded && !document->pages[0].forced);
        geosfs_document_free(document);
    }
}

TEST(an_empty_file_is_one_empty_page)
{
    geosfs_document *document = paged("", 1);
    assert_int_equal(document->page_count, 1);
    geosfs_document_free(document);
}

TEST(sixty_one_pages_are_taken_and_more_are_refused)
{
    geosfs_document *document = paged("x\f", 60);
    assert_int_equal(document->page_count, 61);
    geosfs_document_free(document);
    char *text = repeated("x\n", (size_t)61 * 68);
    geosfs_file_free(imported("a.txt", text + 2));
    assert_has(notes, "it fills all 61 pages");
    assert_not_taken(bytes_of(text), GEOSFS_GEOWRITE, GEOSFS_OUT_OF_RECORDS,
                     "62 pages, and a geoWrite document has at most 61");
    free(text);
    text = repeated("\n", 200000);
    assert_not_taken(bytes_of(text), GEOSFS_GEOWRITE, GEOSFS_OUT_OF_RECORDS, "far too long");
    free(text);
    text = repeated("x", 3000000);
    assert_not_taken(bytes_of(text), GEOSFS_GEOWRITE, GEOSFS_OUT_OF_RECORDS,
                     "far too long for geoWrite's 61 pages");
    free(text);
}

TEST(a_scrap_is_its_length_a_face_and_the_text)
{
    geosfs_file *file = NULL;
    assert_ok(try_import("a.txt", BYTES("hi\n"), GEOSFS_TEXT_SCRAP, &file));
    assert_true(same_bytes(geosfs_file_data(file), BYTES("\x07\0" PLAIN "hi\r")));
    assert_string_equal(geosfs_entry_name(geosfs_file_entry(file)), "Text  Scrap");
    geosfs_file_free(file);
    char *text = repeated("x", 65532);
    assert_not_taken(bytes_of(text), GEOSFS_TEXT_SCRAP, GEOSFS_UNSUPPORTED,
                     "65536 bytes, and a text scrap holds 65535");
    free(text);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_encoding_and_line_end_gives_the_same_document),
        cmocka_unit_test(typography_is_transliterated),
        cmocka_unit_test(a_character_that_geos_lacks_is_reported_with_its_lines),
        cmocka_unit_test(characters_too_many_to_list_are_counted),
        cmocka_unit_test(umlauts_choose_the_german_set_unless_more_would_be_lost),
        cmocka_unit_test(text_that_would_mislead_the_guess_comes_back_as_it_was),
        cmocka_unit_test(what_is_not_text_is_refused_with_the_cause),
        cmocka_unit_test(a_page_has_68_lines_and_the_end_mark_needs_one),
        cmocka_unit_test(a_long_paragraph_is_split_where_geowrite_wraps_it),
        cmocka_unit_test(
            text_that_fills_the_buffer_before_the_paper_gets_a_break_that_does_not_come_back),
        cmocka_unit_test(an_empty_file_is_one_empty_page),
        cmocka_unit_test(sixty_one_pages_are_taken_and_more_are_refused),
        cmocka_unit_test(a_scrap_is_its_length_a_face_and_the_text),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* Reading each kind of text, sound and damaged, and writing the model back. */
#include "texts.h"

#define RICH_PAGE                                                                                  \
    TABBED_RULER("\x37") ROMA_18 "Title\r" BSW("\xC0") "bold" PLAIN " on\r" PICTURE "\rover"

static geosfs_file *new_rich(void)
{
    geosfs_file *file = new_geowrite(BYTES(RICH_PAGE));
    set_record(file, 1, BYTES(START "leaf\x0C"));
    set_record(file, 2, BYTES(START "last" END));
    set_record(file, 61, BYTES(START "head" END));
    set_record(file, 62, BYTES(START "foot" END));
    set_record(file, 64, BYTES(PHOTO));
    uint8_t info[GEOSFS_BLOCK_SIZE];
    memcpy(info, geosfs_entry_info(geosfs_file_entry(file)), sizeof info);
    memcpy(info + 0x89, (const uint8_t[]){1, 0, 0x80, 11, 0, 22, 0, 0xD0, 2}, 9);
    assert_ok(geosfs_entry_set_info(geosfs_file_entry(file), info, &problem));
    return file;
}

static void assert_is_rich(const geosfs_document *document)
{
    const geosfs_paragraph *at = document->pages[0].paragraphs;
    const geosfs_ruler ruler = at[0].ruler;
    assert_true(document->page_count == 3 && document->warning_count == 0);
    assert_true(document->width == 480 && document->height == 720 && document->title_page);
    assert_true(document->header_height == 11 && document->footer_height == 22);
    assert_true(ruler.left == 40 && ruler.right == 400 && ruler.first == 80);
    assert_true(ruler.alignment == GEOSFS_ALIGN_JUSTIFY && ruler.spacing == 1);
    assert_true(ruler.tab_count == 2 && ruler.tabs[0].position == 160 && !ruler.tabs[0].decimal);
    assert_true(ruler.tabs[1].position == 240 && ruler.tabs[1].decimal);
    assert_int_equal(document->pages[0].paragraph_count, 5);
    assert_true(at[0].runs[0].font == 3 && at[0].runs[0].size == 18 && at[0].ended);
    assert_int_equal(at[1].runs[0].style, GEOSFS_STYLE_BOLD | GEOSFS_STYLE_UNDERLINE);
    assert_string_equal(at[1].runs[1].text, " on");
    assert_true(at[1].picture == -1 && at[2].picture == 0 && !at[4].ended);
    assert_true(same_bytes(view(document->pictures[0]), BYTES(PHOTO)));
    assert_true(!document->pages[0].forced && document->pages[1].forced);
    assert_string_equal(document->header.paragraphs[0].runs[0].text, "head");
    assert_string_equal(document->footer.paragraphs[0].runs[0].text, "foot");
}

TEST(a_v2_document_gives_its_rulers_faces_pictures_header_and_footer)
{
    geosfs_file *file = new_rich();
    geosfs_document *document = read_document(file);
    assert_is_rich(document);
    geosfs_document_free(document);
    geosfs_file_free(file);
}

TEST(a_written_document_reads_the_same_and_has_all_127_records)
{
    geosfs_file *file = new_rich();
    geosfs_file *written = NULL;
    geosfs_document *document = read_document(file);
    assert_ok(geosfs_document_write(document, "Copy", &written, &problem));
    geosfs_document *again = read_document(written);
    assert_is_rich(again);
    assert_int_equal(geosfs_file_record_count(written), 127);
    /* The second page goes on with a paragraph, so its ruler does not start one. */
    geosfs_bytes page;
    geosfs_file_record(written, 1, &page);
    assert_int_equal(page.data[23], 0);
    geosfs_file_record(written, 2, &page);
    assert_true(same_bytes(page, BYTES(START "last" END)));
    geosfs_document_free(again);
    geosfs_document_free(document);
    geosfs_file_free(written);
    geosfs_file_free(file);
}

TEST(what_geowrite_could_not_hold_is_not_written)
{
    geosfs_file *file = NULL;
    char *text = repeated("x", 7000);
    geosfs_run run = {0, 9, 0, text};
    geosfs_paragraph paragraph = {.ruler = {.right = 479}, &run, 1, -1, true};
    geosfs_page page = {.paragraphs = &paragraph, .paragraph_count = 1};
    geosfs_document document = {
        .kind = GEOSFS_GEOWRITE, .pages = &page, .page_count = 1, .width = 480};
    assert_fails(GEOSFS_UNSUPPORTED, geosfs_document_write(&document, "A", &file, &problem));
    assert_problem_says("geoWrite holds 7000");
    run.text = "\x11";
    assert_fails(GEOSFS_INVALID_ARGUMENT, geosfs_document_write(&document, "A", &file, &problem));
    run.text = "";
    paragraph.picture = 5;
    assert_fails(GEOSFS_INVALID_ARGUMENT, geosfs_document_write(&document, "A", &file, &problem));
    document.pictures[5] = (geosfs_buffer){(uint8_t[]){1, 145, 0}, 3};
    assert_fails(GEOSFS_UNSUPPORTED, geosfs_document_write(&document, "A", &file, &problem));
    paragraph.ruler.left = 500;
    assert_fails(GEOSFS_INVALID_ARGUMENT, geosfs_document_write(&document, "A", &file, &problem));
    assert_null(file);
    free(text);
}

TEST(a_v1_page_has_a_bare_ruler_even_if_that_starts_like_an_escape)
{
    geosfs_file *file = new_text(GEOSFS_VLIR, "Write Image V1.1");
    set_record(file, 0,
               BYTES("\x11\0\xDF\x01\x58\0" NO_TAB NO_TAB NO_TAB FOUR_NO_TABS PLAIN "old\r" END));
    geosfs_document *document = read_document(file);
    const geosfs_paragraph *first = document->pages[0].paragraphs;
    assert_true(first->ruler.left == 17 && first->ruler.first == 17 && first->ruler.tab_count == 1);
    assert_true(document->warning_count == 0 && document->first_page_number == 1);
    geosfs_document_free(document);
    assert_string_equal(exported_once(file, CONVERT_TEXT), "old\n");
}

TEST(a_v2_1_document_has_the_wide_page)
{
    geosfs_file *file = new_text(GEOSFS_VLIR, "Write Image V2.1");
    set_record(file, 0, BYTES(START END));
    assert_has(exported_once(file, CONVERT_HTML), "width:64.0em");
}

static geosfs_file *new_scrap(geosfs_bytes data)
{
    geosfs_file *file = new_text(GEOSFS_SEQUENTIAL, "Text  Scrap V2.0");
    assert_ok(geosfs_file_set_data(file, data, &problem));
    return file;
}

TEST(a_scrap_is_as_long_as_it_says_unless_that_cannot_be)
{
    assert_string_equal(exported_once(new_scrap(BYTES("\x06\0" PLAIN "hijunk")), CONVERT_TEXT),
                        "hi");
    assert_lacks(notes, "warning");
    assert_string_equal(exported_once(new_scrap(BYTES("\x60\0" PLAIN "hi")), CONVERT_TEXT), "hi");
    assert_has(notes, "warning: the scrap is cut short");
}

static geosfs_file *new_album(void)
{
    static const uint8_t names[1 + 17 * 3] = {2, 'O', 'n', 'e', [18] = '<', 'b', '>'};
    geosfs_file *file = new_text(GEOSFS_VLIR, "text album  V2.1");
    set_record(file, 0, BYTES("\x09\0" PLAIN "first"));
    set_record(file, 1, BYTES("\x07\0" BSW("\x40") "two"));
    set_record(file, 2, (geosfs_bytes){names, sizeof names});
    return file;
}

TEST(an_album_gives_each_page_under_its_name)
{
    assert_string_equal(exported_once(new_album(), CONVERT_TEXT), "One\n\nfirst\n\f<b>\n\ntwo\n");
    assert_has(exported_once(new_album(), CONVERT_HTML),
               "<hr>\n<h2>&lt;b&gt;</h2>\n<p><b>two</b></p>");
    assert_has(exported_once(new_album(), CONVERT_MARKDOWN), "## One\n\nfirst\n");
}

static geosfs_file *new_notes(void)
{
    geosfs_file *file = new_text(GEOSFS_VLIR, "Notes       V1.0");
    set_record(file, 0, BYTES("milk\reggs\0junk"));
    set_record(file, 1, BYTES("\x17tea\0"));
    return file;
}

TEST(a_note_ends_at_its_zero_and_has_no_escapes)
{
    assert_string_equal(exported_once(new_notes(), CONVERT_TEXT), "milk\neggs\n\f\uFFFDtea\n");
}

TEST(another_kind_of_file_is_refused)
{
    geosfs_file *file = new_text(GEOSFS_VLIR, "Paint Image V1.1");
    geosfs_document *document = NULL;
    assert_fails(GEOSFS_WRONG_STRUCTURE, geosfs_document_read(file, &document, &problem));
    geosfs_file_free(file);
}

static void assert_damage(geosfs_file *file, const char *text, const char *warning)
{
    assert_string_equal(exported_once(file, CONVERT_TEXT), text);
    assert_has(notes, warning);
}

TEST(damage_gives_all_that_can_be_read_and_a_warning)
{
    assert_damage(new_geowrite(BYTES(START "cut")), "cut",
                  "warning: record 0: the last page has no end mark");
    assert_damage(new_geowrite(BYTES(START "cut\x0C")), "cut",
                  "warning: record 0: the last page has no end mark");
    assert_damage(new_geowrite(BYTES(START "cut\x11\0")), "cut", "in the middle of an escape");
    assert_damage(new_geowrite(BYTES(START "one\0\0two" END)), "onetwo",
                  "goes on after its end mark");
    assert_damage(new_geowrite(BYTES("bare" END)), "bare", "does not start with a ruler");
    assert_damage(new_geowrite(BYTES(START "x\x93y" END)), "x\uFFFDy", "not characters");
    assert_damage(new_geowrite(BYTES(START PICTURE END)), "(picture)\n",
                  "record 64: the picture is missing");
    assert_damage(new_geowrite(BYTES(START "\x10\1\1\0\5z" END)), "z",
                  "a picture that cannot exist");
    assert_damage(new_geowrite(BYTES("")), "", "warning: it has no pages");
    geosfs_file *file = new_rich();
    set_record(file, 0, BYTES(""));
    assert_damage(file, "head\n\nleaf\flast\n(picture)\n\nfoot\n", "record 0: the page is missing");
    assert_has(notes, "warning: record 64: no page shows the picture, so it is put at the end");
}

static void export_every_way(const geosfs_file *file)
{
    for (convert_format format = CONVERT_TEXT; format <= CONVERT_RTF; format++) {
        for (const char *at = exported(file, format); *at; at++) {
            assert_true((uint8_t)*at >= ' ' || strchr("\t\n\f", *at));
        }
    }
}

TEST(a_page_cut_at_any_length_is_warned_of)
{
    const geosfs_bytes page = BYTES(RICH_PAGE END);
    for (size_t size = 0; size < page.size; size++) {
        geosfs_file *file = new_geowrite((geosfs_bytes){page.data, size});
        set_record(file, 64, BYTES(PHOTO));
        export_every_way(file);
        assert_has(notes, "warning: ");
        geosfs_file_free(file);
    }
}

static geosfs_file *new_marked_down(void)
{
    return imported("a.md",
                    "# A `b`\n\n1. *c* [d](e)\n   > - <http://f>\n   >\n   >       g\n\n***\n");
}

TEST(any_corruption_still_gives_clean_text)
{
    static const char codes[] = "\0\t\f\r\x10\x11\x17<> \x40\x8A\x18\x08";
    geosfs_file *(*const makers[])(void) = {new_rich, new_album, new_notes, new_marked_down};
    for (unsigned seed = first_seed(); seed < first_seed() + 2000; seed++) {
        seed_random(seed);
        geosfs_file *file = makers[seed % COUNT(makers)]();
        for (unsigned hits = 1 + random_below(12); hits > 0; hits--) {
            const unsigned record = (const unsigned[]){0, 0, 0, 1, 2, 61, 64}[random_below(7)];
            geosfs_bytes bytes;
            if (geosfs_file_record(file, record, &bytes) && bytes.size > 0) {
                geosfs_buffer copy = copy_of(bytes);
                copy.data[random_below(copy.size)] =
                    (uint8_t)(random_below(2) ? random_below(256)
                                              : (uint8_t)codes[random_below(sizeof codes)]);
                set_record(file, record, view(copy));
                geosfs_buffer_free(&copy);
            }
        }
        export_every_way(file);
        geosfs_file_free(file);
    }
}

static geosfs_charset guess(const char *text)
{
    geosfs_run run = {0, 9, 0, (char *)text};
    geosfs_paragraph paragraph = {.runs = &run, .run_count = 1};
    geosfs_page page = {.paragraphs = &paragraph, .paragraph_count = 1};
    return geosfs_document_guess_charset(&(geosfs_document){.pages = &page, .page_count = 1});
}

TEST(the_character_set_is_guessed_from_where_the_national_codes_stand)
{
    static const char *const german[] = {"Viele Gr}~e", "]bung f}r [rzte", "Men}", "GR\\SSE",
                                         "@ 5 ist nicht neu"};
    static const char *const us[] = {
        "", "a[i] = {x};", "ls | wc", "me@example.org", "[see the note]", "~/bin", "C:\\DOS"};
    for (size_t i = 0; i < COUNT(german); i++) {
        assert_int_equal(guess(german[i]), GEOSFS_CHARSET_DE);
    }
    for (size_t i = 0; i < COUNT(us); i++) {
        assert_int_equal(guess(us[i]), GEOSFS_CHARSET_US);
    }
}

TEST(the_guess_is_stated_and_an_option_overrules_it)
{
    geosfs_file *file = new_geowrite(BYTES(START "Gr}~e @[\\]{|r" END));
    options = (convert_options){.charset_given = true, .charset = GEOSFS_CHARSET_DE};
    assert_string_equal(exported(file, CONVERT_TEXT), "Grüße §ÄÖÜäör");
    assert_string_equal(notes, "");
    set_record(file, 0, BYTES(START "Gr}~e" END));
    assert_string_equal(exported(file, CONVERT_TEXT), "Grüße");
    assert_has(notes, "read in the German character set; --charset us");
    options.charset_given = true;
    assert_string_equal(exported_once(file, CONVERT_TEXT), "Gr}~e");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_v2_document_gives_its_rulers_faces_pictures_header_and_footer),
        cmocka_unit_test(a_written_document_reads_the_same_and_has_all_127_records),
        cmocka_unit_test(what_geowrite_could_not_hold_is_not_written),
        cmocka_unit_test(a_v1_page_has_a_bare_ruler_even_if_that_starts_like_an_escape),
        cmocka_unit_test(a_v2_1_document_has_the_wide_page),
        cmocka_unit_test(a_scrap_is_as_long_as_it_says_unless_that_cannot_be),
        cmocka_unit_test(an_album_gives_each_page_under_its_name),
        cmocka_unit_test(a_note_ends_at_its_zero_and_has_no_escapes),
        cmocka_unit_test(another_kind_of_file_is_refused),
        cmocka_unit_test(damage_gives_all_that_can_be_read_and_a_warning),
        cmocka_unit_test(a_page_cut_at_any_length_is_warned_of),
        cmocka_unit_test(any_corruption_still_gives_clean_text),
        cmocka_unit_test(the_character_set_is_guessed_from_where_the_national_codes_stand),
        cmocka_unit_test(the_guess_is_stated_and_an_option_overrules_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* Markdown coming in, and going out again. */
#include "texts.h"

static const char *there_and_back(const char *markdown)
{
    return exported_once(imported("a.md", markdown), CONVERT_MARKDOWN);
}

TEST(each_construct_comes_back_as_it_was_typed)
{
    static const char *const samples[] = {
        "# One\n\n## Two\n\n### Three\n\n#### Four\n\n##### Five\n\n###### Six\n",
        "## `code()`\n\n# *A* [b](c)\n",
        "Some *italic*, **bold**, ***both***, in**side** and <u>under</u>lined x<sup>2</sup>.\n",
        "**Bold *and italic* again**, (**`code`**).\n",
        "A break  \nand ``a`b`` too.\n\nNext.\n",
        "- a\n- b\n  1. c\n  2. d\n- e\n",
        "9) loose\n\n10) list\n\n    more\n",
        "- a\n\n* b\n",
        "> quoted\n>\n> > deeper\n>\n> - item\n\n> another\n",
        "```make\nall:\n\tcc *.c\n\n  <b>\n```\n",
        "- a\n  ````\n  ```\n  ````\n",
        "a\n\n***\n\nb\n\n<div style=\"page-break-after: always\"></div>\n\nc\n",
        "[text](https://example.org/a_b?c=1&amp;d) <https://example.org> <me@example.org>\n",
        "[a.md](a.md)\n",
        "| a | b |\n|---|---|\n| 1 | 2 |\n",
        "1\\. not a list, snake_case \\* \\[x\\] &lt;y> R & D\n",
        "Grüße, [schön](x)\n"};
    for (size_t i = 0; i < COUNT(samples); i++) {
        assert_string_equal(there_and_back(samples[i]), samples[i]);
        assert_lacks(notes, "cannot carry");
    }
}

TEST(other_spellings_come_back_in_the_usual_one)
{
    assert_string_equal(
        there_and_back("Title\n=====\nsoft\nwrap<br>_a_ <b>b</b>\n\n    code\n\n+ x\n"),
        "# Title\n\nsoft wrap  \n*a* **b**\n\n```\ncode\n```\n\n- x\n");
}

TEST(markup_becomes_geowrite_s_own_styles_and_rulers)
{
    geosfs_file *file = imported("a.md", "# Big\n\n- **bold**\n");
    geosfs_document *document = read_document(file);
    const geosfs_paragraph *at = document->pages[0].paragraphs;
    assert_true(at[0].runs[0].font == 1 && at[0].runs[0].size == 24);
    assert_true(at[2].ruler.first == 0 && at[2].ruler.left == 24);
    assert_int_equal(at[2].runs[1].style, GEOSFS_STYLE_BOLD);
    geosfs_document_free(document);
    assert_string_equal(exported_once(file, CONVERT_TEXT), "Big\n\n-\tbold\n");
}

TEST(an_address_that_would_run_something_comes_back_as_text)
{
    assert_string_equal(there_and_back("[a](javascript:x) <vbscript:y>"),
                        "<u>a</u> &lt;javascript:x> &lt;vbscript:y>\n");
}

/* Of the first page's lines, takes out `count` from `first` on, as a user might in geoWrite. */
static const char *without_lines(const char *markdown, size_t first, size_t count)
{
    geosfs_file *file = imported("a.md", markdown);
    geosfs_document *document = read_document(file);
    geosfs_file_free(file);
    geosfs_page *page = &document->pages[0];
    const geosfs_page whole = *page;
    geosfs_paragraph kept[16];
    assert_true(whole.paragraph_count <= COUNT(kept));
    page->paragraphs = kept;
    page->paragraph_count = 0;
    for (size_t i = 0; i < whole.paragraph_count; i++) {
        if (i < first || i >= first + count) {
            kept[page->paragraph_count++] = whole.paragraphs[i];
        }
    }
    assert_int_equal(geosfs_document_write(document, "a", &file, NULL), GEOSFS_OK);
    *page = whole;
    geosfs_document_free(document);
    return exported_once(file, CONVERT_MARKDOWN);
}

TEST(code_stays_fenced_when_the_lines_before_it_are_deleted)
{
    static const char numbered[] = "a\n\n2. ```\n   <script>\n   ```\n";
    assert_string_equal(without_lines(numbered, 1, 1), numbered);
    assert_has(without_lines("100. a\n\nb\n\n100. c\n     ```\n     <script>\n     ```\n", 3, 2),
               "b\n\n     ```\n     <script>\n");
}

TEST(a_language_with_a_backtick_in_any_style_is_taken_for_code)
{
    geosfs_file *file = imported("a.md", "```a12345b\n<script>\n```\n");
    geosfs_bytes page;
    assert_true(geosfs_file_record(file, 0, &page));
    uint8_t edited[256];
    assert_true(page.size <= sizeof edited);
    memcpy(edited, page.data, page.size);
    size_t at = 0;
    while (at + 6 < page.size && memcmp(edited + at, "a12345", 6) != 0) {
        at++;
    }
    /* The face that the line starts with comes again, but bold. */
    memcpy(edited + at + 1, edited + at - 4, 3);
    edited[at + 4] = GEOSFS_STYLE_BOLD;
    edited[at + 5] = '`';
    set_record(file, 0, (geosfs_bytes){edited, page.size});
    assert_string_equal(exported_once(file, CONVERT_MARKDOWN), "```\na`b\n<script>\n```\n");
}

TEST(what_geowrite_cannot_carry_is_reported)
{
    geosfs_file *file = imported("a.md", "<!-- c -->\n\n```c\nx\n```\n\n[a](b \"t\") <stdio.h> "
                                         "<kbd>k\n\n<table>\n\n![logo](https://example.org/l.png)");
    static const char *const said[] = {"comments are left out", "titles of links",
                                       "tags are written as text", "written as code",
                                       "line 11: pictures are not fetched"};
    for (size_t i = 0; i < COUNT(said); i++) {
        assert_has(notes, said[i]);
    }
    assert_string_equal(
        exported_once(file, CONVERT_TEXT),
        "c\nx\n\na <b> <stdio.h> <kbd>k\n\n<table>\n\nlogo <https://example.org/l.png>\n");
}

TEST(a_lacking_character_has_its_line_in_any_block)
{
    geosfs_file_free(imported("a.md", "# à\n\n- x\n  *y\n  é*\n\n```\nz\nî\n```\n\n    ô\n\n\n[r]: "
                                      "/u\nû\n\n> a\\\n> `b\n> c` ñ\n\n```\nç"));
    static const char *const said[] = {"line 1: GEOS has no U+00E0",  "line 5: GEOS has no U+00E9",
                                       "line 9: GEOS has no U+00EE",  "line 12: GEOS has no U+00F4",
                                       "line 16: GEOS has no U+00FB", "line 20: GEOS has no U+00F1",
                                       "line 23: GEOS has no U+00E7"};
    for (size_t i = 0; i < COUNT(said); i++) {
        assert_has(notes, said[i]);
    }
}

TEST(pictures_come_back_pixel_for_pixel_and_in_their_places)
{
    geosfs_buffer png = striped_png(64, 144);
    linked = view(png);
    geosfs_file *file = imported(
        "a.md", "![](my%20pic.png)\n\nbefore ![](p) after\n\n- ![](p)\n- ![](sub/my%20pic.png)\n");
    assert_string_equal(last_link, "sub/my pic.png");
    assert_string_equal(notes, "");
    assert_string_equal(
        exported_once(file, CONVERT_MARKDOWN),
        "![](a-1.png)\n\nbefore\n![](a-2.png)\nafter\n\n- ![](a-3.png)\n- ![](a-4.png)\n");
    assert_true(same_bytes(view(converted.outputs[4].bytes), view(png)));
    geosfs_buffer_free(&png);
}

TEST(a_picture_too_large_is_scaled_with_a_message_and_takes_its_room_on_the_page)
{
    geosfs_buffer png = striped_png(320, 288);
    linked = view(png);
    char *text = repeated("![](p.png)", 6);
    geosfs_file *file = imported("a.md", text);
    assert_has(notes, "p.png");
    geosfs_document *document = read_document(file);
    assert_memory_equal(document->pictures[5].data, "\x14\x90\0", 3);
    assert_true(document->page_count == 2 && document->pages[0].paragraph_count == 5);
    geosfs_document_free(document);
    geosfs_file_free(file);
    geosfs_buffer_free(&png);
    free(text);
}

static void assert_not_taken(const char *markdown, geosfs_status status, const char *words)
{
    geosfs_file *file = NULL;
    assert_fails(status, try_import("a.md", bytes_of(markdown), GEOSFS_GEOWRITE, &file));
    assert_problem_says(words);
}

TEST(what_is_beyond_geowrite_is_refused_with_its_line)
{
    geosfs_buffer png = striped_png(8, 8);
    linked = view(png);
    char *text = repeated("![](p.png)\n", 64);
    assert_not_taken(text, GEOSFS_OUT_OF_RECORDS,
                     "line 64: a geoWrite document holds at most 63 pictures");
    assert_not_taken("x\n\n![](missing.png)", GEOSFS_NOT_FOUND,
                     "line 3, picture \"missing.png\": no such file");
    assert_not_taken("![](data:image/png;base64,AA)", GEOSFS_UNSUPPORTED,
                     "line 1: the picture is a data: address");
    assert_not_taken("\n> > > > > > > > x", GEOSFS_UNSUPPORTED,
                     "line 2: lists and quotations are nested more than 7");
    geosfs_buffer_free(&png);
    free(text);
}

TEST(a_scrap_keeps_markdown_but_has_no_pictures)
{
    geosfs_file *file = NULL;
    assert_ok(try_import("a.md", BYTES("# A\n\n- *b*\n\n![c](d.png)\n"), GEOSFS_TEXT_SCRAP, &file));
    assert_has(notes, "line 5: a text scrap cannot hold pictures");
    assert_string_equal(exported_once(file, CONVERT_MARKDOWN), "# A\n\n- *b*\n\n[c](d.png)\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_construct_comes_back_as_it_was_typed),
        cmocka_unit_test(other_spellings_come_back_in_the_usual_one),
        cmocka_unit_test(markup_becomes_geowrite_s_own_styles_and_rulers),
        cmocka_unit_test(an_address_that_would_run_something_comes_back_as_text),
        cmocka_unit_test(code_stays_fenced_when_the_lines_before_it_are_deleted),
        cmocka_unit_test(a_language_with_a_backtick_in_any_style_is_taken_for_code),
        cmocka_unit_test(what_geowrite_cannot_carry_is_reported),
        cmocka_unit_test(a_lacking_character_has_its_line_in_any_block),
        cmocka_unit_test(pictures_come_back_pixel_for_pixel_and_in_their_places),
        cmocka_unit_test(
            a_picture_too_large_is_scaled_with_a_message_and_takes_its_room_on_the_page),
        cmocka_unit_test(what_is_beyond_geowrite_is_refused_with_its_line),
        cmocka_unit_test(a_scrap_keeps_markdown_but_has_no_pictures),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* What each format makes of a document, and what it says that it cannot carry. */
#include "convert/text/text.h"
#include "texts.h"

#define STYLES                                                                                     \
    BSW("\x40")                                                                                    \
    "B" PLAIN " " BSW("\x10") "I" PLAIN " " BSW("\x80") "U" BSW("\x04") "P" BSW("\x02") "S" BSW(   \
        "\x08") "O" BSW("\x20") "R"

static geosfs_file *new_letter(void)
{
    geosfs_file *file = new_geowrite(BYTES(TABBED_RULER("\x19") ROMA_18 "Title\r" TABBED_RULER(
        "\x10") PLAIN "x\ty\t12.5\r" START STYLES PLAIN "\r" PICTURE "wrapped "));
    set_record(file, 1, BYTES(START "line\x0C"));
    set_record(file, 2, BYTES(START "next" END));
    set_record(file, 61, BYTES(START "PAGE of HOMEPAGE" END));
    set_record(file, 62, BYTES(START "DATUM" END));
    set_record(file, 64, BYTES(PHOTO));
    return file;
}

TEST(plain_text_has_every_word_and_names_what_it_lacks)
{
    assert_string_equal(exported_once(new_letter(), CONVERT_TEXT),
                        "PAGE of HOMEPAGE\n\nTitle\nx\ty\t12.5\nB I UPSOR\n(picture)\nwrapped "
                        "line\fnext\n\nDATUM\n");
    assert_has(notes,
               "plain text cannot carry its fonts, styles, outline or reverse type, margins, "
               "tab stops, alignment, line spacing and pictures");
    assert_has(notes, "the header is written once");
    assert_has(notes, "the footer is written once");
}

TEST(a_plain_document_loses_nothing)
{
    geosfs_file *file = new_geowrite(BYTES(START "just words\r" END));
    set_record(file, 61, BYTES(START " \r" END));
    for (convert_format format = CONVERT_TEXT; format <= CONVERT_RTF; format++) {
        options.charset_given = true;
        assert_has(exported(file, format), "just words");
        assert_string_equal(notes, "");
    }
    geosfs_file_free(file);
}

TEST(markdown_has_headings_emphasis_breaks_and_a_file_for_each_picture)
{
    options.stem = "my (1)";
    assert_string_equal(exported_once(new_letter(), CONVERT_MARKDOWN),
                        "PAGE of HOMEPAGE\n\n## Title\n\nx\ty\t12.5  \n**B** *I* "
                        "<u>U</u><sup>P</sup><sub>S</sub>OR  \n"
                        "![](my%20%281%29-1.png)  \nwrapped line\n\n"
                        "<div style=\"page-break-after: always\"></div>\n\nnext\n\nDATUM\n");
    assert_int_equal(converted.output_count, 2);
    assert_string_equal(converted.outputs[1].name, "my (1)-1.png");
    assert_has(notes, "Markdown cannot carry its fonts, outline or reverse type, margins, tab "
                      "stops, alignment and line spacing");
}

TEST(html_has_rulers_fonts_styles_tabs_and_pictures)
{
    static const char *const parts[] = {
        "<meta charset=\"utf-8\">",
        "<title>Text</title>",
        "<header>\n<p>PAGE of HOMEPAGE</p>\n</header>",
        "margin-left:4.0em;margin-right:7.9em;text-indent:4.0em;",
        "text-align:center;line-height:2.44;",
        "<span class=\"gw-serif\" style=\"font-size:200%\" data-font=\"Roma 18\">Title</span>",
        "min-width:8.0em;\">x\t</span>",
        "min-width:8.0em;\">y\t<span class=\"gw-whole\">12</span></span>.5",
        "<b>B</b> <i>I</i> <u>U</u><sup>P</sup><sub>S</sub><span class=\"gw-outline\">O</span>",
        "<span class=\"gw-reverse\">R</span>",
        "src=\"data:image/png;base64,iVBORw0KGgo",
        "<p>wrapped line</p>\n<hr>\n<p>next</p>\n<footer>"};
    const char *html = exported_once(new_letter(), CONVERT_HTML);
    for (size_t i = 0; i < COUNT(parts); i++) {
        assert_has(html, parts[i]);
    }
}

TEST(a_fragment_is_the_body_of_the_page)
{
    geosfs_file *file = new_letter();
    convert_result result = {0};
    assert_ok(convert_text_fragment(file, &options, &result, &problem));
    char *fragment = strndup((char *)result.outputs[0].bytes.data, result.outputs[0].bytes.size);
    const char *page = exported_once(file, CONVERT_HTML);
    assert_has(page, fragment);
    assert_has(page, convert_text_style_sheet);
    assert_ptr_equal(strstr(fragment, "<div class=\"gw\""), fragment);
    free(fragment);
    convert_result_free(&result);
}

TEST(rtf_has_rulers_fonts_styles_tabs_fields_and_pictures)
{
    static const char *const parts[] = {
        "{\\f3\\froman\\fprq2\\fcharset0 Times New Roman{\\*\\falt Roma};}",
        "\\pard\\qc\\li720\\fi720\\ri1440\\sl480\\slmult1\\tx2880\\tqdec\\tx4320",
        "\\plain\\f3\\fs36 Title\\par",
        "x\\tab y\\tab 12.5",
        "\\b B",
        "\\i I",
        "\\ul U",
        "\\super P",
        "\\sub S",
        "\\outl O",
        "\\chcbpat1 R",
        "{\\pict\\pngblip\\picw8\\pich2\\picwgoal144\\pichgoal36\n89504e47",
        "{\\field{\\*\\fldinst PAGE}{\\fldrslt PAGE}} of HOMEPAGE\\par",
        "{\\fldrslt DATUM}",
        "wrapped line\\par",
        "\\pagebb\\plain\\f0\\fs18 next"};
    const char *rtf = exported_once(new_letter(), CONVERT_RTF);
    for (size_t i = 0; i < COUNT(parts); i++) {
        assert_has(rtf, parts[i]);
    }
}

TEST(a_decimal_tab_without_a_point_is_a_right_tab_in_rtf)
{
    geosfs_file *file = new_geowrite(BYTES(TABBED_RULER("\0") PLAIN "\t\tpage 4" END));
    assert_has(exported_once(file, CONVERT_RTF), "\\tqr\\tx4320");
}

TEST(text_and_names_from_a_disk_stay_text)
{
    geosfs_file *file = new_geowrite(BYTES(START "# <script>&lt; }{\\par [a](b) *c*" END));
    assert_ok(geosfs_entry_set_name(geosfs_file_entry(file), "<script>}", &problem));
    const char *html = exported(file, CONVERT_HTML);
    assert_lacks(html, "<script");
    assert_has(html, "&lt;script&gt;&amp;lt;");
    const char *rtf = exported(file, CONVERT_RTF);
    assert_has(rtf, "{\\title <script>\\}}");
    assert_has(rtf, "\\}\\{\\\\par");
    assert_string_equal(exported_once(file, CONVERT_MARKDOWN),
                        "\\# &lt;script>&amp;lt; }{\\\\par \\[a\\](b) \\*c\\*\n");
}

TEST(umlauts_are_escaped_in_rtf)
{
    assert_has(exported_once(new_geowrite(BYTES(START "Gr}~e\x93" END)), CONVERT_RTF),
               "Gr\\'fc\\'dfe\\u-3?");
}

TEST(a_damaged_picture_is_shown_as_far_as_it_goes)
{
    geosfs_file *file = new_geowrite(BYTES(START PICTURE END));
    set_record(file, 64, BYTES("\x01\x02\0\x81\xF0"));
    assert_has(exported_once(file, CONVERT_HTML), "<img");
    assert_has(notes, "warning: record 64: ");
}

TEST(colours_and_unused_pictures_are_reported)
{
    geosfs_file *file = new_geowrite(BYTES(START PICTURE END));
    set_record(file, 64, BYTES("\x02\x01\0\x84\xF0\x0F\x12\x34"));
    set_record(file, 65, BYTES(PHOTO));
    exported_once(file, CONVERT_RTF);
    assert_has(notes, "pictures are black and white, as in geoWrite");
    assert_has(notes, "record 65 is left out");
    assert_lacks(notes, "warning");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(plain_text_has_every_word_and_names_what_it_lacks),
        cmocka_unit_test(a_plain_document_loses_nothing),
        cmocka_unit_test(markdown_has_headings_emphasis_breaks_and_a_file_for_each_picture),
        cmocka_unit_test(html_has_rulers_fonts_styles_tabs_and_pictures),
        cmocka_unit_test(a_fragment_is_the_body_of_the_page),
        cmocka_unit_test(rtf_has_rulers_fonts_styles_tabs_fields_and_pictures),
        cmocka_unit_test(a_decimal_tab_without_a_point_is_a_right_tab_in_rtf),
        cmocka_unit_test(text_and_names_from_a_disk_stay_text),
        cmocka_unit_test(umlauts_are_escaped_in_rtf),
        cmocka_unit_test(a_damaged_picture_is_shown_as_far_as_it_goes),
        cmocka_unit_test(colours_and_unused_pictures_are_reported),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

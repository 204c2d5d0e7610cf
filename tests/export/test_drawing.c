/* Pages drawn in GEOS fonts. The font's letters are blocks of 5 x 7 pixels, 6 apart, so a line is
 * 12 high, and the first has its ink in rows 3 to 9. */
#include "browser.h"

/* Defines box(page, top, bottom), the bounds of the ink in those rows as "left-right,top-bottom",
 * and ink(page, x, y). Both count from the corner of the text's area. */
static const char tools[] =
    "Object.assign(window, {"
    "  pixels: (page) => document.querySelectorAll('canvas')[page].getContext('2d')"
    "      .getImageData(80, PAPER_MARGIN, 480, 752).data,"
    "  ink: (page, x, y) => pixels(page)[(y * 480 + x) * 4] === 0,"
    "  box(page, top, bottom) {"
    "    const data = pixels(page), xs = [], ys = [];"
    "    for (let at = top * 480; at < bottom * 480; at++)"
    "      if (data[at * 4] === 0) { xs.push(at % 480); ys.push(Math.floor(at / 480)); }"
    "    return xs.length ? `${Math.min(...xs)}-${Math.max(...xs)},${ys[0]}-${ys.pop()}` : '';"
    "  }})";

static void open_drawn(size_t pages)
{
    visit("site/disks/tray/text.html#drawn");
    await(text("document.querySelectorAll('canvas').length === %zu", pages));
    evaluate(tools);
}

/* The font is on a later disk than the document. */
static void draw_document(geosfs_document document)
{
    add_document("tray.d64", "Text", document);
    add_block_font("fonts.d64", "Blocks", BLOCK_FONT, 6);
    OK("export", "tray.d64", "fonts.d64", "-o", "site");
    open_drawn(document.page_count);
}

static void draw(const geosfs_paragraph *paragraphs, size_t count)
{
    const geosfs_page page = page_of(paragraphs, count);
    draw_document(document_of(&page, 1));
}

static geosfs_paragraph ruled(const char *words, geosfs_ruler ruler)
{
    geosfs_paragraph paragraph = paragraph_of(words);
    paragraph.ruler = ruler;
    return paragraph;
}

static geosfs_paragraph styled(const char *words, unsigned style)
{
    const geosfs_paragraph paragraph = paragraph_of(words);
    paragraph.runs[0].style = style;
    return paragraph;
}

static void lines_wrap_between_the_margins(void **state)
{
    (void)state;
    const geosfs_paragraph paragraphs[] = {
        ruled("aaaaaaa bbbbbb cc", (geosfs_ruler){.left = 16, .first = 32, .right = 116}),
        ruled("aaaaaaaaaaaaaaaaaaaaaaa", (geosfs_ruler){.right = 120}),
        ruled("a", (geosfs_ruler){.right = 479, .spacing = 2})};
    draw(paragraphs, COUNT(paragraphs));
    assert_page("box(0, 0, 12)", "32-114,3-9");
    assert_page("box(0, 12, 24)", "16-26,15-21");
    assert_page("box(0, 24, 36)", "0-118,27-33");
    assert_page("box(0, 36, 48)", "0-16,39-45");
    assert_page("box(0, 48, 752)", "0-4,63-69");
}

static void lines_are_centred_set_right_or_justified(void **state)
{
    (void)state;
    const geosfs_paragraph paragraphs[] = {
        ruled("abcd  ", (geosfs_ruler){.right = 200, .alignment = GEOSFS_ALIGN_CENTRE}),
        ruled("abcd", (geosfs_ruler){.right = 200, .alignment = GEOSFS_ALIGN_RIGHT}),
        ruled("aaaaa b ccccc ddddddd e",
              (geosfs_ruler){.right = 101, .alignment = GEOSFS_ALIGN_JUSTIFY})};
    draw(paragraphs, COUNT(paragraphs));
    assert_page("box(0, 0, 12)", "88-110,3-9");
    assert_page("box(0, 12, 24)", "176-198,15-21");
    assert_page("box(0, 24, 36)", "0-99,27-33");
    assert_page("[ink(0, 47, 30), ink(0, 48, 30)]", "false,true");
    assert_page("box(0, 36, 48)", "0-52,39-45");
}

static void tabs_stop_at_the_text_or_its_decimal_point(void **state)
{
    (void)state;
    const geosfs_ruler ruler = {.right = 479, .tabs = {{100, false}, {200, true}}, .tab_count = 2};
    const geosfs_paragraph paragraphs[] = {ruled("\ta", ruler), ruled("\t\t123.4", ruler)};
    draw(paragraphs, COUNT(paragraphs));
    assert_page("box(0, 0, 12)", "100-104,3-9");
    assert_page("box(0, 12, 24)", "182-210,15-21");
}

static void styles_change_the_letters(void **state)
{
    (void)state;
    const geosfs_paragraph paragraphs[] = {
        styled("ab", GEOSFS_STYLE_BOLD),       styled("a ", GEOSFS_STYLE_UNDERLINE),
        styled("a", GEOSFS_STYLE_ITALIC),      styled("a", GEOSFS_STYLE_OUTLINE),
        styled("a", GEOSFS_STYLE_SUPERSCRIPT), styled("a", GEOSFS_STYLE_SUBSCRIPT)};
    draw(paragraphs, COUNT(paragraphs));
    assert_page("box(0, 0, 12)", "0-12,3-9");
    assert_page("box(0, 12, 24)", "0-11,15-22");
    assert_page("box(0, 24, 36)", "1-8,27-33");
    assert_page("box(0, 36, 50)", "0-6,39-47");
    assert_page("ink(0, 3, 43)", "false");
    assert_page("box(0, 50, 67)", "0-4,51-57");
    assert_page("box(0, 67, 90)", "0-4,73-79");
}

static void a_picture_is_centred_on_a_line_of_its_own(void **state)
{
    (void)state;
    geosfs_paragraph paragraphs[] = {paragraph_of("a"), paragraph_of(""), paragraph_of("b")};
    paragraphs[1].picture = 0;
    paragraphs[1].ended = false;
    const geosfs_page page = page_of(paragraphs, COUNT(paragraphs));
    geosfs_document document = document_of(&page, 1);
    static uint8_t black_scrap[] = {2, 20, 0, 40, 0xFF};
    document.pictures[0] = (geosfs_buffer){black_scrap, sizeof black_scrap};
    draw_document(document);
    assert_page("box(0, 12, 32)", "232-247,12-31");
    assert_page("box(0, 32, 752)", "0-4,35-41");
}

static void pages_have_their_header_footer_and_number(void **state)
{
    (void)state;
    geosfs_paragraph begun = ruled("aa", (geosfs_ruler){.right = 479, .first = 40});
    begun.ended = false;
    const geosfs_page pages[] = {page_of(&begun, 1), page_of(&begun, 1)};
    const geosfs_paragraph header = paragraph_of("PAGE");
    const geosfs_paragraph footer = paragraph_of("end");
    geosfs_document document = document_of(pages, COUNT(pages));
    document.header = page_of(&header, 1);
    document.footer = page_of(&footer, 1);
    document.header_height = 30;
    document.footer_height = 52;
    document.title_page = true;
    draw_document(document);
    assert_page("box(0, 0, 752)", "40-50,3-9");
    assert_page("box(1, 0, 30)", "0-4,3-9");
    assert_page("box(1, 30, 700)", "0-10,33-39");
    assert_page("box(1, 700, 752)", "0-16,703-709");
}

static void the_font_on_the_document_s_own_disk_comes_first(void **state)
{
    (void)state;
    add_block_font("fonts.d64", "Narrow", BLOCK_FONT, 6);
    add_letter("tray.d64", "Text", "ab");
    add_block_font("tray.d64", "Wide", BLOCK_FONT, 9);
    OK("export", "fonts.d64", "tray.d64", "-o", "site");
    open_drawn(1);
    assert_page("box(0, 0, 752)", "0-16,3-9");
    assert_page("document.querySelector('.fonts').innerText", "Wide 10, from tray");
}

static void a_missing_font_is_named_and_stood_in_for(void **state)
{
    (void)state;
    const geosfs_paragraph paragraphs[] = {paragraph_of("a"), paragraph_of("Hello")};
    paragraphs[1].runs[0].font = 500;
    draw(paragraphs, COUNT(paragraphs));
    assert_has(evaluate("document.querySelector('.fonts').innerText"),
               "Font 500, size 10 is on none of the disks");
    assert_string_not_equal(evaluate("box(0, 12, 30)"), "");
    OK("export", "tray.d64", "-o", "alone");
    visit("alone/disks/tray/text.html#drawn");
    evaluate("offerDrawing(byId('drawn-pages'))");
    assert_page("[byId('views').hidden, byId('text').hidden]", "true,false");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(lines_wrap_between_the_margins),
        TEST(lines_are_centred_set_right_or_justified),
        TEST(tabs_stop_at_the_text_or_its_decimal_point),
        TEST(styles_change_the_letters),
        TEST(a_picture_is_centred_on_a_line_of_its_own),
        TEST(pages_have_their_header_footer_and_number),
        TEST(the_font_on_the_document_s_own_disk_comes_first),
        TEST(a_missing_font_is_named_and_stood_in_for),
    };
    browser_start();
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    browser_stop();
    return failed;
}

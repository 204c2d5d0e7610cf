/* The site in a browser, opened from the file system. */
#include "browser.h"

static void export_library(void)
{
    add_letter("home.d64", "Letter", "Dear aunt, the quince is in bloom.");
    add_letter("home.d64", "Quince jam", "Boil with sugar.");
    add_painting("home.d64", "MySunset");
    add_album("trip.d81", "Holiday", "Harbour", "Dunes");
    add_letter("trip.d81", "Karte", "Sch|ne Gr}~e aus M}nchen, f}r die Kinder. The sugar is here.");
    add_block_font("trip.d81", "Blocks", BLOCK_FONT, 6);
    OK("set", "home.d64", "MySunset", "--note", "From the lighthouse");
    OK("export", "home.d64", "trip.d81", "-o", "site", "--title", "Our disks");
}

static void the_pages_load_and_lead_to_one_another(void **state)
{
    (void)state;
    export_library();
    visit("site/index.html");
    assert_page("document.title", "Our disks");
    assert_page("document.querySelectorAll('.disks li').length", "2");
    follow(".disks a");
    await("Array.from(document.images).every((image) => image.naturalWidth > 0)");
    assert_page("document.querySelector('.files img').naturalWidth", "24");
    follow(".files a");
    assert_page("byId('text').innerText.trim()", "Dear aunt, the quince is in bloom.");
    follow(".home");
    assert_page("document.title", "Our disks");
}

static void search_finds_a_word_and_leads_to_it(void **state)
{
    (void)state;
    export_library();
    visit("site/disks/trip/index.html");
    assert_string_equal(search_for("bloom"), "Letter|");
    assert_has(evaluate("byId('hits').innerText"), "the quince is in bloom");
    assert_page("byId('content').hidden + location.search", "true?q=bloom");
    follow("#hits a");
    assert_page("byId('text').querySelector('mark').textContent", "bloom");
    visit("site/index.html?q=dunes");
    await("byId('found').textContent === '1 result for “dunes”'");
}

static void search_covers_names_details_and_text_on_all_disks(void **state)
{
    (void)state;
    export_library();
    visit("site/index.html");
    assert_string_equal(search_for("QUINCE"), "Quince jam|Letter|");
    assert_string_equal(search_for("sug"), "Quince jam|Karte|");
    assert_string_equal(search_for("sugar, boil"), "Quince jam|");
    assert_string_equal(search_for("sunset"), "MySunset|");
    assert_string_equal(search_for("lighthouse"), "MySunset|");
    assert_string_equal(search_for("harbour"), "Holiday|");
    assert_string_equal(search_for("trip.d81"), "trip|");
    assert_string_equal(search_for("Grüße munchen"), "Karte|");
    assert_has(evaluate("byId('hits').innerText"), "aus München");
    assert_string_equal(search_for("bloom sugar"), "");
    assert_string_equal(search_for("constructor"), "");
    assert_string_equal(search_for("(.*"), "");
}

static void a_search_with_many_results_loads_only_what_it_shows(void **state)
{
    (void)state;
    for (int i = 0; i < 45; i++) {
        add_letter("many.d64", text("Memo %d", i), "The same old story.");
    }
    OK("export", "many.d64", "-o", "site");
    visit("site/index.html");
    search_for("story");
    assert_page("byId('found').textContent", "45 results for “story”");
    assert_page("byId('hits').children.length", "20");
    assert_page("document.querySelectorAll('script[src*=\"words/\"]').length", "1");
    assert_page("document.querySelectorAll('script[src$=\".pages.js\"]').length", "20");
    for (int shown = 40; shown <= 45; shown += 5) {
        evaluate("byId('more').click()");
        await(text("byId('hits').children.length === %d", shown));
    }
    assert_page("byId('more').hidden", "true");
}

static void assert_only_text(const char *wanted)
{
    assert_has(evaluate("document.querySelector('main').innerText"), wanted);
    assert_page("document.querySelectorAll('script:not([src]), [onerror], [x], xmp').length", "0");
}

static void a_name_containing_a_script_tag_stays_text(void **state)
{
    (void)state;
    static const char markup[] = "</script><xmp x=\"'&amp;";
    static const char image[] = "<img onerror=x()>.d64";
    OK("format", image, "--name", "\"><script>x()");
    add_letter(image, "<script>x()", text("marker %s", markup));
    add_album(image, "\" x=\"", "\"><xmp>", "<script>");
    add_block_font(image, "<xmp>", BLOCK_FONT, 6);
    OK("set", image, "<script>x()", "--note", markup, "--author", "<xmp>");
    OK("export", image, "-o", "site", "--title", "</title><xmp>");
    visit("site/index.html");
    assert_page("document.title", "</title><xmp>");
    assert_only_text(image);
    follow(".disks a");
    assert_only_text("<script>x()");
    assert_string_equal(search_for("<script>"), "\"><script>x()|<script>x()|\" x=\"|");
    assert_only_text(markup);
    visit("site/disks/img-onerror-x/script-x.html");
    assert_page("document.querySelector('h1').textContent", "<script>x()");
    assert_only_text(text("marker %s", markup));
    await("!byId('views').hidden");
    evaluate("byId('show-drawn').click()");
    await("document.querySelector('canvas')");
    assert_only_text("<xmp> 10, from \"><script>x()");
    visit("site/disks/img-onerror-x/x.html");
    assert_only_text("\"><xmp>");
}

static void no_page_is_wider_than_a_telephone(void **state)
{
    (void)state;
    export_library();
    set_window_width(320);
    const char *const pages[] = {"index.html",
                                 "disks/home/index.html",
                                 "disks/home/letter.html",
                                 "disks/home/mysunset.html",
                                 "disks/trip/blocks.html",
                                 "all/pictures/index.html",
                                 "all/fonts/index.html"};
    for (size_t i = 0; i < COUNT(pages); i++) {
        visit(text("site/%s", pages[i]));
        assert_page("document.documentElement.scrollWidth <= innerWidth", "true");
    }
    set_window_width(1200);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(the_pages_load_and_lead_to_one_another),
        TEST(search_finds_a_word_and_leads_to_it),
        TEST(search_covers_names_details_and_text_on_all_disks),
        TEST(a_search_with_many_results_loads_only_what_it_shows),
        TEST(a_name_containing_a_script_tag_stays_text),
        TEST(no_page_is_wider_than_a_telephone),
    };
    browser_start();
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    browser_stop();
    return failed;
}

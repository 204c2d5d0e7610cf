/* The real geoWrite takes what is imported, and what the real programs write comes out. */
#include "run/geos_checks.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *geos20;

static void put_prose(const char *image, unsigned paragraphs, unsigned words_in_each)
{
    static const char *const words[] = {"the", "little", "of", "it", "was", "I", "which", "all"};
    const geosfs_buffer dice = noise((size_t)paragraphs * words_in_each);
    FILE *file = fopen("Prose.txt", "w");
    for (size_t i = 0; i < dice.size; i++) {
        fprintf(file, "%s%s", words[dice.data[i] % COUNT(words)],
                (i + 1) % words_in_each ? " " : ".\n\n");
    }
    fclose(file);
    OK("put", applications_disk(image), "Prose.txt", "--as", "geowrite");
}

/* A change on each page makes geoWrite lay it out itself. Any complaint would stop the script. */
static void touch_pages(const char *image, unsigned count)
{
    const char *script = "";
    for (unsigned page = 0; page < count; page++) {
        script = text("%stype X\nkey delete\nmenu page \"next page\"\n", script);
    }
    PLAY(0, text("%stype END\nmenu file quit", script), geos_disk(), image, "--open", "Prose",
         "--write");
}

static long record_size(const char *image, size_t record)
{
    return number_at(json_array_get(json_object_get(details(image, "Prose"), "records"), record),
                     "size");
}

static void geowrite_ends_the_pages_where_the_import_does(void **state)
{
    (void)state;
    put_prose("work.d81", 40, 110); /* short enough for pages that end by their height */
    const geosfs_buffer before = read_file("work.d81");
    touch_pages("work.d81", 3);
    save("before.d81", before);
    for (size_t page = 0; page < 3; page++) {
        assert_in_range(record_size("work.d81", page), 4000, 6000);
        assert_int_equal(record_size("work.d81", page), record_size("before.d81", page));
    }
    /* After what is typed at the top of a page, geoWrite may repeat the font's four bytes. */
    assert_in_range(record_size("work.d81", 3) - record_size("before.d81", 3), 3, 3 + 4);
}

static void dense_pages_fit_geowrite_s_buffer(void **state)
{
    (void)state;
    put_prose("work.d81", 1, 5000);
    touch_pages("work.d81", 2);
    assert_in_range(record_size("work.d81", 0), 6000, 6500);
    assert_has(OK("convert", "work.d81/Prose", "-", "--as", "txt"), "END");
}

static void put_scrap(const char *image)
{
    static const char markdown[] = "# Pasted\n\n- **bold** item\n";
    write_file("scrap.md", markdown, strlen(markdown));
    OK("put", image, "scrap.md", "--as", "text-scrap");
}

static void geowrite_pastes_a_scrap_and_the_text_after_it_is_not_indented(void **state)
{
    (void)state;
    write_file("Note.txt", "after\n", 6);
    OK("put", applications_disk("work.d81"), "Note.txt", "--as", "geowrite");
    put_scrap("work.d81");
    PLAY(0, "menu edit paste text\nmenu file quit", geos_disk(), "work.d81", "--open", "Note",
         "--write");
    assert_string_equal(OK("convert", "work.d81/Note", "-", "--as", "md"),
                        "# Pasted\n\n- **bold** item\n\nafter\n");
    assert_lacks(last.err, "cannot carry");
}

static void what_the_note_pad_wrote_comes_out(void **state)
{
    (void)state;
    OK("cp", apps_disk(), applications_disk("work.d81"), "note pad");
    PLAY(0, "type \"milk\\neggs\"\nclick 90 145\ntype tea\nclick 224 38", geos_disk(), "work.d81",
         "--open", "note pad", "--write");
    assert_string_equal(OK("convert", "work.d81/Notes", "-", "--as", "txt"), "milk\neggs\n\ftea\n");
    assert_lacks(last.err, "warning");
}

static void an_album_of_the_text_manager_comes_out(void **state)
{
    (void)state;
    if (!geos20) {
        print_message("Skipped: the text manager needs GEOSFS_GEOS20.\n");
        skip();
    }
    OK("cp", text("%s/cbmfiles.com_GEOS64_ZIP/WRUTIL64.D64", geos20), applications_disk("work.d81"),
       "text manager");
    put_scrap("work.d81");
    PLAY(0, "click button 1\ntype \"Album\\n\"\nmenu edit paste\nmenu file quit", geos_disk(),
         "work.d81", "--open", "text manager", "--write");
    assert_has(OK("convert", "work.d81/Album", "-", "--as", "md"), "# Pasted\n\n- **bold** item\n");
    assert_lacks(last.err, "warning");
}

int main(void)
{
    char folder[PATH_MAX];
    const char *given = getenv("GEOSFS_GEOS20");
    geos20 = given ? realpath(given, folder) : NULL;
    find_geos();
    const struct CMUnitTest tests[] = {
        TEST(geowrite_ends_the_pages_where_the_import_does),
        TEST(dense_pages_fit_geowrite_s_buffer),
        TEST(geowrite_pastes_a_scrap_and_the_text_after_it_is_not_indented),
        TEST(what_the_note_pad_wrote_comes_out),
        TEST(an_album_of_the_text_manager_comes_out),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

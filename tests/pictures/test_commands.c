/* convert, get --as, put --as and set --icon. */
#include "cmd/fixtures.h"
#include "png_files.h"

#include <stdlib.h>
#include <string.h>

static canvas diagonal(unsigned width, unsigned height)
{
    const canvas drawn = new_canvas(width, height, WHITE);
    for (unsigned y = 0; y < height; y++) {
        *pixel_at(drawn, y % width, y) = BLACK;
    }
    return drawn;
}

static const char *save_diagonal(const char *path, unsigned width, unsigned height)
{
    const canvas drawn = diagonal(width, height);
    const geosfs_buffer png = png_of(drawn);
    keep(drawn.pixels);
    keep(png.data);
    return save(path, png);
}

static void assert_diagonal(const char *path, unsigned width, unsigned height)
{
    assert_same_canvas(canvas_of(read_file(path)), diagonal(width, height));
}

static const char *save_bdf(const char *path, unsigned ascent)
{
    const char *bdf = text("STARTFONT 2.1\nFAMILY_NAME \"Dots\"\nFONT_ASCENT %u\nSTARTCHAR A\n"
                           "ENCODING 65\nDWIDTH 2 0\nBBX 1 1 0 0\nBITMAP\n80\nENDCHAR\nENDFONT\n",
                           ascent);
    write_file(path, bdf, strlen(bdf));
    return path;
}

static void a_png_goes_onto_a_disk_and_off_again_in_one_command_each(void **state)
{
    (void)state;
    OK("put", blank("a.d64"), save_diagonal("Line.png", 640, 720), "--as", "geopaint");
    assert_string_equal(last.err, "");
    assert_string_equal(text_at(details("a.d64", "Line"), "class"), "Paint Image V1.1");
    assert_has(text_at(details("a.d64", "Line"), "date"), "2001-09-09");
    OK("check", "a.d64", "--strict");
    OK("get", "a.d64", "Line", "--as", "png", "-o", "out/");
    assert_diagonal("out/Line.png", 640, 720);
    OK("convert", "a.d64/line", "again.PNG");
    assert_diagonal("again.PNG", 640, 720);
}

static void a_new_convert_file_is_named_after_out_unless_it_is_a_scrap(void **state)
{
    (void)state;
    OK("convert", save_diagonal("a.png", 16, 9), "Sunset.cvt");
    OK("convert", "a.png", "b.cvt", "--name", "Chosen");
    OK("convert", "a.png", "c.cvt", "--as", "photo-scrap");
    OK("put", blank("a.d64"), "Sunset.cvt", "b.cvt", "c.cvt");
    OK("put", "a.d64",
       save_diagonal("Gr\xC3\xBC\xC3\x9F"
                     "e aus dem Urlaub.png",
                     8, 8),
       "--as", "geopaint");
    assert_said("became \"Gr__e aus dem Ur\"");
    assert_string_equal(names_on("a.d64"), "Sunset|Chosen|Photo Scrap|Gr__e aus dem Ur|");
    OK("convert", "c.cvt", "c.png", "--page", "2");
    assert_said("--page was ignored");
    assert_diagonal("c.png", 16, 9);
    EXITS(1, "convert", "a.png", "d.cvt", "--name", "Seventeen letters");
    assert_said("--name");
}

static void an_albums_pages_go_beside_out_and_are_listed(void **state)
{
    (void)state;
    OK("convert", save_diagonal("Sun.png", 8, 8), save_diagonal("Moon.png", 16, 20), "Sky.cvt");
    assert_string_equal(OK("convert", "Sky.cvt", "p.png"), "p-01-Sun.png\np-02-Moon.png\n");
    assert_diagonal("p-02-Moon.png", 16, 20);
    EXITS(2, "convert", "Sky.cvt", "-");
    assert_said("--page");
    next_run.output = "piped.png";
    OK("convert", "Sky.cvt", "-", "--page", "1");
    assert_diagonal("piped.png", 8, 8);
    EXITS(1, "convert", "Sky.cvt", "q.png", "--page", "3");
    assert_said("no page 3; it has 2");
    OK("convert", save_diagonal("A%2FB%3F.png", 8, 8), "Odd.cvt", "--as", "photo-album");
    assert_string_equal(OK("convert", "Odd.cvt", "q.png"), "q-01-A%2FB%3F.png\n");
}

static void one_file_in_the_way_stops_a_whole_set(void **state)
{
    (void)state;
    OK("convert", save_diagonal("a.png", 8, 8), save_diagonal("b.png", 8, 8), "Two.cvt");
    write_file("p-02-b.png", "mine", 4);
    EXITS(1, "convert", "Two.cvt", "p.png");
    assert_false(exists("p-01-a.png"));
    assert_int_equal(read_file("p-02-b.png").size, 4);
    OK("convert", "Two.cvt", "p.png", "--force");
    assert_diagonal("p-02-b.png", 8, 8);
    EXITS(1, "convert", "a.png", "Two.cvt");
}

static void a_font_is_made_of_all_its_bdfs_and_gives_one_for_each_size(void **state)
{
    (void)state;
    OK("put", blank("a.d64"), save_bdf("a.bdf", 9), save_bdf("b.bdf", 12), "--as", "font",
       "--font-id", "300");
    assert_string_equal(OK("convert", "a.d64/Dots", "d.bdf"), "d-9.bdf\nd-12.bdf\n");
    assert_has(OK("get", "a.d64", "Dots", "--as", "bdf", "--size", "12", "-o", "-"),
               "GEOS_FONT_ID 300\nGEOS_POINT_SIZE 12\n");
    EXITS(1, "convert", "a.d64/Dots", "e.bdf", "--size", "10");
    assert_said("it has 9, 12");
    EXITS(1, "convert", "a.bdf", "d-9.bdf", "f.cvt");
    assert_said("d-9.bdf: it is 9 point, as a.bdf is");
}

static const char *mixed_disk(void)
{
    OK("put", stocked("a.d64"), save_diagonal("Line.png", 8, 8), "--as", "geopaint");
    OK("set", "a.d64", "Vlir", "--class", "geoCalc Img V1.0");
    return "a.d64";
}

static void get_as_a_format_takes_the_files_that_it_suits_and_auto_takes_all(void **state)
{
    (void)state;
    size_t count = 0;
    OK("get", mixed_disk(), "--as", "png", "-o", "some/");
    assert_said("left out 2 files");
    assert_said("\"Vlir\": it is a geoCalc worksheet");
    files_under("some", &count);
    assert_true(count == 2 && exists("some/Line.png"));
    assert_file("some/Vlir.cvt", fetched("a.d64", "Vlir"));
    OK("get", "a.d64", "--as", "auto", "-o", "all.zip");
    OK("put", blank("b.d64"), "all.zip");
    assert_string_equal(names_on("b.d64"), "Seq|Vlir|plain|Line.png|");
    EXITS(1, "get", "a.d64", "Line", "--as", "html");
    assert_said("it is a geoPaint picture, which converts to png, not to html");
    EXITS(1, "get", "a.d64", "L*", "--as", "bdf");
}

static void get_never_lets_one_converted_file_take_the_place_of_another(void **state)
{
    (void)state;
    OK("put", blank("a.d64"), save_diagonal("a.png", 8, 8), save_diagonal("b.png", 16, 16), "--as",
       "photo-album", "--name", "Art");
    OK("put", "a.d64", "b.png", "--as", "geopaint", "--name", "Art-01-a");
    const char *const targets[] = {"out/", "out/", "all.zip"};
    for (size_t i = 0; i < COUNT(targets); i++) {
        EXITS(1, "get", "a.d64", "--as", "auto", "-o", targets[i], "--force");
        assert_said("\"Art-01-a\": it was left out, because another file has just become");
        assert_diagonal("out/Art-01-a.png", 8, 8);
    }
    OK("put", blank("b.d64"), "all.zip");
    assert_string_equal(names_on("b.d64"), "Art-01-a.png|Art-02-b.png|");
    OK("get", "a.d64", "Art-01-a", "--as", "auto", "-o", "own.png");
    assert_true(exists("own.png"));
}

static void in_may_lead_through_an_archive_and_a_directory(void **state)
{
    (void)state;
    OK("mkdir", blank("a.dnp"), "art");
    OK("put", "a.dnp", save_diagonal("a.png", 8, 8), "--as", "photo-scrap", "--to", "art");
    OK("get", "a.dnp", "-o", "files.zip");
    next_run.program = "gzip";
    OK("-k", "a.dnp");
    const char *const paths[] = {"a.dnp", "a.dnp.gz", "files.zip"};
    for (size_t i = 0; i < COUNT(paths); i++) {
        OK("convert", text("%s/art/Photo Scrap%s", paths[i], i == 2 ? ".cvt" : ""), "b.png", "-f");
        assert_diagonal("b.png", 8, 8);
    }
}

static void a_convert_file_that_lies_on_a_disk_is_converted_like_the_file_in_it(void **state)
{
    (void)state;
    OK("convert", save_diagonal("a.png", 8, 8), "a.cvt", "--as", "photo-scrap");
    OK("put", blank("a.d64"), "a.cvt", "--raw", "--name", "download");
    OK("get", "a.d64", "--as", "auto");
    assert_diagonal("download.png", 8, 8);
}

static void a_broken_chain_or_a_cut_convert_file_still_gives_a_picture(void **state)
{
    (void)state;
    OK("put", blank("a.d64"), save_diagonal("Line.png", 640, 720), "--as", "geopaint");
    save("cut.cvt", copy_of(fetched("a.d64", "Line"), 3000));
    const geosfs_buffer image = read_file("a.d64");
    d64_follow(image, d64_entry(image, 0) + ENTRY_START)[2 + 2 * 44] = 99;
    save("a.d64", image);
    const char *const paths[] = {"cut.cvt", "a.d64/Line"};
    for (size_t i = 0; i < COUNT(paths); i++) {
        EXITS(1, "convert", paths[i], "out.png", "-f");
        assert_said("arning");
        const canvas shown = canvas_of(read_file("out.png"));
        assert_int_equal(*pixel_at(shown, 20, 20), BLACK);
        assert_int_equal(*pixel_at(shown, 79, 719), geosfs_colour_rgb(15));
        free(shown.pixels);
    }
}

static void put_as_adds_nothing_if_one_file_fails(void **state)
{
    (void)state;
    write_file("b.png", "GIF89a", 6);
    REFUSED(1, blank("a.d64"), "put", "a.d64", save_diagonal("a.png", 8, 8), "b.png", "--as",
            "geopaint");
    assert_said("b.png: it is not a PNG");
    REFUSED(1, "a.d64", "put", "a.d64", "a.png", "b.png", "--as", "photo-album");
    assert_said("b.png: it is not a PNG");
}

static void an_icon_is_set_from_a_png_and_comes_back(void **state)
{
    (void)state;
    OK("set", stocked("a.d64"), "Seq", "--icon", save_diagonal("i.png", 24, 21));
    OK("get", "a.d64", "Seq", "--as", "icon");
    assert_diagonal("Seq.png", 24, 21);
    OK("set", "a.d64", "Seq", "--icon", save_diagonal("big.png", 48, 42));
    assert_said("scaled from 48 x 42 pixels to 24 x 21");
}

static void a_bitmaps_source_assembles_and_compiles_to_its_bytes(void **state)
{
    (void)state;
    OK("convert", save_diagonal("a.png", 24, 30), "a.bin", "--as", "bitmap");
    assert_said("24 x 30");
    OK("convert", "a.bin", "b.png", "--as", "bitmap", "--width", "24");
    assert_diagonal("b.png", 24, 30);
    OK("convert", "a.png", "my-logo.s");
    assert_has((char *)read_file("my-logo.s").data, "my_logo_width = 3\nmy_logo_height = 30\n");
    OK("convert", "a.png", "2.c", "--as", "bitmap");
    next_run.program = "cc65";
    OK("2.c");
    const char *const sources[] = {"my-logo.s", "2.s"};
    for (size_t i = 0; i < COUNT(sources); i++) {
        next_run.program = "ca65";
        OK(sources[i], "-o", "a.o");
        next_run.program = "ld65";
        OK("-t", "none", "a.o", "none.lib", "-o", "built.bin");
        assert_file("built.bin", read_file("a.bin"));
    }
}

static void a_mistaken_command_says_what_to_do_instead(void **state)
{
    (void)state;
    mixed_disk();
    const struct {
        const char *const *words;
        const char *advice;
    } cases[] = {
        {WORDS("convert", "a.d64", "b.png"), "as in a.d64/Letter"},
        {WORDS("convert", "a.d64/Line", "b.jpg"), "cannot tell the format"},
        {WORDS("convert", "Line.png", "a.d64/New"), "geosfs put IMAGE FILE --as"},
        {WORDS("convert", "Line.png", "b.cvt", "--as", "paint"), "--as takes geowrite"},
        {WORDS("convert", "Line.png", "Line.png", "b.cvt", "--as", "geopaint"), "several"},
        {WORDS("convert", "b.bin", "b.png", "--as", "bitmap"), "--width"},
        {WORDS("convert", "a.d64/Line", "b.png", "--charset", "fr"), "us or de"},
        {WORDS("put", "a.d64", "-", "--as", "geopaint"), "add --name"},
        {WORDS("get", "a.d64", "--as", "png", "--raw"), "contradict"},
        {WORDS("get", "a.d64", "--charset", "de"), "--charset needs --as"},
        {WORDS("put", "a.d64", "Line.png", "--as", "png"), "--as takes geowrite"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        run_refused(2, "a.d64", cases[i].words, __FILE__, __LINE__);
        assert_said(cases[i].advice);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(a_png_goes_onto_a_disk_and_off_again_in_one_command_each),
        TEST(a_new_convert_file_is_named_after_out_unless_it_is_a_scrap),
        TEST(an_albums_pages_go_beside_out_and_are_listed),
        TEST(one_file_in_the_way_stops_a_whole_set),
        TEST(a_font_is_made_of_all_its_bdfs_and_gives_one_for_each_size),
        TEST(get_as_a_format_takes_the_files_that_it_suits_and_auto_takes_all),
        TEST(get_never_lets_one_converted_file_take_the_place_of_another),
        TEST(in_may_lead_through_an_archive_and_a_directory),
        TEST(a_convert_file_that_lies_on_a_disk_is_converted_like_the_file_in_it),
        TEST(a_broken_chain_or_a_cut_convert_file_still_gives_a_picture),
        TEST(put_as_adds_nothing_if_one_file_fails),
        TEST(an_icon_is_set_from_a_png_and_comes_back),
        TEST(a_bitmaps_source_assembles_and_compiles_to_its_bytes),
        TEST(a_mistaken_command_says_what_to_do_instead),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

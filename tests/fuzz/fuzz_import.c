/* Plain text and Markdown, in any encoding. What is made of them is a sound document, and plain
 * text that has been in and out once goes in and out unchanged. */
#include "documents.h"
#include "text/texts.h"

enum {
    MARKDOWN = 1,
    SCRAP = 2
};

void make_seeds(void)
{
    const geosfs_bytes plain[] = {BYTES("One\ttwo\r\n\r\nGr\xC3\xBC\xC3\x9F"
                                        "e \xE2\x80\x9Cthree\xE2\x80\x9D\f[four]\n"),
                                  BYTES("caf\xE9 \x80\rend\x1A"),
                                  BYTES("\xFF\xFE"
                                        "a\0\n\0\x3D\xD8\0\xDE"),
                                  BYTES("\0\0\xFE\xFF\0\0\0a\0\0\0\n")};
    for (unsigned i = 0; i < COUNT(plain); i++) {
        add_seed_of_kind(i % 2 * SCRAP, copy_of(plain[i]));
    }
    static const char *const marked[] = {
        "# One\n\nTwo\n===\n\n*a* **b** <u>c</u> <sup>d</sup> <sub>e</sub> `f`  \ng\\\nh &amp;\n",
        "> 1. a\n>    - b\n>\n>      c\n\n7) d\n\n---\n\n```c\ne\n\tf\n```\n\n    g\n",
        "[a](b \"c\") <x:y> [d][e] ![f](g.png) ![h](missing.png)\n\n[e]: i\n",
        "<div style=\"page-break-after: always\"></div>\n\n<!-- a -->\n\n| b |\n|---|\n<br>\n"};
    for (unsigned i = 0; i < 2 * COUNT(marked); i++) {
        add_seed_of_kind(MARKDOWN + i % 2 * SCRAP, copy_of(text_bytes(marked[i / 2])));
    }
}

static geosfs_file *import(geosfs_bytes text, unsigned flags)
{
    static geosfs_buffer png;
    png = png.data ? png : striped_png(8, 3);
    linked = view(png);
    geosfs_file *file = NULL;
    succeeds(try_import(flags & MARKDOWN ? "in.md" : "in.txt", text,
                        flags & SCRAP ? GEOSFS_TEXT_SCRAP : GEOSFS_GEOWRITE, &file));
    if (file) {
        geosfs_document *document = read_document(file);
        if (document->warning_count > 0) {
            fail_msg("the import is damaged: %s", document->warnings[0].cause);
        }
        geosfs_document_free(document);
    }
    return file;
}

void try_input(geosfs_bytes input)
{
    const unsigned flags = take_byte(&input);
    geosfs_file *file = import(input, flags);
    if (!file) {
        return;
    }
    convert_result first = {0};
    convert_result second = {0};
    const convert_format format = flags & MARKDOWN ? CONVERT_MARKDOWN : CONVERT_TEXT;
    assert_true(converts_out(file, format, (convert_options){0}, &first));
    if (format == CONVERT_TEXT && !(flags & SCRAP)) {
        geosfs_file *again = import(view(first.outputs[0].bytes), flags);
        assert_non_null(again);
        assert_true(converts_out(again, format, (convert_options){0}, &second));
        assert_same_bytes(view(second.outputs[0].bytes), view(first.outputs[0].bytes));
        geosfs_file_free(again);
    }
    convert_result_free(&first);
    convert_result_free(&second);
    geosfs_file_free(file);
}

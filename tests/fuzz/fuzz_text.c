/* geoWrite documents, text scraps, text albums and note pads, through to each of their outputs. */
#include "documents.h"
#include "text/texts.h"

enum {
    APPLICATION_DATA = 7,
    FORMATS = CONVERT_RTF - CONVERT_TEXT + 1
};

#define PAGE                                                                                       \
    TABBED_RULER("\x15")                                                                           \
    ROMA_18 "Gr}~e\r" BSW("\x50") "1.\t<a> *b* PAGE\r" PICTURE RULER PLAIN                         \
                                  "- c" BSW("\x84") "d"                                            \
                                                    "\x0C"

void make_seeds(void)
{
    for (unsigned format = 0; format < FORMATS; format++) {
        geosfs_file *file = new_geowrite(BYTES(PAGE));
        set_record(file, 1, BYTES(START "more" END));
        set_record(file, 61 + format % 2, BYTES(START "DATE" END));
        set_record(file, 64, BYTES(PHOTO));
        add_seed_of_kind(format, input_of_file(file));

        file = new_text(GEOSFS_VLIR, "Write Image V1.1");
        set_record(file, 0, BYTES("\0\0\xDF\x01" FOUR_NO_TABS FOUR_NO_TABS PLAIN "old\r" END));
        add_seed_of_kind(format, input_of_file(file));

        file = new_text(GEOSFS_SEQUENTIAL, "Text  Scrap V2.0");
        assert_ok(geosfs_file_set_data(file, BYTES("\x09\0" PLAIN "scrap"), &problem));
        add_seed_of_kind(format, input_of_file(file));

        file = new_text(GEOSFS_VLIR, "text album  V2.1");
        set_record(file, 0, BYTES("\x08\0" PLAIN "page"));
        set_record(file, 1, BYTES("\x01Name\0\0\0\0\0\0\0\0\0\0\0\0\0"));
        add_seed_of_kind(format, input_of_file(file));

        file = new_text(GEOSFS_VLIR, "Notes       V1.0");
        set_record(file, 0, BYTES("note\r" END));
        add_seed_of_kind(format, input_of_file(file));

        add_seed_of_kind(format,
                         input_of_file(imported("a.md", "# A\n\n> 1. `b` [c](d)\n>    * e\n\n"
                                                        "```c\nf\n```\n\n---\n")));
    }
}

/* What geosfs/document.h promises. */
static void assert_page_is_tidy(const geosfs_document *document, const geosfs_page *page)
{
    assert_printable(page->name);
    for (size_t i = 0; i < page->paragraph_count; i++) {
        const geosfs_paragraph *paragraph = &page->paragraphs[i];
        const geosfs_ruler *ruler = &paragraph->ruler;
        assert_true(ruler->left < ruler->right && ruler->first < ruler->right);
        assert_true(ruler->right <= document->width && ruler->tab_count <= GEOSFS_MAX_TABS);
        for (unsigned tab = 1; tab < ruler->tab_count; tab++) {
            assert_true(ruler->tabs[tab - 1].position < ruler->tabs[tab].position);
        }
        assert_true(paragraph->run_count > 0);
        assert_true(paragraph->picture >= -1 && paragraph->picture < GEOSFS_MAX_PICTURES);
    }
}

static void try_document(const geosfs_document *document)
{
    for (size_t i = 0; i < document->page_count; i++) {
        assert_page_is_tidy(document, &document->pages[i]);
    }
    assert_page_is_tidy(document, &document->header);
    assert_page_is_tidy(document, &document->footer);
    geosfs_file *written = NULL;
    if (succeeds(geosfs_document_write(document, "Again", &written, &problem))) {
        geosfs_document *again = read_document(written);
        if (document->warning_count == 0 && again->warning_count > 0) {
            fail_msg("writing has done damage: %s", again->warnings[0].cause);
        }
        geosfs_document_free(again);
    }
    geosfs_file_free(written);
}

void try_input(geosfs_bytes input)
{
    const convert_format format = CONVERT_TEXT + take_byte(&input) % FORMATS;
    geosfs_file *file = file_of_input(input, APPLICATION_DATA);
    geosfs_document *document = NULL;
    if (succeeds(geosfs_document_read(file, &document, &problem))) {
        convert_result result = {0};
        try_document(document);
        converts_out(file, format, (convert_options){0}, &result);
        convert_result_free(&result);
    } else {
        assert_int_equal(problem.status, GEOSFS_WRONG_STRUCTURE);
    }
    geosfs_document_free(document);
    geosfs_file_free(file);
}

/* Seeded properties: text and Markdown survive geoWrite, and geoWrite's text survives Markdown. */
#include "convert/printer.h"
#include "texts.h"

#include <cmark.h>

#define PICK(array) ((array)[random_below(COUNT(array))])

static void assert_same_text(const char *got, const char *wanted, const char *via, unsigned seed)
{
    if (strcmp(got, wanted) != 0) {
        printf("--- wanted\n%.3000s\n--- got\n%.3000s\n--- via\n%.3000s\n", wanted, got, via);
        fail_msg("GEOSFS_SEED=%u", seed);
    }
}

/* What `make` prints for the seed. The caller frees it. */
static char *generate(void (*make)(FILE *out), unsigned seed)
{
    convert_printer printer;
    geosfs_buffer text;
    seed_random(seed);
    assert_ok(convert_printer_open(&printer, &problem));
    make(printer.stream);
    assert_ok(convert_printer_close(&printer, &text, &problem));
    return (char *)text.data;
}

static void make_text(FILE *out)
{
    static const char *const german[] = {"§", "Ä", "Ö", "Ü", "ä", "ö", "ü", "ß"};
    static const char national[] = "@[\\]{|}~";
    const bool in_german = random_below(2);
    const unsigned line = 8 + random_below(random_below(2) ? 80 : 9000);
    const unsigned word = 2 + random_below(random_below(4) ? 9 : 400);
    for (unsigned left = random_below(random_below(4) ? 300 : 20000); left > 0; left--) {
        const int code = !random_below(5000)   ? '\f'
                         : !random_below(line) ? '\n'
                         : !random_below(word) ? ' '
                         : !random_below(50)   ? '\t'
                                               : ' ' + (int)random_below(95);
        if (in_german && strchr(national, code)) {
            fputs(PICK(german), out);
        } else {
            putc(code, out);
        }
    }
}

TEST(any_text_comes_back_exactly)
{
    for (unsigned seed = first_seed(); seed < first_seed() + 400; seed++) {
        char *text = generate(make_text, seed);
        geosfs_file *file = NULL;
        assert_ok(try_import("a.txt", bytes_of(text),
                             seed % 4 ? GEOSFS_GEOWRITE : GEOSFS_TEXT_SCRAP, &file));
        assert_same_text(exported_once(file, CONVERT_TEXT), text, "", seed);
        assert_lacks(notes, "warning");
        assert_lacks(notes, "cannot carry");
        free(text);
    }
}

static void make_word(FILE *out)
{
    static const char *const words[] = {
        "word", "a",       "12",     "3\\.",      "x_y",  "\\*",  "\\_",  "\\#",
        "\\-",  "\\[b\\]", "&lt;i>", "&amp;amp;", "\\\\", "end.", "(so)", "\\`",
        "\\+",  "\\>",     "\\=",    "\\~\\~\\~", "wow!", "\"q\""};
    fputs(PICK(words), out);
}

/* NOLINTBEGIN(misc-no-recursion): the grammar is recursive, and its depth is bounded. */
static void make_spans(FILE *out, unsigned open)
{
    static const char *const spans[][2] = {
        {"*", "*"}, {"**", "**"}, {"[", "](http://e.org/a_\\(b)"}, {"<sup>", "</sup>"}};
    static const char *const atoms[] = {"`a*b`", "`` ` ``", "`<c>`", "`  x  `"};
    for (unsigned left = 1 + random_below(3); left > 0; left--) {
        const unsigned span = random_below(12);
        if (span < COUNT(spans) && !(open >> span & 1)) {
            fprintf(out, "%sin ", spans[span][0]);
            make_spans(out, open | 1U << span);
            fprintf(out, " out%s", spans[span][1]);
        } else if (span == COUNT(spans)) {
            fputs(PICK(atoms), out);
        } else {
            make_word(out);
        }
        fputs(left > 1 ? " " : "", out);
    }
}

static void make_blocks(FILE *out, const char *indent, unsigned depth);

static void make_list(FILE *out, const char *indent, unsigned depth)
{
    char inner[64];
    const bool ordered = random_below(2);
    const bool tight = random_below(2);
    const unsigned count = 1 + random_below(3);
    snprintf(inner, sizeof inner, "%s%s", indent, ordered ? "   " : "  ");
    for (unsigned i = 1; i <= count; i++) {
        if (i > 1) {
            fprintf(out, tight ? "%s" : "%s\n%s", indent, indent);
        }
        fprintf(out, ordered ? "%u. " : "- ", i);
        if (tight) {
            make_spans(out, 0);
            putc('\n', out);
        }
        if (!tight) {
            make_blocks(out, inner, depth + 1);
        } else if (depth < 4 && !random_below(3)) {
            fputs(inner, out);
            make_list(out, inner, depth + 1);
        }
    }
}

/* The first line's indent has been written. */
static void make_block(FILE *out, const char *indent, unsigned depth)
{
    char inner[64];
    switch (random_below(depth < 4 ? 8 : 5)) {
    case 0:
        fprintf(out, "%.*s ", 1 + (int)random_below(6), "######");
        make_spans(out, 2);
        break;
    case 1:
        fprintf(out, "~~~%s\n%s  x * `y`\n%s\n%s```\n%s~~~", random_below(2) ? "c" : "", indent,
                indent, indent, indent);
        break;
    case 2:
        fputs("___", out);
        break;
    case 5:
        snprintf(inner, sizeof inner, "%s> ", indent);
        fputs("> ", out);
        make_blocks(out, inner, depth + 1);
        return;
    case 6:
        fprintf(out, "list\n%s\n%s", indent, indent);
        make_list(out, indent, depth);
        return;
    default:
        make_spans(out, 0);
        if (!random_below(3)) {
            fprintf(out, "\\\n%s", indent);
            make_spans(out, 0);
        }
    }
    putc('\n', out);
}

static void make_blocks(FILE *out, const char *indent, unsigned depth)
{
    for (unsigned left = 1 + random_below(depth             ? 3
                                          : random_below(8) ? 4
                                                            : 100);
         left > 0; left--) {
        make_block(out, indent, depth);
        if (left > 1) {
            fprintf(out, "%s\n%s", indent, indent);
        }
    }
}
/* NOLINTEND(misc-no-recursion) */

static void make_markdown(FILE *out)
{
    make_blocks(out, "", 0);
}

/* Emphasis is spelled with tags where stars would be ambiguous; both render alike. */
static char *rendered(const char *markdown)
{
    return cmark_markdown_to_html(markdown, strlen(markdown), CMARK_OPT_UNSAFE);
}

TEST(any_markdown_comes_back_with_the_same_meaning)
{
    for (unsigned seed = first_seed(); seed < first_seed() + 1000; seed++) {
        char *markdown = generate(make_markdown, seed);
        const char *back = exported_once(imported("a.md", markdown), CONVERT_MARKDOWN);
        char *wanted = rendered(markdown);
        char *got = rendered(back);
        assert_same_text(got, wanted, back, seed);
        free(got);
        free(wanted);
        free(markdown);
    }
}

/* Each character that is not blank with its style, and a bar after each line that has one. */
static char *styled_text(geosfs_file *file)
{
    geosfs_document *document = read_document(file);
    char *text = calloc(8192, 1);
    char *end = text;
    for (size_t i = 0; i < document->pages[0].paragraph_count; i++) {
        const geosfs_paragraph *paragraph = &document->pages[0].paragraphs[i];
        const char *start = end;
        for (const geosfs_run *run = paragraph->runs; run < paragraph->runs + paragraph->run_count;
             run++) {
            for (const char *code = run->text; *code; code++) {
                end += *code > ' ' ? sprintf(end, "%c%02X/%u ", *code, run->style, run->font) : 0;
            }
        }
        end += end > start ? sprintf(end, "|\n") : 0;
    }
    geosfs_document_free(document);
    geosfs_file_free(file);
    return text;
}

static geosfs_file *new_random_page(void)
{
    static const uint8_t styles[] = {0, 0, 0x40, 0x10, 0x50, 0x80, 0xC0, 0x04, 0x12};
    static const char likely[] = "  \t\r\r**__``1.)-+#=<>[]()!&;a|~\\";
    uint8_t page[512] = START;
    size_t size = sizeof START - 1;
    for (unsigned left = random_below(40); left > 0; left--) {
        if (!random_below(5)) {
            memcpy(page + size, (const uint8_t[]){0x17, 9, 0, PICK(styles)}, 4);
            size += 4;
        }
        page[size++] = (uint8_t)(random_below(2) ? (unsigned)likely[random_below(sizeof likely - 1)]
                                                 : ' ' + random_below(95));
    }
    return new_geowrite((geosfs_bytes){page, size + 1});
}

TEST(any_characters_in_any_styles_mean_just_themselves_in_markdown)
{
    for (unsigned seed = first_seed(); seed < first_seed() + 20000; seed++) {
        seed_random(seed);
        geosfs_file *file = new_random_page();
        const convert_options charset = {
            .charset_given = true, .charset = seed % 2 ? GEOSFS_CHARSET_DE : GEOSFS_CHARSET_US};
        options = charset;
        const char *markdown = exported(file, CONVERT_MARKDOWN);
        options = charset;
        char *got = styled_text(imported("a.md", markdown));
        char *wanted = styled_text(file);
        assert_same_text(got, wanted, markdown, seed);
        free(got);
        free(wanted);
    }
}

static void make_noise(FILE *out)
{
    static const char *const pieces[] = {"\n", "\n\n", "- ",   "1. ", "> ",   "    ", "```",
                                         "#",  "*",    "[",    "](",  ")",    "<",    ">",
                                         "`",  "<br>", "</b>", "<u>", "<!--", "-->",  "a",
                                         " ",  "\t",   "é",    "|",   "---",  "\\",   "http:"};
    for (unsigned left = random_below(60); left > 0; left--) {
        fputs(PICK(pieces), out);
    }
}

TEST(any_markup_at_all_gives_a_sound_document_or_a_refusal)
{
    for (unsigned seed = first_seed(); seed < first_seed() + 5000; seed++) {
        char *noise = generate(make_noise, seed);
        geosfs_file *file = NULL;
        if (try_import("a.md", bytes_of(noise), GEOSFS_GEOWRITE, &file) == GEOSFS_OK) {
            exported_once(file, CONVERT_MARKDOWN);
            assert_lacks(notes, "warning");
        } else {
            assert_problem_says("nested more than");
        }
        free(noise);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_text_comes_back_exactly),
        cmocka_unit_test(any_markdown_comes_back_with_the_same_meaning),
        cmocka_unit_test(any_characters_in_any_styles_mean_just_themselves_in_markdown),
        cmocka_unit_test(any_markup_at_all_gives_a_sound_document_or_a_refusal),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

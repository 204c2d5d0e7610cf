/* LibreOffice opens the RTF, and its own format shows what it found there. */
#include "cmd/fixtures.h"
#include "convert/picture.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static size_t count_of(const char *whole, const char *part)
{
    size_t count = 0;
    for (const char *at = strstr(whole, part); at; at = strstr(at + 1, part)) {
        count++;
    }
    return count;
}

static void save_letter(void)
{
    uint8_t bits[20 * 40];
    uint8_t scrap_bits[sizeof bits];
    memset(bits, 0x3C, sizeof bits);
    memset(scrap_bits, 0xF0, sizeof bits);
    geosfs_run head = {0, 9, 0, "Seite SEITE"};
    geosfs_run runs[] = {
        {3, 18, GEOSFS_STYLE_BOLD, "Gr}~e\t<script>"}, {26, 10, 0, "last"}, {0, 9, 0, ""}};
    const geosfs_ruler ruler = {
        .left = 80, .right = 479, .first = 80, .tabs = {{240, false}}, .tab_count = 1};
    geosfs_paragraph header = {ruler, &head, 1, -1, false};
    geosfs_paragraph body[] = {{ruler, &runs[0], 1, -1, true},
                               {ruler, &runs[2], 1, 0, false},
                               {ruler, &runs[2], 1, 1, false},
                               {ruler, &runs[1], 1, -1, true}};
    geosfs_page pages[] = {{.paragraphs = body, .paragraph_count = 2, .forced = true},
                           {.paragraphs = body + 2, .paragraph_count = 2}};
    geosfs_document document = {.kind = GEOSFS_GEOWRITE,
                                .pages = pages,
                                .page_count = 2,
                                .width = 480,
                                .first_page_number = 1,
                                .header = {.paragraphs = &header, .paragraph_count = 1}};
    geosfs_file *file = NULL;
    geosfs_buffer cvt;
    assert_int_equal(
        geosfs_photo_encode(&(geosfs_picture){160, 40, bits, NULL}, &document.pictures[0], NULL),
        GEOSFS_OK);
    assert_int_equal(geosfs_photo_encode(&(geosfs_picture){80, 80, scrap_bits, NULL},
                                         &document.pictures[1], NULL),
                     GEOSFS_OK);
    assert_int_equal(geosfs_document_write(&document, "Letter", &file, NULL), GEOSFS_OK);
    assert_int_equal(geosfs_convert_write(file, &cvt, NULL), GEOSFS_OK);
    save("letter.cvt", cvt);
    keep(cvt.data);
    keep(document.pictures[0].data);
    keep(document.pictures[1].data);
    geosfs_file_free(file);
}

static void libreoffice_opens_the_rtf_with_its_pictures(void **state)
{
    (void)state;
    save_letter();
    OK("convert", "letter.cvt", "letter.rtf");
    next_run.program = SOFFICE;
    OK(text("-env:UserInstallation=file://%s/profile", (char *)keep(getcwd(NULL, 0))), "--headless",
       "--convert-to", "fodt", "letter.rtf");
    const char *opened = (const char *)read_file("letter.fodt").data;
    assert_int_equal(count_of(opened, "<draw:image "), 2);
    assert_int_equal(count_of(opened, "iVBORw0KGgo"), 2);
    assert_has(opened, "Grüße<text:tab/>&lt;script&gt;");
    assert_has(opened, "fo:font-size=\"18pt\" fo:font-weight=\"bold\"");
    assert_has(opened, "fo:break-before=\"page\"");
    assert_has(opened, "Courier New");
    const char *header = strstr(opened, "<style:header>");
    assert_non_null(header);
    assert_has(header, "<text:page-number");
}

int main(void)
{
    if (access(SOFFICE, X_OK) != 0) {
        return 77;
    }
    const struct CMUnitTest tests[] = {TEST(libreoffice_opens_the_rtf_with_its_pictures)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* The national character sets, and telling which one a document uses. */
#include "base/bytes.h"

#include <geosfs/document.h>
#include <string.h>
#include <strings.h>

enum {
    REPLACEMENT_CHARACTER = 0xFFFD,
    LONGEST_WORD = 63
};

static const char national_codes[] = "@[\\]{|}~";
static const uint32_t german_characters[] = {0xA7, 0xC4, 0xD6, 0xDC, 0xE4, 0xF6, 0xFC, 0xDF};

uint32_t geosfs_charset_character(geosfs_charset charset, uint8_t code)
{
    if (code > '~') {
        return REPLACEMENT_CHARACTER;
    }
    const char *national =
        charset == GEOSFS_CHARSET_DE && code ? strchr(national_codes, code) : NULL;
    return national ? german_characters[national - national_codes] : code;
}

int geosfs_charset_code(geosfs_charset charset, uint32_t character)
{
    if (character == '\t' || (character >= ' ' && character <= '~')) {
        const bool kept = geosfs_charset_character(charset, (uint8_t)character) == character;
        return kept ? (int)character : -1;
    }
    for (size_t i = 0; charset == GEOSFS_CHARSET_DE && i < GFS_COUNT(german_characters); i++) {
        if (german_characters[i] == character) {
            return national_codes[i];
        }
    }
    return -1;
}

/* What speaks for each set. */
typedef struct evidence {
    size_t us, german;
    size_t english_words, german_words;
} evidence;

static bool is_among(char code, const char *codes)
{
    return code && strchr(codes, code);
}

static bool is_letter(char code)
{
    return (code >= 'a' && code <= 'z') || (code >= 'A' && code <= 'Z');
}

/* Whether the national code at `word[at]` stands where German would have its letter. */
static bool reads_as_german(const char *word, size_t at)
{
    const char *before = at > 0 ? &word[at - 1] : "";
    const char after = word[at + 1];
    if (word[at] == '~') {
        return is_among(*before, "aeiou{|}");
    }
    if (is_among(word[at], "{|}")) {
        return (after >= 'a' && after <= 'z') || after == '~' ||
               (word[at] == '}' && *before == 'n' && !strchr(word, '{'));
    }
    if (word[at] == '\\' && at == 0) {
        return is_among(after, "dfklrs"); /* or it is a path, or an escape */
    }
    return is_letter(after) && (at == 0 || (*before >= 'A' && *before <= 'Z' && after <= 'Z'));
}

static bool is_listed(const char *word, const char *const *list)
{
    while (*list && strcasecmp(word, *list) != 0) {
        list++;
    }
    return *list;
}

static void weigh_word(const char *word, evidence *found)
{
    static const char *const english[] = {"the", "and", "of",   "to", "is",
                                          "you", "for", "with", NULL};
    static const char *const german[] = {"der", "die",   "das", "und",  "ist",
                                         "mit", "nicht", "von", "wird", NULL};
    found->english_words += is_listed(word, english);
    found->german_words += is_listed(word, german);
    bool national = false;
    bool plausible = true;
    for (size_t at = 0; word[at]; at++) {
        if (!is_letter(word[at])) {
            national = true;
            plausible = plausible && reads_as_german(word, at);
        }
    }
    found->german += national && plausible;
    found->us += national && !plausible;
}

static void weigh_paragraph(const geosfs_paragraph *paragraph, evidence *found)
{
    char word[LONGEST_WORD + 1];
    size_t length = 0;
    for (size_t i = 0; i <= paragraph->run_count; i++) {
        for (const char *code = i < paragraph->run_count ? paragraph->runs[i].text : " "; *code;
             code++) {
            if (is_letter(*code) || is_among(*code, national_codes + 1)) {
                word[length] = *code;
                length += length < LONGEST_WORD;
            } else if (length > 0) {
                word[length] = '\0';
                weigh_word(word, found);
                length = 0;
            }
        }
    }
}

static void weigh_page(const geosfs_page *page, evidence *found)
{
    for (size_t i = 0; i < page->paragraph_count; i++) {
        weigh_paragraph(&page->paragraphs[i], found);
    }
}

geosfs_charset geosfs_document_guess_charset(const geosfs_document *document)
{
    if (document->names_charset) {
        return document->charset;
    }
    evidence found = {0};
    for (size_t i = 0; i < document->page_count; i++) {
        weigh_page(&document->pages[i], &found);
    }
    weigh_page(&document->header, &found);
    weigh_page(&document->footer, &found);
    /* The language counts for less than the codes do: Germans wrote English on their keyboards. */
    const size_t german = found.german * 8 + found.german_words;
    const size_t us = found.us * 8 + gfs_min(found.english_words, 16);
    return german > us ? GEOSFS_CHARSET_DE : GEOSFS_CHARSET_US;
}

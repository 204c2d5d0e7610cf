#include "convert/text/letters.h"

#include <iconv.h>
#include <locale.h>
#include <stdio.h>
#include <string.h>

typedef struct spelling {
    uint32_t first, last;
    const char *ascii;
} spelling;

/* A typewriter's forms, which lose nothing that needs a line number. */
static const spelling typographic[] = {
    {0x00A0, 0x00A0, " "},   {0x00AB, 0x00AB, "\""},  {0x00AD, 0x00AD, ""},
    {0x00B4, 0x00B4, "'"},   {0x00BB, 0x00BB, "\""},  {0x02BC, 0x02BC, "'"},
    {0x2000, 0x200A, " "},   {0x200B, 0x200F, ""},    {0x2010, 0x2013, "-"},
    {0x2014, 0x2015, "--"},  {0x2018, 0x201B, "'"},   {0x201C, 0x201F, "\""},
    {0x2022, 0x2022, "*"},   {0x2026, 0x2026, "..."}, {0x202F, 0x202F, " "},
    {0x2032, 0x2032, "'"},   {0x2033, 0x2033, "\""},  {0x2039, 0x203A, "'"},
    {0x2060, 0x2060, ""},    {0x2212, 0x2212, "-"},   {0xFB00, 0xFB00, "ff"},
    {0xFB01, 0xFB01, "fi"},  {0xFB02, 0xFB02, "fl"},  {0xFB03, 0xFB03, "ffi"},
    {0xFB04, 0xFB04, "ffl"}, {0xFE0E, 0xFE0F, ""},    {0xFEFF, 0xFEFF, ""},
};

/* For what the other national set has, and for accents that stand apart from their letter. */
static const spelling stand_ins[] = {
    {'@', '@', "(at)"}, {'[', '[', "("},    {'\\', '\\', "/"},  {']', ']', ")"},
    {'{', '{', "("},    {'|', '|', "!"},    {'}', '}', ")"},    {'~', '~', "-"},
    {0xA7, 0xA7, "S"},  {0xC4, 0xC4, "Ae"}, {0xD6, 0xD6, "Oe"}, {0xDC, 0xDC, "Ue"},
    {0xDF, 0xDF, "ss"}, {0xE4, 0xE4, "ae"}, {0xF6, 0xF6, "oe"}, {0xFC, 0xFC, "ue"},
    {0x300, 0x36F, ""},
};

static const char *spell(const spelling *table, size_t count, uint32_t character)
{
    for (size_t i = 0; i < count; i++) {
        if (character >= table[i].first && character <= table[i].last) {
            return table[i].ascii;
        }
    }
    return NULL;
}

/* Moves `*text` past a character. macOS may store an umlaut as a vowel and two dots. */
static uint32_t next_character(const char **text, const char *end)
{
    static const char vowels[] = "AOUaou";
    static const uint8_t umlauts[] = {0xC4, 0xD6, 0xDC, 0xE4, 0xF6, 0xFC};
    const uint8_t lead = (uint8_t) * (*text)++;
    const char *vowel =
        end - *text >= 2 && memcmp(*text, "\xCC\x88", 2) == 0 ? strchr(vowels, lead) : NULL;
    if (vowel && lead) {
        *text += 2;
        return umlauts[vowel - vowels];
    }
    unsigned more = lead >= 0xF0 ? 3 : lead >= 0xE0 ? 2 : lead >= 0xC0 ? 1 : 0;
    uint32_t character = more ? lead & (0x3FU >> more) : lead;
    for (; more > 0 && *text < end; more--) {
        character = character << 6 | ((uint8_t) * (*text)++ & 0x3FU);
    }
    return character;
}

void letters_count(text_letters *letters, const char *utf8)
{
    for (const char *end = utf8 + strlen(utf8); utf8 < end;) {
        const uint32_t character = next_character(&utf8, end);
        const bool us = geosfs_charset_code(GEOSFS_CHARSET_US, character) >= 0;
        const bool german = geosfs_charset_code(GEOSFS_CHARSET_DE, character) >= 0;
        letters->only_us += us && !german;
        letters->only_german += german && !us;
    }
}

void letters_choose_charset(text_letters *letters, const convert_options *options)
{
    letters->charset = options->charset_given                    ? options->charset
                       : letters->only_german > letters->only_us ? GEOSFS_CHARSET_DE
                                                                 : GEOSFS_CHARSET_US;
}

/* iconv takes its nearest ASCII from the thread's locale, and the plain C locale has none. */
static void ask_iconv(lacking_letter *letter)
{
    const locale_t unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
    const locale_t before = unicode ? uselocale(unicode) : (locale_t)0;
    iconv_t converter = iconv_open("ASCII//TRANSLIT", "UTF-8");
    if ((intptr_t)converter != -1) {
        char *in = letter->utf8;
        char *out = letter->stand_in;
        size_t unread = strlen(in);
        size_t room = LETTERS_LONGEST_STAND_IN;
        iconv(converter, &in, &unread, &out, &room);
        iconv_close(converter);
    }
    if (unicode) {
        uselocale(before);
        freelocale(unicode);
    }
}

static lacking_letter describe(uint32_t character, const char *utf8, size_t size,
                               geosfs_charset charset)
{
    lacking_letter letter = {.character = character};
    const char *known = spell(stand_ins, GFS_COUNT(stand_ins), character);
    const bool control = character < ' ' || (character >= 0x7F && character < 0xA0);
    memcpy(letter.utf8, utf8, control ? 0 : gfs_min(size, sizeof letter.utf8 - 1));
    if (known) {
        snprintf(letter.stand_in, sizeof letter.stand_in, "%s", known);
        return letter;
    }
    ask_iconv(&letter);
    bool usable = letter.stand_in[0];
    for (const char *code = letter.stand_in; *code; code++) {
        usable = usable && geosfs_charset_code(charset, (uint8_t)*code) >= 0;
    }
    if (!usable) {
        snprintf(letter.stand_in, sizeof letter.stand_in, "?");
    }
    return letter;
}

/* Past the number that is listed, a character gets its stand-in only if that is known at once. */
static const char *stand_in_for(text_letters *letters, uint32_t character, const char *utf8,
                                size_t size, size_t line)
{
    size_t index = 0;
    while (index < letters->lacking_count && letters->lacking[index].character != character) {
        index++;
    }
    if (index == LETTERS_LISTED) {
        const char *known = spell(stand_ins, GFS_COUNT(stand_ins), character);
        letters->first_unlisted_line = letters->unlisted++ ? letters->first_unlisted_line : line;
        return known ? known : "?";
    }
    lacking_letter *letter = &letters->lacking[index];
    if (index == letters->lacking_count) {
        *letter = describe(character, utf8, size, letters->charset);
        letters->lacking_count++;
    }
    if (letter->line_count == 0 || letter->lines[letter->line_count - 1] != line) {
        if (letter->line_count < LETTERS_LINES_LISTED) {
            letter->lines[letter->line_count++] = line;
        } else {
            letter->on_more_lines = true;
        }
    }
    return letter->stand_in;
}

void letters_build(text_letters *letters, gfs_builder *builder, const char *utf8, size_t length,
                   size_t line)
{
    for (const char *end = utf8 + length; utf8 < end;) {
        const char *start = utf8;
        const uint32_t character = next_character(&utf8, end);
        const int code = geosfs_charset_code(letters->charset, character);
        const char own[] = {(char)code, '\0'};
        const char *codes = code >= 0 ? own : spell(typographic, GFS_COUNT(typographic), character);
        letters->typographic |= code < 0 && codes;
        codes =
            codes ? codes : stand_in_for(letters, character, start, (size_t)(utf8 - start), line);
        if (*codes) {
            gfs_build_text(builder, codes, strlen(codes));
        }
    }
}

static void report_letter(const lacking_letter *letter, geosfs_charset charset,
                          convert_result *result)
{
    const geosfs_charset other =
        charset == GEOSFS_CHARSET_US ? GEOSFS_CHARSET_DE : GEOSFS_CHARSET_US;
    const char *who = geosfs_charset_code(other, letter->character) < 0 ? "GEOS"
                      : charset == GEOSFS_CHARSET_US                    ? "the US character set"
                                                     : "the German character set";
    char lines[LETTERS_LINES_LISTED * 24] = "";
    for (size_t i = 0; i < letter->line_count; i++) {
        snprintf(lines + strlen(lines), 24, "%sline %zu", i ? ", " : "", letter->lines[i]);
    }
    char shown[16] = "";
    if (letter->utf8[0]) {
        snprintf(shown, sizeof shown, " \"%s\"", letter->utf8);
    }
    convert_add_note(result, "%s%s: %s has no U+%04X%s, so it became \"%s\"", lines,
                     letter->on_more_lines ? " and later" : "", who, letter->character, shown,
                     letter->stand_in);
}

void letters_report(const text_letters *letters, const convert_options *options,
                    convert_result *result)
{
    if (!options->charset_given && letters->only_german > 0) {
        convert_add_note(result, letters->charset == GEOSFS_CHARSET_DE
                                     ? "written in the German character set, for its umlauts; "
                                       "--charset us spells them out"
                                     : "written in the US character set; --charset de keeps the "
                                       "umlauts instead of @[\\]{|}~");
    }
    if (letters->typographic) {
        convert_add_note(result, "typographic quotes, dashes and spaces became plain ones");
    }
    for (size_t i = 0; i < letters->lacking_count; i++) {
        report_letter(&letters->lacking[i], letters->charset, result);
    }
    if (letters->unlisted) {
        convert_add_note(result,
                         "line %zu and later: %zu more characters that GEOS lacks were replaced",
                         letters->first_unlisted_line, letters->unlisted);
    }
}

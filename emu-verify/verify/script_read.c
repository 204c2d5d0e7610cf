#include "base/error.h"
#include "geos/memory.h"
#include "verify/script.h"
#include "verify/text.h"

#include <stdlib.h>
#include <string.h>

#define HEX_DIGITS "0123456789abcdefABCDEF"
#define REFUSE(in, format, ...)                                                                    \
    GFS_FAIL((in)->error, GEOSFS_INVALID_ARGUMENT, "line %u: " format, (in)->line, __VA_ARGS__)

typedef struct reader {
    script *whole;
    geosfs_error *error;
    unsigned line;
    char *rest; /* of the line */
} reader;

/* The word as a message can show it. */
static const char *shown(char *word)
{
    for (char *c = word; *c; c++) {
        if (*c < ' ' || *c > '~') {
            *c = '?';
        }
    }
    return word;
}

static geosfs_status take_word(reader *in, char **word)
{
    *word = text_take_word(&in->rest);
    return *word && **word == '\n' ? REFUSE(in, "%s", "a quote is not closed") : GEOSFS_OK;
}

static geosfs_status expect_end(reader *in)
{
    char *word = text_take_word(&in->rest);
    return word ? REFUSE(in, "'%.40s' is not expected here", shown(word)) : GEOSFS_OK;
}

static geosfs_status parse_number(reader *in, const char *what, const char *word, int base,
                                  unsigned most, unsigned *value)
{
    const bool digits =
        word && word[0] && !word[strspn(word, base == 16 ? HEX_DIGITS : "0123456789")];
    const unsigned long long number = digits ? strtoull(word, NULL, base) : 0;
    if (!digits || number > most) {
        return base == 16 ? REFUSE(in, "%s must be 8 hexadecimal digits", what)
                          : REFUSE(in, "%s must be a number from 0 to %u", what, most);
    }
    *value = (unsigned)number;
    return GEOSFS_OK;
}

static geosfs_status parse_setting(reader *in, char *word, const step_key_info *keys, size_t count,
                                   unsigned *values)
{
    char *equals = strchr(word, '=');
    if (!equals) {
        return REFUSE(in, "'%.40s' is neither key=number nor a name in double quotes", shown(word));
    }
    *equals = '\0';
    for (size_t key = 0; key < count; key++) {
        if (strcmp(word, keys[key].name) == 0) {
            return parse_number(in, word, equals + 1, 10, keys[key].most, &values[key]);
        }
    }
    return REFUSE(in, "there is no key '%.40s'", shown(word));
}

static geosfs_status parse_result(reader *in, const scenario *story, step_result *result)
{
    if (!story->kernal_hash[0] || !story->driver_hash[0]) {
        return REFUSE(in, "%s", "a result needs the kernal and driver lines before it");
    }
    result->recorded = true;
    GFS_TRY(
        parse_number(in, "the error code", text_take_word(&in->rest), 10, 0xFFFF, &result->code));
    GFS_TRY(parse_number(in, "the image's hash", text_take_word(&in->rest), 16, UINT32_MAX,
                         &result->image));
    const char *word = text_take_word(&in->rest);
    if (word) {
        GFS_TRY(parse_number(in, "the result's hash", word, 16, UINT32_MAX, &result->returned));
    }
    return expect_end(in);
}

/* With the escapes that a recording would have, so that it replays what ran. */
static bool copy_name(const char *word, char name[STEP_TEXT_SIZE])
{
    size_t length = 0;
    for (const uint8_t *c = (const uint8_t *)word; *c && length < STEP_TEXT_SIZE; c++) {
        length += (size_t)snprintf(name + length, STEP_TEXT_SIZE - length,
                                   *c < ' ' || *c > '~' ? "%%%02X" : "%c", *c);
    }
    return length < STEP_TEXT_SIZE;
}

static geosfs_status parse_operands(reader *in, const scenario *story, step *one)
{
    char *texts[] = {one->path, one->target};
    size_t text_count = 0;
    for (;;) {
        char *word = NULL;
        GFS_TRY(take_word(in, &word));
        if (!word) {
            return GEOSFS_OK;
        }
        if (strcmp(word, "=>") == 0 || strcmp(word, "~>") == 0) {
            one->result.read_back = word[0] == '~';
            return parse_result(in, story, &one->result);
        }
        if (word[0] != '"') {
            GFS_TRY(parse_setting(in, word, step_keys, KEY_COUNT, one->values));
        } else if (text_count == GFS_COUNT(texts) || !copy_name(word + 1, texts[text_count++])) {
            return REFUSE(in, "a step takes two names of up to %d characters", STEP_TEXT_SIZE - 1);
        }
    }
}

static geosfs_status parse_step(reader *in, char *name, scenario *story)
{
    step one = {.line = in->line};
    while (one.kind < OP_KIND_COUNT && strcmp(name, operation_name(one.kind)) != 0) {
        one.kind++;
    }
    if (one.kind == OP_KIND_COUNT) {
        return REFUSE(in, "there is no operation '%.40s'", shown(name));
    }
    GFS_TRY(parse_operands(in, story, &one));
    if (step_fault(&one)) {
        return REFUSE(in, "%s", step_fault(&one));
    }
    scenario_add(story, &one);
    return GEOSFS_OK;
}

static geosfs_status parse_disk(reader *in)
{
    static const step_key_info keys[] = {{"tracks", 255}, {"one-sided", 1}};
    const char *type = text_take_word(&in->rest);
    geosfs_format format = GEOSFS_D64;
    while (format <= GEOSFS_DNP && (!type || strcmp(type, geosfs_format_name(format)) != 0)) {
        format++;
    }
    if (format > GEOSFS_DNP) {
        return REFUSE(in, "%s", "a disk is d64, d71, d81 or dnp");
    }
    unsigned values[GFS_COUNT(keys)] = {0};
    for (char *word; (word = text_take_word(&in->rest));) {
        GFS_TRY(parse_setting(in, word, keys, GFS_COUNT(keys), values));
    }
    if (values[1] && format != GEOSFS_D71) {
        return REFUSE(in, "%s", "only a d71 can be one-sided");
    }
    script_add(in->whole,
               (scenario){.format = format, .tracks = values[0], .one_sided = values[1]});
    return GEOSFS_OK;
}

static geosfs_status parse_image(reader *in)
{
    char *word = NULL;
    GFS_TRY(take_word(in, &word));
    if (!word || word[0] != '"') {
        return REFUSE(in, "%s", "image needs a path in double quotes");
    }
    char *path = must_allocate(strlen(word));
    char *out = path;
    for (const char *c = word + 1; *c; c++, out++) {
        *out = *c;
        if (*c == '%' && strspn(c + 1, HEX_DIGITS) >= 2) {
            *out = (char)strtoul((const char[]){c[1], c[2], '\0'}, NULL, 16);
            c += 2;
        }
    }
    script_add(in->whole, (scenario){.image = path});
    return expect_end(in);
}

static geosfs_status parse_hash(reader *in, char hash[GEOS_HASH_SIZE])
{
    const char *word = text_take_word(&in->rest);
    if (!word || strlen(word) != GEOS_HASH_SIZE - 1 || word[strspn(word, HEX_DIGITS)]) {
        return REFUSE(in, "%s", "a SHA-256 hash has 64 hexadecimal digits");
    }
    memcpy(hash, word, GEOS_HASH_SIZE);
    return expect_end(in);
}

static geosfs_status parse_header(reader *in, const char *word)
{
    unsigned version = 0;
    if (strcmp(word, "geosfs-script") != 0) {
        return REFUSE(in, "this is not a verify script, which starts with 'geosfs-script %d'",
                      SCRIPT_VERSION);
    }
    GFS_TRY(parse_number(in, "the version", text_take_word(&in->rest), 10, 9999, &version));
    if (version != SCRIPT_VERSION) {
        return REFUSE(in, "this geosfs reads version %d of the format, not %u", SCRIPT_VERSION,
                      version);
    }
    return expect_end(in);
}

static geosfs_status parse_line(reader *in, char *word)
{
    if (strcmp(word, "disk") == 0) {
        return parse_disk(in);
    }
    if (strcmp(word, "image") == 0) {
        return parse_image(in);
    }
    if (in->whole->count == 0) {
        return REFUSE(in, "'%.40s' comes before any disk or image line", shown(word));
    }
    scenario *story = &in->whole->scenarios[in->whole->count - 1];
    if (strcmp(word, "kernal") == 0 || strcmp(word, "driver") == 0) {
        return parse_hash(in, word[0] == 'k' ? story->kernal_hash : story->driver_hash);
    }
    return parse_step(in, word, story);
}

static geosfs_status parse(reader *in, char *text)
{
    bool has_header = false;
    while ((in->rest = text_take_line(&text))) {
        in->line++;
        char *word = text_take_word(&in->rest);
        if (word) {
            GFS_TRY(has_header ? parse_line(in, word) : parse_header(in, word));
            has_header = true;
        }
    }
    for (size_t i = 0; i < in->whole->count; i++) {
        if (in->whole->scenarios[i].step_count > 0) {
            return GEOSFS_OK;
        }
    }
    return GFS_FAIL(in->error, GEOSFS_INVALID_ARGUMENT, "the script has no operations");
}

geosfs_status script_read(geosfs_bytes text, script *whole, geosfs_error *error)
{
    *whole = (script){0};
    if (text.size > SCRIPT_MAX_SIZE) {
        return GFS_FAIL(error, GEOSFS_INVALID_ARGUMENT, "a script may have up to 16 MiB");
    }
    char *decoded = text_decode(text);
    if (!decoded) {
        return GFS_FAIL(error, GEOSFS_INVALID_ARGUMENT, "this is not text, so not a verify script");
    }
    const geosfs_status status = parse(&(reader){.whole = whole, .error = error}, decoded);
    free(decoded);
    return status;
}

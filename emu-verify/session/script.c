#include "session/script.h"

#include "geos/memory.h"
#include "session/key_names.h"
#include "session/words.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    MOST_DIGITS = 6,
    LONGEST_WAIT_SECONDS = 86400
};

static const char digits[] = "0123456789";

typedef struct parser {
    run_script *script;
    script_words words;
    size_t next, line;
    const char *usage; /* of the line's command */
    geosfs_error *error;
} parser;

static geosfs_status misused(const parser *p)
{
    return BAD_SCRIPT(p->error, "the form is: %s", p->usage);
}

static size_t words_left(const parser *p)
{
    return p->words.count - p->next;
}

/* Takes the next word if it is this one, without quotes. */
static bool take_keyword(parser *p, const char *keyword)
{
    const script_word *word = &p->words.items[p->next];
    const bool found = words_left(p) && !word->quoted && strcasecmp(word->text, keyword) == 0;
    p->next += found;
    return found;
}

static bool is_number(const char *text)
{
    return *text && !text[strspn(text, digits)] && strlen(text) <= MOST_DIGITS;
}

static bool take_number(parser *p, unsigned *number)
{
    const script_word *word = &p->words.items[p->next];
    if (!words_left(p) || word->quoted || !is_number(word->text)) {
        return false;
    }
    *number = (unsigned)strtoul(word->text, NULL, 10);
    p->next++;
    return true;
}

static geosfs_status take_word(parser *p, const char **text)
{
    if (!words_left(p) || !*p->words.items[p->next].text) {
        return misused(p);
    }
    *text = p->words.items[p->next++].text;
    return GEOSFS_OK;
}

static geosfs_status take_ascii(parser *p, const char **text)
{
    GFS_TRY(take_word(p, text));
    for (const char *at = *text; *at; at++) {
        if ((*at < ' ' || *at > '~') && *at != '\n' && *at != '\t') {
            return BAD_SCRIPT(p->error, "GEOS has only ASCII, and %.80s is not", *text);
        }
    }
    return GEOSFS_OK;
}

static geosfs_status take_visible_text(parser *p, const char **text)
{
    GFS_TRY(take_ascii(p, text));
    return (*text)[strspn(*text, " \t\n")] ? GEOSFS_OK : BAD_SCRIPT(p->error, "the text is blank");
}

static geosfs_status take_button(parser *p, const char **name)
{
    GFS_TRY(take_word(p, name));
    const bool known =
        is_number(*name) ? strtoul(*name, NULL, 10) > 0 : standard_button_code(*name);
    return known ? GEOSFS_OK
                 : BAD_SCRIPT(p->error,
                              "a button is OK, Cancel, Yes, No, Open, Disk or a number "
                              "from 1, and not \"%.80s\"",
                              *name);
}

static geosfs_status take_target(parser *p, step_target *target)
{
    if (take_number(p, &target->point.x)) {
        if (!take_number(p, &target->point.y)) {
            return BAD_SCRIPT(p->error, "a point is X and Y; text that is a number needs quotes");
        }
        return target->point.x < C64_SCREEN_WIDTH && target->point.y < C64_SCREEN_HEIGHT
                   ? GEOSFS_OK
                   : BAD_SCRIPT(p->error, "the screen goes from 0 0 to 319 199");
    }
    if (take_keyword(p, "button")) {
        target->kind = TARGET_BUTTON;
        return take_button(p, &target->text);
    }
    target->kind = take_keyword(p, "icon") ? TARGET_ICON : TARGET_TEXT;
    return take_visible_text(p, &target->text);
}

static run_step *add_step(parser *p, step_kind kind)
{
    run_script *script = p->script;
    script->steps =
        must_grow(script->steps, &script->capacity, script->count + 1, sizeof(run_step));
    script->steps[script->count] = (run_step){.kind = kind, .line = p->line};
    return &script->steps[script->count++];
}

static geosfs_status parse_nothing(parser *p, run_step *step)
{
    (void)p;
    (void)step;
    return GEOSFS_OK;
}

static geosfs_status parse_wait(parser *p, run_step *step)
{
    if (!words_left(p)) {
        return GEOSFS_OK;
    }
    const char *text = p->words.items[p->next++].text;
    char *end = NULL;
    const double seconds = strtod(text, &end);
    if (end == text || *end || text[strspn(text, ".0123456789")] ||
        seconds > LONGEST_WAIT_SECONDS) {
        return BAD_SCRIPT(p->error, "wait takes up to %d seconds, such as 2 or 0.5, and not %.80s",
                          LONGEST_WAIT_SECONDS, text);
    }
    step->kind = STEP_PASS_TIME;
    step->number = (uint64_t)(seconds * 10000 + 5) / 10;
    return GEOSFS_OK;
}

static geosfs_status parse_target(parser *p, run_step *step)
{
    return take_target(p, step->targets);
}

static geosfs_status parse_drag(parser *p, run_step *step)
{
    GFS_TRY(take_target(p, step->targets));
    return take_keyword(p, "to") ? take_target(p, step->targets + 1) : misused(p);
}

static geosfs_status parse_menu(parser *p, run_step *step)
{
    GFS_TRY(take_visible_text(p, &step->text));
    while (words_left(p)) {
        GFS_TRY(take_visible_text(p, &add_step(p, STEP_MENU)->text));
    }
    return GEOSFS_OK;
}

static geosfs_status parse_type(parser *p, run_step *step)
{
    GFS_TRY(take_ascii(p, &step->text));
    step->chords = must_allocate(strlen(step->text) * sizeof *step->chords);
    for (const char *at = step->text; *at; at++) {
        if (!key_chord_for(*at, &step->chords[step->chord_count++])) {
            return BAD_SCRIPT(p->error, "no key types '%c'", *at);
        }
    }
    return GEOSFS_OK;
}

static geosfs_status parse_keys(parser *p, run_step *step)
{
    step->chords = must_allocate(MOST_WORDS * sizeof *step->chords);
    do {
        GFS_TRY(take_word(p, &step->text));
        if (!key_chord_named(step->text, &step->chords[step->chord_count++])) {
            return BAD_SCRIPT(p->error,
                              "there is no key \"%.80s\"; keys are written like return, f1, left, "
                              "q or commodore+q",
                              step->text);
        }
    } while (words_left(p));
    return GEOSFS_OK;
}

static geosfs_status parse_name(parser *p, run_step *step)
{
    return take_visible_text(p, &step->text);
}

static geosfs_status parse_path(parser *p, run_step *step)
{
    return take_word(p, &step->text);
}

static geosfs_status parse_insert(parser *p, run_step *step)
{
    static const char *const drives[SESSION_DRIVES][2] = {
        {"A", "8"}, {"B", "9"}, {"C", "10"}, {"D", "11"}};
    for (; step->number < SESSION_DRIVES; step->number++) {
        if (take_keyword(p, drives[step->number][0]) || take_keyword(p, drives[step->number][1])) {
            return take_word(p, &step->text);
        }
    }
    return misused(p);
}

static geosfs_status parse_expect(parser *p, run_step *step)
{
    step->kind = take_keyword(p, "no") ? STEP_EXPECT_NO : STEP_EXPECT;
    return take_visible_text(p, &step->text);
}

#define TARGET "X Y | \"TEXT\" | icon \"NAME\" | button NAME"

static const struct {
    const char *name;
    step_kind kind;
    geosfs_status (*parse)(parser *p, run_step *step);
    const char *usage;
} commands[] = {{"wait", STEP_WAIT, parse_wait, "wait [SECONDS]"},
                {"move", STEP_MOVE, parse_target, "move " TARGET},
                {"click", STEP_CLICK, parse_target, "click " TARGET},
                {"double-click", STEP_DOUBLE_CLICK, parse_target, "double-click " TARGET},
                {"drag", STEP_DRAG, parse_drag, "drag PLACE to PLACE, where a place is " TARGET},
                {"menu", STEP_MENU, parse_menu, "menu \"ITEM\"..."},
                {"type", STEP_KEYS, parse_type, "type \"TEXT\""},
                {"key", STEP_KEYS, parse_keys, "key KEY..."},
                {"open", STEP_OPEN, parse_name, "open \"NAME\""},
                {"insert", STEP_INSERT, parse_insert, "insert A|B|C|D IMAGE"},
                {"expect", STEP_EXPECT, parse_expect, "expect [no] \"TEXT\""},
                {"print", STEP_PRINT, parse_nothing, "print"},
                {"screenshot", STEP_SCREENSHOT, parse_path, "screenshot FILE.png"},
                {"save", STEP_SAVE, parse_path, "save FILE"},
                {"restore", STEP_RESTORE, parse_path, "restore FILE"}};

static geosfs_status parse_version(parser *p)
{
    unsigned version = 0;
    if (p->script->count > 0 || !take_number(p, &version) || words_left(p)) {
        return BAD_SCRIPT(p->error, "\"geosfs-run 1\" can only be the first line");
    }
    return version == 1 ? GEOSFS_OK
                        : BAD_SCRIPT(p->error,
                                     "the script is of version %u, and this geosfs knows "
                                     "only version 1",
                                     version);
}

static geosfs_status parse_command(parser *p)
{
    if (take_keyword(p, "geosfs-run")) {
        return parse_version(p);
    }
    if (take_keyword(p, "geosfs-script")) {
        return BAD_SCRIPT(p->error, "this is a script for 'geosfs verify'");
    }
    for (size_t i = 0; i < GFS_COUNT(commands); i++) {
        if (take_keyword(p, commands[i].name)) {
            p->usage = commands[i].usage;
            GFS_TRY(commands[i].parse(p, add_step(p, commands[i].kind)));
            return words_left(p)
                       ? BAD_SCRIPT(p->error, "\"%.80s\" is a word too many; the form is: %s",
                                    p->words.items[p->next].text, p->usage)
                       : GEOSFS_OK;
        }
    }
    return BAD_SCRIPT(p->error, "there is no command \"%.80s\"; 'geosfs run --help' lists them",
                      p->words.items[0].text);
}

/* Text that is copied from a web page has no-break spaces. */
static char *with_plain_spaces(const char *text)
{
    static const char no_break[] = "\u00A0";
    char *copy = must_allocate(strlen(text) + 1);
    for (char *to = copy; *text; to++) {
        const bool is_space = strncmp(text, no_break, strlen(no_break)) == 0;
        *to = (char)(is_space ? ' ' : *text);
        text += is_space ? strlen(no_break) : 1;
    }
    return copy;
}

geosfs_status run_script_parse(const char *text, run_script *script, size_t *line,
                               geosfs_error *error)
{
    *script = (run_script){.words = with_plain_spaces(text)};
    parser p = {.script = script, .error = error};
    for (char *rest = script->words; *rest;) {
        char *start = rest;
        rest += strcspn(rest, "\n");
        if (*rest) {
            *rest++ = '\0';
        }
        *line = ++p.line;
        p.next = 0;
        GFS_TRY(split_words(start, &p.words, error));
        GFS_TRY(p.words.count ? parse_command(&p) : GEOSFS_OK);
    }
    return GEOSFS_OK;
}

void run_script_free(run_script *script)
{
    for (size_t i = 0; i < script->count; i++) {
        free(script->steps[i].chords);
    }
    free(script->steps);
    free(script->words);
}

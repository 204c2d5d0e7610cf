/* The scripts of `geosfs verify` and of `geosfs run`. */
#include "convert/text/text_file.h"
#include "session/script.h"
#include "target.h"
#include "verify/player.h"
#include "verify/recordings.h"

enum {
    VERIFY,
    VERIFY_AND_PLAY,
    RUN,
    KINDS,

    MOST_STEPS = 8,
    MOST_TRACKS = 80,
    MOST_COST = 10000 /* in bytes of data; a step that asks for more is only read */
};

static geosfs_buffer text_of(const scenario *stories, size_t count)
{
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    script_write(out, stories, count);
    fclose(out);
    return (geosfs_buffer){(uint8_t *)text, size};
}

/* A few steps from the first place where the recording has each operation. */
static void add_recorded_seeds(void)
{
    script whole;
    bool seen[UINT8_MAX] = {false};
    assert_ok(script_read(built_in_recordings[GEOSFS_DNP], &whole, &problem));
    scenario story = scenario_with_start_of(whole.scenarios);
    story.tracks = 1;
    for (size_t i = 0; i < whole.count; i++) {
        for (size_t k = 0; k < whole.scenarios[i].step_count; k++) {
            const step *one = &whole.scenarios[i].steps[k];
            if (!seen[one->kind]) {
                seen[one->kind] = true;
                scenario_add(&story, one);
            }
            if (story.step_count == MOST_STEPS / 2) {
                add_seed_of_kind(VERIFY_AND_PLAY, text_of(&story, 1));
                story.step_count = 0;
            }
        }
    }
    scenario_free(&story);
    script_free(&whole);
}

void make_seeds(void)
{
    static const char *const runs[] = {
        "geosfs-run 1\n# why\nwait\nwait 1.5\nclick 319 199\nmove \"12\"\ndouble-click icon a\n",
        "drag icon \"A b\" to button ok\nmenu a \"b c\"\nopen x\ninsert b \"\xC3\xA9.d64\"\n",
        "type \"A\\\"\\\\\\n\"\nkey Commodore+shift+Q left +\nexpect no x\nexpect \"y\"\n",
        "print\r\nscreenshot a.png\r\nsave a\r\nrestore a\r\n"};
    for (size_t i = 0; i < COUNT(runs); i++) {
        add_seed_of_kind(RUN, copy_of(text_bytes(runs[i])));
    }
    add_seed_of_kind(VERIFY,
                     copy_of(text_bytes("\xEF\xBB\xBFgeosfs-script 1\r\nimage \"a%25.d64\"\r\n"
                                        "list # why\r\ndisk d71 one-sided=1\r\n")));
    add_recorded_seeds();
    add_seed_of_kind(VERIFY_AND_PLAY,
                     copy_of(text_bytes("geosfs-script 1\ndisk d64\nsign\n"
                                        "put \"\" \"A\" structure=2 records=3 size=60\n"
                                        "record-delete \"A\" number=1\nget \"A\"\n")));
}

/* Only on a blank disk: an input must not reach the host's files. */
static void play(scenario *story)
{
    if (story->image || story->tracks > MOST_TRACKS ||
        (story->format == GEOSFS_DNP && !story->tracks)) {
        return;
    }
    for (size_t i = 0; i < story->step_count; i++) {
        story->steps[i].result.recorded = true;
    }
    player stage;
    if (succeeds(player_start(&stage, story, (play_options){0}, &problem))) {
        for (size_t i = 0; i < story->step_count && i < MOST_STEPS; i++) {
            const unsigned *values = story->steps[i].values;
            verdict result;
            if ((uint64_t)values[KEY_SIZE] * (values[KEY_RECORDS] + 1) <= MOST_COST) {
                player_step(&stage, &story->steps[i], &result);
            }
        }
    }
    player_finish(&stage);
}

static void try_verify_script(geosfs_bytes input, bool playing)
{
    script whole;
    if (succeeds(script_read(input, &whole, &problem))) {
        script again;
        geosfs_buffer first = text_of(whole.scenarios, whole.count);
        assert_ok(script_read(view(first), &again, &problem));
        geosfs_buffer second = text_of(again.scenarios, again.count);
        assert_same_bytes(view(second), view(first));
        geosfs_buffer_free(&first);
        geosfs_buffer_free(&second);
        script_free(&again);
        if (playing && whole.count > 0) {
            play(whole.scenarios);
        }
    }
    script_free(&whole);
}

static void try_run_script(geosfs_bytes input)
{
    geosfs_buffer text = {0};
    run_script steps = {0};
    size_t line = 0;
    if (succeeds(gfs_text_file_decode(input, &text, NULL, &problem)) &&
        !succeeds(run_script_parse((const char *)text.data, &steps, &line, &problem))) {
        assert_in_range(line, 1, text.size + 1);
    }
    run_script_free(&steps);
    geosfs_buffer_free(&text);
}

void try_input(geosfs_bytes input)
{
    const unsigned kind = take_byte(&input) % KINDS;
    if (kind == RUN) {
        try_run_script(input);
    } else {
        try_verify_script(input, kind == VERIFY_AND_PLAY);
    }
}

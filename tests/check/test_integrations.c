/* The script of the GitHub Action, and the hooks. */
#include "damaged.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#define RUN_PROGRAM(status, name, ...) (next_run.program = (name), EXITS(status, __VA_ARGS__))

static const char *action(int status, const char *paths, const char *strict, const char *junit)
{
    return RUN_PROGRAM(status, "env", text("INPUT_PATHS=%s", paths),
                       text("INPUT_STRICT=%s", strict), text("INPUT_JUNIT=%s", junit),
                       text("%s/integrations/github-action", PROJECT));
}

static void the_action_fails_on_damage_and_annotates_it(void **state)
{
    (void)state;
    mkdir("my disks", 0777);
    miscounted_image("my disks/a.d64");
    looped_image("-b, c.d64");
    assert_has(action(0, "my disks/*.d64\n", "false", ""),
               "\n::warning file=my disks/a.d64::\"plain\": its entry counts");
    action(1, "my disks", "true", "");
    assert_has(action(1, "my disks\n-b, c.d64", "false", "out.xml"),
               "\n::error file=-b%2C c.d64::\"Seq\", block");
    assert_has((const char *)read_file("out.xml").data, "tests=\"2\" failures=\"1\"");
    assert_has(action(1, "", "", ""), "2 checked");
    assert_has(action(2, "none/*.d64", "false", ""), "none/*.d64: cannot open it");
    assert_has(action(2, ".", "yes", ""), "true or false");
}

static void the_action_hands_each_input_to_its_script(void **state)
{
    (void)state;
    const char *definition = (const char *)read_file(PROJECT "/action.yml").data;
    assert_has(definition, "$GITHUB_ACTION_PATH/integrations/github-action");
    assert_has(definition, "INPUT_PATHS: ${{ inputs.paths }}");
    assert_has(definition, "INPUT_STRICT: ${{ inputs.strict }}");
    assert_has(definition, "INPUT_JUNIT: ${{ inputs.junit }}");
}

static void commit(int status)
{
    RUN_PROGRAM(status, "git", "-c", "user.name=Test", "-c", "user.email=test@example.invalid",
                "-c", text("core.hooksPath=%s/integrations", PROJECT), "commit", "-q", "-m",
                "Test");
}

static void the_git_hook_judges_what_is_staged(void **state)
{
    (void)state;
    RUN_PROGRAM(0, "git", "init", "-q");
    mkdir("sub", 0777);
    RUN_PROGRAM(0, "git", "add", looped_image("sub/My disk.D64"));
    sound_image("sub/My disk.D64");
    commit(1);
    assert_said("sub/My disk.D64: DAMAGED");
    RUN_PROGRAM(0, "git", "add", "sub");
    looped_image("sub/My disk.D64");
    commit(0);
    RUN_PROGRAM(0, "git", "rm", "-qrf", "sub");
    commit(0);
}

static void the_entry_of_the_pre_commit_hook_runs(void **state)
{
    (void)state;
    const char *entry =
        strstr((const char *)read_file(PROJECT "/.pre-commit-hooks.yaml").data, "entry: ");
    assert_non_null(entry);
    entry += strlen("entry: ");
    const char *line = text("%.*s \"$@\"", (int)strcspn(entry, "\n"), entry);
    RUN_PROGRAM(0, "sh", "-c", line, "sh", miscounted_image("a.d64"));
    assert_has(RUN_PROGRAM(1, "sh", "-c", line, "sh", "a.d64", looped_image("b.d64")), "[loop]");
}

int main(void)
{
    static char path[1 << 14];
    const char *rest = getenv("PATH");
    snprintf(path, sizeof path, "%s:%s", PROGRAM_FOLDER, rest ? rest : "");
    setenv("PATH", path, 1);
    /* Neither the user's settings nor a repository that the tests are run from may count. */
    setenv("GIT_CONFIG_GLOBAL", "/dev/null", 1);
    unsetenv("GIT_DIR");
    unsetenv("GIT_INDEX_FILE");
    unsetenv("GIT_WORK_TREE");
    const struct CMUnitTest tests[] = {
        TEST(the_action_fails_on_damage_and_annotates_it),
        TEST(the_action_hands_each_input_to_its_script),
        TEST(the_git_hook_judges_what_is_staged),
        TEST(the_entry_of_the_pre_commit_hook_runs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

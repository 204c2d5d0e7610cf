/* The window, on an X server of the test's own, with the toy kernal. */
#include "run_rig.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum {
    /* On this screen the window has twice the C64's size, and lies in the middle. */
    SCALE = 2,
    ORIGIN_X = (1024 - SCALE * 384) / 2 + SCALE * 32,
    ORIGIN_Y = (768 - SCALE * 272) / 2 + SCALE * 36,
    WRITE_X = 24, /* the toy's word "write" */
    WRITE_Y = 84
};

static pid_t server, running;

static void need_window(void)
{
    if (!HAS_WINDOW) {
        skip();
    }
    /* X's libraries keep memory until the program ends. */
    setenv("ASAN_OPTIONS", "exitcode=99:detect_leaks=0", 1);
    unsetenv("DISPLAY");
    unsetenv("WAYLAND_DISPLAY");
    unsetenv("XDG_RUNTIME_DIR");
    setenv("SDL_VIDEODRIVER", "dummy", 1);
    setenv("SDL_RENDER_DRIVER", "software", 1);
    setenv("SDL_FRAMEBUFFER_ACCELERATION", "0", 1);
    setenv("SDL_MOUSE_FOCUS_CLICKTHROUGH", "1", 1);
}

static void start_server(void)
{
    assert_int_equal(mkfifo("display", 0666), 0);
    next_run = (conditions){.program = "Xvfb", .output = "display"};
    server = start(
        WORDS("-displayfd", "1", "-screen", "0", "1024x768x24", "-nolisten", "tcp", "-noreset"));
    FILE *pipe = fopen("display", "r");
    char number[16] = "";
    const bool started = fgets(number, sizeof number, pipe);
    fclose(pipe);
    if (!started) {
        fail_msg("Xvfb does not start; 'scripts/packages test' installs it");
    }
    setenv("DISPLAY", text(":%.*s", (int)strcspn(number, "\n"), number), 1);
    setenv("SDL_VIDEODRIVER", "x11", 1);
}

/* SDL takes this signal for the closing of its window. */
static int stop(pid_t *process)
{
    const pid_t id = *process;
    *process = 0;
    return id && kill(id, SIGTERM) == 0 ? finish(id) : -1;
}

static int stop_all(void **state)
{
    stop(&running);
    stop(&server);
    return leave_folder(state);
}

/* Returns once the script has reached its "screenshot ready". */
static void open_window(const char *script, const char *option)
{
    assert_int_equal(mkfifo("ready", 0666), 0);
    running = start(WORDS("run", toy_disk("toy.d64", "old"), "--window", "--screenshot", "last.png",
                          "--script", script_file(script), option));
    drain("ready");
}

#define XDOTOOL(...) (next_run.program = "xdotool", OK(__VA_ARGS__))

static void the_mouse_and_keys_of_the_host_do_what_a_script_does(void **state)
{
    (void)state;
    need_window();
    start_server();
    open_window("screenshot ready", "--write");
    XDOTOOL("mousemove", text("%d", ORIGIN_X + SCALE * WRITE_X),
            text("%d", ORIGIN_Y + SCALE * WRITE_Y), "click", "1");
    XDOTOOL("type", "sea34");
    assert_int_equal(stop(&running), 0);
    assert_string_equal(block_text("toy.d64"), "written");
    PLAY(0, "click write\ntype sea34", toy_disk("other.d64", "old"), "--screenshot", "script.png");
    assert_file("last.png", read_file("script.png"));
}

static void closing_the_window_saves_nothing_without_write(void **state)
{
    (void)state;
    need_window();
    open_window("click write\nscreenshot ready", "--");
    assert_int_equal(stop(&running), 0);
    assert_string_equal(block_text("toy.d64"), "old");
}

static void closing_it_during_a_script_leaves_the_changes_beside_the_image(void **state)
{
    (void)state;
    need_window();
    open_window("click write\nscreenshot ready\nwait 86400", "--write");
    assert_int_equal(stop(&running), 1);
    assert_string_equal(block_text("toy.d64"), "old");
    assert_string_equal(block_text("toy-unsaved.d64"), "written");
}

static void a_window_that_cannot_open_says_why(void **state)
{
    (void)state;
    if (HAS_WINDOW) {
        need_window();
        setenv("SDL_VIDEODRIVER", "x11", 1);
    }
    EXITS(2, "run", toy_disk("toy.d64", ""), "--window");
    assert_said(HAS_WINDOW ? "cannot open a window" : "built without SDL2");
}

#define WINDOW_TEST(name) cmocka_unit_test_setup_teardown(name, enter_folder, stop_all)

int main(void)
{
    const struct CMUnitTest tests[] = {
        WINDOW_TEST(the_mouse_and_keys_of_the_host_do_what_a_script_does),
        WINDOW_TEST(closing_the_window_saves_nothing_without_write),
        WINDOW_TEST(closing_it_during_a_script_leaves_the_changes_beside_the_image),
        WINDOW_TEST(a_window_that_cannot_open_says_why),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

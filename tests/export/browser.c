#include "browser.h"

#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    SKIPPED = 77,
    NOT_STARTED = 127,
    COMMAND_PIPE = 3,
    ANSWER_PIPE = 4,
    PATIENCE_MS = 90000, /* only so that a fault cannot hang the suite */
    POLLS = 3000,
    POLL_US = 20000
};

static pid_t browser;
static int commands, answers;
static char profile[PATH_MAX];
static char session[64];
static char complaint[1024]; /* the first thing that a page did wrong */
static unsigned loads;

static _Noreturn void become_browser(void)
{
    char folder[PATH_MAX + 32];
    snprintf(folder, sizeof folder, "--user-data-dir=%s", profile);
    const char *const names[] = {getenv("GEOSFS_CHROMIUM"), "chromium", "chromium-browser"};
    dup2(open("/dev/null", O_WRONLY), STDERR_FILENO);
    for (size_t i = names[0] ? 0 : 1; i < COUNT(names); i++) {
        execvp(names[i],
               (char *const *)WORDS(names[i], "--headless", "--remote-debugging-pipe", folder,
                                    "--disable-gpu", "--disable-quic", "--no-first-run",
                                    "--disable-background-networking", "--disable-component-update",
                                    "--disable-sync", "--host-resolver-rules=MAP * ~NOTFOUND",
                                    geteuid() == 0 ? "--no-sandbox" : NULL));
    }
    _exit(NOT_STARTED);
}

/* A zero ends each message. NULL if the browser has gone. */
static json_t *receive(void)
{
    static char bytes[1 << 22];
    static size_t size;
    while (!memchr(bytes, '\0', size)) {
        const bool ready = poll(&(struct pollfd){answers, POLLIN, 0}, 1, PATIENCE_MS) > 0;
        const ssize_t count = ready ? read(answers, bytes + size, sizeof bytes - size) : 0;
        if (count <= 0) {
            return NULL;
        }
        size += (size_t)count;
    }
    json_t *message = json_loads(bytes, JSON_ALLOW_NUL, NULL);
    const size_t used = strlen(bytes) + 1;
    memmove(bytes, bytes + used, size -= used);
    return message;
}

static bool is_local(const char *url)
{
    char folder[PATH_MAX];
    return strncmp(url, "data:", 5) == 0 ||
           (strncmp(url, "file://", 7) == 0 && getcwd(folder, sizeof folder) &&
            strncmp(url + 7, folder, strlen(folder)) == 0);
}

static void note_event(json_t *event)
{
    const char *method = "";
    const char *url = "data:";
    const char *level = "";
    json_unpack(event, "{s?s s?{s?{s?s} s?{s?s}}}", "method", &method, "params", "request", "url",
                &url, "entry", "level", &level);
    loads += strcmp(method, "Page.loadEventFired") == 0;
    if (!*complaint && (!is_local(url) || strcmp(level, "error") == 0 ||
                        strcmp(method, "Runtime.exceptionThrown") == 0 ||
                        strcmp(method, "Page.javascriptDialogOpening") == 0)) {
        json_dumpb(event, complaint, sizeof complaint - 1, JSON_COMPACT);
        snprintf(complaint + strlen(complaint), sizeof complaint - strlen(complaint), "%s", method);
    }
}

/* Takes `params` over. The answer is the caller's to free; NULL if the browser has gone. */
static json_t *ask(const char *method, json_t *params)
{
    static json_int_t id;
    json_t *command = json_pack("{sI ss so* ss*}", "id", ++id, "method", method, "params", params,
                                "sessionId", *session ? session : NULL);
    const bool sent =
        json_dumpfd(command, commands, JSON_COMPACT) == 0 && write(commands, "", 1) > 0;
    json_decref(command);
    for (json_t *message = sent ? receive() : NULL; message; message = receive()) {
        if (json_integer_value(json_object_get(message, "id")) == id) {
            return message;
        }
        note_event(message);
        json_decref(message);
    }
    return NULL;
}

static void tell(const char *method, json_t *params)
{
    json_t *answer = ask(method, params);
    const bool done = json_object_get(answer, "result") != NULL;
    json_decref(answer);
    if (!done) {
        fail_msg("the browser refused %s", method);
    }
}

static void launch(void)
{
    int to[2];
    int from[2];
    const char *parent = getenv("TMPDIR");
    snprintf(profile, sizeof profile, "%s/geosfs-browser-XXXXXX", parent ? parent : "/tmp");
    if (!mkdtemp(profile) || pipe(to) != 0 || pipe(from) != 0 || (browser = fork()) < 0) {
        abort();
    }
    if (browser == 0) {
        close(to[1]);
        close(from[0]);
        const int answering = fcntl(from[1], F_DUPFD, ANSWER_PIPE + 1);
        dup2(to[0], COMMAND_PIPE);
        dup2(answering, ANSWER_PIPE);
        become_browser();
    }
    close(to[0]);
    close(from[1]);
    commands = to[1];
    answers = from[0];
    signal(SIGPIPE, SIG_IGN);
}

void browser_start(void)
{
    launch();
    json_t *target = ask("Target.createTarget", json_pack("{ss}", "url", "about:blank"));
    if (!target) {
        int status = 0;
        kill(browser, SIGKILL);
        waitpid(browser, &status, 0);
        rmdir(profile);
        const bool missing = WIFEXITED(status) && WEXITSTATUS(status) == NOT_STARTED;
        puts(missing ? "Skipped: Chromium was not found." : "Chromium did not start.");
        exit(missing ? SKIPPED : EXIT_FAILURE);
    }
    json_t *id = json_object_get(json_object_get(target, "result"), "targetId");
    json_t *attached =
        ask("Target.attachToTarget", json_pack("{sO sb}", "targetId", id, "flatten", true));
    snprintf(session, sizeof session, "%s",
             text_at(json_object_get(attached, "result"), "sessionId"));
    json_decref(attached);
    json_decref(target);
    tell("Page.enable", NULL);
    tell("Runtime.enable", NULL);
    tell("Network.enable", NULL);
    tell("Log.enable", NULL);
}

void browser_stop(void)
{
    *session = '\0';
    json_decref(ask("Browser.close", NULL));
    waitpid(browser, NULL, 0);
    if (fork() == 0) {
        execlp("rm", "rm", "-rf", profile, NULL);
        _exit(NOT_STARTED);
    }
    wait(NULL);
}

const char *evaluate(const char *expression)
{
    json_t *answer =
        ask("Runtime.evaluate", json_pack("{ss sb}", "expression",
                                          text("(async () => String(await (%s)))()", expression),
                                          "awaitPromise", true));
    const char *value = NULL;
    json_unpack(answer, "{s{s{ss}}}", "result", "result", "value", &value);
    value = value ? text("%s", value) : NULL;
    const char *wrong = *complaint ? text("%s", complaint)
                        : value    ? NULL
                        : answer   ? keep(json_dumps(answer, JSON_COMPACT))
                                   : "the browser has gone";
    json_decref(answer);
    *complaint = '\0';
    if (wrong) {
        fail_msg("at %s: %s", expression, wrong);
    }
    return value;
}

void await(const char *expression)
{
    for (int i = 0; strcmp(evaluate(text("Boolean(%s)", expression)), "true") != 0; i++) {
        if (i == POLLS) {
            fail_msg("never true: %s", expression);
        }
        usleep(POLL_US);
    }
}

static void await_load(unsigned before)
{
    while (loads == before) {
        json_t *event = receive();
        assert_non_null(event);
        note_event(event);
        json_decref(event);
    }
    await("document.querySelector('main')");
}

void visit(const char *path)
{
    const unsigned before = loads;
    const char *url = text("file://%s/%s", (char *)keep(getcwd(NULL, 0)), path);
    tell("Page.navigate", json_pack("{ss}", "url", url));
    await_load(before);
}

void follow(const char *selector)
{
    const unsigned before = loads;
    tell("Runtime.evaluate",
         json_pack("{ss}", "expression", text("document.querySelector('%s').click()", selector)));
    await_load(before);
}

const char *search_for(const char *query)
{
    evaluate("byId('query').focus(), byId('query').select(), byId('found').textContent = ''");
    tell("Input.insertText", json_pack("{ss}", "text", query));
    await("byId('found').textContent");
    return evaluate("Array.from(byId('hits').querySelectorAll('a'), (a) => a.text + '|').join('')");
}

void set_window_width(unsigned width)
{
    tell("Emulation.setDeviceMetricsOverride",
         json_pack("{si si si sb}", "width", (int)width, "height", 800, "deviceScaleFactor", 1,
                   "mobile", false));
}

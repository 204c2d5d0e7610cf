#include "serve.h"

#include "cli/message.h"
#include "folder.h"
#include "requests.h"
#include "rescue.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/signalfd.h>
#include <syslog.h>
#include <unistd.h>

enum {
    /* Releases that are waiting when a signal comes are still answered. */
    REQUESTS_AFTER_SIGNAL = 64
};

/* A program gets only an errno, so the reason goes to the log. The commands' advice, which is
 * indented, is about their own options and is left out. */
static void pass_on(transcript *said, bool foreground)
{
    char *rest = NULL;
    char *text = said->messages.text;
    for (char *line = text ? strtok_r(text, "\n", &rest) : NULL; line;
         line = strtok_r(NULL, "\n", &rest)) {
        if (*line != ' ' && foreground) {
            fprintf(stderr, "%s\n", line);
        } else if (*line != ' ') {
            syslog(LOG_WARNING, "%s", line);
        }
    }
    free(said->messages.text);
    free(said->results.text);
    free(said->crossings);
}

static void answer(mounted *state, struct fuse_session *session, const struct fuse_buf *request,
                   bool foreground)
{
    transcript said = {0};
    transcript_begin(&said);
    follow_image(state);
    fuse_session_process_buf(session, request);
    transcript_end();
    pass_on(&said, foreground);
}

static void answer_all(mounted *state, struct fuse_session *session, int signals, bool foreground)
{
    struct pollfd sources[] = {{fuse_session_fd(session), POLLIN, 0}, {signals, POLLIN, 0}};
    struct fuse_buf request = {0};
    fcntl(sources[0].fd, F_SETFL, O_NONBLOCK);
    for (unsigned late = 0; !fuse_session_exited(session) && late < REQUESTS_AFTER_SIGNAL;) {
        if (poll(sources, COUNT(sources), -1) < 0) {
            continue;
        }
        if (!sources[0].revents) {
            break;
        }
        late += sources[1].revents != 0;
        const int size = fuse_session_receive_buf(session, &request);
        if (size > 0) {
            answer(state, session, &request, foreground);
        } else if (size != -EAGAIN && size != -EINTR) {
            break;
        }
    }
    free(request.mem);
}

/* `umount -f` ends the session too, while files are open, but leaves the folder mounted. */
static bool was_unmounted(struct fuse_session *session, const char *folder)
{
    struct stat details;
    return fuse_session_exited(session) && (stat(folder, &details) == 0 || errno != ENOTCONN);
}

static sigset_t block_stopping_signals(void)
{
    sigset_t stopping;
    sigemptyset(&stopping);
    sigaddset(&stopping, SIGINT);
    sigaddset(&stopping, SIGTERM);
    sigaddset(&stopping, SIGHUP);
    sigprocmask(SIG_BLOCK, &stopping, NULL);
    return stopping;
}

static struct fuse_session *new_session(mounted *state)
{
    char *options = NULL;
    char *source = text_format("fsname=%s", state->image.path);
    fuse_opt_add_opt_escaped(&options, source);
    char *all = text_format("-o%s,subtype=geosfs,default_permissions,%s%s", options ? options : "",
                            state->image.for_writing ? "rw" : "ro", state->chosen.for_kernel);
    char program[] = "geosfs";
    char *words[] = {program, all, NULL};
    struct fuse_args args = FUSE_ARGS_INIT(2, words);
    struct fuse_lowlevel_ops requests = {0};
    add_name_requests(&requests);
    add_file_requests(&requests);
    struct fuse_session *session = fuse_session_new(&args, &requests, sizeof requests, state);
    fuse_opt_free_args(&args);
    free(all);
    free(source);
    free(options);
    return session;
}

static exit_code run(mounted *state, struct fuse_session *session, const char *folder,
                     const sigset_t *stopping, bool foreground)
{
    const int signals = signalfd(-1, stopping, SFD_CLOEXEC);
    if (signals < 0 || fuse_daemonize(foreground) != 0) {
        return report_errno(state->image.path, "start the mount");
    }
    answer_all(state, session, signals, foreground);
    close(signals);
    transcript said = {0};
    transcript_begin(&said);
    follow_image(state);
    rescue_all(state, was_unmounted(session, folder));
    transcript_end();
    pass_on(&said, foreground);
    return EXIT_DONE;
}

exit_code serve(mounted *state, const char *folder, bool foreground)
{
    const sigset_t stopping = block_stopping_signals();
    struct fuse_session *session = new_session(state);
    exit_code code = EXIT_CANNOT_RUN;
    if (session && fuse_session_mount(session, folder) == 0) {
        code = run(state, session, folder, &stopping, foreground);
        fuse_session_unmount(session);
    } else {
        complain(folder, "cannot mount on it");
        advise("Mounting needs a folder that you can write to, /dev/fuse, and fusermount3 from the "
               "package fuse3.");
    }
    if (session) {
        fuse_session_destroy(session);
    }
    return code;
}

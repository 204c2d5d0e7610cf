#include "mounting.h"

#include <dirent.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/wait.h>

enum {
    SKIPPED = 77,
    NOT_STARTED = 127,
    POLL_MICROSECONDS = 1000
};

static pid_t server;
static int sweeper;
static const char *mounted_image;

void need_fuse(void)
{
    if (access("/dev/fuse", F_OK) != 0) {
        printf("Skipped: there is no /dev/fuse.\n");
        exit(SKIPPED);
    }
}

/* It unmounts the folder unless it gets a line, as when this program is killed. It is no child of
 * ours, because ctest kills those too. */
static int start_sweeper(void)
{
    if (mkfifo("../alive", 0600) != 0) {
        return -1;
    }
    sweeper = open_file("../alive", O_RDWR);
    SHELL("setsid -f sh -c 'read -r _ || fusermount3 -u -z -q m' <../alive");
    return 0;
}

int prepare_mount(void **state)
{
    umask(022);
    return enter_folder(state) || mkdir("m", 0777) || mkdir("rescue", 0777) || start_sweeper();
}

const char *run_shell(int status, const char *command, const char *file, int line)
{
    next_run.program = "sh";
    return run_expecting(status, WORDS("-ec", command), file, line);
}

bool is_mounted(void)
{
    struct stat inside;
    return stat("m", &inside) == 0 ? inside.st_dev != stat_of(".").st_dev : errno != ENOENT;
}

void detach_folder(void)
{
    SHELL("fusermount3 -u -z m");
}

int await_server(void)
{
    const pid_t child = server;
    server = 0;
    return finish(child);
}

int signal_mount(int signal)
{
    kill(server, signal);
    return await_server();
}

int clear_mount(void **state)
{
    const int status = server ? signal_mount(SIGTERM) : 0;
    if (status != 0) {
        print_error("the mount exited with %d, and said:\n%s", status, mount_log());
    }
    if (is_mounted()) {
        detach_folder();
    }
    assert_int_equal(try_write(sweeper, bytes_of("\n")), 0);
    close(sweeper);
    return leave_folder(state) || status;
}

static void become_server(const char *image, const char *options)
{
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    setenv("TMPDIR", keep(realpath("rescue", NULL)), 1);
    if (freopen("../mount-log", "w", stderr)) {
        execl(GEOSFS_PROGRAM, "geosfs", "mount", "-f", image, "m", "-o", options, NULL);
    }
    _exit(NOT_STARTED);
}

const char *mount_with(const char *image, const char *options)
{
    mounted_image = image;
    const pid_t child = fork();
    assert_true(child >= 0);
    if (child == 0) {
        become_server(image, options);
    }
    server = child;
    while (!is_mounted()) {
        if (waitpid(child, NULL, WNOHANG) == child) {
            server = 0;
            fail_msg("the mount did not start, and said:\n%s", mount_log());
        }
        usleep(POLL_MICROSECONDS);
    }
    return image;
}

const char *mount_image(const char *image)
{
    return mount_with(image, "rw");
}

void limit_mount_file_size(size_t size)
{
    SHELL(text("prlimit --pid %d --fsize=%zu", (int)server, size));
}

const char *mount_log(void)
{
    /* It speaks after it has answered, and before it takes the next call. */
    is_mounted();
    return (const char *)read_file("../mount-log").data;
}

void unmount_unchecked(void)
{
    SHELL("fusermount3 -u m");
    if (await_server() != 0) {
        fail_msg("the mount failed, and said:\n%s", mount_log());
    }
}

void unmount(void)
{
    unmount_unchecked();
    OK("check", mounted_image);
}

static int by_name(const struct dirent **a, const struct dirent **b)
{
    return strcmp((*a)->d_name, (*b)->d_name);
}

const char *listing(const char *folder)
{
    struct dirent **entries = NULL;
    const int count = scandir(folder, &entries, NULL, by_name);
    assert_true(count >= 2);
    const char *names = "";
    for (int i = 0; i < count; i++) {
        const char *name = entries[i]->d_name;
        if (strcmp(name, ".") != 0 && strcmp(name, "..") != 0) {
            names = text("%s%s|", names, name);
        }
        free(entries[i]);
    }
    free(entries);
    return names;
}

geosfs_buffer on_image(const char *image, const char *path)
{
    geosfs_disk *disk = NULL;
    geosfs_file *file = NULL;
    geosfs_buffer bytes = {0};
    assert_int_equal(geosfs_disk_open(image, GEOSFS_FOR_READING, &disk, NULL), GEOSFS_OK);
    if (geosfs_disk_read(disk, path, &file, NULL) == GEOSFS_OK &&
        geosfs_convert_write(file, &bytes, NULL) != GEOSFS_OK) {
        const geosfs_bytes data = geosfs_file_data(file);
        bytes = (geosfs_buffer){calloc(data.size + 1, 1), data.size};
        if (data.size) {
            memcpy(bytes.data, data.data, data.size);
        }
    }
    geosfs_file_free(file);
    geosfs_disk_close(disk);
    return bytes.data ? (geosfs_buffer){keep(bytes.data), bytes.size} : bytes_of("(absent)");
}

geosfs_buffer bytes_of(const char *string)
{
    return (geosfs_buffer){(uint8_t *)text("%s", string), strlen(string)};
}

struct stat stat_of(const char *path)
{
    struct stat details = {0};
    assert_works(stat(path, &details));
    return details;
}

int errno_of(long outcome)
{
    return outcome < 0 ? errno : 0;
}

int try_write(int descriptor, geosfs_buffer bytes)
{
    for (size_t done = 0; done < bytes.size;) {
        const ssize_t count = write(descriptor, bytes.data + done, bytes.size - done);
        if (count < 0) {
            return errno;
        }
        done += (size_t)count;
    }
    return 0;
}

int try_save(const char *path, geosfs_buffer bytes)
{
    const int descriptor = open(path, O_WRONLY | O_CREAT | O_TRUNC, 0666);
    if (descriptor < 0) {
        return errno;
    }
    const int writing = try_write(descriptor, bytes);
    const int closing = errno_of(close(descriptor));
    return writing ? writing : closing;
}

int open_file(const char *path, int flags)
{
    const int descriptor = open(path, flags | O_CLOEXEC, 0666);
    assert_works(descriptor);
    return descriptor;
}

uint64_t chosen_seed(void)
{
    const char *seed = getenv("GEOSFS_SEED");
    return seed ? strtoull(seed, NULL, 10) : 1;
}

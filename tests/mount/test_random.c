/* Four processes make the same random calls on the mount and on an ordinary folder. Each has files
 * of its own, on which it runs freely, and takes a lock for one call on the files that all share.
 */
#include "mounting.h"
#include "verify/random.h"

#include <sys/file.h>

enum {
    WORKERS = 4,
    CALLS = 10000,
    NAMES = 7,
    HANDLES = 3,
    LONGEST_WRITE = 1500,
    FURTHEST_OFFSET = 3000,
    PATH_SIZE = 64,
    MOST_READ = 0x10000
};

typedef enum call_kind {
    SAVE,
    APPEND,
    FETCH,
    TRUNCATE,
    STAT,
    UNLINK,
    RENAME,
    MKDIR,
    RMDIR,
    MOVE_DIRECTORY,
    OPEN, /* from here on, with a descriptor that is kept */
    WRITE,
    READ,
    RESIZE,
    SYNC,
    CLOSE,
    CALL_KINDS
} call_kind;

typedef struct call {
    call_kind kind;
    char path[PATH_SIZE], other[PATH_SIZE];
    unsigned handle, offset;
    int flags;
    geosfs_buffer data;
} call;

/* One of the two folders, as one process sees it. */
typedef struct side {
    int folder;
    int handles[2 * HANDLES]; /* the shared files' come last */
    uint8_t seen[MOST_READ];
    size_t seen_size;
} side;

static long read_into(side *at, int descriptor, unsigned offset)
{
    const ssize_t count = pread(descriptor, at->seen, sizeof at->seen, offset);
    at->seen_size = count > 0 ? (size_t)count : 0;
    return count;
}

static long use_whole_file(side *at, const call *made)
{
    static const int flags[] = {[SAVE] = O_WRONLY | O_CREAT | O_TRUNC,
                                [APPEND] = O_WRONLY | O_CREAT | O_APPEND,
                                [FETCH] = O_RDONLY,
                                [TRUNCATE] = O_WRONLY};
    const int descriptor = openat(at->folder, made->path, flags[made->kind], 0666);
    if (descriptor < 0) {
        return -1;
    }
    const long outcome = made->kind == FETCH ? read_into(at, descriptor, 0)
                         : made->kind == TRUNCATE
                             ? ftruncate(descriptor, made->offset)
                             : write(descriptor, made->data.data, made->data.size);
    return close(descriptor) == 0 ? outcome : -1;
}

static long use_handle(side *at, const call *made)
{
    int *handle = &at->handles[made->handle];
    const int old = *handle;
    switch (made->kind) {
    case WRITE:
        return pwrite(old, made->data.data, made->data.size, made->offset);
    case READ:
        return read_into(at, old, made->offset / 4);
    case RESIZE:
        return ftruncate(old, made->offset);
    case SYNC:
        return fsync(old);
    case CLOSE:
        *handle = -1;
        return close(old);
    default:
        *handle = old >= 0 ? old : openat(at->folder, made->path, O_RDWR | made->flags, 0666);
        return *handle < 0 ? -1 : 0;
    }
}

static long make_call(side *at, const call *made)
{
    struct stat details;
    switch (made->kind) {
    case STAT:
        return fstatat(at->folder, made->path, &details, 0) == 0 ? details.st_size : -1;
    case UNLINK:
        return unlinkat(at->folder, made->path, 0);
    case RENAME:
    case MOVE_DIRECTORY:
        return renameat(at->folder, made->path, at->folder, made->other);
    case MKDIR:
        return mkdirat(at->folder, made->path, 0777);
    case RMDIR:
        return unlinkat(at->folder, made->path, AT_REMOVEDIR);
    default:
        return made->kind < OPEN ? use_whole_file(at, made) : use_handle(at, made);
    }
}

/* A result, or the errno's negative. */
static long outcome_of(side *at, const call *made)
{
    at->seen_size = 0;
    const long outcome = make_call(at, made);
    return outcome < 0 ? -errno : outcome;
}

static void choose_directory(rng *source, unsigned owner, char path[PATH_SIZE])
{
    snprintf(path, PATH_SIZE, "%sdir%u%u", rng_one_in(source, 2) ? "common/" : "", owner,
             rng_below(source, 2));
}

static void choose_file(rng *source, unsigned owner, bool in_directory, char path[PATH_SIZE])
{
    static const char *const extensions[] = {"prg", "seq", "usr", "tmp"};
    const unsigned name = rng_below(source, in_directory ? 2 : NAMES);
    if (in_directory) {
        choose_directory(source, owner, path);
    } else {
        snprintf(path, PATH_SIZE, rng_one_in(source, 3) ? "common" : ".");
    }
    const size_t length = strlen(path);
    snprintf(path + length, PATH_SIZE - length, "/file%u%u.%s", owner, name,
             extensions[name % COUNT(extensions)]);
}

static call choose_call(rng *source, unsigned owner, uint8_t *room)
{
    static const int flags[] = {0, O_CREAT, O_CREAT, O_CREAT | O_EXCL, O_CREAT | O_TRUNC, O_APPEND};
    call made = {.kind = (call_kind)rng_below(source, CALL_KINDS)};
    made.handle = rng_below(source, HANDLES) + (owner == WORKERS ? HANDLES : 0);
    made.offset = rng_below(source, FURTHEST_OFFSET);
    made.flags = flags[rng_below(source, COUNT(flags))];
    made.data = (geosfs_buffer){room, rng_below(source, LONGEST_WRITE)};
    rng_fill(source, room, made.data.size);
    if (made.kind >= MKDIR && made.kind <= MOVE_DIRECTORY) {
        choose_directory(source, owner, made.path);
        choose_directory(source, owner, made.other);
        return made;
    }
    choose_file(source, owner, rng_one_in(source, 4), made.other);
    /* A file that is renamed to a temporary name stays on the disk, and would keep its directory
     * from being removed. */
    choose_file(source, owner, !strstr(made.other, ".tmp") && rng_one_in(source, 4), made.path);
    return made;
}

static bool agree(side *ours, side *theirs, const call *made)
{
    const long got = outcome_of(ours, made);
    const long wanted = outcome_of(theirs, made);
    if (got == wanted && memcmp(ours->seen, theirs->seen, ours->seen_size) == 0) {
        return true;
    }
    fprintf(stderr, "call %d on %s (%s) gave %ld, and %ld in an ordinary folder\n", made->kind,
            made->path, made->other, got, wanted);
    return false;
}

static int work(unsigned worker, rng source)
{
    static side sides[2];
    for (size_t i = 0; i < COUNT(sides); i++) {
        sides[i].folder = open(i ? "ordinary" : "m", O_RDONLY);
        memset(sides[i].handles, -1, sizeof sides[i].handles);
    }
    const int lock = open("lock", O_RDWR | O_CREAT, 0666);
    uint8_t room[LONGEST_WRITE];
    bool alike = lock >= 0;
    for (unsigned i = 0; alike && i < CALLS / WORKERS; i++) {
        const bool shared = rng_one_in(&source, 3);
        const call made = choose_call(&source, shared ? WORKERS : worker, room);
        flock(lock, shared ? LOCK_EX : LOCK_UN);
        alike = agree(&sides[0], &sides[1], &made);
        flock(lock, LOCK_UN);
    }
    return !alike;
}

static void ten_thousand_calls_from_four_processes_match_an_ordinary_folder(void **state)
{
    (void)state;
    OK("format", "disk.dnp", "--tracks=8");
    const char *image = mount_image("disk.dnp");
    SHELL("mkdir -p m/common ordinary/common");
    rng source = {chosen_seed()};
    pid_t workers[WORKERS];
    for (unsigned worker = 0; worker < WORKERS; worker++) {
        const rng own = {rng_next(&source)};
        workers[worker] = fork();
        assert_true(workers[worker] >= 0);
        if (workers[worker] == 0) {
            _exit(work(worker, own));
        }
    }
    int failures = 0;
    for (unsigned worker = 0; worker < WORKERS; worker++) {
        failures += finish(workers[worker]);
    }
    assert_int_equal(failures, 0);
    SHELL("diff -r ordinary m >&2; find ordinary m -name '*.tmp' -delete");
    unmount();
    OK("get", image, "-o", "saved/");
    SHELL("diff -r ordinary saved >&2; test \"$(find saved -type f | wc -l)\" -gt 20");
}

int main(void)
{
    need_fuse();
    const struct CMUnitTest tests[] = {
        MOUNT_TEST(ten_thousand_calls_from_four_processes_match_an_ordinary_folder),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

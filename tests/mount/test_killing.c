/* kill -9 at random moments. */
#include "mounting.h"
#include "verify/random.h"

#include <signal.h>
#include <stdatomic.h>
#include <sys/mman.h>

enum {
    KILLS = 200,
    FILES = 6,
    VERSIONS = 7,
    ABSENT = 0, /* the version that stands for a deleted file */
    MOST_CHANGES_AWAITED = 3,
    POLL_MICROSECONDS = 200,
    LONGEST_DELAY_MICROSECONDS = 10000
};

/* Shared with the writer. */
typedef struct progress {
    unsigned closed[FILES]; /* the version whose call has returned */
    unsigned begun[FILES];
    atomic_uint changes;
    atomic_int failure;
} progress;

static geosfs_buffer versions[FILES][VERSIONS];

static const char *name_of(unsigned file)
{
    return text("file%u", file);
}

static void make_versions(void)
{
    for (unsigned file = 0; file < FILES; file++) {
        versions[file][ABSENT] = bytes_of("(absent)");
        for (size_t version = 1; version < VERSIONS; version++) {
            const size_t size = version * 2500 + file;
            versions[file][version] = file % 2 ? VLIR_CVT(name_of(file), size, 300) : noise(size);
        }
    }
}

static int change_one(rng *source, unsigned file, unsigned version)
{
    const char *path = text("m/%s.%s", name_of(file), file % 2 ? "cvt" : "prg");
    if (version == ABSENT) {
        return unlink(path) == 0 || errno == ENOENT ? 0 : errno;
    }
    if (rng_one_in(source, 2)) {
        return try_save(path, versions[file][version]);
    }
    const int failure = try_save("m/new.tmp", versions[file][version]);
    return failure ? failure : errno_of(rename("m/new.tmp", path));
}

static void write_until_it_dies(rng source, progress *shared)
{
    for (;; shared->changes++) {
        const unsigned file = rng_below(&source, FILES);
        shared->begun[file] = rng_below(&source, VERSIONS);
        shared->failure = change_one(&source, file, shared->begun[file]);
        if (shared->failure) {
            _exit(0);
        }
        shared->closed[file] = shared->begun[file];
    }
}

static void check_image(const char *image, progress *shared)
{
    OK("check", "--strict", image);
    for (unsigned file = 0; file < FILES; file++) {
        const geosfs_buffer found = on_image(image, name_of(file));
        if (are_same(found, versions[file][shared->begun[file]])) {
            shared->closed[file] = shared->begun[file];
        }
        assert_same(found, versions[file][shared->closed[file]]);
        shared->begun[file] = shared->closed[file];
    }
}

static void kill_once(const char *image, rng *source, progress *shared)
{
    mount_image(image);
    assert_lacks(listing("."), ".geosfs-");
    const rng own = {rng_next(source)};
    const unsigned awaited = shared->changes + rng_below(source, MOST_CHANGES_AWAITED + 1);
    shared->failure = 0;
    const pid_t writer = fork();
    assert_true(writer >= 0);
    if (writer == 0) {
        write_until_it_dies(own, shared);
    }
    while (shared->changes < awaited && !shared->failure) {
        usleep(POLL_MICROSECONDS);
    }
    usleep(rng_below(source, LONGEST_DELAY_MICROSECONDS));
    assert_int_equal(signal_mount(SIGKILL), 128 + SIGKILL);
    assert_int_equal(finish(writer), 0);
    detach_folder();
    assert_true(shared->failure == ENOTCONN || shared->failure == ECONNABORTED);
    check_image(image, shared);
}

static void the_image_is_sound_and_holds_every_file_whose_close_had_returned(void **state)
{
    (void)state;
    rng source = {chosen_seed()};
    progress *shared =
        mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    assert_ptr_not_equal(shared, MAP_FAILED);
    make_versions();
    unsigned within_a_save = 0;
    for (size_t format = 0; format < COUNT(image_names); format++) {
        const char *image = blank(image_names[format]);
        *shared = (progress){.changes = shared->changes};
        for (size_t round = 0; round < KILLS / COUNT(image_names); round++) {
            kill_once(image, &source, shared);
            within_a_save += strstr(listing("."), ".geosfs-") != NULL;
        }
        mount_image(image);
        unmount();
    }
    print_message("%d kills, %u of them within a save, among %u changes\n", KILLS, within_a_save,
                  (unsigned)shared->changes);
    munmap(shared, sizeof *shared);
}

int main(void)
{
    need_fuse();
    const struct CMUnitTest tests[] = {
        MOUNT_TEST(the_image_is_sound_and_holds_every_file_whose_close_had_returned),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

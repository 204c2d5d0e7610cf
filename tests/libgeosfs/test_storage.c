/* Opening, locking and saving image files, on a host that fails in every way it can. */
#include "support/folder.h"
#include "support/host_faults.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    CHUNK = 50000
};

static const char image[] = "work.d64";

/* The blank disk, or the same with one file added. The bytes last until the program ends. */
static geosfs_bytes version(bool changed)
{
    static geosfs_buffer versions[2];
    if (!versions[changed].data) {
        geosfs_disk *disk = new_disk(GEOSFS_D64);
        if (changed) {
            put(disk, NEW_VLIR("New", 60000));
        }
        versions[changed] = copy_of(geosfs_disk_bytes(disk));
        geosfs_disk_close(disk);
    }
    return view(versions[changed]);
}

static geosfs_disk *open_for_writing(const char *path)
{
    geosfs_disk *disk = NULL;
    assert_ok(geosfs_disk_open(path, GEOSFS_FOR_WRITING, &disk, &problem));
    return disk;
}

static geosfs_disk *open_and_change(const char *path)
{
    geosfs_disk *disk = open_for_writing(path);
    put(disk, NEW_VLIR("New", 60000));
    return disk;
}

static void start_blank(void)
{
    faults = (host_faults){0};
    remove_host_files();
    write_host_file(image, version(false));
}

static geosfs_status try_open(const char *path, geosfs_access access)
{
    geosfs_disk *disk = NULL;
    const geosfs_status status = geosfs_disk_open(path, access, &disk, &problem);
    assert_int_equal(disk != NULL, status == GEOSFS_OK);
    geosfs_disk_close(disk);
    return status;
}

static int lowest_free_descriptor(void)
{
    const int descriptor = dup(STDERR_FILENO);
    close(descriptor);
    return descriptor;
}

typedef enum way {
    SAVE,
    SAVE_OVER,
    SAVE_NEW,
    SAVE_NEW_WITHOUT_LINKS,
    WAYS
} way;

static geosfs_disk *prepare(way how)
{
    start_blank();
    if (how == SAVE) {
        return open_and_change(image);
    }
    if (how >= SAVE_NEW) {
        remove_host_files();
    }
    geosfs_disk *disk = NULL;
    assert_ok(geosfs_disk_open_memory(version(true), &disk, &problem));
    return disk;
}

static geosfs_status save(geosfs_disk *disk, way how, unsigned strike_at, int error_number)
{
    faults = (host_faults){.armed = true,
                           .strike_at = strike_at,
                           .error_number = error_number,
                           .chunk = CHUNK,
                           .no_links = how == SAVE_NEW_WITHOUT_LINKS};
    const geosfs_status status = how == SAVE
                                     ? geosfs_disk_save(disk, &problem)
                                     : geosfs_disk_save_as(disk, image, how == SAVE_OVER, &problem);
    faults.armed = false;
    return status;
}

static bool is_as_before(way how)
{
    return how >= SAVE_NEW ? access(image, F_OK) != 0 : host_file_holds(image, version(false));
}

TEST(a_save_writes_and_syncs_everything_before_the_rename_and_syncs_the_folder_after)
{
    geosfs_disk *disk = prepare(SAVE);
    assert_ok(save(disk, SAVE, 0, 0));
    assert_string_equal(faults.trace, "open fchown fchmod write write write write fsync flock "
                                      "fstat stat rename open fsync ");
    assert_true(host_file_holds(image, version(true)));
    assert_ok(save(disk, SAVE, 0, 0));
    assert_string_equal(faults.trace, "");
    geosfs_disk_close(disk);
}

/* Returns false once there is no such call. */
static bool fail_one_call(way how, unsigned call, int error_number)
{
    const int descriptors = lowest_free_descriptor();
    geosfs_disk *disk = prepare(how);
    const geosfs_status status = save(disk, how, call, error_number);
    const char *struck = faults.struck;
    const bool in_place = strstr(faults.trace, "rename open") || strstr(faults.trace, "link open");
    assert_int_equal(in_place, status == GEOSFS_OK);
    if (status != GEOSFS_OK) {
        assert_fails(GEOSFS_HOST_ERROR, status);
        assert_int_equal(problem.host_errno, error_number);
        assert_true(is_as_before(how));
        assert_int_equal(count_host_files(), how < SAVE_NEW);
        assert_ok(save(disk, how, 0, 0));
    }
    assert_true(host_file_holds(image, version(true)));
    assert_int_equal(count_host_files(), 1);
    geosfs_disk_close(disk);
    assert_int_equal(lowest_free_descriptor(), descriptors);
    return struck != NULL;
}

TEST(whichever_call_fails_the_image_is_old_or_new_and_nothing_is_left_behind)
{
    for (way how = SAVE; how < WAYS; how++) {
        unsigned call = 1;
        while (fail_one_call(how, call, ENOSPC)) {
            fail_one_call(how, call++, EINTR);
        }
        assert_true(call > 8);
    }
}

TEST(a_write_or_sync_that_fails_fails_the_save_unless_it_was_only_interrupted)
{
    enum {
        FIRST_WRITE = 4,
        SYNC = 8
    };
    for (unsigned call = FIRST_WRITE; call <= SYNC; call++) {
        geosfs_disk *disk = prepare(SAVE);
        assert_fails(GEOSFS_HOST_ERROR, save(disk, SAVE, call, EIO));
        assert_string_equal(faults.struck, call == SYNC ? "fsync" : "write");
        assert_ok(save(disk, SAVE, call, EINTR));
        assert_true(host_file_holds(image, version(true)));
        geosfs_disk_close(disk);
    }
}

static bool dies_at(way how, unsigned call)
{
    geosfs_disk *disk = prepare(how);
    const pid_t child = fork();
    if (child == 0) {
        _exit(save(disk, how, call, 0) != GEOSFS_OK);
    }
    int outcome = 0;
    assert_int_equal(waitpid(child, &outcome, 0), child);
    geosfs_disk_close(disk);
    assert_true(outcome == 0 || (WIFSIGNALED(outcome) && WTERMSIG(outcome) == SIGKILL));
    return outcome != 0;
}

TEST(a_process_killed_at_any_call_leaves_the_old_image_until_the_new_one_is_in_place)
{
    for (way how = SAVE; how < WAYS; how++) {
        unsigned old = 0;
        unsigned call = 1;
        for (; dies_at(how, call); call++) {
            old += is_as_before(how);
            assert_true(old == call || host_file_holds(image, version(true)));
        }
        /* Only opening and syncing the folder come after. */
        assert_int_equal(call - 1 - old, 2);
    }
}

TEST(the_next_writer_removes_what_a_killed_save_has_left)
{
    assert_true(dies_at(SAVE, 5));
    assert_int_equal(count_host_files(), 2);
    assert_ok(try_open(image, GEOSFS_FOR_WRITING));
    assert_int_equal(count_host_files(), 1);
}

TEST(whichever_call_fails_while_opening_is_reported)
{
    start_blank();
    const int descriptors = lowest_free_descriptor();
    for (geosfs_access access = GEOSFS_FOR_READING; access <= GEOSFS_FOR_WRITING; access++) {
        for (unsigned call = 1; call == 1 || faults.struck; call++) {
            faults = (host_faults){
                .armed = true, .strike_at = call, .error_number = EIO, .chunk = CHUNK};
            const geosfs_status status = try_open(image, access);
            assert_fails(faults.struck ? GEOSFS_HOST_ERROR : GEOSFS_OK, status);
        }
    }
    faults = (host_faults){.armed = true, .strike_at = 4, .error_number = EINTR, .chunk = CHUNK};
    assert_ok(try_open(image, GEOSFS_FOR_READING));
    assert_string_equal(faults.struck, "read");
    faults.armed = false;
    assert_int_equal(lowest_free_descriptor(), descriptors);
}

TEST(what_is_no_image_file_is_said_plainly)
{
    start_blank();
    assert_int_equal(truncate(image, 255 * 65536 + 1), 0);
    write_host_file("short.d64", sample(1000, 0));
    for (geosfs_access access = GEOSFS_FOR_READING; access <= GEOSFS_FOR_WRITING; access++) {
        assert_fails(GEOSFS_HOST_ERROR, try_open("missing.d64", access));
        assert_int_equal(problem.host_errno, ENOENT);
        assert_fails(GEOSFS_HOST_ERROR, try_open(".", access));
        assert_int_equal(problem.host_errno, EISDIR);
        assert_fails(GEOSFS_UNRECOGNISED, try_open(image, access));
        assert_fails(GEOSFS_UNRECOGNISED, try_open("short.d64", access));
    }
    assert_int_equal(mkfifo("pipe", 0600), 0);
    assert_fails(GEOSFS_READ_ONLY, try_open("pipe", GEOSFS_FOR_WRITING));
}

TEST(a_save_keeps_mode_and_owner_and_goes_through_a_symlink)
{
    start_blank();
    struct stat before;
    struct stat after;
    assert_true(geteuid() != 0 || chown(image, 12, 34) == 0 || errno == EINVAL);
    assert_int_equal(chmod(image, 0646), 0);
    assert_int_equal(symlink(image, "alias"), 0);
    assert_int_equal(stat(image, &before), 0);
    geosfs_disk *disk = open_and_change("alias");
    assert_ok(geosfs_disk_save(disk, &problem));
    geosfs_disk_close(disk);
    assert_true(host_file_holds(image, version(true)));
    assert_int_equal(stat(image, &after), 0);
    assert_int_equal(after.st_mode, before.st_mode);
    assert_int_equal(after.st_uid, before.st_uid);
    assert_int_equal(after.st_gid, before.st_gid);
    assert_int_equal(lstat("alias", &after), 0);
    assert_true(S_ISLNK(after.st_mode));
}

TEST(a_read_only_file_is_read_but_never_replaced)
{
    start_blank();
    assert_int_equal(chmod(image, 0444), 0);
    assert_fails(GEOSFS_READ_ONLY, try_open(image, GEOSFS_FOR_WRITING));
    geosfs_disk *disk = NULL;
    assert_ok(geosfs_disk_open(image, GEOSFS_FOR_READING, &disk, &problem));
    put(disk, NEW_VLIR("New", 1));
    assert_fails(GEOSFS_READ_ONLY, geosfs_disk_save(disk, &problem));
    assert_fails(GEOSFS_READ_ONLY, geosfs_disk_save_as(disk, image, true, &problem));
    geosfs_disk_close(disk);
    assert_true(host_file_holds(image, version(false)));
}

TEST(saving_a_copy_replaces_a_file_only_on_request)
{
    start_blank();
    geosfs_disk *disk = open_and_change(image);
    assert_fails(GEOSFS_EXISTS, save(disk, SAVE_NEW, 0, 0));
    assert_fails(GEOSFS_EXISTS, save(disk, SAVE_NEW_WITHOUT_LINKS, 0, 0));
    assert_true(host_file_holds(image, version(false)));
    assert_int_equal(count_host_files(), 1);
    assert_ok(save(disk, SAVE_OVER, 0, 0));
    assert_true(host_file_holds(image, version(true)));
    geosfs_disk_close(disk);
}

TEST(nothing_is_saved_while_a_transaction_is_open_or_after_it_is_rolled_back)
{
    start_blank();
    geosfs_disk *disk = open_for_writing(image);
    assert_ok(geosfs_disk_begin(disk, &problem));
    put(disk, NEW_VLIR("New", 1));
    assert_fails(GEOSFS_INVALID_ARGUMENT, geosfs_disk_save(disk, &problem));
    geosfs_disk_rollback(disk);
    assert_ok(save(disk, SAVE, 0, 0));
    assert_string_equal(faults.trace, "");
    geosfs_disk_close(disk);
}

TEST(the_lock_lasts_through_a_save_and_does_not_hold_up_readers)
{
    start_blank();
    geosfs_disk *disk = open_and_change(image);
    assert_fails(GEOSFS_BUSY, try_open(image, GEOSFS_FOR_WRITING));
    assert_ok(geosfs_disk_save(disk, &problem));
    assert_fails(GEOSFS_BUSY, try_open(image, GEOSFS_FOR_WRITING));
    assert_ok(try_open(image, GEOSFS_FOR_READING));
    geosfs_disk_close(disk);
    assert_ok(try_open(image, GEOSFS_FOR_WRITING));
}

static geosfs_disk *first_writer;

static void let_the_first_writer_finish(void)
{
    assert_ok(geosfs_disk_save(first_writer, &problem));
    geosfs_disk_close(first_writer);
    faults.instead_of_sleep = NULL;
}

TEST(a_writer_that_had_to_wait_starts_from_the_others_change)
{
    start_blank();
    first_writer = open_and_change(image);
    faults.instead_of_sleep = let_the_first_writer_finish;
    geosfs_disk *second = open_for_writing(image);
    assert_true(same_bytes(geosfs_disk_bytes(second), version(true)));
    put(second, NEW_VLIR("Second", 1));
    assert_ok(geosfs_disk_save(second, &problem));
    assert_true(host_file_holds(image, geosfs_disk_bytes(second)));
    geosfs_disk_close(second);
}

TEST(a_change_by_a_program_that_ignores_the_lock_is_not_overwritten)
{
    enum {
        REWRITTEN,
        REPLACED,
        REMOVED
    };
    const geosfs_bytes theirs = sample(version(false).size, 0);
    for (int change = REWRITTEN; change <= REMOVED; change++) {
        start_blank();
        assert_int_equal(utimensat(AT_FDCWD, image, (struct timespec[2]){{1, 0}, {1, 0}}, 0), 0);
        geosfs_disk *disk = open_and_change(image);
        if (change != REWRITTEN) {
            remove_host_files();
        }
        if (change != REMOVED) {
            write_host_file(image, theirs);
        }
        assert_fails(GEOSFS_BUSY, geosfs_disk_save(disk, &problem));
        assert_int_equal(host_file_holds(image, theirs), change != REMOVED);
        assert_int_equal(count_host_files(), change != REMOVED);
        geosfs_disk_close(disk);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        IN_A_FOLDER(
            a_save_writes_and_syncs_everything_before_the_rename_and_syncs_the_folder_after),
        IN_A_FOLDER(whichever_call_fails_the_image_is_old_or_new_and_nothing_is_left_behind),
        IN_A_FOLDER(a_write_or_sync_that_fails_fails_the_save_unless_it_was_only_interrupted),
        IN_A_FOLDER(
            a_process_killed_at_any_call_leaves_the_old_image_until_the_new_one_is_in_place),
        IN_A_FOLDER(the_next_writer_removes_what_a_killed_save_has_left),
        IN_A_FOLDER(whichever_call_fails_while_opening_is_reported),
        IN_A_FOLDER(what_is_no_image_file_is_said_plainly),
        IN_A_FOLDER(a_save_keeps_mode_and_owner_and_goes_through_a_symlink),
        IN_A_FOLDER(a_read_only_file_is_read_but_never_replaced),
        IN_A_FOLDER(saving_a_copy_replaces_a_file_only_on_request),
        IN_A_FOLDER(nothing_is_saved_while_a_transaction_is_open_or_after_it_is_rolled_back),
        IN_A_FOLDER(the_lock_lasts_through_a_save_and_does_not_hold_up_readers),
        IN_A_FOLDER(a_writer_that_had_to_wait_starts_from_the_others_change),
        IN_A_FOLDER(a_change_by_a_program_that_ignores_the_lock_is_not_overwritten),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* Fails each of the library's allocations in turn. The sanitizer finds what is leaked. */
#include "support/folder.h"
#include "support/scarcity.h"

typedef struct job {
    geosfs_disk *disk;
    geosfs_file *vlir, *rel;
    geosfs_buffer convert, p00;
} job;

static geosfs_status change(const job *work, int which)
{
    switch (which) {
    case 0:
        return geosfs_disk_put(work->disk, "d", work->vlir, 0, &problem);
    case 1:
        return geosfs_disk_put(work->disk, "", work->rel, GEOSFS_REPLACE, &problem);
    case 2:
        return geosfs_disk_delete(work->disk, "d/A", 0, &problem);
    case 3:
        return geosfs_record_write(work->disk, "d/A", 0, sample(9000, 0), 0, &problem);
    case 4:
        return geosfs_disk_move(work->disk, "empty", "d/moved", 0, &problem);
    case 5:
        return geosfs_disk_mkdir(work->disk, "d/new", &problem);
    case 6:
        return geosfs_record_insert(work->disk, "d/A", 0, sample(600, 0), 0, &problem);
    case 7:
        return geosfs_record_append(work->disk, "d/A", 0, sample(600, 0), 0, &problem);
    case 8:
        return geosfs_record_delete(work->disk, "d/A", 0, 0, &problem);
    case 9:
        return geosfs_disk_update(work->disk, "d/A", geosfs_file_entry(work->vlir), &problem);
    case 10:
        return geosfs_disk_set_label(work->disk, "Other", "02", &problem);
    case 11:
        return geosfs_disk_sign(work->disk, &problem);
    case 12:
        return geosfs_block_write(work->disk, 1, 255, sample(256, 0).data, &problem);
    case 13:
        return geosfs_disk_move(work->disk, "table", "d/B", GEOSFS_REPLACE, &problem);
    default:
        return geosfs_disk_rmdir(work->disk, "empty", 0, &problem);
    }
}

/* Frees whatever the call made. */
static geosfs_status produce(const job *work, int which)
{
    geosfs_disk *disk = NULL;
    geosfs_listing *listing = NULL;
    geosfs_entry *entry = NULL;
    geosfs_file *file = NULL;
    geosfs_buffer bytes = {0};
    const geosfs_status status =
        which == 0    ? geosfs_disk_new(GEOSFS_D64, 0, "A", "01", true, &disk, &problem)
        : which == 1  ? geosfs_disk_open_memory(geosfs_disk_bytes(work->disk), &disk, &problem)
        : which == 2  ? geosfs_disk_list(work->disk, "d", &listing, &problem)
        : which == 3  ? geosfs_disk_find(work->disk, "d/A", &entry, &problem)
        : which == 4  ? geosfs_disk_salvage(work->disk, "d/A", &file, &problem)
        : which == 5  ? geosfs_record_read(work->disk, "d/A", 0, &bytes, &problem)
        : which == 6  ? geosfs_convert_read(view(work->convert), &file, &problem)
        : which == 7  ? geosfs_convert_write(work->vlir, &bytes, &problem)
        : which == 8  ? geosfs_convert_salvage(view(work->convert), &file, &problem)
        : which == 9  ? geosfs_p00_read(view(work->p00), &file, &problem)
        : which == 10 ? geosfs_p00_write(work->rel, &bytes, &problem)
        : which == 11 ? geosfs_disk_read(work->disk, "table", &file, &problem)
        : which == 12 ? geosfs_disk_read(work->disk, "d/A", &file, &problem)
        : which == 13 ? geosfs_file_new(GEOSFS_VLIR, "A", &file, &problem)
                      : geosfs_bitmap_encode(sample(100, 0), &bytes, &problem);
    assert_int_equal(disk || listing || entry || file || bytes.data, status == GEOSFS_OK);
    geosfs_disk_close(disk);
    geosfs_listing_free(listing);
    geosfs_entry_free(entry);
    geosfs_file_free(file);
    geosfs_buffer_free(&bytes);
    return status;
}

static geosfs_disk *new_fixture(void)
{
    geosfs_disk *disk = new_unsigned_disk(GEOSFS_DNP, 1);
    assert_ok(geosfs_disk_mkdir(disk, "d", &problem));
    assert_ok(geosfs_disk_mkdir(disk, "empty", &problem));
    put(disk, new_rel("table", 10, 600));
    /* Enough that one more makes the directory and its index grow. */
    for (char name[] = "A"; name[0] < 'A' + 24; name[0]++) {
        put_in(disk, "d", NEW_VLIR(name, name[0] == 'A' ? 5000 : 0));
    }
    return reopen(disk);
}

static void fail_each_allocation(geosfs_status (*call)(const job *, int), int kinds)
{
    job work = {.vlir = NEW_VLIR("New", 5000, 5), .rel = new_rel("table", 10, 5000)};
    assert_ok(geosfs_convert_write(work.vlir, &work.convert, &problem));
    assert_ok(geosfs_p00_write(work.rel, &work.p00, &problem));
    for (int which = 0; which < kinds; which++) {
        bool reached = true;
        for (unsigned allocation = 1; reached; allocation++) {
            work.disk = new_fixture();
            remember_bytes(work.disk);
            countdown = allocation;
            const geosfs_status status = call(&work, which);
            reached = end_countdown();
            assert_true(reached || allocation > 1);
            assert_fails(reached ? GEOSFS_NO_MEMORY : GEOSFS_OK, status);
            if (reached) {
                assert_true(bytes_are_as_remembered(work.disk));
                assert_ok(call(&work, which));
            }
            assert_sound(work.disk);
            geosfs_disk_close(work.disk);
        }
    }
    geosfs_file_free(work.vlir);
    geosfs_file_free(work.rel);
    geosfs_buffer_free(&work.convert);
    geosfs_buffer_free(&work.p00);
}

TEST(a_change_that_runs_out_of_memory_leaves_no_trace_and_can_be_tried_again)
{
    fail_each_allocation(change, 15);
}

TEST(a_call_that_runs_out_of_memory_hands_nothing_over)
{
    fail_each_allocation(produce, 15);
}

TEST(a_file_keeps_its_contents_if_there_is_no_memory_for_new_ones)
{
    geosfs_file *vlir = NEW_VLIR("A", 300);
    geosfs_file *plain = new_file(GEOSFS_PLAIN, "a", 300);
    const geosfs_bytes other = sample(900, 0);
    countdown = 1;
    assert_fails(GEOSFS_NO_MEMORY, geosfs_file_set_record(vlir, 5, other, &problem));
    countdown = 1;
    assert_fails(GEOSFS_NO_MEMORY, geosfs_file_set_data(plain, other, &problem));
    assert_int_equal(geosfs_file_record_count(vlir), 1);
    assert_true(same_bytes(geosfs_file_data(plain), sample(300, 300)));
    geosfs_file_free(vlir);
    geosfs_file_free(plain);
}

/* Renames the disk in "a.d64", and saves it there or as a copy. */
static geosfs_status edit_image(const char *copy)
{
    const geosfs_access access = copy ? GEOSFS_FOR_READING : GEOSFS_FOR_WRITING;
    geosfs_disk *disk = NULL;
    geosfs_status status = geosfs_disk_open("a.d64", access, &disk, &problem);
    if (status == GEOSFS_OK) {
        status = geosfs_disk_set_label(disk, "Renamed", NULL, &problem);
    }
    if (status == GEOSFS_OK) {
        status = copy ? geosfs_disk_save_as(disk, copy, true, &problem)
                      : geosfs_disk_save(disk, &problem);
    }
    geosfs_disk_close(disk);
    return status;
}

TEST(a_save_that_runs_out_of_memory_leaves_the_folder_as_it_was)
{
    geosfs_disk *disk = new_disk(GEOSFS_D64);
    const char *const copies[] = {NULL, "a.d64", "b.d64"};
    for (size_t i = 0; i < COUNT(copies); i++) {
        write_host_file("a.d64", geosfs_disk_bytes(disk));
        for (unsigned allocation = 1;; allocation++) {
            countdown = allocation;
            const geosfs_status status = edit_image(copies[i]);
            if (!end_countdown()) {
                assert_ok(status);
                assert_true(allocation > 3);
                break;
            }
            assert_fails(GEOSFS_NO_MEMORY, status);
            assert_true(host_file_holds("a.d64", geosfs_disk_bytes(disk)));
            assert_int_equal(count_host_files(), 1);
        }
    }
    geosfs_disk_close(disk);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_change_that_runs_out_of_memory_leaves_no_trace_and_can_be_tried_again),
        cmocka_unit_test(a_call_that_runs_out_of_memory_hands_nothing_over),
        cmocka_unit_test(a_file_keeps_its_contents_if_there_is_no_memory_for_new_ones),
        IN_A_FOLDER(a_save_that_runs_out_of_memory_leaves_the_folder_as_it_was),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* Fails each of the library's allocations in turn. The sanitizer finds what is leaked. */
#include "support/scarcity.h"
#include "support/support.h"

typedef struct job {
    geosfs_disk *disk;
    geosfs_file *vlir, *rel;
    geosfs_buffer convert;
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
        which == 0   ? geosfs_disk_new(GEOSFS_D64, 0, "A", "01", true, &disk, &problem)
        : which == 1 ? geosfs_disk_open_memory(geosfs_disk_bytes(work->disk), &disk, &problem)
        : which == 2 ? geosfs_disk_list(work->disk, "d", &listing, &problem)
        : which == 3 ? geosfs_disk_find(work->disk, "d/A", &entry, &problem)
        : which == 4 ? geosfs_disk_salvage(work->disk, "d/A", &file, &problem)
        : which == 5 ? geosfs_record_read(work->disk, "d/A", 0, &bytes, &problem)
        : which == 6 ? geosfs_convert_read(view(work->convert), &file, &problem)
        : which == 7 ? geosfs_convert_write(work->vlir, &bytes, &problem)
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
    for (int which = 0; which < kinds; which++) {
        bool reached = true;
        for (unsigned allocation = 1; reached; allocation++) {
            work.disk = new_fixture();
            remember_bytes(work.disk);
            countdown = allocation;
            const geosfs_status status = call(&work, which);
            reached = countdown == 0;
            countdown = 0;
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
}

TEST(a_change_that_runs_out_of_memory_leaves_no_trace_and_can_be_tried_again)
{
    fail_each_allocation(change, 7);
}

TEST(a_call_that_runs_out_of_memory_hands_nothing_over)
{
    fail_each_allocation(produce, 9);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_change_that_runs_out_of_memory_leaves_no_trace_and_can_be_tried_again),
        cmocka_unit_test(a_call_that_runs_out_of_memory_hands_nothing_over),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* Fails each allocation in turn. The sanitizer finds what is leaked. */
#include "containers/support/abuse.h"
#include "support/scarcity.h"

static void count_volume(void *count, const char *path, geosfs_disk *volume,
                         const geosfs_error *trouble)
{
    (void)path;
    (void)trouble;
    *(unsigned *)count += volume != NULL;
}

/* `from` and `to` may be NULL, for no move. */
static geosfs_status open_and_move(geosfs_bytes image, const char *from, const char *to,
                                   geosfs_disk **disk)
{
    unsigned volumes = 0;
    geosfs_status status = geosfs_disk_open_memory(image, disk, &problem);
    if (status == GEOSFS_OK && from) {
        status = geosfs_disk_move(*disk, from, to, 0, &problem);
        assert_int_equal(same_bytes(geosfs_disk_bytes(*disk), image), status != GEOSFS_OK);
    }
    return status == GEOSFS_OK ? geosfs_disk_each_volume(*disk, count_volume, &volumes, &problem)
                               : status;
}

static void fail_each_allocation(geosfs_bytes image, const char *from, const char *to)
{
    bool reached = true;
    for (unsigned allocation = 1; reached; allocation++) {
        geosfs_disk *disk = NULL;
        countdown = allocation;
        const geosfs_status status = open_and_move(image, from, to, &disk);
        reached = end_countdown();
        assert_true(reached || allocation > 1);
        assert_fails(reached ? GEOSFS_NO_MEMORY : GEOSFS_OK, status);
        geosfs_disk_close(disk);
    }
}

TEST(a_move_between_partitions_that_runs_out_of_memory_leaves_no_trace)
{
    geosfs_disk *disk = open_taking(mixed_d2m());
    put_in(disk, "small", NEW_VLIR("A", 300));
    fail_each_allocation(geosfs_disk_bytes(disk), "small/A", "native/B");
    geosfs_disk_close(disk);
    disk = nested_d81();
    put_in(disk, "outer/inner", NEW_VLIR("A", 300));
    fail_each_allocation(geosfs_disk_bytes(disk), "outer/inner/A", "outer/B");
    geosfs_disk_close(disk);
}

TEST(decoding_a_g64_reports_a_lack_of_memory)
{
    geosfs_disk *disk = new_unsigned_disk(GEOSFS_D64, 35);
    geosfs_buffer image = gcr_image(disk, (gcr_style){.directory_only = true});
    fail_each_allocation(view(image), NULL, NULL);
    geosfs_buffer_free(&image);
    geosfs_disk_close(disk);
}

TEST(reading_lynx_or_zipcode_reports_a_lack_of_memory)
{
    geosfs_disk *blank = new_unsigned_disk(GEOSFS_D64, 35);
    geosfs_file *vlir = NEW_VLIR("A", 300, 5);
    geosfs_buffer convert;
    assert_ok(geosfs_convert_write(vlir, &convert, &problem));
    const lynx_member members[] = {{"A", 'P', 0, view(convert)}, {"B", 'R', 10, sample(600, 0)}};
    geosfs_buffer lynx = lynx_archive(members, COUNT(members), 0);
    geosfs_bytes parts[4];
    for (unsigned part = 0; part < COUNT(parts); part++) {
        parts[part] = view(zipcode_part(blank, part));
    }
    for (size_t which = 0; which <= COUNT(members); which++) {
        bool reached = true;
        for (unsigned allocation = 1; reached; allocation++) {
            geosfs_file *file = NULL;
            geosfs_disk *disk = NULL;
            countdown = allocation;
            const geosfs_status status =
                which < COUNT(members) ? geosfs_lynx_read(view(lynx), which, &file, &problem)
                                       : geosfs_zipcode_read(parts, COUNT(parts), &disk, &problem);
            reached = end_countdown();
            assert_true(reached || allocation > 1);
            assert_fails(reached ? GEOSFS_NO_MEMORY : GEOSFS_OK, status);
            assert_int_equal(file || disk, !reached);
            geosfs_file_free(file);
            geosfs_disk_close(disk);
        }
    }
    for (unsigned part = 0; part < COUNT(parts); part++) {
        free((void *)parts[part].data);
    }
    geosfs_buffer_free(&lynx);
    geosfs_buffer_free(&convert);
    geosfs_file_free(vlir);
    geosfs_disk_close(blank);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_move_between_partitions_that_runs_out_of_memory_leaves_no_trace),
        cmocka_unit_test(decoding_a_g64_reports_a_lack_of_memory),
        cmocka_unit_test(reading_lynx_or_zipcode_reports_a_lack_of_memory),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

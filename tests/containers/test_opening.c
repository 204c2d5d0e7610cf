/* X64, large files, filters and buffers. */
#include "containers/support/abuse.h"
#include "support/folder.h"

#include <sys/stat.h>
#include <unistd.h>

enum {
    X64_HEADER = 64
};

/* Closes the disk. */
static geosfs_buffer x64_of(geosfs_disk *disk)
{
    const geosfs_bytes bytes = geosfs_disk_bytes(disk);
    const geosfs_buffer image = {calloc(X64_HEADER + bytes.size, 1), X64_HEADER + bytes.size};
    memcpy(image.data, (const uint8_t[]){0x43, 0x15, 0x41, 0x64, 1, 2, 0, 35}, 8);
    memcpy(image.data + X64_HEADER, bytes.data, bytes.size);
    geosfs_disk_close(disk);
    return image;
}

static geosfs_disk *open_file(const char *path, geosfs_access access)
{
    geosfs_disk *disk = NULL;
    assert_ok(geosfs_disk_open(path, access, &disk, &problem));
    return disk;
}

TEST(an_x64_is_edited_behind_its_header)
{
    for (geosfs_format format = GEOSFS_D64; format <= GEOSFS_D81; format++) {
        geosfs_buffer image = x64_of(new_disk(format));
        write_host_file("a.x64", view(image));
        geosfs_buffer_free(&image);
        geosfs_disk *disk = open_file("a.x64", GEOSFS_FOR_WRITING);
        geosfs_disk *bare = new_disk(format);
        assert_int_equal(geosfs_disk_container(disk), GEOSFS_X64);
        put(disk, NEW_VLIR("A", 900));
        put(bare, NEW_VLIR("A", 900));
        assert_ok(geosfs_disk_save(disk, &problem));
        geosfs_disk_close(disk);
        image = x64_of(bare);
        assert_true(host_file_holds("a.x64", view(image)));
        geosfs_buffer_free(&image);
    }
}

TEST(an_x64_has_its_error_bytes_after_its_blocks)
{
    geosfs_disk *disk = new_disk(GEOSFS_D64);
    put(disk, new_file(GEOSFS_PLAIN, "game", 10));
    disk = open_taking(x64_of(reopen_with_error_byte(disk, AT(17, 0), 5)));
    assert_fails(GEOSFS_READ_ERROR, try_read(disk, "game"));
    geosfs_disk_close(disk);
}

/* A failure leaves the bytes with the caller, so they can be lent. */
static void open_cut_x64(geosfs_bytes bytes)
{
    geosfs_disk *disk = NULL;
    geosfs_buffer lent = {(uint8_t *)bytes.data, bytes.size};
    assert_fails(bytes.size >= 4 && bytes.size < X64_HEADER ? GEOSFS_TRUNCATED
                                                            : GEOSFS_UNRECOGNISED,
                 geosfs_disk_open_buffer(&lent, &disk, &problem));
    assert_ptr_equal(lent.data, bytes.data);
}

TEST(an_x64_cut_at_any_length_is_refused)
{
    geosfs_buffer image = x64_of(new_disk(GEOSFS_D64));
    try_every_cut(view(image), open_cut_x64);
    geosfs_buffer_free(&image);
}

static void open_damaged_x64(geosfs_bytes bytes)
{
    geosfs_disk *disk = open_taking(copy_of(bytes));
    assert_int_equal(geosfs_disk_blocks_free(disk), 663);
    geosfs_disk_close(disk);
}

TEST(the_content_of_an_x64_counts_whatever_its_header_claims)
{
    geosfs_buffer image = x64_of(new_disk(GEOSFS_D64));
    try_random_damage(view(image), 4, X64_HEADER - 4, 50, open_damaged_x64);
    geosfs_buffer_free(&image);
}

TEST(a_buffer_is_opened_without_a_copy)
{
    geosfs_disk *disk = new_disk(GEOSFS_D64);
    geosfs_buffer bytes = copy_of(geosfs_disk_bytes(disk));
    const uint8_t *data = bytes.data;
    geosfs_disk_close(disk);
    assert_ok(geosfs_disk_open_buffer(&bytes, &disk, &problem));
    assert_null(bytes.data);
    assert_ptr_equal(geosfs_disk_bytes(disk).data, data);
    geosfs_disk_close(disk);
}

TEST(a_g64_cannot_be_opened_for_writing_but_is_saved_as_a_d64)
{
    geosfs_disk *original = new_disk(GEOSFS_D64);
    geosfs_buffer image = gcr_image(original, (gcr_style){0});
    geosfs_disk *disk = NULL;
    write_host_file("a.g64", view(image));
    assert_fails(GEOSFS_READ_ONLY, geosfs_disk_open("a.g64", GEOSFS_FOR_WRITING, &disk, &problem));
    assert_null(disk);
    disk = open_file("a.g64", GEOSFS_FOR_READING);
    assert_ok(geosfs_disk_save_as(disk, "a.d64", false, &problem));
    assert_true(host_file_holds("a.d64", geosfs_disk_bytes(original)));
    geosfs_disk_close(disk);
    geosfs_disk_close(original);
    geosfs_buffer_free(&image);
}

TEST(a_hard_disk_larger_than_any_volume_is_saved_whole_through_any_partition)
{
    geosfs_buffer image =
        cmd_hard_disk(18 << 20, 0, (const cmd_partition[]){{"FAR", CMD_1541, 0x8800, 342}, {0}});
    write_host_file("a.dhd", view(image));
    geosfs_disk *disk = open_file("a.dhd", GEOSFS_FOR_WRITING);
    put_in(disk, "far", NEW_VLIR("A", 900));
    assert_true(host_file_holds("a.dhd", view(image)));
    assert_ok(geosfs_disk_save(volume_of(disk, "far"), &problem));
    assert_true(host_file_holds("a.dhd", geosfs_disk_bytes(disk)));
    assert_same_outside(geosfs_disk_bytes(disk), view(image), (size_t)17 << 20, 174848);
    geosfs_disk_close(disk);
    disk = open_file("a.dhd", GEOSFS_FOR_READING);
    assert_holds(disk, "far/A", NEW_VLIR("A", 900));
    geosfs_disk_close(disk);
    geosfs_buffer_free(&image);

    assert_int_equal(truncate("a.dhd", ((off_t)8 << 30) + 1), 0);
    assert_fails(GEOSFS_UNRECOGNISED,
                 geosfs_disk_open("a.dhd", GEOSFS_FOR_READING, &disk, &problem));
    assert_problem_says("over 8 GiB");
}

TEST(a_container_whose_partitions_were_only_read_is_not_written)
{
    geosfs_buffer image = mixed_d2m();
    struct stat before;
    struct stat after;
    write_host_file("a.d2m", view(image));
    assert_int_equal(stat("a.d2m", &before), 0);
    geosfs_disk *disk = open_file("a.d2m", GEOSFS_FOR_WRITING);
    read_everything(disk);
    assert_ok(geosfs_disk_save(disk, &problem));
    assert_int_equal(stat("a.d2m", &after), 0);
    assert_int_equal(before.st_ino, after.st_ino);
    geosfs_disk_close(disk);
    geosfs_buffer_free(&image);
}

/* Its own inverse. It fails while the context is set. */
static geosfs_status invert(void *context, geosfs_bytes from, geosfs_buffer *to,
                            geosfs_error *error)
{
    if (*(const bool *)context) {
        snprintf(error->cause, sizeof error->cause, "out of order");
        return GEOSFS_DAMAGED;
    }
    *to = copy_of(from);
    for (size_t i = 0; i < to->size; i++) {
        to->data[i] ^= 0xFF;
    }
    return GEOSFS_OK;
}

TEST(a_filter_unpacks_on_opening_and_packs_on_saving_and_its_failures_lose_nothing)
{
    bool failing = false;
    const geosfs_filter filter = {invert, invert, &failing};
    geosfs_disk *disk = new_disk(GEOSFS_D64);
    geosfs_buffer stored = {0};
    assert_ok(invert(&failing, geosfs_disk_bytes(disk), &stored, &problem));
    write_host_file("packed", view(stored));
    geosfs_disk_close(disk);
    failing = true;
    assert_fails(GEOSFS_DAMAGED, geosfs_disk_open_filtered("packed", filter, &disk, &problem));
    failing = false;
    assert_ok(geosfs_disk_open_filtered("packed", filter, &disk, &problem));
    put(disk, NEW_VLIR("A", 900));
    failing = true;
    assert_fails(GEOSFS_DAMAGED, geosfs_disk_save(disk, &problem));
    assert_problem_says("out of order");
    assert_true(host_file_holds("packed", view(stored)));
    failing = false;
    assert_ok(geosfs_disk_save(disk, &problem));
    geosfs_buffer_free(&stored);
    assert_ok(invert(&failing, geosfs_disk_bytes(disk), &stored, &problem));
    assert_true(host_file_holds("packed", view(stored)));
    assert_int_equal(count_host_files(), 1);
    geosfs_buffer_free(&stored);
    geosfs_disk_close(disk);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        IN_A_FOLDER(an_x64_is_edited_behind_its_header),
        IN_A_FOLDER(an_x64_has_its_error_bytes_after_its_blocks),
        IN_A_FOLDER(an_x64_cut_at_any_length_is_refused),
        IN_A_FOLDER(the_content_of_an_x64_counts_whatever_its_header_claims),
        IN_A_FOLDER(a_buffer_is_opened_without_a_copy),
        IN_A_FOLDER(a_g64_cannot_be_opened_for_writing_but_is_saved_as_a_d64),
        IN_A_FOLDER(a_hard_disk_larger_than_any_volume_is_saved_whole_through_any_partition),
        IN_A_FOLDER(a_container_whose_partitions_were_only_read_is_not_written),
        IN_A_FOLDER(a_filter_unpacks_on_opening_and_packs_on_saving_and_its_failures_lose_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

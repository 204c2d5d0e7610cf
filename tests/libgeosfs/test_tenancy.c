/* Holding an image for long, as a mount does. */
#include "disk/disk.h"
#include "support/folder.h"

#include <fcntl.h>
#include <unistd.h>

static const char image[] = "work.d64";

/* With one unsaved file. */
static geosfs_disk *new_tenant(void)
{
    geosfs_disk *disk = new_disk(GEOSFS_D64);
    assert_ok(geosfs_disk_save_as(disk, image, false, &problem));
    geosfs_disk_close(disk);
    assert_ok(geosfs_disk_open(image, GEOSFS_FOR_WRITING, &disk, &problem));
    assert_ok(gfs_storage_keep(gfs_disk_storage(disk), &problem));
    put(disk, NEW_VLIR("New", 300));
    return disk;
}

TEST(a_writer_is_told_of_the_mount_also_after_it_has_saved)
{
    geosfs_disk *tenant = new_tenant();
    geosfs_disk *other = NULL;
    assert_ok(geosfs_disk_save(tenant, &problem));
    assert_fails(GEOSFS_BUSY, geosfs_disk_open(image, GEOSFS_FOR_WRITING, &other, &problem));
    assert_problem_says("the image is mounted");
    geosfs_disk_close(tenant);
    assert_ok(geosfs_disk_open(image, GEOSFS_FOR_WRITING, &other, &problem));
    assert_holds(other, "New", NEW_VLIR("New", 300));
    geosfs_disk_close(other);
}

static bool host_grants_leases(void)
{
    const int file = open("lease", O_RDONLY | O_CREAT, 0600);
    const bool granted = fcntl(file, F_SETLEASE, F_RDLCK) == 0;
    close(file);
    unlink("lease");
    return granted;
}

TEST(nothing_is_saved_while_an_emulator_has_the_image_open)
{
    if (!host_grants_leases()) {
        skip();
    }
    geosfs_disk *tenant = new_tenant();
    const int emulator = open(image, O_RDWR);
    assert_fails(GEOSFS_BUSY, geosfs_disk_save(tenant, &problem));
    assert_problem_says("such as an emulator");
    assert_false(host_file_holds(image, geosfs_disk_bytes(tenant)));
    assert_int_equal(count_host_files(), 1);
    close(emulator);
    assert_ok(geosfs_disk_save(tenant, &problem));
    assert_true(host_file_holds(image, geosfs_disk_bytes(tenant)));
    geosfs_disk_close(tenant);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        IN_A_FOLDER(a_writer_is_told_of_the_mount_also_after_it_has_saved),
        IN_A_FOLDER(nothing_is_saved_while_an_emulator_has_the_image_open),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

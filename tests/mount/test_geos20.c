/* The four GEOS 2.0 disks, and the real kernal. */
#include "mounting.h"

static const char *const disks[] = {"GEOS64", "APPS64", "SPELL64", "WRUTIL64"};
static const char *resources;

static const char *original(const char *disk)
{
    return text("%s/cbmfiles.com_GEOS64_ZIP/%s.D64", resources, disk);
}

static void copying_off_equals_get(void **state)
{
    (void)state;
    SHELL("mkdir got copied");
    for (size_t i = 0; i < COUNT(disks); i++) {
        OK("get", original(disks[i]), "-o", text("got/%s/", disks[i]));
        mount_with(original(disks[i]), "ro");
        SHELL(text("cp -rp m copied/%s", disks[i]));
        unmount_unchecked();
    }
    SHELL("diff -r got copied");
    const char *dates = SHELL("cd got; stat -c '%n %Y' */*.cvt");
    assert_string_equal(SHELL("cd copied; stat -c '%n %Y' */*.cvt"), dates);
    assert_string_equal(SHELL("ls copied/*/* | wc -l"), "48\n");
}

static void copying_on_gives_the_image_that_put_gives(void **state)
{
    (void)state;
    const char *const copiers[] = {"cp -p", "cp", "rsync -a", "cp -p"};
    for (size_t disk = 0; disk < COUNT(disks); disk++) {
        OK("get", original(disks[disk]), "-o", text("%s/", disks[disk]));
        size_t count = 0;
        const char **files = files_under(disks[disk], &count);
        for (size_t format = 0; format < COUNT(image_names); format++) {
            const char *image = image_names[format];
            run_with_list(WORDS("put", blank(image)), files);
            const geosfs_buffer wanted = read_file(image);
            mount_image(blank(image));
            SHELL(text("export LC_ALL=C; %s %s/* m", copiers[(disk + format) % COUNT(copiers)],
                       disks[disk]));
            unmount();
            assert_file(image, wanted);
        }
    }
}

static void verify_has_the_kernal_check_each_change(void **state)
{
    (void)state;
    mount_with(stocked("disk.d81"), text("records,verify,geos=%s", original("GEOS64")));
    save("m/New.cvt", VLIR_CVT("New", 1000, 2000));
    assert_errno(ENOSPC, rename(save("m/big.tmp", sequential_cvt("Seq", 900000)), "m/Seq.cvt"));
    SHELL("cd m; rm big.tmp; mv Seq.cvt Old.cvt; echo text >New/000; rm Old.cvt; chmod -w New");
    unmount();
    assert_has(mount_log(), "verified: the kernal made");
    assert_has(mount_log(), "1581 driver");
    assert_string_equal(names_on("disk.d81"), "Vlir|plain|New|");
}

static void verify_refuses_what_the_kernal_cannot_follow(void **state)
{
    (void)state;
    const geosfs_buffer before = read_file(stocked_d81("disk.d81"));
    mount_with("disk.d81", text("verify,geos=%s", original("GEOS64")));
    assert_int_equal(try_save("m/outer/New.cvt", sequential_cvt("New", 10)), EIO);
    assert_has(mount_log(), "cannot be verified");
    assert_file("disk.d81", before);
}

int main(void)
{
    need_fuse();
    resources = outside("GEOSFS_GEOS20");
    const struct CMUnitTest tests[] = {
        MOUNT_TEST(copying_off_equals_get),
        MOUNT_TEST(copying_on_gives_the_image_that_put_gives),
        MOUNT_TEST(verify_has_the_kernal_check_each_change),
        MOUNT_TEST(verify_refuses_what_the_kernal_cannot_follow),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* The command line, and the ways in which a mount is started. */
#include "mounting.h"

static const char *here(const char *name)
{
    return text("%s/%s", (const char *)keep(realpath(".", NULL)), name);
}

/* Taking the lock waits for the mount's process to end. */
static void end_background_mount(const char *image)
{
    SHELL(text("fusermount3 -u m; flock %s true", image));
    OK("put", image, save("after.seq", noise(1)));
}

static void it_returns_once_the_folder_is_ready(void **state)
{
    (void)state;
    SHELL(text("mv %s 'a, b.d64'; ln -s 'a, b.d64' link.d64", stocked("disk.d64")));
    OK("mount", "link.d64", "m");
    assert_string_equal(last.err, "");
    save("m/new.seq", bytes_of("text"));
    assert_on_image("a, b.d64", "new", "text");
    assert_has(SHELL("findmnt -no FSTYPE,SOURCE m"), "fuse.geosfs");
    assert_has(last.out, "a, b.d64");
    end_background_mount("link.d64");
}

static void it_takes_the_call_and_the_options_that_mount_passes(void **state)
{
    (void)state;
    OK(here(stocked("disk.d64")), here("m"), "-o",
       "rw,noexec,nosuid,nodev,noatime,relatime,user,noauto,nofail,_netdev,x-gvfs-show,records");
    assert_true(S_ISDIR(stat_of("m/Vlir").st_mode));
    end_background_mount("disk.d64");
}

/* mount(8) lets only root name a type or another fstab, so other users call its helper. */
static void mount_t_and_fstab_work(void **state)
{
    (void)state;
    stocked("disk.d64");
    const char *type = "fuse.geosfs";
    const char *source = text("%s#%s", GEOSFS_PROGRAM, here("disk.d64"));
    if (geteuid() == 0) {
        save("fstab", bytes_of(text("%s %s fuse noauto,user,records 0 0\n", source, here("m"))));
        SHELL(text("mount --fstab fstab %s", here("m")));
        assert_true(S_ISDIR(stat_of("m/Vlir").st_mode));
        SHELL("umount m; flock disk.d64 true");
        /* mount looks only in the system's folders, so a private /usr/local/bin holds geosfs. */
        save("fstab", bytes_of(text("%s %s %s records 0 0\n", here("disk.d64"), here("m"), type)));
        SHELL("mkdir bin; ln -s '" GEOSFS_PROGRAM "' bin");
        assert_string_equal(
            SHELL("unshare --mount sh -ec 'mount --bind bin /usr/local/bin;"
                  "trap \"umount -q m || :\" EXIT;"
                  "mount -t fuse.geosfs disk.d64 m; echo text >m/new.seq; umount m;"
                  "flock disk.d64 true;"
                  "mount --fstab fstab -a; mount --fstab fstab -a; cat m/new.seq; ls m/Vlir'"),
            "text\n000\n001\n002\n");
    }
    SHELL("flock disk.d64 true");
    SHELL(text("PATH=$(dirname '%s'):$PATH:/usr/sbin:/sbin; mount.fuse3 disk.d64 m -t %s -o ro",
               GEOSFS_PROGRAM, type));
    assert_int_equal(try_save("m/other.seq", noise(1)), EROFS);
    end_background_mount("disk.d64");
}

static void a_mistake_is_named_and_nothing_is_mounted(void **state)
{
    (void)state;
    stocked("disk.d64");
    EXITS(2, "mount", "disk.d64", "m", "-o", "ro,recods");
    assert_said("no mount option \"recods\"");
    EXITS(2, "mount", "disk.d64", "m", "-o", "uid=me");
    assert_said("must be a number");
    EXITS(2, "mount", "disk.d64", "missing");
    assert_said("Make the folder first");
    EXITS(2, "mount", "m", "disk.d64");
    assert_said("not a folder");
    EXITS(2, "mount", "missing.d64", "m");
    assert_said("No such file");
    EXITS(1, "mount", save("noise.d64", noise(1000)), "m");
    EXITS(2, "mount", "disk.d64", "m", "-o", "verify");
    assert_said("none was supplied");
    EXITS(2, "mount", stocked("m/inside.d64"), "m");
    assert_said("would hide it");
    assert_false(is_mounted());
}

static void geosfs_itself_needs_no_libfuse_and_says_when_it_cannot_mount(void **state)
{
    (void)state;
    assert_lacks(SHELL("cp '" GEOSFS_PROGRAM "' alone; ldd ./alone"), "fuse");
    SHELL_EXITS(2, text("./alone mount %s m", blank("disk.d64")));
    assert_said("libfuse3-dev");
}

int main(void)
{
    need_fuse();
    const struct CMUnitTest tests[] = {
        MOUNT_TEST(it_returns_once_the_folder_is_ready),
        MOUNT_TEST(it_takes_the_call_and_the_options_that_mount_passes),
        MOUNT_TEST(mount_t_and_fstab_work),
        MOUNT_TEST(a_mistake_is_named_and_nothing_is_mounted),
        MOUNT_TEST(geosfs_itself_needs_no_libfuse_and_says_when_it_cannot_mount),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

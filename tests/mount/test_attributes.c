/* Dates, locks, the border and the info block. */
#include "mounting.h"

#include <sys/xattr.h>

static const char image[] = "disk.d64";

static const char *date_of(const char *name)
{
    return text_at(details(image, name), "date");
}

static int set(const char *path, const char *field, const char *value)
{
    return setxattr(path, text("user.geos.%s", field), value, strlen(value), 0);
}

static const char *get(const char *path, const char *field)
{
    char value[300];
    const ssize_t size = getxattr(path, text("user.geos.%s", field), value, sizeof value);
    return size < 0 ? "(absent)" : text("%.*s", (int)size, value);
}

static void setting_times_succeeds_and_leaves_the_geos_date(void **state)
{
    (void)state;
    mount_image(stocked(image));
    const geosfs_buffer before = read_file(image);
    SHELL("touch m/* m; touch -d 2010-01-01 m/*; chown \"$(id -u)\" m/*; chmod 750 m/*");
    assert_file(image, before);
    assert_string_equal(SHELL("date -r m/Seq.cvt '+%F %R'"), "1988-08-22 13:05\n");
}

static void settime_lets_touch_cp_and_rsync_change_the_date(void **state)
{
    (void)state;
    mount_with(stocked(image), "settime");
    SHELL("touch -d '2010-01-02 03:04:05' m/Seq.cvt; touch -d 1970-01-02 m/Vlir.cvt");
    assert_string_equal(date_of("Seq"), "2010-01-02T03:04");
    assert_string_equal(date_of("Vlir"), "1988-08-22T13:05");
    SHELL("cp m/Vlir.cvt A.cvt; touch -d 1999-12-31 A.cvt; cp -p A.cvt m; rsync -t A.cvt m/B.cvt");
    assert_string_equal(date_of("A"), "1999-12-31T00:00");
    assert_string_equal(date_of("B"), "1999-12-31T00:00");
    unmount();
}

static void the_lock_is_the_write_permission(void **state)
{
    (void)state;
    mount_image(stocked(image));
    assert_works(chmod("m/plain.prg", 0444));
    assert_true(flag_at(details(image, "plain"), "locked"));
    assert_int_equal(stat_of("m/plain.prg").st_mode, S_IFREG | 0444);
    assert_int_equal(try_save("m/plain.prg", noise(1)), EACCES);
    assert_errno(EACCES, truncate("m/plain.prg", 0));
    SHELL("cp -p m/plain.prg locked.prg; cp locked.prg m; rsync -p locked.prg m/sent.prg");
    assert_true(flag_at(details(image, "locked"), "locked"));
    assert_true(flag_at(details(image, "sent"), "locked"));
    assert_works(chmod("m/plain.prg", 0600));
    assert_false(flag_at(details(image, "plain"), "locked"));
    SHELL("rm -f m/locked.prg");
    assert_lacks(names_on(image), "locked");
}

static void copying_in_keeps_the_lock_inside_a_convert_file(void **state)
{
    (void)state;
    OK("set", stocked("other.d64"), "Seq", "--lock");
    OK("get", "other.d64", "Seq");
    mount_image(blank(image));
    SHELL("cp -p Seq.cvt m; rsync -a Seq.cvt m/Sent.cvt");
    assert_file("Seq.cvt", on_image(image, "Seq"));
    assert_true(flag_at(details(image, "Sent"), "locked"));
}

static void each_field_can_be_written_and_read(void **state)
{
    (void)state;
    mount_image(stocked(image));
    const char *const fields[][3] = {{"class", "class", "Notes V1.0"},
                                     {"author", "author", "Me"},
                                     {"application", "application", "Writer"},
                                     {"note", "note", "one%0Dtwo"},
                                     {"type", "geos_type", "desk accessory"}};
    for (size_t i = 0; i < COUNT(fields); i++) {
        assert_works(set("m/Seq.cvt", fields[i][0], fields[i][2]));
        assert_string_equal(get("m/Seq.cvt", fields[i][0]), fields[i][2]);
        assert_string_equal(text_at(details(image, "Seq"), fields[i][1]), fields[i][2]);
    }
    assert_works(set("m/Seq.cvt", "type", "200"));
    assert_string_equal(get("m/Seq.cvt", "type"), "200");
    assert_file("m/Seq.cvt", fetched(image, "Seq"));
    assert_string_equal(date_of("Seq"), "1988-08-22T13:05");
    unmount();
}

static void a_value_that_does_not_fit_changes_nothing(void **state)
{
    (void)state;
    mount_image(stocked(image));
    const geosfs_buffer before = read_file(image);
    assert_errno(EINVAL, set("m/Seq.cvt", "author", "Far more than twenty letters"));
    assert_errno(EINVAL, set("m/Seq.cvt", "type", "banana"));
    assert_errno(EINVAL, set("m/Seq.cvt", "border", "perhaps"));
    assert_errno(ENOTSUP, set("m/Seq.cvt", "colour", "red"));
    assert_errno(ENOTSUP, set("m/plain.prg", "author", "Me"));
    assert_errno(EPERM, removexattr("m/Seq.cvt", "user.geos.class"));
    assert_errno(ERANGE, getxattr("m/Seq.cvt", "user.geos.type", (char[2]){0}, 2));
    assert_string_equal(get("m/plain.prg", "class"), "(absent)");
    assert_file(image, before);
}

static void a_border_file_is_shown_and_stays_there_when_it_is_saved_or_copied(void **state)
{
    (void)state;
    OK("set", stocked(image), "Seq", "--border");
    mount_image(image);
    assert_string_equal(get("m/Seq.cvt", "border"), "1");
    save("m/Seq.cvt", sequential_cvt("Seq", 10));
    assert_works(rename(save("m/a.tmp", sequential_cvt("Seq", 20)), "m/Seq.cvt"));
    SHELL("cp -a m/Seq.cvt m/Copy.cvt; rsync -X m/Seq.cvt m/Sent.cvt");
    assert_true(flag_at(details(image, "Seq"), "border"));
    assert_true(flag_at(details(image, "Copy"), "border"));
    assert_true(flag_at(details(image, "Sent"), "border"));
    assert_works(set("m/Seq.cvt", "border", "0"));
    assert_false(flag_at(details(image, "Seq"), "border"));
    unmount();
}

int main(void)
{
    need_fuse();
    const struct CMUnitTest tests[] = {
        MOUNT_TEST(setting_times_succeeds_and_leaves_the_geos_date),
        MOUNT_TEST(settime_lets_touch_cp_and_rsync_change_the_date),
        MOUNT_TEST(the_lock_is_the_write_permission),
        MOUNT_TEST(copying_in_keeps_the_lock_inside_a_convert_file),
        MOUNT_TEST(each_field_can_be_written_and_read),
        MOUNT_TEST(a_value_that_does_not_fit_changes_nothing),
        MOUNT_TEST(a_border_file_is_shown_and_stays_there_when_it_is_saved_or_copied),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* check and undelete, as a user runs them. */
#include "containers/support/stocked.h"
#include "damaged.h"

#include <string.h>
#include <sys/stat.h>

static const json_t *first_of(const json_t *line, const char *key)
{
    const json_t *first = json_array_get(json_object_get(line, key), 0);
    assert_non_null(first);
    return first;
}

static const char *text_of(const char *path)
{
    return (const char *)read_file(path).data;
}

static void an_error_exits_1_and_a_warning_only_with_strict(void **state)
{
    (void)state;
    assert_string_equal(OK("check", "--strict", sound_image("a.d64")), "a.d64: ok\n");
    assert_string_equal(
        OK("check", miscounted_image("b.d64")),
        "b.d64: ok, 1 warning\n"
        "  warning: \"plain\": its entry counts 9 blocks, but it has 4 [block-count]\n");
    assert_has(EXITS(1, "check", "--strict", "b.d64"), "b.d64: FAILED, 1 warning");
    REFUSED(1, looped_image("c.d64"), "check", "c.d64");
    assert_has(last.out, "c.d64: DAMAGED, 1 error");
    assert_said("--repair");
}

static void json_gives_the_code_and_the_place(void **state)
{
    (void)state;
    const json_t *line = parse_json(EXITS(1, "check", "--json", looped_image("a.d64")));
    const json_t *problem = first_of(line, "problems");
    assert_string_equal(text_at(line, "image"), "a.d64");
    assert_false(flag_at(line, "ok"));
    assert_string_equal(text_at(problem, "code"), "loop");
    assert_string_equal(text_at(problem, "severity"), "error");
    assert_string_equal(text_at(problem, "file"), "Seq");
    assert_int_equal(number_at(problem, "track"), 1);
    assert_int_equal(number_at(problem, "sector"), 3);

    line = parse_json(OK("check", "--json", "--repair", "a.d64"));
    assert_true(flag_at(line, "ok"));
    assert_int_equal(json_array_size(json_object_get(line, "problems")), 0);
    assert_true(flag_at(first_of(line, "repairs"), "repaired"));
    assert_string_equal(text_at(line, "backup"), "a.d64.1.bak");
}

static void a_dry_run_shows_the_plan_and_writes_nothing(void **state)
{
    (void)state;
    REFUSED(1, looped_image("a.d64"), "check", "--repair", "--dry-run", "a.d64");
    assert_has(last.out, "plan: ended the chain there");
    assert_has(last.out, "would leave it clean");
    assert_false(exists("a.d64.1.bak"));
}

static void each_repair_keeps_a_new_backup_and_a_needless_one_none(void **state)
{
    (void)state;
    const geosfs_buffer first = read_file(looped_image("a.d64"));
    chmod("a.d64", 0600);
    assert_has(OK("check", "--repair", "--strict", "a.d64"), "repaired: ended the chain there");
    const geosfs_buffer second = read_file(miscounted_image("a.d64"));
    assert_has(OK("check", "--repair", "a.d64"), "a.d64.2.bak");
    assert_string_equal(OK("check", "--repair", "a.d64"), "a.d64: ok\n");
    assert_false(exists("a.d64.3.bak"));
    assert_has(OK("check", "--repair", "."), "1 checked: 1 clean; 2 backups passed over");
    EXITS(1, "check", "--repair", "a.d64.1.bak");
    assert_said("a backup is never changed");
    assert_file("a.d64.1.bak", first);
    assert_file("a.d64.2.bak", second);
    struct stat details;
    assert_int_equal(stat("a.d64.1.bak", &details), 0);
    assert_int_equal(details.st_mode & 0777, 0600);
}

static void an_image_that_cannot_be_backed_up_or_written_stays_as_it_was(void **state)
{
    (void)state;
    looped_image("a.d64");
    next_run.file_size_limit = 100000;
    REFUSED(2, "a.d64", "check", "--repair", "a.d64");
    assert_said("cannot write the backup");
    chmod("a.d64", 0444);
    REFUSED(2, "a.d64", "check", "--repair", "--json", "a.d64");
    assert_said("read-only");
    assert_string_equal(strchr(last.out, '\n'), "\n");
    assert_false(exists("a.d64.1.bak"));
}

static void a_file_without_a_header_is_said_plainly_and_never_repaired(void **state)
{
    (void)state;
    REFUSED(1, save("a.d64", noise(174848)), "check", "--repair", "--json", "a.d64");
    assert_said("no valid header");
    assert_string_equal(text_at(first_of(parse_json(last.out), "problems"), "code"), "no-header");
    assert_false(exists("a.d64.1.bak"));
}

static void one_bad_file_does_not_stop_a_collection(void **state)
{
    (void)state;
    mkdir("all", 0777);
    save("all/a.d64", noise(10));
    looped_image("all/b.d64");
    PACK("all/c.zip", {"in.d64", read_file(miscounted_image("x.d64"))});
    sound_image("all/d.d64");
    save("all/notes.txt", bytes_of("words"));
    const char *one = EXITS(2, "check", "-j1", "missing.d64", "all");
    assert_has(one, "5 checked: 1 clean, 1 with warnings, 1 damaged, 2 unreadable; 1 other file");
    assert_string_equal(EXITS(2, "check", "-j4", "missing.d64", "all"), one);
    assert_string_equal(images_in(EXITS(1, "check", "--json", "all")),
                        "all/a.d64|all/b.d64|all/c.zip/in.d64|all/d.d64|");
    assert_said("4 checked");
    assert_lacks(EXITS(1, "check", "-q", "all"), ": ok");
}

static void a_gz_image_is_repaired_and_other_archives_and_g64_only_checked(void **state)
{
    (void)state;
    const geosfs_buffer looped = read_file(looped_image("a.d64"));
    const geosfs_buffer packed = read_file(save("a.d64.gz", gzipped(looped)));
    OK("check", "--repair", "a.d64.gz");
    assert_file("a.d64.gz.1.bak", packed);
    OK("check", save("b.d64", gunzipped("a.d64.gz")));
    REFUSED(1, PACK("a.zip", {"in.d64", looped}), "check", "--repair", "a.zip");
    assert_said("inside an archive");
    REFUSED(1, save("a.d64.bz2", bzipped(looped)), "check", "--repair", "a.d64.bz2");
    assert_said("inside an archive");

    geosfs_disk *disk = NULL;
    assert_int_equal(geosfs_disk_open("a.d64", GEOSFS_FOR_READING, &disk, NULL), GEOSFS_OK);
    save_and_free("a.g64", gcr_image(disk, (gcr_style){0}));
    geosfs_disk_close(disk);
    REFUSED(1, "a.g64", "check", "--repair", "a.g64");
    assert_has(last.out, "left: a g64 is only read");
}

/* Clears the bit that says closed, in every entry of that name. */
static size_t unclose_all(const char *path, const char *name)
{
    const geosfs_buffer image = read_file(path);
    size_t count = 0;
    for (size_t at = 2; at + 32 < image.size; at += 32) {
        if (image.data[at] && memcmp(image.data + at + ENTRY_NAME, name, strlen(name)) == 0) {
            image.data[at] &= 0x7F;
            count++;
        }
    }
    save(path, image);
    return count;
}

static void every_partition_is_checked_repaired_and_undeleted_from(void **state)
{
    (void)state;
    const char *const images[] = {stocked_d2m("a.d2m"), stocked_d81("a.d81")};
    const char *const paths[] = {"double/Vlir", "outer/inner/Vlir"};
    for (size_t i = 0; i < COUNT(images); i++) {
        const geosfs_buffer good = read_file(images[i]);
        const size_t count = unclose_all(images[i], "Vlir\xA0");
        assert_has(EXITS(1, "check", "--json", images[i]), text("\"file\":\"%s\"", paths[i]));
        assert_true(count > 1);
        assert_has(EXITS(1, "check", images[i]), text("%zu errors", count));
        OK("check", "--repair", images[i]);
        assert_file(images[i], good);
        OK("rm", images[i], paths[i]);
        assert_has(OK("undelete", images[i]), paths[i]);
        OK("undelete", images[i], paths[i]);
        assert_file(images[i], good);
    }
}

static void a_1581_partition_needs_no_signature(void **state)
{
    (void)state;
    assert_string_equal(OK("check", "--strict", stocked_d81("a.d81")), "a.d81: ok\n");
}

static void a_bad_partition_table_is_named_and_never_changed(void **state)
{
    (void)state;
    const geosfs_buffer image = read_file(stocked_d2m("a.d2m"));
    set_d2m_entry(image, 2, CMD_ENTRY_START, 60000);
    REFUSED(1, save("a.d2m", image), "check", "--repair", "a.d2m");
    assert_has(last.out, "[bad-table]");
    set_d2m_entry(image, 2, CMD_ENTRY_START, 854);
    REFUSED(1, save("a.d2m", image), "check", "--repair", "a.d2m");
    assert_has(last.out, "[overlap]");
}

static void a_convert_file_is_checked_for_being_whole(void **state)
{
    (void)state;
    const geosfs_buffer whole = VLIR_CVT("Vlir", 300, 700);
    assert_string_equal(OK("check", save("a.cvt", whole)), "a.cvt: ok\n");
    OK("check", save("a.cvt.gz", gzipped(whole)));
    assert_has(EXITS(1, "check", save("b.cvt", copy_of(whole, whole.size - 9))), "[bad-convert]");
    assert_lacks(last.err, "--repair");
}

static void names_stay_text_in_json_and_xml(void **state)
{
    (void)state;
    const geosfs_buffer image = read_file(looped_image("a.d64"));
    memcpy(d64_entry(image, 0) + ENTRY_NAME, "]]><a b=\"&\x01\x1B\xFF\\'\n", 16);
    const char *path = save("<\"&\x02\xFF\xEF\xBF\xBF.d64", image);
    const json_t *line = parse_json(EXITS(1, "check", "--json", "--junit", "out.xml", path));
    assert_string_equal(text_at(first_of(line, "problems"), "file"), "]]><a b=\"&%01%1B%FF\\'%0A");
    assert_true(is_clean_text(last.out));
    assert_true(is_clean_text(text_of("out.xml")));
    assert_has(text_of("out.xml"), "name=\"&#60;&#34;&#38;%02%FF%EF%BF%BF.d64\"");
    assert_has(text_of("out.xml"), "]]&#62;&#60;a b=&#34;&#38;%01%1B%FF\\&#39;%0A");
}

static void junit_has_a_case_for_each_image_and_replaces_only_a_report(void **state)
{
    (void)state;
    EXITS(2, "check", "--junit=out.xml", sound_image("a.d64"), looped_image("b.d64"),
          miscounted_image("c.d64"), "d.d64");
    assert_has(text_of("out.xml"), "tests=\"4\" failures=\"1\" errors=\"1\"");
    assert_has(text_of("out.xml"), "name=\"b.d64\">\n      <failure type=\"loop\"");
    assert_has(text_of("out.xml"), "<system-out>warning: ");
    OK("check", "--junit=out.xml", "a.d64");
    assert_string_equal(OK("check", "--junit=-", "a.d64"), text_of("out.xml"));
    REFUSED(2, save("notes", bytes_of("words")), "check", "--junit", "notes", "a.d64");
    assert_said("not an earlier report");
    REFUSED(2, "notes", "check", "--force", "--junit", "notes", "./notes");
    REFUSED(2, "a.d64", "check", "--force", "--junit", "a.d64", ".");
    REFUSED(2, PACK("a.zip", {"in.d64", read_file("a.d64")}), "check", "--force", "--junit",
            "a.zip", "a.zip/in.d64");
    assert_said("never replaces an image");
    OK("check", "--force", "--junit", "notes", "a.d64");
}

static void undelete_lists_and_restores_all_or_none(void **state)
{
    (void)state;
    const geosfs_buffer before = read_file(sound_image("a.d64"));
    OK("rm", "a.d64", "*");
    assert_has(OK("undelete", "a.d64"), "    7  Vlir              usr  intact\n");
    REFUSED(1, "a.d64", "undelete", "a.d64", "Vlir", "nothing");
    REFUSED(2, "a.d64", "undelete", "a.d64", "*", "--name", "x");
    REFUSED(2, "a.d64", "undelete", "a.d64", "--force");
    OK("undelete", "a.d64", "*");
    assert_file("a.d64", before);
}

static void undelete_says_when_blocks_have_been_reused(void **state)
{
    (void)state;
    OK("rm", sound_image("a.d64"), "Vlir");
    const geosfs_buffer image = read_file("a.d64");
    const uint8_t *index = d64_follow(image, d64_entry(image, 1) + ENTRY_START);
    memcpy(d64_entry(image, 2) + ENTRY_START, d64_follow(image, index + 6), 2);
    save("a.d64", image);
    const json_t *file = first_of(parse_json(OK("undelete", "--json", "a.d64")), "files");
    assert_string_equal(text_at(file, "condition"), "partial");
    assert_has(text_at(file, "damage"), "reused for the data of \"plain\"");
    REFUSED(1, "a.d64", "undelete", "a.d64", "Vlir");
    assert_said("--force restores what is left");
    OK("undelete", "a.d64", "Vlir", "--force", "--name", "Rest");
    assert_said("look at its contents");
    assert_string_equal(names_on("a.d64"), "Seq|Rest|plain|");
}

static void verify_needs_geos_and_a_change(void **state)
{
    (void)state;
    REFUSED(2, looped_image("a.d64"), "check", "--repair", "--verify", "a.d64");
    assert_said("none was supplied");
    REFUSED(2, "a.d64", "check", "--verify", "a.d64");
    assert_said("geosfs verify");
}

static void finding_only_backups_is_no_success(void **state)
{
    (void)state;
    mkdir("old", 0777);
    const geosfs_buffer sound = read_file(sound_image("a.d64"));
    save("old/a.d64.1.bak", sound);
    PACK("old.zip", {"a.d64.1.bak", sound}, {"a.d64.2.bak", sound});
    for (const char *const *path = WORDS("old", "old.zip"); *path; path++) {
        EXITS(2, "check", *path);
        assert_said("only backups");
        assert_has(OK("check", *path, "a.d64"), "1 checked: 1 clean");
        assert_has(OK("check", text("%s/a.d64.1.bak", *path)), "a.d64.1.bak: ok");
    }
}

static void undelete_brings_a_1581_partition_back(void **state)
{
    (void)state;
    geosfs_disk *disk = nested_d81();
    assert_int_equal(geosfs_disk_save_as(disk, "a.d81", false, NULL), GEOSFS_OK);
    geosfs_disk_close(disk);
    const geosfs_buffer before = read_file("a.d81");
    OK("rmdir", "a.d81", "outer/inner");
    assert_string_equal(OK("undelete", "a.d81"), "  160  outer/inner       cbm  intact\n");
    OK("rmdir", "a.d81", "outer");
    assert_string_equal(OK("undelete", "a.d81"), "  800  outer             cbm  intact\n");
    OK("undelete", "a.d81", "outer");
    OK("undelete", "a.d81", "outer/inner");
    assert_file("a.d81", before);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(an_error_exits_1_and_a_warning_only_with_strict),
        TEST(json_gives_the_code_and_the_place),
        TEST(a_dry_run_shows_the_plan_and_writes_nothing),
        TEST(each_repair_keeps_a_new_backup_and_a_needless_one_none),
        TEST(an_image_that_cannot_be_backed_up_or_written_stays_as_it_was),
        TEST(a_file_without_a_header_is_said_plainly_and_never_repaired),
        TEST(one_bad_file_does_not_stop_a_collection),
        TEST(a_gz_image_is_repaired_and_other_archives_and_g64_only_checked),
        TEST(every_partition_is_checked_repaired_and_undeleted_from),
        TEST(a_1581_partition_needs_no_signature),
        TEST(a_bad_partition_table_is_named_and_never_changed),
        TEST(a_convert_file_is_checked_for_being_whole),
        TEST(names_stay_text_in_json_and_xml),
        TEST(junit_has_a_case_for_each_image_and_replaces_only_a_report),
        TEST(undelete_lists_and_restores_all_or_none),
        TEST(undelete_says_when_blocks_have_been_reused),
        TEST(verify_needs_geos_and_a_change),
        TEST(finding_only_backups_is_no_success),
        TEST(undelete_brings_a_1581_partition_back),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

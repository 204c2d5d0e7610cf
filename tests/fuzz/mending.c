#include "mending.h"

#include "holdings.h"

static size_t count_errors(const geosfs_report *report)
{
    size_t errors = 0;
    for (size_t i = 0; i < geosfs_report_count(report); i++) {
        const geosfs_problem *found = geosfs_report_problem(report, i);
        assert_printable(found->message);
        errors += !found->repaired && found->severity == GEOSFS_ERROR;
    }
    return errors;
}

static bool is_excuse(const char *words)
{
    return strstr(words, "no room") || strstr(words, "read error") || strstr(words, "repair again");
}

/* Only a lack of room, read errors and the limit for one run may stand in a repair's way. */
static size_t count_excused(const geosfs_report *repairs)
{
    bool excused = false;
    size_t left = 0;
    for (size_t i = 0; i < geosfs_report_count(repairs); i++) {
        const geosfs_problem *found = geosfs_report_problem(repairs, i);
        assert_true(found->repair && found->repair[0]);
        assert_printable(found->repair);
        excused = excused || (!found->repaired && is_excuse(found->repair));
        left += !found->repaired;
    }
    for (size_t i = 0; i < geosfs_report_count(repairs) && !excused; i++) {
        const geosfs_problem *found = geosfs_report_problem(repairs, i);
        if (!found->repaired && found->severity == GEOSFS_ERROR) {
            fail_msg("%s: %s stays: %s", found->code, found->message, found->repair);
        }
    }
    return left;
}

/* The library's own survey and readers share no judgement with the checker. */
static void assert_usable(geosfs_disk *volume)
{
    static holdings all;
    holdings_read(volume, &all);
    for (size_t i = 0; i < all.count; i++) {
        geosfs_disk *home = NULL;
        const holding *item = &all.items[i];
        if (!item->file && !item->is_directory &&
            geosfs_disk_volume(volume, item->path, &home, NULL, NULL) == GEOSFS_OK &&
            home == volume && try_read(volume, item->path) != GEOSFS_WRONG_STRUCTURE) {
            fail_msg("a sound disk does not give \"%s\": %s", item->path, problem.cause);
        }
    }
    holdings_free(&all);
    assert_ok(geosfs_disk_begin(volume, &problem));
    const geosfs_status status =
        try_put(volume, "", new_file(GEOSFS_PLAIN, "afterwards", 1), GEOSFS_REPEAT_NAME);
    geosfs_disk_rollback(volume);
    if (status != GEOSFS_OK && status != GEOSFS_DISK_FULL && status != GEOSFS_DIRECTORY_FULL &&
        status != GEOSFS_READ_ERROR && !strstr(problem.cause, "would not be recognised")) {
        fail_msg("a sound disk takes no file: %s", problem.cause);
    }
}

void try_repair(geosfs_disk *volume)
{
    geosfs_report *first = NULL;
    geosfs_report *repairs = NULL;
    geosfs_report *second = NULL;
    remember_bytes(volume);
    assert_ok(geosfs_disk_check(volume, &first, &problem));
    assert_true(bytes_are_as_remembered(volume));
    if (!succeeds(geosfs_disk_repair(volume, &repairs, &problem))) {
        assert_int_equal(problem.status, geosfs_disk_check_writable(volume, NULL));
        assert_true(bytes_are_as_remembered(volume));
        geosfs_report_free(first);
        return;
    }
    assert_true(geosfs_report_count(first) || bytes_are_as_remembered(volume));
    assert_ok(geosfs_disk_check(volume, &second, &problem));
    assert_int_equal(geosfs_report_count(second), count_excused(repairs));
    assert_int_equal(count_errors(second), count_errors(repairs));
    if (count_errors(second) == 0) {
        assert_usable(volume);
    }
    geosfs_report_free(first);
    geosfs_report_free(repairs);
    geosfs_report_free(second);
}

void try_undelete(geosfs_disk *volume, unsigned choice)
{
    static holdings before;
    geosfs_deleted *deleted = NULL;
    remember_bytes(volume);
    assert_ok(geosfs_disk_deleted(volume, &deleted, &problem));
    if (geosfs_deleted_count(deleted) == 0) {
        geosfs_deleted_free(deleted);
        return;
    }
    const geosfs_deleted_file *file =
        geosfs_deleted_at(deleted, choice / 2 % geosfs_deleted_count(deleted));
    assert_printable(file->path);
    holdings_read(volume, &before);
    if (!succeeds(geosfs_disk_undelete(volume, file, NULL, GEOSFS_DEL, choice % 2, &problem))) {
        assert_true(bytes_are_as_remembered(volume));
    } else {
        for (size_t i = 0; i < before.count; i++) {
            if (before.items[i].file) {
                assert_holds(volume, before.items[i].path, before.items[i].file);
                before.items[i].file = NULL;
            }
        }
    }
    holdings_free(&before);
    geosfs_deleted_free(deleted);
}

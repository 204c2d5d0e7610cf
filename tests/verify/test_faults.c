/* Each exception, shown both ways: what the bare kernal does, and what the library does. */
#include "bench.h"
#include "verify/material.h"
#include "verify/witness.h"

#include <stdlib.h>
#include <string.h>

#define ONE_FILE "disk d64\nput \"\" \"A\" structure=1 size=600"
#define TEST(name) cmocka_unit_test_teardown(name, close_disks)

static geos_system *real_geos;
static geosfs_disk *ours, *theirs;
static kernal *machine;

static int close_disks(void **state)
{
    (void)state;
    geosfs_disk_close(ours);
    geosfs_disk_close(theirs);
    ours = theirs = NULL;
    return 0;
}

/* The library's status for a step that the verifier accepts, and names as this exception. */
static geosfs_status excepted(exception which, const char *line)
{
    char text[200];
    snprintf(text, sizeof text, "disk d64\n%s", line);
    script whole = parse(text);
    material made;
    verdict result;
    witness *observer = witness_new(real_geos, ours);
    assert_int_equal(material_make(whole.scenarios->steps, ours, &made, NULL), GEOSFS_OK);
    witness_run(observer, &made.op, &result);
    assert_true(result.kind == VERDICT_AGREED || result.kind == VERDICT_READ_BACK);
    assert_true(result.exceptions >> which & 1);
    witness_free(observer);
    material_free(&made);
    script_free(&whole);
    return result.status;
}

static void start_kernal(void)
{
    machine = kernal_on(real_geos, ours);
}

static void stop_kernal(void)
{
    theirs = disk_left_by(machine);
}

static unsigned call_on(geos_routine routine, const char *name)
{
    pass_name(machine, R0, HOST_NAME, name);
    return kernal_call(machine, routine);
}

/* SaveFile of a USR file of GEOS type 3 with a note, whose addresses span `size` bytes. */
static unsigned save(const char *name, uint8_t structure, unsigned size)
{
    uint8_t *info = kernal_ram(machine, HOST_INFO);
    pass_name(machine, HOST_INFO, HOST_NAME, name);
    info[O_GHCMDR_TYPE] = CLOSED_USR;
    info[O_GHGEOS_TYPE] = 3;
    info[O_GHSTR_TYPE] = structure;
    info[O_GHINFO_TXT] = 'N';
    gfs_set_word(info + O_GHST_ADDR, HOST_BUFFER);
    gfs_set_word(info + O_GHEND_ADDR, HOST_BUFFER + size);
    kernal_set_word(machine, R9, HOST_INFO);
    kernal_set_word(machine, R10, 0);
    return kernal_call(machine, SaveFile);
}

static gfs_address start_of(geosfs_disk *disk, const char *name)
{
    return gfs_link(raw_entry(disk, name) + OFF_DE_TR_SC);
}

static const uint8_t *info_of(geosfs_disk *disk, const char *name)
{
    return gfs_block(&disk->image, gfs_link(raw_entry(disk, name) + OFF_GHDR_PTR));
}

static size_t size_of(geosfs_disk *disk, const char *name)
{
    geosfs_file *file = NULL;
    const size_t size =
        geosfs_disk_read(disk, name, &file, NULL) ? SIZE_MAX : geosfs_file_size(file);
    geosfs_file_free(file);
    return size;
}

static void the_kernal_makes_duplicate_names(void **state)
{
    (void)state;
    ours = disk_after(ONE_FILE "\nput \"\" \"B\" structure=1 size=2");
    start_kernal();
    assert_int_equal(save("A", 0, 3), 0);
    pass_name(machine, R6, HOST_OTHER_NAME, "B");
    assert_int_equal(call_on(RenameFile, "A"), 0);
    stop_kernal();
    assert_int_equal(size_of(theirs, "A~2"), 2);
    assert_int_equal(size_of(theirs, "A~3"), 3);
    assert_int_equal(excepted(EXCEPTION_DUPLICATE_NAME, "put \"\" \"A\" structure=1"),
                     GEOSFS_EXISTS);
    assert_int_equal(excepted(EXCEPTION_DUPLICATE_NAME, "move \"B\" \"A\""), GEOSFS_EXISTS);
}

static void the_kernal_deletes_a_locked_file(void **state)
{
    (void)state;
    ours = disk_after(ONE_FILE " lock=1");
    start_kernal();
    assert_int_equal(call_on(DeleteFile, "A"), 0);
    stop_kernal();
    assert_int_equal(geosfs_disk_blocks_free(theirs), 664);
    assert_int_equal(excepted(EXCEPTION_LOCK, "delete \"A\""), GEOSFS_LOCKED);
}

static void the_kernal_frees_a_shared_chain(void **state)
{
    (void)state;
    ours = disk_after(ONE_FILE "\nput \"\" \"B\" structure=1 size=600");
    poke_entry(ours, "B", OFF_DE_TR_SC, start_of(ours, "A"));
    start_kernal();
    assert_int_equal(call_on(DeleteFile, "B"), 0);
    stop_kernal();
    assert_true(gfs_bam_is_free(&theirs->bam, start_of(theirs, "A")));
    assert_int_equal(excepted(EXCEPTION_SHARED_CHAIN, "delete \"B\""), GEOSFS_CROSS_LINK);
}

static void the_kernal_writes_over_a_block_that_the_bam_calls_free(void **state)
{
    (void)state;
    ours = disk_after(ONE_FILE "\nrelease track=1 sector=16");
    start_kernal();
    assert_int_equal(save("B", 0, 5000), 0);
    stop_kernal();
    assert_int_not_equal(size_of(theirs, "A"), 600);
    assert_int_equal(excepted(EXCEPTION_FREE_BUT_IN_USE, "put \"\" \"B\" structure=1"),
                     GEOSFS_BAD_BAM);
}

static void the_kernal_drops_a_broken_file_and_then_fails(void **state)
{
    (void)state;
    ours = disk_after(ONE_FILE "\nput-block track=1 sector=16 number=36");
    start_kernal();
    assert_int_not_equal(call_on(DeleteFile, "A"), 0);
    assert_int_equal(find_file(machine, "A"), FILE_NOT_FOUND);
    stop_kernal();
    assert_int_equal(excepted(EXCEPTION_BROKEN_CHAIN, "delete \"A\""), GEOSFS_BAD_BLOCK);
}

static void save_file_believes_the_info_block_and_cuts_its_note(void **state)
{
    (void)state;
    ours = disk_after("disk d64\nlist");
    start_kernal();
    assert_int_equal(save("A", 0, 77), 0);
    stop_kernal();
    assert_int_equal(size_of(theirs, "A"), 77);
    assert_int_equal(raw_entry(theirs, "A")[OFF_GFILE_TYPE], 3);
    assert_int_equal(info_of(theirs, "A")[O_GHINFO_TXT], 0);
    const exception three[] = {EXCEPTION_LENGTH_FROM_ADDRESSES, EXCEPTION_TYPES_FROM_INFO,
                               EXCEPTION_NOTE_ZEROED};
    for (size_t i = 0; i < GFS_COUNT(three); i++) {
        assert_int_equal(
            excepted(three[i], "put \"\" \"A\" structure=1 geos=7 size=600 odd=1 replace=1"),
            GEOSFS_OK);
    }
    assert_int_equal(size_of(ours, "A"), 600);
    assert_int_equal(raw_entry(ours, "A")[OFF_GFILE_TYPE], 7);
    assert_int_not_equal(info_of(ours, "A")[O_GHGEOS_TYPE], 7);
    assert_int_not_equal(info_of(ours, "A")[O_GHINFO_TXT], 0);
}

static void the_kernal_opens_only_usr_files_for_records(void **state)
{
    (void)state;
    ours = disk_after("disk d64\nput \"\" \"A\" structure=2 dos=2 records=1 size=9");
    start_kernal();
    assert_int_equal(call_on(OpenRecordFile, "A"), GEOSFS_WRONG_STRUCTURE);
    stop_kernal();
    assert_int_equal(excepted(EXCEPTION_ONLY_USR, "record-read \"A\""), GEOSFS_OK);
}

static void write_record_on_a_full_disk_leaves_the_record_in_free_blocks(void **state)
{
    (void)state;
    ours = disk_after("disk d64\nput \"\" \"A\" structure=2 records=1 size=600\nput \"\" \"B\" "
                      "structure=1 size=167000");
    const gfs_address record = gfs_link(gfs_block(&ours->image, start_of(ours, "A")) + 2);
    start_kernal();
    assert_int_equal(call_on(OpenRecordFile, "A"), 0);
    kernal_set_word(machine, R2, 5000);
    kernal_set_word(machine, R7, HOST_BUFFER);
    assert_int_equal(kernal_call(machine, WriteRecord), GEOSFS_DISK_FULL);
    assert_int_equal(kernal_call(machine, CloseRecordFile), 0);
    stop_kernal();
    assert_int_equal(size_of(theirs, "A"), 600);
    assert_true(gfs_bam_is_free(&theirs->bam, record));
    assert_int_equal(
        excepted(EXCEPTION_FAILURE_LEAVES_TRACES, "put \"\" \"A\" structure=1 size=5000 replace=1"),
        GEOSFS_DISK_FULL);
    assert_int_equal(library_does(ours, "record-write \"A\" size=5000"), GEOSFS_DISK_FULL);
    assert_int_equal(size_of(ours, "A"), 600);
    assert_false(gfs_bam_is_free(&ours->bam, record));
}

static void save_file_leaks_the_span_of_a_vlir_file(void **state)
{
    (void)state;
    ours = disk_after("disk d64\nlist");
    start_kernal();
    assert_int_equal(save("A", VLIR, 2540), 0);
    assert_int_equal(call_on(DeleteFile, "A"), 0);
    stop_kernal();
    assert_int_equal(geosfs_disk_blocks_free(theirs), 654);
    assert_int_equal(excepted(EXCEPTION_VLIR_LEAK, "put \"\" \"A\" structure=2 odd=1"), GEOSFS_OK);
    assert_int_equal(geosfs_disk_blocks_free(ours), 662);
}

static void the_kernal_cannot_delete_its_own_empty_file(void **state)
{
    (void)state;
    ours = disk_after("disk d64\nlist");
    assert_int_equal(excepted(EXCEPTION_EMPTY_FILE, "put \"\" \"B\" structure=1"), GEOSFS_OK);
    start_kernal();
    assert_int_equal(call_on(DeleteFile, "B"), 0);
    assert_int_equal(save("A", 0, 0), 0);
    geosfs_disk_close(ours);
    ours = disk_left_by(machine);
    assert_true(gfs_same_block(start_of(ours, "A"), gfs_at(0, 255)));
    start_kernal();
    assert_int_not_equal(call_on(DeleteFile, "A"), 0);
    stop_kernal();
    assert_int_equal(geosfs_disk_blocks_free(theirs), 663);
    assert_int_equal(size_of(ours, "A"), 0);
    assert_int_equal(excepted(EXCEPTION_EMPTY_FILE, "delete \"A\""), GEOSFS_OK);
    assert_int_equal(geosfs_disk_blocks_free(ours), 664);
}

static void assert_directory_stops_at(const char *start, unsigned limit)
{
    ours = disk_after(start);
    for (unsigned i = 0; i < limit; i++) {
        char line[64];
        snprintf(line, sizeof line, "put \"\" \"F%u\" structure=1", i);
        assert_int_equal(library_does(ours, line), GEOSFS_OK);
    }
    start_kernal();
    assert_int_equal(save("More", 0, 1), FULL_DIRECTORY);
    stop_kernal();
    assert_int_equal(excepted(EXCEPTION_DIRECTORY_LIMIT, "put \"\" \"More\" structure=1"),
                     GEOSFS_OK);
    start_kernal();
    assert_int_equal(find_file(machine, "More"), 0);
    kernal_free(machine);
    close_disks(NULL);
}

static void the_kernal_stops_adding_entries_but_finds_later_ones(void **state)
{
    (void)state;
    assert_directory_stops_at("disk d81\nlist", 144);
    if (real_geos->drivers[GEOSFS_DNP].part.found) {
        assert_directory_stops_at("disk dnp tracks=20\nlist", 2040);
    }
}

static void more_than_127_blocks_overrun_the_kernals_table(void **state)
{
    (void)state;
    ours = disk_after("disk d64\nlist");
    start_kernal();
    kernal_set_word(machine, R2, (size_t)128 * GFS_DATA_SIZE);
    kernal_set_word(machine, R6, FILE_TR_SC_TAB);
    assert_int_equal(kernal_word(machine, DIR_ENTRY_BUF), 0);
    assert_int_equal(kernal_call(machine, BlkAlloc), 0);
    assert_int_not_equal(kernal_word(machine, DIR_ENTRY_BUF), 0);
    stop_kernal();
    assert_int_equal(excepted(EXCEPTION_LONG_CHAIN, "put \"\" \"A\" structure=1 size=99000"),
                     GEOSFS_OK);
    assert_int_equal(size_of(ours, "A"), 99000);
}

static void the_kernal_miscounts_after_freeing_a_long_record(void **state)
{
    (void)state;
    ours = disk_after("disk d64\nput \"\" \"A\" structure=2 records=1 size=76200");
    start_kernal();
    assert_int_equal(call_on(OpenRecordFile, "A"), 0);
    assert_int_equal(kernal_call(machine, DeleteRecord), 0);
    assert_int_equal(kernal_call(machine, CloseRecordFile), 0);
    stop_kernal();
    assert_int_equal(gfs_word(raw_entry(theirs, "A") + OFF_SIZE), 258);
    assert_int_equal(excepted(EXCEPTION_LONG_RECORD_COUNT, "record-delete \"A\""), GEOSFS_OK);
    assert_int_equal(gfs_word(raw_entry(ours, "A") + OFF_SIZE), 2);
}

static void signing_twice_loses_the_border(void **state)
{
    (void)state;
    ours = disk_after("disk d64\nsign\nput \"\" \"A\" structure=1 size=5 border=1");
    start_kernal();
    assert_int_equal(kernal_call(machine, SetGEOSDisk), 0);
    stop_kernal();
    assert_int_equal(size_of(theirs, "A"), SIZE_MAX);
    assert_int_equal(excepted(EXCEPTION_SIGNED_TWICE, "sign"), GEOSFS_OK);
    assert_int_equal(size_of(ours, "A"), 5);
}

static void the_kernal_follows_junk_in_a_plain_entry(void **state)
{
    (void)state;
    ours = disk_after(ONE_FILE "\nput \"\" \"junk\" size=5");
    poke_entry(ours, "junk", OFF_GHDR_PTR, start_of(ours, "A"));
    start_kernal();
    assert_int_equal(call_on(DeleteFile, "JUNK"), 0);
    stop_kernal();
    assert_true(gfs_bam_is_free(&theirs->bam, start_of(theirs, "A")));
    assert_int_equal(excepted(EXCEPTION_STRAY_POINTER, "delete \"junk\""), GEOSFS_OK);
    assert_false(gfs_bam_is_free(&ours->bam, start_of(ours, "A")));
}

static void the_kernal_cannot_reach_a_file_past_track_35(void **state)
{
    (void)state;
    ours = disk_after("disk d64 tracks=40\nput \"\" \"big\" size=180000");
    start_kernal();
    assert_int_not_equal(call_on(DeleteFile, "BIG"), 0);
    stop_kernal();
    assert_int_equal(excepted(EXCEPTION_EXTRA_TRACKS, "delete \"big\""), GEOSFS_OK);
    assert_int_equal(geosfs_disk_blocks_free(ours), 749);
}

int main(void)
{
    real_geos = load_real_geos();
    const struct CMUnitTest tests[] = {
        TEST(the_kernal_makes_duplicate_names),
        TEST(the_kernal_deletes_a_locked_file),
        TEST(the_kernal_frees_a_shared_chain),
        TEST(the_kernal_writes_over_a_block_that_the_bam_calls_free),
        TEST(the_kernal_drops_a_broken_file_and_then_fails),
        TEST(save_file_believes_the_info_block_and_cuts_its_note),
        TEST(the_kernal_opens_only_usr_files_for_records),
        TEST(write_record_on_a_full_disk_leaves_the_record_in_free_blocks),
        TEST(save_file_leaks_the_span_of_a_vlir_file),
        TEST(the_kernal_cannot_delete_its_own_empty_file),
        TEST(the_kernal_stops_adding_entries_but_finds_later_ones),
        TEST(more_than_127_blocks_overrun_the_kernals_table),
        TEST(the_kernal_miscounts_after_freeing_a_long_record),
        TEST(signing_twice_loses_the_border),
        TEST(the_kernal_follows_junk_in_a_plain_entry),
        TEST(the_kernal_cannot_reach_a_file_past_track_35),
    };
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    geos_system_free(real_geos);
    return failed;
}

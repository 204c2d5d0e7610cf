/* The snapshot format, and loading what isn't a good snapshot. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "rig.h"

enum {
    SIGNATURE_SIZE = 16,
    HEADER_SIZE = 18,
    SECTION_HEADER_SIZE = 10,
    CHECKSUM_SIZE = 4
};

static snapshot save_example(unsigned version, unsigned value)
{
    snapshot s;
    uint16_t word = 0x1234;
    snapshot_start_saving(&s);
    snapshot_begin_section(&s, "TEST", version);
    snapshot_u16(&s, &word);
    snapshot_below(&s, &value, 100);
    snapshot_end_section(&s);
    assert_true(snapshot_finish(&s));
    return s;
}

static void the_bytes_are_those_of_the_manual(void **state)
{
    (void)state;
    static const char expected[] = "geosfs-snapshot\n\1\0"
                                   "TEST\2\0\6\0\0\0"
                                   "\x34\x12\x09\0\0\0";
    snapshot s = save_example(2, 9);
    assert_int_equal(s.size, sizeof expected - 1 + CHECKSUM_SIZE);
    assert_memory_equal(s.bytes, expected, sizeof expected - 1);
    assert_int_equal(snapshot_checksum((const uint8_t *)"foobar", 6), 0xBF9CF968);
    free(s.bytes);
}

static void expect_example_to_fail(const char *tag, unsigned version, unsigned fields,
                                   const char *error)
{
    snapshot saved = save_example(2, 9);
    snapshot s;
    uint16_t word = 0;
    snapshot_start_loading(&s, saved.bytes, saved.size);
    snapshot_begin_section(&s, tag, version);
    for (unsigned i = 0; i < fields; i++) {
        snapshot_u16(&s, &word);
    }
    snapshot_end_section(&s);
    assert_false(snapshot_finish(&s));
    assert_string_equal(s.error, error);
    free(saved.bytes);
}

static void a_section_that_does_not_fit_is_named(void **state)
{
    (void)state;
    expect_example_to_fail("NONE", 2, 3, "nothing saved, in section NONE");
    expect_example_to_fail("TEST", 1, 3, "data from a newer version, in section TEST");
    expect_example_to_fail("TEST", 2, 4, "too few bytes, in section TEST");
    expect_example_to_fail("TEST", 2, 2, "too many bytes, in section TEST");
}

static void an_older_section_tells_its_version_and_keeps_to_limits(void **state)
{
    (void)state;
    snapshot saved = save_example(2, 9);
    snapshot s;
    uint16_t word = 0;
    unsigned index = 1;
    snapshot_start_loading(&s, saved.bytes, saved.size);
    assert_true(snapshot_has_section(&s, "TEST"));
    assert_false(snapshot_has_section(&s, "NONE"));
    assert_int_equal(snapshot_begin_section(&s, "TEST", 3), 2);
    snapshot_u16(&s, &word);
    snapshot_below(&s, &index, 9);
    assert_int_equal(word, 0x1234);
    assert_int_equal(index, 1);
    assert_string_equal(s.error, "a value out of range, in section TEST");
    free(saved.bytes);
}

static void any_cut_or_changed_byte_is_noticed(void **state)
{
    (void)state;
    snapshot saved = save_example(1, 0);
    for (size_t i = 0; i < saved.size; i++) {
        const char *error =
            i < SIGNATURE_SIZE ? "not a snapshot" : "a snapshot that is damaged or cut short";
        snapshot s;
        snapshot_start_loading(&s, saved.bytes, i);
        assert_string_equal(s.error, error);
        saved.bytes[i] ^= 0x40;
        snapshot_start_loading(&s, saved.bytes, saved.size);
        assert_string_equal(s.error, error);
        saved.bytes[i] ^= 0x40;
    }
    free(saved.bytes);
}

static void mend_checksum(uint8_t *bytes, size_t size)
{
    uint32_t sum = snapshot_checksum(bytes, size - CHECKSUM_SIZE);
    for (size_t i = 0; i < CHECKSUM_SIZE; i++) {
        bytes[size - CHECKSUM_SIZE + i] = sum >> 8 * i;
    }
}

static void a_newer_format_is_not_called_damage(void **state)
{
    (void)state;
    snapshot saved = save_example(1, 0);
    snapshot s;
    saved.bytes[SIGNATURE_SIZE] = 2;
    saved.bytes[HEADER_SIZE + SECTION_HEADER_SIZE - 1] = 0xFF;
    mend_checksum(saved.bytes, saved.size);
    snapshot_start_loading(&s, saved.bytes, saved.size);
    assert_string_equal(s.error, "a snapshot from a newer version");
    free(saved.bytes);
}

static size_t length_before(const uint8_t *fields)
{
    return fields[-4] | fields[-3] << 8 | fields[-2] << 16;
}

/* Users keep snapshots. Whoever changes a section raises its version, and goes on loading the old.
 */
static void no_section_changes_its_size_within_a_version(void **state)
{
    (void)state;
    c64 *machine = rig_create((c64_config){.reu_kib = C64_REU_MIN_KIB});
    snapshot saved = rig_save(machine);
    char found[256] = "";
    for (size_t at = HEADER_SIZE + SECTION_HEADER_SIZE; at < saved.size;
         at += length_before(saved.bytes + at) + SECTION_HEADER_SIZE) {
        const uint8_t *header = saved.bytes + at - SECTION_HEADER_SIZE;
        snprintf(found + strlen(found), sizeof found - strlen(found), "%.4s %u %zu; ",
                 (const char *)header, header[4], length_before(saved.bytes + at));
    }
    assert_string_equal(found, "C64  1 24; MAIN 1 66735; KEYS 1 15; VIC2 1 436; CIA1 1 62; "
                               "CIA2 1 62; SID  1 68; REU  1 131094; ");
    free(saved.bytes);
    c64_destroy(machine);
}

static void expect_machine_to_refuse(c64_config config, const snapshot *saved, const char *error)
{
    c64 *machine = rig_create(config);
    snapshot s;
    snapshot_start_loading(&s, saved->bytes, saved->size);
    c64_snapshot(machine, &s);
    assert_false(snapshot_finish(&s));
    assert_string_equal(s.error, error);
    c64_destroy(machine);
}

static void another_machine_or_other_roms_are_refused(void **state)
{
    (void)state;
    static const uint8_t kernal[C64_KERNAL_SIZE];
    c64 *machine = rig_create((c64_config){0});
    snapshot saved = rig_save(machine);
    const char *other_kind = "a snapshot of another kind of machine";
    expect_machine_to_refuse((c64_config){.video = C64_NTSC}, &saved, other_kind);
    expect_machine_to_refuse((c64_config){.reu_kib = 512}, &saved, other_kind);
    expect_machine_to_refuse((c64_config){.kernal = kernal}, &saved,
                             "a snapshot that was made with other ROMs");
    free(saved.bytes);
    c64_destroy(machine);
}

static void a_loaded_machine_saves_the_same_bytes(void **state)
{
    (void)state;
    rng source = rig_seed();
    c64 *machine = rig_create_busy(&source);
    rng_fill(&source, machine->reu_ram, machine->reu_size);
    c64_move_mouse(machine, 3, 4);
    c64_run(machine, 100000);
    snapshot first = rig_save(machine);
    snapshot s;
    c64 *copy = rig_load(&s, first.bytes, first.size);
    assert_non_null(copy);
    assert_memory_equal(copy->reu_ram, machine->reu_ram, machine->reu_size);
    assert_memory_equal(&copy->input, &machine->input, sizeof copy->input);
    snapshot second = rig_save(copy);
    assert_int_equal(second.size, first.size);
    assert_memory_equal(second.bytes, first.bytes, first.size);
    free(first.bytes);
    free(second.bytes);
    c64_destroy(machine);
    c64_destroy(copy);
}

/* Changes a byte near either end of a section, where its fields are, and mends the checksum. */
static void tamper(uint8_t *bytes, size_t size, rng *source)
{
    size_t start = HEADER_SIZE + SECTION_HEADER_SIZE;
    size_t length = 0;
    for (unsigned skipped = rng_below(source, 8);; start += length + SECTION_HEADER_SIZE) {
        length = length_before(bytes + start);
        if (skipped-- == 0) {
            break;
        }
    }
    size_t distance = rng_below(source, length < 1000 ? length : 100);
    bytes[start + (rng_one_in(source, 2) ? distance : length - 1 - distance)] = rng_next(source);
    mend_checksum(bytes, size);
}

static void a_forged_snapshot_is_refused_or_runs_safely(void **state)
{
    (void)state;
    static c64_frame frame;
    rng source = rig_seed();
    c64 *original = rig_create_busy(&source);
    unsigned refused = 0;
    unsigned loaded = 0;
    while (refused + loaded < 600) {
        c64_run(original, original->core.cycles + 1000);
        snapshot saved = rig_save(original);
        snapshot s;
        tamper(saved.bytes, saved.size, &source);
        c64 *machine = rig_load(&s, saved.bytes, saved.size);
        if (machine) {
            uint64_t until = machine->core.cycles + machine->cycles_per_frame;
            c64_stop stop = rig_run_drawing(machine, until, &frame);
            assert_true(stop == C64_STOP_JAM || machine->core.cycles >= until);
        }
        *(machine ? &loaded : &refused) += 1;
        c64_destroy(machine);
        free(saved.bytes);
    }
    assert_true(refused > 0 && loaded > 0);
    c64_destroy(original);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_bytes_are_those_of_the_manual),
        cmocka_unit_test(a_section_that_does_not_fit_is_named),
        cmocka_unit_test(an_older_section_tells_its_version_and_keeps_to_limits),
        cmocka_unit_test(any_cut_or_changed_byte_is_noticed),
        cmocka_unit_test(a_newer_format_is_not_called_damage),
        cmocka_unit_test(no_section_changes_its_size_within_a_version),
        cmocka_unit_test(another_machine_or_other_roms_are_refused),
        cmocka_unit_test(a_loaded_machine_saves_the_same_bytes),
        cmocka_unit_test(a_forged_snapshot_is_refused_or_runs_safely),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

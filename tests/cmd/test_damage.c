/* A damaged disk is named as such, never made worse, and gives up all that is readable. */
#include "fixtures.h"

#include <string.h>

static const char *place(const uint8_t *link)
{
    return text("block %u/%u", link[0], link[1]);
}

/* Makes the second block of a chain lead back to the first. */
static void tie_loop(geosfs_buffer image, const uint8_t *start)
{
    memcpy(d64_follow(image, d64_follow(image, start)), start, 2);
    save("a.d64", image);
}

static void points_to_repair_and_rescue(void)
{
    assert_said("geosfs check --repair");
    assert_said("geosfs cp");
}

static void a_loop_in_data_is_reported_and_the_other_files_are_extracted(void **state)
{
    (void)state;
    const geosfs_buffer image = read_file(stocked("a.d64"));
    tie_loop(image, d64_entry(image, 0) + ENTRY_START);
    EXITS(1, "get", "a.d64");
    assert_said("a.d64: \"Seq\", block ");
    assert_said("loop");
    assert_false(exists("Seq.cvt"));
    assert_file("Vlir.cvt", read_file("in/Vlir.cvt"));
    assert_file("plain.prg", noise(900));
    assert_has(OK("ls", "-l", "a.d64"), "(damaged)");
    assert_has(text_at(parse_json(EXITS(1, "info", "a.d64", "Seq", "--json")), "damage"), "loop");
    REFUSED(1, "a.d64", "rm", "a.d64", "Seq");
    points_to_repair_and_rescue();
}

static void a_loop_in_a_record_names_the_record(void **state)
{
    (void)state;
    const geosfs_buffer image = read_file(stocked("a.d64"));
    tie_loop(image, d64_follow(image, d64_entry(image, 1) + ENTRY_START) + 6);
    EXITS(1, "get", "a.d64");
    assert_said("\"Vlir\", record 2, block ");
    assert_true(exists("Seq.cvt") && exists("plain.prg") && !exists("Vlir.cvt"));
    EXITS(1, "record", "ls", "a.d64", "Vlir");
    OK("record", "get", "a.d64", "Vlir", "0", "first");
    assert_file("first", noise(300));
}

static void a_loop_in_the_directory_still_lists_and_extracts_each_file_once(void **state)
{
    (void)state;
    const geosfs_buffer image = read_file(stocked("a.d64"));
    memcpy(d64_block(image, 18, 1), (uint8_t[]){18, 1}, 2);
    assert_has(EXITS(1, "ls", save("a.d64", image)), "3 files");
    assert_said("block 18/1");
    EXITS(1, "get", "a.d64");
    assert_true(exists("Seq.cvt") && exists("Vlir.cvt") && exists("plain.prg"));
    assert_same(fetched("a.d64", "plain"), noise(900));
    REFUSED(1, "a.d64", "put", "a.d64", save("new", noise(1)));
    points_to_repair_and_rescue();
    EXITS(1, "cp", "a.d64", blank("b.d64"), "*");
    assert_string_equal(names_on("b.d64"), "Seq|Vlir|plain|");
}

static void salvage_takes_a_chain_up_to_where_it_breaks(void **state)
{
    (void)state;
    const geosfs_buffer image = read_file(stocked("a.d64"));
    d64_follow(image, d64_follow(image, d64_entry(image, 2) + ENTRY_START))[0] = 99;
    EXITS(1, "get", save("a.d64", image), "plain");
    assert_said("--salvage");
    assert_false(exists("plain.prg"));
    EXITS(1, "get", "a.d64", "plain", "--salvage");
    assert_file("plain.prg", copy_of(noise(900), BLOCKS(2)));
    EXITS(1, "cp", "a.d64", blank("b.d64"));
    assert_string_equal(names_on("b.d64"), "Seq|Vlir|");
    EXITS(1, "cp", "a.d64", blank("b.d64"), "--salvage");
    assert_file("plain.prg", fetched("b.d64", "plain"));
}

static void an_error_byte_names_the_file_and_the_block(void **state)
{
    (void)state;
    const geosfs_buffer bare = read_file(stocked("a.d64"));
    const geosfs_buffer image = copy_of(bare, bare.size + 683);
    const uint8_t *second = d64_follow(image, d64_entry(image, 2) + ENTRY_START);
    memset(image.data + bare.size, 1, 683);
    image.data[bare.size + (size_t)(d64_follow(image, second) - image.data) / 256] = 5;
    EXITS(1, "get", save("a.d64", image));
    assert_said(text("a.d64: \"plain\", %s: ", place(second)));
    assert_true(exists("Seq.cvt") && !exists("plain.prg"));
    EXITS(1, "get", "a.d64", "plain", "--salvage");
    assert_file("plain.prg", noise(900));
}

static void a_used_block_that_the_bam_calls_free_is_never_overwritten(void **state)
{
    (void)state;
    const geosfs_buffer image = read_file(stocked("a.d64"));
    const uint8_t *start = d64_entry(image, 0) + ENTRY_START;
    uint8_t *track = d64_block(image, 18, 0) + (size_t)4 * start[0];
    track[0]++;
    track[1 + start[1] / 8] |= (uint8_t)(1 << start[1] % 8);
    REFUSED(1, save("a.d64", image), "put", "a.d64", save("New.cvt", sequential_cvt("New", 5)));
    assert_said(text("a.d64: \"Seq\", %s: ", place(start)));
    points_to_repair_and_rescue();
    REFUSED(1, "a.d64", "record", "append", "a.d64", "Vlir", "New.cvt");
    OK("cp", "a.d64", blank("b.d64"));
    assert_file("in/Seq.cvt", fetched("b.d64", "Seq"));
}

static void deleting_one_of_two_files_that_share_blocks_is_refused(void **state)
{
    (void)state;
    const geosfs_buffer image = read_file(stocked("a.d64"));
    memcpy(d64_entry(image, 2) + ENTRY_START, d64_entry(image, 0) + ENTRY_START, 2);
    REFUSED(1, save("a.d64", image), "rm", "a.d64", "plain");
    points_to_repair_and_rescue();
}

static void a_file_of_the_right_size_without_a_header_is_left_alone(void **state)
{
    (void)state;
    static const size_t sizes[] = {174848, 349696, 819200, 131072};
    for (size_t i = 0; i < COUNT(sizes); i++) {
        const char *image =
            save(image_names[i], i % 2 ? noise(sizes[i]) : copy_of(noise(0), sizes[i]));
        EXITS(1, "ls", image);
        assert_said("no valid header");
        REFUSED(1, image, "set", image, "--sign");
        assert_lacks(last.err, "repair");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(a_loop_in_data_is_reported_and_the_other_files_are_extracted),
        TEST(a_loop_in_a_record_names_the_record),
        TEST(a_loop_in_the_directory_still_lists_and_extracts_each_file_once),
        TEST(salvage_takes_a_chain_up_to_where_it_breaks),
        TEST(an_error_byte_names_the_file_and_the_block),
        TEST(a_used_block_that_the_bam_calls_free_is_never_overwritten),
        TEST(deleting_one_of_two_files_that_share_blocks_is_refused),
        TEST(a_file_of_the_right_size_without_a_header_is_left_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

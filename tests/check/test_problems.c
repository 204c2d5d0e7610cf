/* Each row of the problem table: a good disk is damaged, the code appears, and a repair leaves a
 * disk that both the checker and the tests' own reader find sound. */
#include "check/problems.h"
#include "starved_repair.h"

static const place outside = {200, 0};

/* Each takes a good disk and gives it back damaged. */
#define DAMAGE(name)                                                                               \
    static void name##_to(geosfs_disk *disk);                                                      \
    static geosfs_disk *name(geosfs_disk *disk)                                                    \
    {                                                                                              \
        name##_to(disk);                                                                           \
        return disk;                                                                               \
    }                                                                                              \
    static void name##_to(geosfs_disk *disk)

static place spare_block(const geosfs_disk *disk)
{
    return geosfs_disk_format(disk) == GEOSFS_DNP ? AT(3, 7) : AT(30, 7);
}

static void change_count(geosfs_disk *disk, int change)
{
    const size_t offset = bam_bit_of(disk, spare_block(disk)).count_offset % GEOSFS_BLOCK_SIZE;
    const place holder = geosfs_disk_format(disk) == GEOSFS_D81 ? AT(40, 1) : AT(18, 0);
    poke_byte(disk, holder, offset, (unsigned)(block_at(disk, holder)[offset] + change));
}

DAMAGE(shrink_the_disk)
{
    if (geosfs_disk_format(disk) == GEOSFS_D71) {
        put(disk, new_file(GEOSFS_SEQUENTIAL, "On side two", 9000));
        poke_byte(disk, header_of(disk), 3, 0);
    } else {
        poke_byte(disk, AT(1, 2), 8, 200);
    }
}

DAMAGE(spoil_the_marks_of_the_bam)
{
    poke_byte(disk, AT(1, 2), 3, 0);
}

DAMAGE(end_the_directory_early)
{
    for (char name[] = "a"; name[0] < 'k'; name[0]++) {
        put(disk, new_file(GEOSFS_PLAIN, name, 10));
    }
    poke_link(disk, directory_of(disk), 0, AT(0, 0xFF));
}

DAMAGE(spoil_the_signature)
{
    poke_byte(disk, header_of(disk), HEADER_SIGNATURE, 'X');
}

DAMAGE(wipe_the_entry_of_a_directory)
{
    poke(disk, directory_of(disk), 2 + 32 * DIR, (uint8_t[30]){0}, 30);
}

DAMAGE(loop_the_directory)
{
    poke_link(disk, directory_of(disk), 0, directory_of(disk));
}

DAMAGE(lead_the_directory_into_a_file)
{
    poke_link(disk, directory_of(disk), 0, start_of(disk, PLAIN));
}

DAMAGE(wipe_a_header)
{
    const place header = start_of(disk, DIR);
    poke(disk, header, 0, (uint8_t[GEOSFS_BLOCK_SIZE]){0}, GEOSFS_BLOCK_SIZE);
    mark_free(disk, header);
}

DAMAGE(make_a_directory_a_file)
{
    poke_entry(disk, DIR, ENTRY_TYPE, 0x82);
}

DAMAGE(lose_the_border)
{
    poke_link(disk, header_of(disk), HEADER_BORDER, outside);
}

DAMAGE(link_the_border_on)
{
    poke_link(disk, border_of(disk), 0, start_of(disk, SEQ));
}

DAMAGE(break_the_parent_link)
{
    poke_link(disk, start_of(disk, DIR), 0x22, AT(2, 2));
}

DAMAGE(write_junk_in_a_slot)
{
    uint8_t junk[30];
    memset(junk, 0xFB, sizeof junk);
    poke(disk, directory_of(disk), 2 + 32 * 7, junk, sizeof junk);
}

DAMAGE(add_a_partition_that_is_too_long)
{
    poke(disk, directory_of(disk), 2 + 32 * 7,
         "\x85\x50\x26PART\xA0\xA0\xA0\xA0\xA0\xA0\xA0\xA0\xA0\xA0\xA0\xA0", 19);
    poke_entry(disk, 7, ENTRY_BLOCKS, 9);
}

DAMAGE(raise_a_free_count)
{
    change_count(disk, +1);
}

DAMAGE(lower_a_free_count)
{
    change_count(disk, -1);
}

DAMAGE(free_a_record_block)
{
    mark_free(disk, record_of(disk, VLIR, 2));
}

DAMAGE(join_two_files)
{
    poke_link(disk, follow(disk, start_of(disk, SEQ), 1), 0,
              follow(disk, start_of(disk, PLAIN), 1));
}

DAMAGE(join_two_records)
{
    poke_link(disk, start_of(disk, VLIR), 2, record_of(disk, VLIR, 2));
}

DAMAGE(share_an_info_block)
{
    poke_entry_link(disk, VLIR, ENTRY_INFO, info_of(disk, SEQ));
}

DAMAGE(lead_a_file_into_the_directory)
{
    poke_link(disk, start_of(disk, PLAIN), 0, directory_of(disk));
}

DAMAGE(loop_a_file)
{
    poke_link(disk, follow(disk, start_of(disk, PLAIN), 2), 0, start_of(disk, PLAIN));
}

DAMAGE(lead_a_record_off_the_disk)
{
    poke_link(disk, record_of(disk, VLIR, 2), 0, outside);
}

DAMAGE(start_a_file_off_the_disk)
{
    poke_entry_link(disk, PLAIN, ENTRY_START, outside);
}

DAMAGE(lose_an_info_block)
{
    poke_entry_link(disk, VLIR, ENTRY_INFO, outside);
}

DAMAGE(spoil_an_icon)
{
    poke_byte(disk, info_of(disk, SEQ), 2, 0);
}

DAMAGE(wipe_an_info_block)
{
    poke(disk, info_of(disk, SEQ), 0, (uint8_t[GEOSFS_BLOCK_SIZE]){0}, GEOSFS_BLOCK_SIZE);
}

DAMAGE(call_a_vlir_file_sequential)
{
    poke_entry(disk, VLIR, ENTRY_STRUCTURE, 0);
}

DAMAGE(call_a_sequential_file_vlir)
{
    poke_entry(disk, SEQ, ENTRY_STRUCTURE, 1);
}

DAMAGE(clear_a_geos_type)
{
    poke_entry(disk, VLIR, ENTRY_GEOS_TYPE, 0);
}

DAMAGE(change_the_type_in_an_info_block)
{
    poke_byte(disk, info_of(disk, SEQ), 0x45, 6);
}

DAMAGE(change_the_structure_in_an_info_block)
{
    poke_byte(disk, info_of(disk, VLIR), 0x46, 0);
}

DAMAGE(start_a_record_off_the_disk)
{
    poke_link(disk, start_of(disk, VLIR), 4, outside);
}

DAMAGE(lose_an_index)
{
    poke_entry_link(disk, VLIR, ENTRY_START, outside);
}

DAMAGE(hide_a_record)
{
    poke_link(disk, start_of(disk, VLIR), 4, AT(0, 0));
}

DAMAGE(misdirect_a_side_sector)
{
    const place side = follow(disk, info_of(disk, REL), geosfs_disk_format(disk) >= GEOSFS_D81);
    poke_link(disk, side, 0x12, start_of(disk, PLAIN));
}

DAMAGE(clear_a_record_length)
{
    poke_entry(disk, REL, ENTRY_STRUCTURE, 0);
}

DAMAGE(wipe_a_short_rel_file)
{
    assert_ok(try_put(disk, "", new_rel("rel", 40, 40), GEOSFS_REPLACE));
    poke(disk, start_of(disk, REL), 0, (uint8_t[GEOSFS_BLOCK_SIZE]){0}, GEOSFS_BLOCK_SIZE);
    poke(disk, info_of(disk, REL), 0, (uint8_t[GEOSFS_BLOCK_SIZE]){0}, GEOSFS_BLOCK_SIZE);
}

DAMAGE(leave_a_file_open)
{
    poke_entry(disk, PLAIN, ENTRY_TYPE, GEOSFS_PRG);
}

DAMAGE(wipe_the_entry_of_a_file)
{
    poke(disk, directory_of(disk), 2 + 32 * PLAIN, (uint8_t[30]){0}, 30);
}

DAMAGE(clear_a_type_byte)
{
    poke_entry(disk, VLIR, ENTRY_TYPE, 0);
}

DAMAGE(miscount_a_file)
{
    poke_entry(disk, VLIR, ENTRY_BLOCKS, 99);
}

DAMAGE(repeat_a_name)
{
    assert_ok(try_put(disk, "", new_file(GEOSFS_PLAIN, "plain", 5), GEOSFS_REPEAT_NAME));
}

static geosfs_disk *spoil_a_data_block(geosfs_disk *disk)
{
    return reopen_with_error_byte(disk, follow(disk, start_of(disk, PLAIN), 1), 5);
}

DAMAGE(reserve_a_block)
{
    mark_used(disk, spare_block(disk));
}

DAMAGE(add_a_line_of_art)
{
    poke(disk, directory_of(disk), 2 + 32 * 7, "\x80\0\0----------------", 19);
}

DAMAGE(remove_the_signature)
{
    assert_ok(try_set(disk, "Edge", GEOSFS_IS_ON_BORDER, false));
    mark_free(disk, border_of(disk));
    poke(disk, header_of(disk), HEADER_BORDER, (uint8_t[18]){0}, 18);
}

enum {
    D64 = 1 << GEOSFS_D64,
    D71 = 1 << GEOSFS_D71,
    D81 = 1 << GEOSFS_D81,
    DNP = 1 << GEOSFS_DNP,
    FLOPPIES = D64 | D71 | D81,
    ALL = FLOPPIES | DNP
};

typedef struct scene {
    const char *code;
    const char *name;
    geosfs_disk *(*damage)(geosfs_disk *);
    unsigned formats;
    const char *changed; /* the files that cannot come back as they were */
    const char *message; /* a part of it */
} scene;

#define SCENE(code, damage, ...)                                                                   \
    {                                                                                              \
        code, code " appears, and is dealt with, when we " #damage, damage, __VA_ARGS__            \
    }

static const scene scenes[] = {
    SCENE("bad-header", shrink_the_disk, D71 | DNP, "", "track"),
    SCENE("bad-header", spoil_the_marks_of_the_bam, DNP, "", "GEOS refuses"),
    SCENE("lost-directory", end_the_directory_early, ALL, "", "it lists files"),
    SCENE("lost-directory", spoil_the_signature, ALL, "", "it lists files"),
    SCENE("lost-directory", wipe_the_entry_of_a_directory, DNP, "", "header of a directory"),
    SCENE("bad-directory", loop_the_directory, ALL, "", "loop"),
    SCENE("bad-directory", lead_the_directory_into_a_file, ALL, "", "other than entries"),
    SCENE("bad-subdirectory", wipe_a_header, DNP, "", "not a directory header"),
    SCENE("bad-subdirectory", make_a_directory_a_file, DNP, "", "type of a file"),
    SCENE("bad-border", lose_the_border, ALL, "", "200/0, which is outside"),
    SCENE("bad-border", link_the_border_on, ALL, "", "more entries"),
    SCENE("parent-link", break_the_parent_link, DNP, "", "\"dir\""),
    SCENE("bad-entry", write_junk_in_a_slot, ALL, "", "entry 8"),
    SCENE("bad-partition", add_a_partition_that_is_too_long, D81, "", "after 2 of its 9 blocks"),
    SCENE("high-free-count", raise_a_free_count, FLOPPIES, "", "track 30 counts"),
    SCENE("low-free-count", lower_a_free_count, FLOPPIES, "", "track 30 counts"),
    SCENE("free-but-in-use", free_a_record_block, ALL, "", "\"Vlir\", record 2, block "),
    SCENE("cross-link", join_two_files, ALL, "Seq",
          "the data of \"Seq\" and the data of \"plain\""),
    SCENE("cross-link", join_two_records, ALL, "Vlir", "record 2 of \"Vlir\" and record 0 of"),
    SCENE("cross-link", share_an_info_block, ALL, "Vlir", "the info block of \"Seq\""),
    SCENE("cross-link", lead_a_file_into_the_directory, ALL, "plain", "and the directory both"),
    SCENE("loop", loop_a_file, ALL, "plain", "\"plain\", block "),
    SCENE("bad-link", lead_a_record_off_the_disk, ALL, "Vlir", "record 2"),
    SCENE("bad-link", start_a_file_off_the_disk, ALL, "plain", "200/0"),
    SCENE("bad-info", lose_an_info_block, ALL, "", "200/0, is outside"),
    SCENE("bad-info", spoil_an_icon, ALL, "", "holds something else"),
    SCENE("bad-info", wipe_an_info_block, ALL, "", "holds something else"),
    SCENE("wrong-structure", call_a_vlir_file_sequential, ALL, "", "it is a VLIR"),
    SCENE("wrong-structure", call_a_sequential_file_vlir, ALL, "", "it is a sequential"),
    SCENE("wrong-structure", clear_a_geos_type, ALL, "", "it is a VLIR"),
    SCENE("info-mismatch", change_the_type_in_an_info_block, ALL, "", "3 in the entry and 6"),
    SCENE("info-mismatch", change_the_structure_in_an_info_block, ALL, "", "structure is 1"),
    SCENE("bad-index", start_a_record_off_the_disk, ALL, "", "record 1"),
    SCENE("bad-index", lose_an_index, ALL, "", "200/0"),
    SCENE("hidden-records", hide_a_record, ALL, "", "at record 1 hides 1 later record from"),
    SCENE("bad-side-sectors", misdirect_a_side_sector, ALL, "", "do not list the blocks"),
    SCENE("bad-side-sectors", clear_a_record_length, ALL, "", "record length"),
    SCENE("unwritten-rel", wipe_a_short_rel_file, D64 | D71, "rel", "never written"),
    SCENE("unclosed-file", leave_a_file_open, ALL, "", "\"plain\": it was never closed"),
    SCENE("leaked-blocks", wipe_the_entry_of_a_file, ALL, "plain", "a chain (5 blocks)"),
    SCENE("leaked-blocks", clear_a_type_byte, ALL, "", "a VLIR file (6 blocks)"),
    SCENE("block-count", miscount_a_file, ALL, "", "counts 99 blocks, but it has 7"),
    SCENE("duplicate-name", repeat_a_name, ALL, "", "\"plain~2\""),
    SCENE("read-error", spoil_a_data_block, FLOPPIES, "plain", "read error 23 (error byte 5)"),
    SCENE("reserved-blocks", reserve_a_block, ALL, "", "(1 such block)"),
    SCENE("directory-art", add_a_line_of_art, ALL, "", "1 line of"),
    SCENE("no-signature", remove_the_signature, ALL, "", "not GEOS-format"),
};

static const gfs_problem *row_for(const char *code)
{
    gfs_code row = 0;
    while (row + 1 < GFS_CODES && strcmp(gfs_problem_of(row)->code, code) != 0) {
        row++;
    }
    assert_string_equal(gfs_problem_of(row)->code, code);
    return gfs_problem_of(row);
}

static void play(const scene *story, geosfs_format format)
{
    geosfs_disk *disk = stock(format);
    assert_string_equal(codes_of(disk), "");
    disk = story->damage(disk);
    assert_contains(message_of(disk, story->code), story->message);
    remember_bytes(disk);
    const bool mendable = row_for(story->code)->mend != NULL;
    starved_repair(disk);
    assert_int_equal(bytes_are_as_remembered(disk), !mendable);
    assert_string_equal(codes_of(disk), mendable ? "" : story->code);
    assert_stock_is_there(disk, story->changed);
    /* The tests' reader knows no partitions. */
    if (mendable && story->damage != add_a_partition_that_is_too_long) {
        assert_sound(disk);
    }
    geosfs_disk_close(disk);
}

static void play_on_each_format(void **state)
{
    const scene *story = *state;
    FOR_EACH_FORMAT(format)
    {
        if (story->formats & 1U << format) {
            play(story, format);
        }
    }
}

TEST(every_code_has_a_scene_and_a_row_in_the_manual)
{
    static char manual[1 << 16];
    FILE *file = fopen(MANUAL, "r");
    assert_non_null(file);
    assert_true(fread(manual, 1, sizeof manual - 1, file) > 0);
    fclose(file);
    for (gfs_code code = 0; code < GFS_CODES; code++) {
        const gfs_problem *row = gfs_problem_of(code);
        size_t count = 0;
        for (size_t i = 0; i < COUNT(scenes); i++) {
            count += strcmp(scenes[i].code, row->code) == 0;
        }
        assert_true(count > 0);
        char line[100];
        snprintf(line, sizeof line, "| `%s` | %s |", row->code,
                 row->severity == GEOSFS_ERROR ? "error" : "warning");
        assert_contains(manual, line);
    }
}

int main(void)
{
    struct CMUnitTest tests[COUNT(scenes) + 1] = {
        cmocka_unit_test(every_code_has_a_scene_and_a_row_in_the_manual)};
    for (size_t i = 0; i < COUNT(scenes); i++) {
        tests[i + 1] = (struct CMUnitTest){scenes[i].name, play_on_each_format,
                                           .initial_state = (void *)&scenes[i]};
    }
    return cmocka_run_group_tests(tests, NULL, NULL);
}

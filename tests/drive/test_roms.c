/* Finding ROMs. The files are made here, and have nothing of a ROM but its marks. */
#include <glob.h>
#include <sys/stat.h>
#include <unistd.h>

#include "setup/computer.h"
#include "support/folder.h"

enum {
    CHIP = 8192
};

static rom_set *found;
static uint8_t dump[ROM_MAX_SIZE];

static int clear_up(void **state)
{
    static const char *const deepest_first[] = {".vice/*/*", ".vice/*", "*/*"};
    for (size_t i = 0; i < COUNT(deepest_first); i++) {
        glob_t paths = {0};
        glob(deepest_first[i], 0, NULL, &paths);
        for (size_t j = 0; j < paths.gl_pathc; j++) {
            remove(paths.gl_pathv[j]);
        }
        globfree(&paths);
    }
    rom_set_free(found);
    found = NULL;
    return leave_folder(state);
}

static void mark(size_t offset, const char *bytes)
{
    for (size_t i = 0; bytes[i]; i++) {
        dump[offset + i] = (uint8_t)bytes[i];
    }
}

/* Valid until the next call. */
static geosfs_bytes fake(rom_kind kind)
{
    static const size_t sizes[ROM_KINDS] = {8192, 8192, 4096, 16384, 32768, 32768};
    const size_t size = sizes[kind];
    memset(dump, 0, sizeof dump);
    if (kind == ROM_BASIC) {
        mark(0, "\x94\xE3..CBMBASIC");
    } else if (kind == ROM_KERNAL) {
        mark(0, "\x85\x56");
        mark(0x1FD2, "\x6C\x26\x03");
        mark(size - 4, "\xE2\xFC");
    } else if (kind == ROM_CHARACTERS) {
        mark(0, "\x3C\x66\x6E\x6E\x60");
    } else if (kind == ROM_1581) {
        mark(size - 4, "\x24\xAF");
    } else {
        mark(0, kind == ROM_1571 ? "..S/W" : "\x97");
        mark(0x100, "\x78\xA9\xF7\x2D.\x1C");
        mark(size - 4, "\xA0\xEA\x67\xFE");
    }
    return (geosfs_bytes){dump, size};
}

static void append(const char *path, geosfs_bytes bytes)
{
    FILE *file = fopen(path, "ab");
    assert_non_null(file);
    assert_int_equal(fwrite(bytes.data, 1, bytes.size, file), bytes.size);
    assert_int_equal(fclose(file), 0);
}

static void search(const char *folders)
{
    rom_set_free(found);
    assert_ok(rom_set_find(folders, &found, &problem));
}

static void assert_found(rom_kind kind, const char *path)
{
    assert_string_equal(found->roms[kind].path, path);
    assert_true(same_bytes(rom_bytes(&found->roms[kind]), fake(kind)));
}

TEST(each_rom_is_known_by_its_content_under_another_ones_name)
{
    static const char *const paths[ROM_KINDS] = {"./kernal",    "./chargen",   "./a/basic",
                                                 "./a/dos1581", "./a/dos1541", "./dos1571"};
    assert_int_equal(mkdir("a", 0700), 0);
    for (rom_kind kind = 0; kind < ROM_KINDS; kind++) {
        append(paths[kind], fake(kind));
    }
    append("0.bin", sample(CHIP, 1));
    append("1.bin", sample(ROM_MAX_SIZE, 2));
    assert_int_equal(mkfifo("2.bin", 0600), 0);
    assert_int_equal(symlink("nowhere", "3.bin"), 0);
    search(".");
    for (rom_kind kind = 0; kind < ROM_KINDS; kind++) {
        assert_found(kind, paths[kind]);
    }
}

TEST(dumps_may_be_joined_split_doubled_or_have_a_load_address)
{
    append("both", fake(ROM_BASIC));
    append("both", fake(ROM_KERNAL));
    append("program", (geosfs_bytes){(const uint8_t[]){0x00, 0xD0}, 2});
    append("program", fake(ROM_CHARACTERS));
    append("c000", (geosfs_bytes){fake(ROM_1541).data, CHIP});
    append("e000", (geosfs_bytes){dump + CHIP, CHIP});
    search(".");
    assert_found(ROM_BASIC, "./both");
    assert_found(ROM_KERNAL, "./both");
    assert_found(ROM_CHARACTERS, "./program");
    assert_found(ROM_1541, "./e000");

    append("twice", fake(ROM_1541));
    append("twice", fake(ROM_1541));
    search("twice");
    assert_found(ROM_1541, "twice");
    assert_null(rom_set_drive(found, GEOSFS_D71));
}

TEST(the_roms_of_a_1540_a_1570_and_a_c128dcr_are_passed_over)
{
    static const char *const models[] = {"2.6 V170", "3.0 157\xB0", "3.1 1571"};
    for (size_t i = 0; i < COUNT(models); i++) {
        const geosfs_bytes bytes = fake(i ? ROM_1571 : ROM_1541);
        mark(bytes.size - (0x10000 - 0xE5C0), models[i]);
        append((char[]){(char)('a' + i), '\0'}, bytes);
    }
    search(".");
    assert_null(rom_set_drive(found, GEOSFS_D64));
    assert_null(rom_set_drive(found, GEOSFS_D71));
}

TEST(the_first_folder_wins_and_within_one_a_replacement_loses)
{
    const geosfs_bytes replacement = fake(ROM_BASIC);
    mark(4, "ORG");
    append("free", replacement);
    append("original", fake(ROM_BASIC));
    search(".");
    assert_found(ROM_BASIC, "./original");
    search(":free::original:");
    assert_int_equal(found->roms[ROM_BASIC].grade, ROM_REPLACEMENT);
}

TEST(without_a_folder_the_variable_counts_and_then_vices_folders)
{
    assert_int_equal(mkdir(".vice", 0700) | mkdir(".vice/DRIVES", 0700), 0);
    append(".vice/DRIVES/dos", fake(ROM_1581));
    append("mine", fake(ROM_1581));
    setenv("HOME", ".", 1);
    setenv("GEOSFS_ROMS", "mine", 1);
    search(NULL);
    assert_found(ROM_1581, "mine");
    search(".vice");
    assert_found(ROM_1581, ".vice/DRIVES/dos");
    unsetenv("GEOSFS_ROMS");
    search(NULL);
    /* Commodore's own, in a VICE on this machine, would be better. */
    if (found->roms[ROM_1581].grade <= ROM_ALTERED) {
        assert_found(ROM_1581, "./.vice/DRIVES/dos");
    }
}

TEST(a_missing_rom_or_folder_is_named)
{
    computer c;
    assert_fails(GEOSFS_HOST_ERROR, rom_set_find(".:absent", &found, &problem));
    assert_problem_says("cannot read the ROM folder absent");
    search(".");
    assert_fails(GEOSFS_NOT_FOUND, computer_switch_on(&c, found, (c64_config){0}, &problem));
    assert_problem_says("BASIC ROM (901226-01) or the C64's KERNAL ROM (901227-03) or the C64's "
                        "character ROM (901225-01) in .; give the folder");
    for (rom_kind kind = ROM_BASIC; kind <= ROM_1541; kind++) {
        append((char[]){(char)('a' + kind), '\0'}, fake(kind));
    }
    search(".");
    assert_ok(computer_switch_on(&c, found, (c64_config){0}, &problem));
    assert_fails(GEOSFS_NOT_FOUND, computer_add_drive(&c, found, DRIVE_1571, &problem));
    assert_problem_says("the 1571's DOS ROM");
    assert_fails(GEOSFS_NOT_FOUND, computer_add_drive(&c, found, DRIVE_1581, &problem));
    assert_problem_says("the 1581's DOS ROM");
    assert_fails(GEOSFS_UNSUPPORTED, rom_set_check_drive(found, GEOSFS_DNP, &problem));
    for (size_t i = 0; i < COMPUTER_DRIVES; i++) {
        assert_ok(computer_add_drive(&c, found, DRIVE_1541, &problem));
    }
    assert_fails(GEOSFS_INVALID_ARGUMENT, computer_add_drive(&c, found, DRIVE_1541, &problem));
    assert_problem_says("room for 4 drives");
    computer_switch_off(&c);
}

#define ROM_TEST(name) cmocka_unit_test_setup_teardown(name, enter_folder, clear_up)

int main(void)
{
    const struct CMUnitTest tests[] = {
        ROM_TEST(each_rom_is_known_by_its_content_under_another_ones_name),
        ROM_TEST(dumps_may_be_joined_split_doubled_or_have_a_load_address),
        ROM_TEST(the_roms_of_a_1540_a_1570_and_a_c128dcr_are_passed_over),
        ROM_TEST(the_first_folder_wins_and_within_one_a_replacement_loses),
        ROM_TEST(without_a_folder_the_variable_counts_and_then_vices_folders),
        ROM_TEST(a_missing_rom_or_folder_is_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

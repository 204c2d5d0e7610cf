/* Files keep every byte on their way to a disk and back. */
#include "fixtures.h"

#include <string.h>

static void survives_put_cp_and_get(const char *name, geosfs_buffer cvt)
{
    OK("put", blank(image_names[0]), save("in.cvt", cvt));
    for (size_t i = 1; i < COUNT(image_names); i++) {
        OK("cp", image_names[i - 1], blank(image_names[i]));
    }
    for (size_t i = 0; i < COUNT(image_names); i++) {
        assert_same(fetched(image_names[i], name), cvt);
    }
}

static void empty_records_before_between_and_after_full_ones_survive(void **state)
{
    (void)state;
    survives_put_cp_and_get("Font", VLIR_CVT("Font", 0, 0, 0, 500, 0, 254, 1, 0, 0));
    const size_t all[GEOSFS_MAX_RECORDS] = {[126] = 40};
    survives_put_cp_and_get("Last", vlir_cvt("Last", all, COUNT(all)));
    survives_put_cp_and_get("None", vlir_cvt("None", all, 0));
}

static void sequential_data_survives_at_every_block_boundary(void **state)
{
    (void)state;
    static const size_t sizes[][2] = {{0, 1},   {1, 1},   {2, 1},  {253, 1},
                                      {254, 1}, {255, 2}, {508, 2}};
    for (size_t i = 0; i < COUNT(sizes); i++) {
        survives_put_cp_and_get("Seq", sequential_cvt("Seq", sizes[i][0]));
        OK("put", "disk.d64", save("plain.seq", noise(sizes[i][0])));
        assert_same(fetched("disk.d64", "plain"), noise(sizes[i][0]));
        assert_int_equal(number_at(details("disk.d64", "plain"), "blocks"), sizes[i][1]);
    }
}

static void records_over_255_blocks_survive_through_the_g98_form(void **state)
{
    (void)state;
    survives_put_cp_and_get("Long", VLIR_CVT("Long", BLOCKS(255), 9));
    assert_memory_equal(fetched("disk.d64", "Long").data + CVT_SIGNATURE, "PRG formatted", 13);
    survives_put_cp_and_get("Long", VLIR_CVT("Long", BLOCKS(255) + 1, 0, BLOCKS(379)));
    assert_memory_equal(fetched("disk.d64", "Long").data + CVT_SIGNATURE, "PRG GeoConvert98", 16);
}

static void gives_the_same_disk(geosfs_buffer canonical, geosfs_buffer dialect,
                                const char *host_name)
{
    OK("put", blank("a.d64"), save("canonical.cvt", canonical));
    const geosfs_buffer expected = read_file("a.d64");
    OK("put", blank("a.d64"), save(host_name, dialect));
    assert_file("a.d64", expected);
}

static void every_dialect_gives_the_same_disk_as_the_canonical_form(void **state)
{
    (void)state;
    const geosfs_buffer files[] = {sequential_cvt("A", 700), VLIR_CVT("A", 10, 0, 300)};
    for (size_t i = 0; i < COUNT(files); i++) {
        geosfs_buffer dialect = copy_of(files[i], files[i].size);
        dialect.data[ENTRY_BLOCKS] = 0;
        gives_the_same_disk(files[i], dialect, "uncounted.cvt");
        memcpy(dialect.data + CVT_SIGNATURE, (char[]){'S', 'E', 'Q'}, 3);
        gives_the_same_disk(files[i], dialect, "seq.cvt");
        memset(dialect.data + 0x35, 0, 5);
        gives_the_same_disk(files[i], dialect, "unversioned.cvt");
        memcpy(dialect.data + 0x3A, noise(196).data, 196);
        dialect.data[ENTRY_START] = dialect.data[ENTRY_INFO] = 7;
        gives_the_same_disk(files[i], dialect, "junk.cvt");
    }
    const geosfs_buffer padded = copy_of(files[1], files[1].size + 300);
    memset(padded.data + files[1].size, 0x1A, 300);
    gives_the_same_disk(files[1], padded, "padded.cvt");
}

static void a_convert_file_is_known_by_its_content(void **state)
{
    (void)state;
    const geosfs_buffer cvt = VLIR_CVT("A", 10);
    gives_the_same_disk(cvt, cvt, "a.prg");
    gives_the_same_disk(cvt, cvt, "a.seq");
    gives_the_same_disk(cvt, cvt, "a host name that is far too long");
}

static void a_file_named_cvt_that_is_not_one_gets_a_message(void **state)
{
    (void)state;
    REFUSED(1, blank("a.d64"), "put", "a.d64", save("fake.CVT", noise(900)));
    assert_said("fake.CVT: not a Convert file");
    assert_said("--raw");
    OK("put", "a.d64", "fake.CVT", "--raw");
    assert_same(fetched("a.d64", "fake.CVT"), noise(900));
}

static void a_truncated_convert_file_says_how_much_is_missing(void **state)
{
    (void)state;
    const geosfs_buffer vlir = VLIR_CVT("A", 600, 600);
    REFUSED(1, blank("a.d64"), "put", "a.d64", save("a.cvt", copy_of(vlir, vlir.size - 123)));
    assert_said("a.cvt: the Convert file is cut short: 123 bytes are missing");
    REFUSED(1, "a.d64", "put", "a.d64", save("a.cvt", copy_of(sequential_cvt("A", 2000), 1000)));
    assert_said("bytes are missing");
    for (size_t size = 0; size < vlir.size; size += 97) {
        REFUSED(1, "a.d64", "put", "a.d64", save("a.cvt", copy_of(vlir, size)));
    }
}

static void a_convert_file_stored_as_prg_is_pointed_out_and_unpacked(void **state)
{
    (void)state;
    const geosfs_buffer cvt = VLIR_CVT("Real Name", 400, 0, 9);
    OK("put", blank("a.d64"), "--raw", save("download.prg", cvt), save("other", noise(5)));
    assert_has(OK("ls", "a.d64"), "prg  (Convert file)");
    assert_has(last.out, "--unpack");
    assert_true(flag_at(details("a.d64", "download"), "holds_convert"));
    REFUSED(1, "a.d64", "set", "a.d64", "other", "--unpack");
    OK("set", "a.d64", "*", "--unpack");
    assert_string_equal(names_on("a.d64"), "Real Name|other|");
    assert_same(fetched("a.d64", "Real Name"), cvt);
    assert_int_equal(blocks_free("a.d64"), 663 - 5 - 1);
}

static void unpacking_a_truncated_convert_file_keeps_it(void **state)
{
    (void)state;
    const geosfs_buffer cvt = VLIR_CVT("A", 900);
    OK("put", blank("a.d64"), "--raw", save("cut.prg", copy_of(cvt, cvt.size - 7)));
    REFUSED(1, "a.d64", "set", "a.d64", "cut", "--unpack");
    assert_said("\"cut\": the Convert file is cut short: 7 bytes");
}

static void a_geos_file_keeps_the_dos_type_prg(void **state)
{
    (void)state;
    const geosfs_buffer cvt = sequential_cvt("Prog", 40);
    cvt.data[ENTRY_TYPE] = cvt.data[CVT_INFO + 0x44] = 0x82;
    survives_put_cp_and_get("Prog", cvt);
    assert_string_equal(text_at(details("disk.dnp", "Prog"), "type"), "prg");
    OK("get", "disk.dnp");
    assert_file("Prog.cvt", cvt);
}

static void geos_files_work_on_an_unsigned_disk_and_do_not_sign_it(void **state)
{
    (void)state;
    OK("format", "a.d64", "--no-geos");
    OK("put", "a.d64", save("A.cvt", VLIR_CVT("A", 300, 300)));
    assert_false(flag_at(details("a.d64", NULL), "geos"));
    assert_same(fetched("a.d64", "A"), VLIR_CVT("A", 300, 300));
    OK("rm", "a.d64", "A");
    assert_int_equal(blocks_free("a.d64"), 664);
}

static void rel_files_are_copied_whole_with_new_side_sectors(void **state)
{
    (void)state;
    static const size_t lengths[] = {164, 254};
    for (size_t i = 0; i < COUNT(lengths); i++) {
        const geosfs_buffer data = noise(lengths[i] * 200);
        OK("put", blank("a.d64"), save("base.rel", data), text("--record-length=%zu", lengths[i]));
        OK("cp", "a.d64", blank("b.d81"));
        OK("get", "b.d81", "--force");
        OK("put", blank("c.d64"), "base.r00");
        assert_int_equal(number_at(details("c.d64", "base"), "record_length"), lengths[i]);
        OK("get", "c.d64", "--raw", "--force");
        assert_file("base.rel", data);
        const geosfs_buffer image = read_file("c.d64");
        const uint8_t *entry = d64_entry(image, 0);
        const uint8_t *side = d64_follow(image, entry + ENTRY_INFO);
        assert_int_equal(side[3], lengths[i]);
        assert_memory_equal(side + 0x10, entry + ENTRY_START, 2);
        assert_int_equal(d64_follow(image, side)[2], 1);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(empty_records_before_between_and_after_full_ones_survive),
        TEST(sequential_data_survives_at_every_block_boundary),
        TEST(records_over_255_blocks_survive_through_the_g98_form),
        TEST(every_dialect_gives_the_same_disk_as_the_canonical_form),
        TEST(a_convert_file_is_known_by_its_content),
        TEST(a_file_named_cvt_that_is_not_one_gets_a_message),
        TEST(a_truncated_convert_file_says_how_much_is_missing),
        TEST(a_convert_file_stored_as_prg_is_pointed_out_and_unpacked),
        TEST(unpacking_a_truncated_convert_file_keeps_it),
        TEST(a_geos_file_keeps_the_dos_type_prg),
        TEST(geos_files_work_on_an_unsigned_disk_and_do_not_sign_it),
        TEST(rel_files_are_copied_whole_with_new_side_sectors),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

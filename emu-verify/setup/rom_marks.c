#include "setup/rom_marks.h"

#include "base/bytes.h"

#include <sha2.h>
#include <string.h>

enum {
    CHARACTERS_SIZE = 4096,
    RESET_FROM_END = 4,
    IRQ_FROM_END = 2,
    KERNAL_RESET = 0xFCE2,
    KERNAL_CHROUT = 0xFFD2 - 0xE000,
    DOS_RESET = 0xEAA0, /* the 1540, 1541, 1570 and 1571 */
    DOS_IRQ = 0xFE67,
    DOS_1581_RESET = 0xAF24,
    DOS_MODEL_FROM_END = 0x10000 - 0xE5C0 /* the end of the power-on message */
};

static const struct {
    rom_kind kind;
    rom_grade grade;
    const char *hash; /* how its SHA-256 begins */
} known[] = {
    {ROM_BASIC, ROM_USUAL, "89878cea0a268734"},        /* 901226-01 */
    {ROM_KERNAL, ROM_USUAL, "83c60d47047d7bea"},       /* 901227-03 */
    {ROM_KERNAL, ROM_OTHER_MODEL, "675cf19a3e04bf68"}, /* 901227-02 */
    {ROM_CHARACTERS, ROM_USUAL, "fd0d53b8480e8616"},   /* 901225-01 */
    {ROM_1541, ROM_USUAL, "326c289c38753323"},         /* 251968-03 */
    {ROM_1541, ROM_OTHER_MODEL, "d1d45afb46fd4e2b"},   /* 325302-01 with 901229-05 */
    {ROM_1571, ROM_USUAL, "1fd73459b54a72a7"},         /* 310654-05 */
    {ROM_1581, ROM_USUAL, "8f689277f36be357"},         /* 318045-02 */
};

static bool has(geosfs_bytes bytes, size_t offset, const char *mark)
{
    return memcmp(bytes.data + offset, mark, strlen(mark)) == 0;
}

static unsigned vector(geosfs_bytes bytes, size_t from_end)
{
    return gfs_word(bytes.data + bytes.size - from_end);
}

static bool says_model(geosfs_bytes bytes, const char *model)
{
    return has(bytes, bytes.size - DOS_MODEL_FROM_END, model);
}

/* The 1540's bus timing is too fast for a C64. */
static bool ends_like_a_1541(geosfs_bytes bytes)
{
    return vector(bytes, RESET_FROM_END) == DOS_RESET && vector(bytes, IRQ_FROM_END) == DOS_IRQ &&
           !says_model(bytes, "2.6 V17");
}

bool rom_is_1541_low_half(geosfs_bytes bytes)
{
    /* At $C100 is the routine that lights the lamp, which the 2031 does otherwise. */
    return bytes.size == ROM_CHIP_SIZE && has(bytes, 0x100, "\x78\xA9\xF7\x2D") &&
           bytes.data[0x105] == 0x1C && bytes.data[0] == 0x97;
}

bool rom_is_1541_high_half(geosfs_bytes bytes)
{
    return bytes.size == ROM_CHIP_SIZE && ends_like_a_1541(bytes);
}

/* The 1570 has one head, and the 1571 in a C128DCR other chips. A 1541 ROM of this size is
 * one of 16 KiB twice, or after padding. */
static bool is_1571(geosfs_bytes bytes)
{
    return bytes.size == ROM_MAX_SIZE && ends_like_a_1541(bytes) && has(bytes, 2, "S/W") &&
           !says_model(bytes, "3.0 157\xB0") && !says_model(bytes, "3.1 ");
}

static rom_grade by_marks(rom_kind kind, geosfs_bytes bytes)
{
    bool marked = false;
    bool replacement = false;
    switch (kind) {
    case ROM_BASIC:
        marked = bytes.size == ROM_CHIP_SIZE && has(bytes, 0, "\x94\xE3") && has(bytes, 7, "BASIC");
        replacement = marked && has(bytes, 4, "ORG");
        break;
    case ROM_KERNAL:
        marked = bytes.size == ROM_CHIP_SIZE && vector(bytes, RESET_FROM_END) == KERNAL_RESET &&
                 has(bytes, KERNAL_CHROUT, "\x6C\x26\x03");
        /* Commodore's begins with the end of BASIC's EXP. */
        replacement = marked && !has(bytes, 0, "\x85\x56");
        break;
    case ROM_CHARACTERS:
        marked = bytes.size == CHARACTERS_SIZE && has(bytes, 0, "\x3C\x66\x6E\x6E\x60");
        break;
    case ROM_1541:
        marked = bytes.size == ROM_1541_SIZE && ends_like_a_1541(bytes);
        break;
    case ROM_1571:
        marked = is_1571(bytes);
        break;
    default:
        marked = bytes.size == ROM_MAX_SIZE && vector(bytes, RESET_FROM_END) == DOS_1581_RESET;
        break;
    }
    if (!marked) {
        return ROM_MISSING;
    }
    return replacement ? ROM_REPLACEMENT : ROM_ALTERED;
}

rom_grade rom_judge(rom_kind kind, geosfs_bytes bytes)
{
    const rom_grade grade = by_marks(kind, bytes);
    if (grade != ROM_ALTERED) {
        return grade;
    }
    char hash[SHA256_DIGEST_STRING_LENGTH];
    SHA256Data(bytes.data, bytes.size, hash);
    for (size_t i = 0; i < GFS_COUNT(known); i++) {
        if (known[i].kind == kind && strncmp(hash, known[i].hash, strlen(known[i].hash)) == 0) {
            return known[i].grade;
        }
    }
    return grade;
}

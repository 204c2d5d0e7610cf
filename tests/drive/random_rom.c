#include "random_rom.h"

enum {
    ASL_ZP = 0x06,
    BIT = 0x2C,
    AND_NUMBER = 0x29,
    RTI = 0x40,
    PHA = 0x48,
    JMP = 0x4C,
    BVC = 0x50,
    CLI = 0x58,
    ADC_ZP = 0x65,
    PLA = 0x68,
    SEI = 0x78,
    STA_ZP = 0x85,
    STA = 0x8D,
    LDX_NUMBER = 0xA2,
    LDA_ZP = 0xA5,
    LDA_NUMBER = 0xA9,
    LDA = 0xAD,
    CLV = 0xB8,
    CMP_ZP = 0xC5,
    DEX = 0xCA,
    BNE = 0xD0,
    INC_ZP = 0xE6,
    INC = 0xEE,
    BEQ = 0xF0,

    DIGEST = 0x10,
    TICKS = 0x11,
    START = 0xC000,
    PIECES = 40
};

static uint8_t *out;

#define PUT(...) put_bytes((const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__}))
#define WORD(address) (address) & 0xFF, (address) >> 8

static void put_bytes(const uint8_t *bytes, size_t count)
{
    memcpy(out, bytes, count);
    out += count;
}

static void store(unsigned address, unsigned value)
{
    PUT(LDA_NUMBER, value, STA, WORD(address));
}

/* Whatever is read leaves a trace. */
static void digest(unsigned address)
{
    PUT(LDA, WORD(address), ASL_ZP, DIGEST, ADC_ZP, DIGEST, STA_ZP, DIGEST);
}

static void use_1581_disk(void)
{
    static const uint8_t commands[] = {0x0B, 0x5B, 0x7B, 0x88, 0xA8, 0xC8, 0xD0, 0xF8};
    store(MECHANISM_1581, random_below(2) | (random_below(4) ? 0 : 4));
    store(WD, commands[random_below(COUNT(commands))]);
    PUT(LDX_NUMBER, random_below(256), STA, WORD(WD + 3), DEX, BNE, 256 - 6);
    digest(WD);
}

static void use_gcr_disk(void)
{
    store(DISK_PORT, random_below(256));
    store(PORT_1571, random_below(256));
    store(0x1C0C, random_below(6) ? 0xEC | random_below(4) : 0xCE);
    PUT(CLV, LDX_NUMBER, random_below(50), BVC, 2, INC_ZP, DIGEST, DEX, BNE, 256 - 7);
    digest(DISK_PORT + random_below(2));
    digest(0x180F);
}

static void put_piece(bool is_1581)
{
    static const uint8_t inputs[] = {0x01, 0x04, 0x80};
    const unsigned port = is_1581 ? SERIAL_PORT_1581 : SERIAL_PORT;
    const unsigned idle_port = is_1581 || random_below(2) ? port : DISK_PORT;
    switch (random_below(10)) {
    case 0:
        store(port, random_below(2) ? random_below(256) & 0x1A : 0);
        break;
    case 1:
        digest((port & ~15U) + random_below(16));
        break;
    case 2:
    case 3: /* until a line changes, or the next interrupt */
        PUT(LDA_ZP, TICKS, STA_ZP, TICKS + 1, CLI);
        PUT(LDA, WORD(port), AND_NUMBER, inputs[random_below(3)], random_below(2) ? BNE : BEQ, 6);
        PUT(LDA_ZP, TICKS, CMP_ZP, TICKS + 1, BEQ, 256 - 13);
        break;
    case 4: /* as the DOS idles */
        PUT(LDA_ZP, TICKS, CLI, BIT, WORD(idle_port), CMP_ZP, TICKS, BEQ, 256 - 7);
        break;
    case 5:
        PUT(LDA_ZP, TICKS, CLI, CMP_ZP, TICKS, BEQ, 256 - 4);
        break;
    case 6:
        PUT(random_below(2) ? SEI : CLI, LDX_NUMBER, random_below(256), DEX, BNE, 256 - 3);
        break;
    case 7:
        PUT(INC, WORD(port));
        digest(port);
        store(port, 0);
        break;
    default:
        (is_1581 ? use_1581_disk : use_gcr_disk)();
    }
}

/* A timer and ATN interrupt. */
static void set_up(bool is_1581)
{
    const unsigned period = 8 + random_below(100);
    if (is_1581) {
        store(SERIAL_PORT_1581 + DIRECTION, 0x3A);
        store(MECHANISM_1581 + DIRECTION, 0x65);
        store(0x4007, period);
        store(0x400F, 0x11);
        store(0x400D, 0x92);
        return;
    }
    store(SERIAL_PORT + DIRECTION, 0x1A);
    store(PORT_1571 + DIRECTION, 0x66);
    store(DISK_PORT + DIRECTION, 0x6F);
    store(0x180C, random_below(2));
    store(0x180E, 0x82);
    store(0x1C0B, 0x41);
    store(0x1C05, period);
    store(0x1C0E, 0xC0);
}

void make_random_rom(drive_model model, uint8_t rom[PROGRAM_SIZE])
{
    const bool is_1581 = model == DRIVE_1581;
    memset(rom, 0, PROGRAM_SIZE);
    out = rom;
    set_up(is_1581);
    const unsigned loop = START + (out - rom);
    for (unsigned i = 0; i < PIECES; i++) {
        put_piece(is_1581);
    }
    PUT(JMP, WORD(loop));

    const unsigned handler = START + (out - rom);
    PUT(PHA, INC_ZP, TICKS);
    digest(is_1581 ? 0x4006 : 0x1C04);
    digest(is_1581 ? 0x400D : 0x1801);
    PUT(PLA, RTI);
    out = rom + PROGRAM_SIZE - 4;
    PUT(WORD(START), WORD(handler));
}

#include "c64/sid.h"

/* A voice's registers. */
enum {
    FREQUENCY = 0,
    PULSE_WIDTH = 2,
    CONTROL = 4,
    ATTACK_DECAY,
    SUSTAIN_RELEASE,
    VOICE_SIZE
};

enum {
    VOICES = 3,
    HEARD = 2, /* the voice that can be read */
    WAVE = 0x1B,
    ENVELOPE = 0x1C
};

enum {
    GATE = 0x01,
    SYNC = 0x02,
    RING = 0x04,
    TEST = 0x08,
    TRIANGLE = 0x10,
    SAWTOOTH = 0x20,
    PULSE = 0x40,
    NOISE = 0x80
};

enum {
    RELEASE,
    ATTACK,
    DECAY,
    STAGES
};

enum {
    PHASE_BITS = 0xFFFFFF,
    PHASE_TOP = 0x800000,
    NOISE_CLOCK = 0x080000,
    NOISE_BITS = 0x7FFFFF,
    RATE_COUNTER_STATES = 0x7FFF,
    BUS_CYCLES = 0x1D00
};

static const uint8_t *voice(const sid *chip, size_t index)
{
    return chip->registers + index * VOICE_SIZE;
}

static unsigned word(const uint8_t *bytes)
{
    return bytes[0] | (unsigned)bytes[1] << 8;
}

void sid_init(sid *chip)
{
    *chip = (sid){.phases = {0x555555, 0x555555, 0x555555}, .noise = NOISE_BITS - 1};
}

/* Returns whether the top bit has risen, which is of use only for a single cycle. */
static bool turn(sid *chip, size_t index, uint64_t cycles)
{
    if (voice(chip, index)[CONTROL] & TEST) {
        return false;
    }
    uint64_t before = chip->phases[index];
    uint64_t after = before + word(voice(chip, index) + FREQUENCY) * cycles;
    chip->phases[index] = after & PHASE_BITS;
    if (index == HEARD) {
        uint64_t rises = ((after + NOISE_CLOCK) >> 20) - ((before + NOISE_CLOCK) >> 20);
        while (rises--) {
            uint32_t feedback = (chip->noise >> 22 ^ chip->noise >> 17) & 1;
            chip->noise = (chip->noise << 1 | feedback) & NOISE_BITS;
        }
    }
    return ~before & after & PHASE_TOP;
}

/* A voice in sync starts again when the one before it reaches its middle. */
static void run_oscillators(sid *chip, uint64_t cycles)
{
    uint64_t stride = voice(chip, HEARD)[CONTROL] & SYNC ? 1 : cycles;
    for (; cycles; cycles -= stride) {
        bool rose[VOICES];
        for (size_t i = 0; i < VOICES; i++) {
            rose[i] = turn(chip, i, stride);
        }
        for (size_t i = 0; i < VOICES && stride == 1; i++) {
            if (voice(chip, i)[CONTROL] & SYNC && rose[(i + VOICES - 1) % VOICES]) {
                chip->phases[i] = 0;
            }
        }
    }
}

static unsigned rate_period(const sid *chip)
{
    static const uint16_t periods[] = {9,   32,  63,   95,   149,  220,   267,   313,
                                       392, 977, 1954, 3126, 3907, 11720, 19532, 31251};
    const uint8_t *registers = voice(chip, HEARD);
    unsigned rates = registers[chip->stage == RELEASE ? SUSTAIN_RELEASE : ATTACK_DECAY];
    return periods[chip->stage == ATTACK ? rates >> 4 : rates & 0x0F];
}

/* A falling level slows down in steps, to sound exponential. */
static unsigned slowness(unsigned level)
{
    static const uint8_t above[] = {0x5D, 0x36, 0x1A, 0x0E, 0x06};
    for (unsigned i = 0; i < sizeof above; i++) {
        if (level > above[i]) {
            return 1U << i;
        }
    }
    return 30;
}

static bool envelope_rests(const sid *chip)
{
    unsigned sustain = (voice(chip, HEARD)[SUSTAIN_RELEASE] >> 4) * 0x11U;
    return chip->stage != ATTACK &&
           (!chip->level || (chip->stage == DECAY && chip->level == sustain));
}

static void step_envelope(sid *chip)
{
    if (chip->stage == ATTACK) {
        chip->slowing = 0;
        if (++chip->level == 0xFF) {
            chip->stage = DECAY;
        }
    } else if (++chip->slowing >= slowness(chip->level)) {
        chip->slowing = 0;
        chip->level--;
    }
}

/* The counter is compared for equality, so a shortened period can make it go all the way round. */
static void run_envelope(sid *chip, uint64_t cycles)
{
    for (;;) {
        unsigned period = rate_period(chip);
        unsigned wait =
            period + (chip->rate_counter < period ? 0U : RATE_COUNTER_STATES) - chip->rate_counter;
        if (cycles < wait) {
            chip->rate_counter = (uint16_t)((chip->rate_counter + cycles) % RATE_COUNTER_STATES);
            return;
        }
        cycles -= wait;
        chip->rate_counter = 0;
        if (envelope_rests(chip)) {
            cycles %= period; /* NOLINT(clang-analyzer-core.DivideZero): no period is 0 */
        } else {
            step_envelope(chip);
        }
    }
}

void sid_run(sid *chip, uint64_t cycle)
{
    if (cycle > chip->cycle) {
        run_oscillators(chip, cycle - chip->cycle);
        run_envelope(chip, cycle - chip->cycle);
        chip->cycle = cycle;
    }
}

static unsigned noise_output(uint32_t noise)
{
    static const uint8_t taps[] = {20, 18, 14, 11, 9, 5, 2, 0};
    unsigned output = 0;
    for (size_t i = 0; i < sizeof taps; i++) {
        output = output << 1 | (noise >> taps[i] & 1);
    }
    return output;
}

/* Waves that are chosen together are ANDed, which is only roughly what the chip does. */
static uint8_t wave_output(const sid *chip)
{
    const uint8_t *registers = voice(chip, HEARD);
    unsigned control = registers[CONTROL];
    uint32_t phase = chip->phases[HEARD];
    unsigned output = control & (TRIANGLE | SAWTOOTH | PULSE | NOISE) ? 0xFF : 0;
    if (control & TRIANGLE) {
        uint32_t falling = (phase ^ (control & RING ? ~chip->phases[HEARD - 1] : 0)) & PHASE_TOP;
        output &= (falling ? ~phase : phase) >> 15;
    }
    if (control & SAWTOOTH) {
        output &= phase >> 16;
    }
    if (control & PULSE && !(control & TEST) &&
        phase >> 12 < (word(registers + PULSE_WIDTH) & 0xFFF)) {
        output = 0;
    }
    if (control & NOISE) {
        output &= noise_output(chip->noise);
    }
    return (uint8_t)output;
}

static uint8_t put_on_bus(sid *chip, uint8_t value, uint64_t cycle)
{
    chip->bus_fades_at = cycle + BUS_CYCLES;
    return chip->bus = value;
}

uint8_t sid_read(sid *chip, unsigned address, uint8_t paddle, uint64_t cycle)
{
    switch (address & SID_ADDRESS_BITS) {
    case SID_PADDLE_X:
    case SID_PADDLE_Y:
        return put_on_bus(chip, paddle, cycle);
    case WAVE:
        sid_run(chip, cycle);
        return put_on_bus(chip, wave_output(chip), cycle);
    case ENVELOPE:
        sid_run(chip, cycle);
        return put_on_bus(chip, chip->level, cycle);
    default:
        return cycle < chip->bus_fades_at ? chip->bus : 0;
    }
}

static void set_control(sid *chip, size_t index, uint8_t value)
{
    if (value & TEST) {
        chip->phases[index] = 0;
    }
    if (index != HEARD) {
        return;
    }
    if (value & TEST) {
        chip->noise = NOISE_BITS;
    }
    if ((value ^ voice(chip, HEARD)[CONTROL]) & GATE) {
        chip->stage = value & GATE ? ATTACK : RELEASE;
    }
}

void sid_write(sid *chip, unsigned address, uint8_t value, uint64_t cycle)
{
    unsigned index = address & SID_ADDRESS_BITS;
    put_on_bus(chip, value, cycle);
    if (index >= sizeof chip->registers) {
        return;
    }
    sid_run(chip, cycle);
    if (index % VOICE_SIZE == CONTROL && index / VOICE_SIZE < VOICES) {
        set_control(chip, index / VOICE_SIZE, value);
    }
    chip->registers[index] = value;
}

void sid_snapshot(sid *chip, snapshot *s)
{
    snapshot_cycle(s, &chip->cycle);
    snapshot_bytes(s, chip->registers, sizeof chip->registers);
    for (size_t i = 0; i < VOICES; i++) {
        chip->phases[i] = snapshot_value(s, chip->phases[i], PHASE_BITS + 1);
    }
    snapshot_u32(s, &chip->noise);
    snapshot_u8(s, &chip->level);
    chip->stage = (uint8_t)snapshot_value(s, chip->stage, STAGES);
    snapshot_u8(s, &chip->slowing);
    chip->rate_counter = (uint16_t)snapshot_value(s, chip->rate_counter, RATE_COUNTER_STATES);
    snapshot_u8(s, &chip->bus);
    snapshot_u64(s, &chip->bus_fades_at);
}

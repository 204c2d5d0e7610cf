#include "c64/reu.h"

enum {
    STATUS,
    COMMAND,
    HOST_LOW,
    HOST_HIGH,
    EXPANSION_LOW,
    EXPANSION_HIGH,
    BANK,
    LENGTH_LOW,
    LENGTH_HIGH,
    INTERRUPT_MASK,
    FIXED_ADDRESSES,
    ADDRESS_BITS = 0x1F
};

enum {
    LARGE_CHIPS = 0x10,
    INTERRUPTING = 0x80,
    OPERATION = 0x03,
    AT_ONCE = 0x10,
    AUTOLOAD = 0x20,
    EXECUTE = 0x80,
    INTERRUPTS_ENABLED = 0x80,
    FIXED_EXPANSION = 0x40,
    FIXED_HOST = 0x80
};

/* The controller counts through 512 KiB. Larger units latch the upper bits of the bank beside it.
 */
enum {
    SIZE_OF_1700 = 0x20000,
    COUNTED_SIZE = 0x80000,
    LARGEST_SIZE = 0x1000000
};

/* Commodore's units wake up with stripes, which are reversed in every other page and in the second
 * quarter of 512 KiB. Larger units are left clear, so that untouched memory costs nothing. */
static void fill_ram(uint8_t *ram, size_t size)
{
    for (size_t address = 0; size <= COUNTED_SIZE && address < size; address++) {
        ram[address] = ((address + 1) >> 1 ^ address >> 8 ^ address >> 17) & 1 ? 0x00 : 0xFF;
    }
}

void reu_init(reu *unit, uint8_t *ram, size_t size)
{
    *unit = (reu){
        .size = size,
        .command = AT_ONCE,
        .counters = {.length = 0xFFFF},
        .written = {.length = 0xFFFF},
        .latch = 0xFF,
    };
    unit->ram = ram;
    fill_ram(ram, size);
}

bool reu_is_interrupting(const reu *unit)
{
    return unit->status & INTERRUPTING;
}

static void update_interrupt(reu *unit)
{
    if (unit->interrupt_mask & INTERRUPTS_ENABLED &&
        unit->interrupt_mask & unit->status & (REU_DIFFERENT | REU_FINISHED)) {
        unit->status |= INTERRUPTING;
    }
}

static uint8_t take_status(reu *unit)
{
    uint8_t status = unit->status | (unit->size > SIZE_OF_1700 ? LARGE_CHIPS : 0);
    unit->status = 0;
    return status;
}

uint8_t reu_read(reu *unit, unsigned address)
{
    const reu_counters *counters = &unit->counters;
    unsigned index = address & ADDRESS_BITS;
    switch (index) {
    case STATUS:
        return take_status(unit);
    case COMMAND:
        return unit->command;
    case HOST_LOW:
    case HOST_HIGH:
        return (uint8_t)(counters->host >> 8 * (index - HOST_LOW));
    case EXPANSION_LOW:
    case EXPANSION_HIGH:
        return (uint8_t)(counters->expansion >> 8 * (index - EXPANSION_LOW));
    case BANK:
        return (uint8_t)(counters->expansion >> 16 | 0xF8);
    case LENGTH_LOW:
    case LENGTH_HIGH:
        return (uint8_t)(counters->length >> 8 * (index - LENGTH_LOW));
    case INTERRUPT_MASK:
        return unit->interrupt_mask | 0x1F;
    case FIXED_ADDRESSES:
        return unit->fixed_addresses | 0x3F;
    default:
        return 0xFF;
    }
}

static uint32_t with_byte(uint32_t number, unsigned place, uint32_t byte)
{
    return (number & ~(UINT32_C(0xFF) << 8 * place)) | byte << 8 * place;
}

/* Writing half of a 16-bit counter also restores the other half to what was last written. */
void reu_write(reu *unit, unsigned address, uint8_t value)
{
    reu_counters *counters = &unit->counters;
    reu_counters *written = &unit->written;
    unsigned index = address & ADDRESS_BITS;
    switch (index) {
    case COMMAND:
        unit->command = value;
        unit->due = value & EXECUTE && value & AT_ONCE;
        break;
    case HOST_LOW:
    case HOST_HIGH:
        counters->host = written->host =
            (uint16_t)with_byte(written->host, index - HOST_LOW, value);
        break;
    case EXPANSION_LOW:
    case EXPANSION_HIGH:
        written->expansion = with_byte(written->expansion, index - EXPANSION_LOW, value);
        counters->expansion = with_byte(written->expansion, 2, counters->expansion >> 16);
        break;
    case BANK:
        written->expansion = with_byte(written->expansion, 2, value);
        counters->expansion = with_byte(counters->expansion, 2, value);
        break;
    case LENGTH_LOW:
    case LENGTH_HIGH:
        written->length = (uint16_t)with_byte(written->length, index - LENGTH_LOW, value);
        counters->length = written->length;
        break;
    case INTERRUPT_MASK:
        unit->interrupt_mask = value;
        update_interrupt(unit);
        break;
    case FIXED_ADDRESSES:
        unit->fixed_addresses = value;
        break;
    default:
        break;
    }
}

bool reu_is_armed(const reu *unit)
{
    return (unit->command & (EXECUTE | AT_ONCE)) == EXECUTE;
}

void reu_trigger(reu *unit)
{
    unit->due |= reu_is_armed(unit);
}

reu_operation reu_start(reu *unit)
{
    unit->due = false;
    unit->command = (unit->command & (uint8_t)~EXECUTE) | AT_ONCE;
    return (reu_operation)(unit->command & OPERATION);
}

/* A 1764 has half of a 1750's memory, and nothing in place of the rest. */
static size_t place_in_ram(const reu *unit)
{
    size_t decoded = unit->size == COUNTED_SIZE / 2 ? COUNTED_SIZE : unit->size;
    return unit->counters.expansion & (decoded - 1);
}

uint8_t reu_load(const reu *unit)
{
    size_t place = place_in_ram(unit);
    return place < unit->size ? unit->ram[place] : unit->latch;
}

void reu_store(reu *unit, uint8_t value)
{
    size_t place = place_in_ram(unit);
    if (place < unit->size) {
        unit->ram[place] = value;
    }
}

bool reu_count(reu *unit)
{
    reu_counters *counters = &unit->counters;
    if (!(unit->fixed_addresses & FIXED_HOST)) {
        counters->host++;
    }
    if (!(unit->fixed_addresses & FIXED_EXPANSION)) {
        uint32_t next = (counters->expansion + 1) % COUNTED_SIZE;
        if (unit->size == SIZE_OF_1700 && next == SIZE_OF_1700) {
            next = 0;
        }
        counters->expansion = (counters->expansion & ~(COUNTED_SIZE - UINT32_C(1))) | next;
    }
    if (counters->length == 1) {
        return true;
    }
    counters->length--;
    return false;
}

void reu_finish(reu *unit, unsigned outcome)
{
    unit->status |= (uint8_t)outcome;
    if (unit->command & AUTOLOAD) {
        unit->counters = unit->written;
    }
    update_interrupt(unit);
}

static void counter_fields(reu_counters *counters, snapshot *s)
{
    snapshot_u16(s, &counters->host);
    snapshot_u16(s, &counters->length);
    counters->expansion = snapshot_value(s, counters->expansion, LARGEST_SIZE);
}

void reu_snapshot(reu *unit, snapshot *s)
{
    snapshot_u8(s, &unit->status);
    snapshot_u8(s, &unit->command);
    snapshot_u8(s, &unit->interrupt_mask);
    snapshot_u8(s, &unit->fixed_addresses);
    counter_fields(&unit->counters, s);
    counter_fields(&unit->written, s);
    snapshot_u8(s, &unit->latch);
    snapshot_bool(s, &unit->due);
    snapshot_bytes(s, unit->ram, unit->size);
}

#include "verify/tally.h"

static void add_all(uint64_t *total, const uint64_t *part, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        total[i] += part[i];
    }
}

void tally_merge(tally *total, const tally *part)
{
    total->operations += part->operations;
    total->read_back += part->read_back;
    total->differences += part->differences;
    add_all(total->by_kind, part->by_kind, OP_KIND_COUNT);
    add_all(total->exceptions, part->exceptions, EXCEPTION_COUNT);
    for (size_t routine = 0; routine < GEOS_ROUTINE_COUNT; routine++) {
        add_all(total->calls.by_code[routine], part->calls.by_code[routine], 256);
    }
    for (size_t address = 0; address < GEOS_MEMORY_SIZE; address++) {
        total->ran[address] |= part->ran[address];
    }
}

uint64_t tally_calls(const tally *counts, geos_routine routine)
{
    uint64_t calls = 0;
    for (size_t code = 0; code < 256; code++) {
        calls += counts->calls.by_code[routine][code];
    }
    return calls;
}

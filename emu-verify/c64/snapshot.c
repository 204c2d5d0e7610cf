#include "c64/snapshot.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char signature[] = "geosfs-snapshot\n";
static const char damaged[] = "a snapshot that is damaged or cut short";

enum {
    FORMAT_VERSION = 1,
    SIGNATURE_SIZE = sizeof signature - 1,
    VERSION_SIZE = 2,
    HEADER_SIZE = SIGNATURE_SIZE + VERSION_SIZE,
    TAG_SIZE = 4,
    LENGTH_SIZE = 4,
    SECTION_HEADER_SIZE = TAG_SIZE + VERSION_SIZE + LENGTH_SIZE,
    CHECKSUM_SIZE = 4
};

/* Time stays far enough below 2^64 that no sum of cycles wraps. */
#define LAST_CYCLE (UINT64_C(1) << 56)

static uint64_t decode(const uint8_t *bytes, size_t size)
{
    uint64_t value = 0;
    while (size--) {
        value = value << 8 | bytes[size];
    }
    return value;
}

static void encode(uint8_t *bytes, size_t size, uint64_t value)
{
    for (size_t i = 0; i < size; i++) {
        bytes[i] = (uint8_t)(value >> 8 * i);
    }
}

uint32_t snapshot_checksum(const uint8_t *bytes, size_t size)
{
    uint32_t hash = UINT32_C(2166136261);
    for (size_t i = 0; i < size; i++) {
        hash = (hash ^ bytes[i]) * UINT32_C(16777619);
    }
    return hash;
}

bool snapshot_ok(const snapshot *s)
{
    return !s->error[0];
}

bool snapshot_require(snapshot *s, bool condition, const char *what)
{
    if (!condition && snapshot_ok(s)) {
        if (s->tag[0]) {
            snprintf(s->error, sizeof s->error, "%s, in section %s", what, s->tag);
        } else {
            snprintf(s->error, sizeof s->error, "%s", what);
        }
    }
    return snapshot_ok(s);
}

static void append(snapshot *s, const void *bytes, size_t size)
{
    if (size > s->capacity - s->size) {
        size_t capacity = s->size + size + s->size / 2;
        uint8_t *grown = realloc(s->bytes, capacity);
        if (!grown) {
            snapshot_require(s, false, "out of memory");
            return;
        }
        s->bytes = grown;
        s->capacity = capacity;
    }
    memcpy(s->bytes + s->size, bytes, size);
    s->size += size;
}

void snapshot_bytes(snapshot *s, uint8_t *field, size_t size)
{
    if (!snapshot_ok(s) || size == 0) {
        return;
    }
    if (!s->loading) {
        append(s, field, size);
    } else if (snapshot_require(s, size <= s->section_end - s->position, "too few bytes")) {
        memcpy(field, s->source + s->position, size);
        s->position += size;
    }
}

static uint64_t number(snapshot *s, uint64_t value, size_t size)
{
    uint8_t bytes[sizeof value];
    encode(bytes, size, value);
    snapshot_bytes(s, bytes, size);
    return decode(bytes, size);
}

static uint64_t number_below(snapshot *s, uint64_t value, size_t size, uint64_t limit)
{
    uint64_t stored = number(s, value, size);
    return snapshot_require(s, stored < limit, "a value out of range") ? stored : value;
}

void snapshot_bool(snapshot *s, bool *field)
{
    *field = number_below(s, *field, 1, 2);
}

void snapshot_u8(snapshot *s, uint8_t *field)
{
    snapshot_bytes(s, field, 1);
}

void snapshot_u16(snapshot *s, uint16_t *field)
{
    *field = (uint16_t)number(s, *field, sizeof *field);
}

void snapshot_u32(snapshot *s, uint32_t *field)
{
    *field = (uint32_t)number(s, *field, sizeof *field);
}

void snapshot_u64(snapshot *s, uint64_t *field)
{
    *field = number(s, *field, sizeof *field);
}

void snapshot_cycle(snapshot *s, uint64_t *field)
{
    *field = number_below(s, *field, sizeof *field, LAST_CYCLE);
}

unsigned snapshot_value(snapshot *s, unsigned value, unsigned limit)
{
    return (unsigned)number_below(s, value, sizeof(uint32_t), limit);
}

void snapshot_below(snapshot *s, unsigned *field, unsigned limit)
{
    *field = snapshot_value(s, *field, limit);
}

void snapshot_cpu(snapshot *s, cpu *core)
{
    cpu_lines *lines = &core->lines;
    snapshot_u16(s, &core->pc);
    snapshot_u8(s, &core->a);
    snapshot_u8(s, &core->x);
    snapshot_u8(s, &core->y);
    snapshot_u8(s, &core->s);
    snapshot_u8(s, &core->p);
    snapshot_cycle(s, &core->cycles);
    snapshot_u8(s, &core->port.direction);
    snapshot_u8(s, &core->port.data);
    snapshot_u8(s, &core->port.charge);
    snapshot_below(s, &lines->irq_sources, UINT32_MAX);
    snapshot_below(s, &lines->nmi_sources, UINT32_MAX);
    snapshot_u64(s, &lines->irq_since);
    snapshot_u64(s, &lines->past_irq_since);
    snapshot_u64(s, &lines->past_irq_until);
    snapshot_u64(s, &lines->nmi_edge);
    snapshot_u64(s, &lines->polled_before);
    snapshot_u8(s, &lines->late_flags);
    snapshot_u64(s, &lines->held_from);
    snapshot_u64(s, &lines->held_until);
}

void snapshot_start_saving(snapshot *s)
{
    *s = (snapshot){0};
    append(s, signature, SIGNATURE_SIZE);
    number(s, FORMAT_VERSION, VERSION_SIZE);
}

static size_t section_length(const snapshot *s, size_t start)
{
    return (size_t)decode(s->source + start + TAG_SIZE + VERSION_SIZE, LENGTH_SIZE);
}

static bool sections_fill_the_file(const snapshot *s)
{
    size_t at = HEADER_SIZE;
    while (s->size - at >= SECTION_HEADER_SIZE &&
           section_length(s, at) <= s->size - at - SECTION_HEADER_SIZE) {
        at += SECTION_HEADER_SIZE + section_length(s, at);
    }
    return at == s->size;
}

void snapshot_start_loading(snapshot *s, const uint8_t *bytes, size_t size)
{
    *s = (snapshot){.loading = true, .source = bytes};
    if (!snapshot_require(s,
                          size >= SIGNATURE_SIZE && memcmp(bytes, signature, SIGNATURE_SIZE) == 0,
                          "not a snapshot") ||
        !snapshot_require(s, size >= HEADER_SIZE + CHECKSUM_SIZE, damaged)) {
        return;
    }
    s->size = size - CHECKSUM_SIZE;
    uint64_t version = decode(bytes + SIGNATURE_SIZE, VERSION_SIZE);
    /* Every version ends with this checksum, so damage is never taken for a newer one. */
    snapshot_require(s, decode(bytes + s->size, CHECKSUM_SIZE) == snapshot_checksum(bytes, s->size),
                     damaged);
    snapshot_require(s, version <= FORMAT_VERSION, "a snapshot from a newer version");
    snapshot_require(s, version > 0 && sections_fill_the_file(s), damaged);
}

bool snapshot_finish(snapshot *s)
{
    if (!s->loading && snapshot_ok(s)) {
        number(s, snapshot_checksum(s->bytes, s->size), CHECKSUM_SIZE);
    }
    return snapshot_ok(s);
}

/* Returns 0 if there is none. */
static size_t find_section(const snapshot *s, const char *tag)
{
    if (!s->loading || !snapshot_ok(s)) {
        return 0;
    }
    for (size_t at = HEADER_SIZE; at < s->size; at += SECTION_HEADER_SIZE + section_length(s, at)) {
        if (memcmp(s->source + at, tag, TAG_SIZE) == 0) {
            return at;
        }
    }
    return 0;
}

bool snapshot_has_section(const snapshot *s, const char *tag)
{
    return find_section(s, tag) != 0;
}

unsigned snapshot_begin_section(snapshot *s, const char *tag, unsigned version)
{
    memcpy(s->tag, tag, TAG_SIZE);
    if (s->loading) {
        s->position = find_section(s, tag);
        if (!snapshot_require(s, s->position != 0, "nothing saved")) {
            return version;
        }
        s->section_end = s->position + SECTION_HEADER_SIZE + section_length(s, s->position);
    }
    snapshot_bytes(s, (uint8_t *)s->tag, TAG_SIZE);
    unsigned stored = (unsigned)number(s, version, VERSION_SIZE);
    number(s, 0, LENGTH_SIZE);
    s->section_start = s->loading ? s->position : s->size;
    return snapshot_require(s, stored <= version, "data from a newer version") ? stored : version;
}

void snapshot_end_section(snapshot *s)
{
    if (s->loading) {
        snapshot_require(s, s->position == s->section_end, "too many bytes");
    } else if (snapshot_ok(s)) {
        encode(s->bytes + s->section_start - LENGTH_SIZE, LENGTH_SIZE, s->size - s->section_start);
    }
    s->tag[0] = '\0';
}

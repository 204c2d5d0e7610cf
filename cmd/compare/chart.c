#include "chart.h"

#include "block_list.h"
#include "cli/memory.h"

#include <stdlib.h>

enum {
    FREE,
    SYSTEM,
    DIRECTORY,
    BORDER,
    RESERVED,
    LEAKED,
    AT_RISK,
    KIND_COUNT
};

static const chart_key kinds[KIND_COUNT] = {
    [FREE] = {.label = "free", .symbol = '.', .colour = 0xECECEC},
    [SYSTEM] = {.label = "header and BAM", .symbol = '#', .colour = 0x101010},
    [DIRECTORY] = {.label = "directory", .symbol = '=', .colour = 0x505050},
    [BORDER] = {.label = "border", .symbol = '+', .colour = 0x808080},
    [RESERVED] = {.label = "reserved", .symbol = '-', .colour = 0xB8B8B8},
    [LEAKED] = {.label = "leaked", .symbol = '?', .colour = 0xFFE000},
    [AT_RISK] = {.label = "at risk: see geosfs check", .symbol = '!', .colour = 0xFF0000},
};

/* No grey, yellow or red, which the kinds have. */
static const char symbols[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";
static const uint32_t colours[] = {0x2F6FD0, 0x3FA34D, 0xE08A2E, 0x9256C8, 0x1FB0B8,
                                   0xD86FAE, 0x8A6238, 0x8FBF3A, 0x27408B, 0x7FB2F0,
                                   0x1D6B4F, 0xC0A0E8, 0x7A2860};

bool is_at_risk(const geosfs_owner *owner)
{
    const bool used = owner->use != GEOSFS_USE_FREE && owner->use != GEOSFS_USE_RESERVED;
    return used && (owner->shared || owner->marked_free || owner->read_error);
}

/* KIND_COUNT for a file's block. */
static size_t kind_of(const geosfs_owner *owner)
{
    if (is_at_risk(owner)) {
        return AT_RISK;
    }
    switch (owner->use) {
    case GEOSFS_USE_FREE:
        return FREE;
    case GEOSFS_USE_HEADER:
    case GEOSFS_USE_BAM:
        return SYSTEM;
    case GEOSFS_USE_DIRECTORY:
        return DIRECTORY;
    case GEOSFS_USE_BORDER:
        return BORDER;
    case GEOSFS_USE_LEAKED:
        return LEAKED;
    default:
        return owner->file ? KIND_COUNT : RESERVED;
    }
}

static size_t key_index(const chart *drawn, const geosfs_owner *owner)
{
    const size_t kind = kind_of(owner);
    return kind < KIND_COUNT
               ? kind
               : (size_t)json_integer_value(json_object_get(drawn->key_of_file, owner->file));
}

static void add_key(chart *drawn, chart_key key)
{
    drawn->keys = make_room(drawn->keys, drawn->key_count, sizeof key);
    drawn->keys[drawn->key_count++] = key;
}

static void count_block(chart *drawn, const geosfs_owner *owner)
{
    if (kind_of(owner) == KIND_COUNT && !json_object_get(drawn->key_of_file, owner->file)) {
        const size_t number = drawn->key_count - KIND_COUNT;
        put_number(drawn->key_of_file, owner->file, drawn->key_count);
        add_key(drawn, (chart_key){.label = owner->file,
                                   .symbol = symbols[number % (sizeof symbols - 1)],
                                   .colour = colours[number % COUNT(colours)],
                                   .round = (unsigned)(number / COUNT(colours)),
                                   .is_file = true});
    }
    drawn->keys[key_index(drawn, owner)].blocks++;
}

chart chart_make(geosfs_disk *volume)
{
    chart drawn = {
        .map = map_of(volume), .tracks = geosfs_disk_tracks(volume), .key_of_file = json_object()};
    for (size_t kind = 0; kind < KIND_COUNT; kind++) {
        add_key(&drawn, kinds[kind]);
    }
    for (unsigned track = 1; track <= drawn.tracks; track++) {
        unsigned sector = 0;
        for (; geosfs_map_owner(drawn.map, track, sector); sector++) {
            count_block(&drawn, geosfs_map_owner(drawn.map, track, sector));
        }
        drawn.widest = sector > drawn.widest ? sector : drawn.widest;
    }
    return drawn;
}

const chart_key *chart_key_at(const chart *drawn, unsigned track, unsigned sector)
{
    const geosfs_owner *owner = geosfs_map_owner(drawn->map, track, sector);
    return owner ? &drawn->keys[key_index(drawn, owner)] : NULL;
}

void chart_free(chart *drawn)
{
    geosfs_map_free(drawn->map);
    json_decref(drawn->key_of_file);
    free(drawn->keys);
}

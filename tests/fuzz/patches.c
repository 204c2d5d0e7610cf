#include "patches.h"

enum {
    PATCH_SIZE = 4, /* kind, landmark, offset, value */
    MOST_PATCHES = 48,
    SLOT_SIZE = 32,
    X64_HEADER_SIZE = 64
};

typedef enum patch_kind {
    SET_BYTE,
    SET_EARLY_BYTE,
    FLIP_BIT,
    SET_LINK,
    SET_NEXT_BLOCK,
    SET_ENTRY_LINK,
    SET_ENTRY_TYPE,
    COPY_SLOT,
    COPY_BLOCK,
    FILL_REST,
    SET_ERROR_BYTE,
    RESHAPE,
    PATCH_KINDS
} patch_kind;

typedef struct patient {
    const original *sound;
    geosfs_buffer image;
    unsigned reshaping, amount;
} patient;

static void resize(geosfs_buffer *image, size_t size, uint8_t filler)
{
    uint8_t *resized = realloc(image->data, size);
    if (!resized) {
        abort();
    }
    if (size > image->size) {
        memset(resized + image->size, filler, size - image->size);
    }
    *image = (geosfs_buffer){resized, size};
}

static void set_link(uint8_t *bytes, place target)
{
    bytes[0] = (uint8_t)target.track;
    bytes[1] = (uint8_t)target.sector;
}

static void apply(patient *work, const uint8_t patch[PATCH_SIZE])
{
    static const uint8_t entry_links[] = {2 + ENTRY_START, 2 + ENTRY_INFO};
    static const uint8_t entry_types[] = {2, 2 + ENTRY_INFO + 2, 2 + ENTRY_INFO + 3};
    const original *sound = work->sound;
    const landmark *here = &sound->landmarks[patch[1] % sound->landmark_count];
    const landmark *other = &sound->landmarks[patch[3] % sound->landmark_count];
    const size_t offset = patch[2];
    const size_t slot = offset - offset % SLOT_SIZE;
    const uint8_t value = patch[3];
    uint8_t *block = work->image.data + here->offset;
    switch (patch[0] % PATCH_KINDS) {
    case SET_BYTE:
        block[offset] = value;
        break;
    case SET_EARLY_BYTE:
        block[offset % 8] = value;
        break;
    case FLIP_BIT:
        block[offset] ^= (uint8_t)(1U << value % 8);
        break;
    case SET_LINK:
        set_link(block + offset % (GEOSFS_BLOCK_SIZE - 1), other->at);
        break;
    case SET_NEXT_BLOCK:
        set_link(block + (offset < 128 ? 0 : offset % 8 * 2), other->at);
        break;
    case SET_ENTRY_LINK:
        set_link(block + slot + entry_links[offset % COUNT(entry_links)], other->at);
        break;
    case SET_ENTRY_TYPE:
        block[slot + entry_types[offset % COUNT(entry_types)]] = value & 0xCF;
        break;
    case COPY_SLOT:
        memmove(block + slot + 2, work->image.data + other->offset + offset % 8 * SLOT_SIZE + 2,
                SLOT_SIZE - 2);
        break;
    case COPY_BLOCK:
        memmove(block, work->image.data + other->offset, GEOSFS_BLOCK_SIZE);
        break;
    case FILL_REST:
        memset(block + offset, value, GEOSFS_BLOCK_SIZE - offset);
        break;
    case SET_ERROR_BYTE:
        resize(&work->image, sound->bytes.size + sound->bytes.size / GEOSFS_BLOCK_SIZE, 1);
        work->image.data[sound->bytes.size + here->offset / GEOSFS_BLOCK_SIZE] = value % 16;
        break;
    default:
        work->reshaping = patch[2];
        work->amount = value;
    }
}

/* Most values do nothing, because an image of another size is seldom read any further. */
static void reshape(patient *work)
{
    geosfs_buffer *image = &work->image;
    const size_t amount = work->amount;
    switch (work->reshaping) {
    case 1:
        resize(image, image->size - amount, 0);
        break;
    case 2:
        resize(image, image->size + amount, 0x1A);
        break;
    case 3:
        resize(image, 1 + (image->size - 1) * amount / UINT8_MAX, 0);
        break;
    case 4:
        resize(image, image->size + amount * GEOSFS_BLOCK_SIZE, 0);
        break;
    case 5:
        resize(image, image->size + amount % 4 * 0x10000, 0);
        break;
    case 6:
        resize(image, image->size + X64_HEADER_SIZE, 0);
        memmove(image->data + X64_HEADER_SIZE, image->data, image->size - X64_HEADER_SIZE);
        memcpy(image->data, (const uint8_t[]){0x43, 0x15, 0x41, 0x64}, 4);
        break;
    default:
        break;
    }
}

geosfs_disk *open_patched(family kin, geosfs_bytes input)
{
    patient work = {.sound = original_of(kin, take_byte(&input) % family_size(kin))};
    work.image = copy_of(view(work.sound->bytes));
    for (size_t i = 0; i < input.size / PATCH_SIZE && i < MOST_PATCHES; i++) {
        apply(&work, input.data + i * PATCH_SIZE);
    }
    reshape(&work);
    geosfs_disk *disk = NULL;
    if (succeeds(geosfs_disk_open_buffer(&work.image, &disk, &problem))) {
        geosfs_disk_set_clock(disk, FIXED_CLOCK);
    }
    geosfs_buffer_free(&work.image);
    return disk;
}

void add_patch_seeds(family kin, size_t prefix)
{
    for (unsigned number = 0; number < family_size(kin); number++) {
        for (unsigned kind = 0; kind < PATCH_KINDS; kind += 2) {
            uint8_t seed[64];
            seed_random(number * PATCH_KINDS + kind + 1);
            for (size_t i = 0; i < sizeof seed; i++) {
                seed[i] = (uint8_t)random_below(256);
            }
            seed[prefix] = (uint8_t)number;
            uint8_t *patches = seed + prefix + 1;
            patches[0] = (uint8_t)kind;
            patches[PATCH_SIZE] = (uint8_t)(kind + 1);
            patches[PATCH_SIZE + 2] = (uint8_t)number;
            add_seed((geosfs_bytes){seed, prefix + 1 + (size_t)2 * PATCH_SIZE});
        }
    }
}

/* The random faults. Most are aimed at links and structure, where chance alone seldom hits. */
#include "specimen.h"

typedef struct victim {
    const specimen *sound;
    geosfs_buffer image;
} victim;

static uint8_t *bytes_of(const victim *disk, size_t block)
{
    return disk->image.data + block * GEOSFS_BLOCK_SIZE;
}

/* Each kind of block is as likely as any other, however few there are of it. */
static size_t any_block(const victim *disk)
{
    const specimen *sound = disk->sound;
    const geosfs_use use = (geosfs_use)random_below(GEOSFS_USE_RESERVED + 1);
    size_t count = 0;
    for (size_t block = 0; block < sound->block_count; block++) {
        count += sound->uses[block] == use;
    }
    if (count == 0) {
        return random_below(sound->block_count);
    }
    size_t block = 0;
    for (size_t left = random_below(count); sound->uses[block] != use || left-- > 0;) {
        block++;
    }
    return block;
}

static uint8_t *any_entry(const victim *disk)
{
    return disk->image.data + disk->sound->files[random_below(disk->sound->file_count)].entry;
}

static uint8_t *any_link(const victim *disk)
{
    if (random_below(4) == 0) {
        return any_entry(disk) + (random_below(2) ? ENTRY_START : ENTRY_INFO);
    }
    const size_t block = any_block(disk);
    const geosfs_use use = disk->sound->uses[block];
    return bytes_of(disk, block) + (use == GEOSFS_USE_INDEX ? 2 * (size_t)random_below(9)
                                    : use == GEOSFS_USE_HEADER && random_below(2) ? HEADER_BORDER
                                                                                  : 0);
}

static void redirect_link(victim *disk)
{
    uint8_t *link = any_link(disk);
    const size_t own = (size_t)(link - disk->image.data) / GEOSFS_BLOCK_SIZE;
    const place target = disk->sound->places[random_below(6) ? any_block(disk) : own];
    link[0] = (uint8_t)target.track;
    link[1] = (uint8_t)target.sector;
}

static void garble_link(victim *disk)
{
    uint8_t *link = any_link(disk);
    link[0] = (uint8_t)(random_below(2) ? random_below(256) : 0);
    link[1] = (uint8_t)(random_below(3) ? random_below(256) : 0);
}

static void garble_entry(victim *disk)
{
    static const uint8_t telling[] = {ENTRY_TYPE, ENTRY_STRUCTURE, ENTRY_GEOS_TYPE, ENTRY_BLOCKS};
    uint8_t *byte = any_entry(disk);
    byte += random_below(2) ? telling[random_below(COUNT(telling))] : random_below(30);
    const unsigned values[] = {0, *byte ^ 1U << random_below(8), random_below(256),
                               0x80 | random_below(8)};
    *byte = (uint8_t)values[random_below(COUNT(values))];
}

static void flip_bit(victim *disk)
{
    uint8_t *byte = bytes_of(disk, any_block(disk));
    byte += random_below(random_below(2) ? 0x48 : GEOSFS_BLOCK_SIZE);
    *byte ^= (uint8_t)(1U << random_below(8));
}

static void garble_run(victim *disk)
{
    uint8_t *block = bytes_of(disk, any_block(disk));
    const size_t first = random_below(2) ? 0 : random_below(GEOSFS_BLOCK_SIZE);
    const size_t end =
        random_below(2) ? GEOSFS_BLOCK_SIZE : first + random_below(GEOSFS_BLOCK_SIZE - first);
    const bool zeros = random_below(3) == 0;
    for (size_t i = first; i < end; i++) {
        block[i] = (uint8_t)(zeros ? 0 : random_below(256));
    }
}

static void misdirect_write(victim *disk)
{
    uint8_t *to = bytes_of(disk, any_block(disk));
    memmove(to, bytes_of(disk, any_block(disk)), GEOSFS_BLOCK_SIZE);
}

static void flip_in_bam(const victim *disk, size_t block, bool with_count)
{
    const bam_bit bit = bam_bit_of(disk->sound->disk, disk->sound->places[block]);
    disk->image.data[bit.offset] ^= bit.mask;
    if (with_count && bit.count_offset) {
        disk->image.data[bit.count_offset] += disk->image.data[bit.offset] & bit.mask ? 1 : 255;
    }
}

static void garble_bam(victim *disk)
{
    for (unsigned left = 1 + random_below(6); left > 0; left--) {
        const size_t block = any_block(disk);
        flip_in_bam(disk, block, random_below(2));
    }
}

/* The DOS knows nothing of info blocks, records or the border. */
static void validate(victim *disk)
{
    for (size_t block = 0; block < disk->sound->block_count; block++) {
        const geosfs_use use = disk->sound->uses[block];
        if (use == GEOSFS_USE_INFO || use == GEOSFS_USE_RECORD || use == GEOSFS_USE_BORDER) {
            flip_in_bam(disk, block, true);
        }
    }
}

static void spoil_block(victim *disk)
{
    const size_t blocks = disk->sound->block_count;
    if (geosfs_disk_format(disk->sound->disk) == GEOSFS_DNP) {
        flip_bit(disk);
        return;
    }
    disk->image.size = blocks * (GEOSFS_BLOCK_SIZE + 1);
    disk->image.data[blocks * GEOSFS_BLOCK_SIZE + any_block(disk)] = 5;
}

geosfs_buffer corrupt(const specimen *sound)
{
    static void (*const faults[])(victim *) = {
        redirect_link, redirect_link,   redirect_link, redirect_link, garble_link, garble_link,
        garble_entry,  garble_entry,    garble_entry,  flip_bit,      flip_bit,    garble_run,
        garble_run,    misdirect_write, garble_bam,    validate,      spoil_block};
    const geosfs_bytes bytes = geosfs_disk_bytes(sound->disk);
    victim disk = {sound, {malloc(bytes.size + sound->block_count), bytes.size}};
    if (!disk.image.data) {
        abort();
    }
    memcpy(disk.image.data, bytes.data, bytes.size);
    memset(disk.image.data + bytes.size, 1, sound->block_count);
    for (unsigned left = 1 + random_below(4); left > 0; left--) {
        faults[random_below(COUNT(faults))](&disk);
    }
    return disk.image;
}

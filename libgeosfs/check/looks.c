#include "check/looks.h"

#include "cvt/cvt.h"
#include "vlir/vlir.h"

#include <string.h>

enum {
    UNUSED_TYPE_BITS = 0x18,
    BOOT_EXTRA_BLOCKS = 0x06,
    ICON_WIDTH_BYTES = 3,
    ICON_PACKET = 0xBF,
    MOST_ODD_PAIRS = 32
};

static bool is_usual_name(const uint8_t *name)
{
    const size_t length = gfs_name_length(name, GFS_NAME_LENGTH);
    for (size_t i = 0; i < length; i++) {
        if ((name[i] & 0x7F) < ' ' || name[i] >= 0xE0) {
            return false;
        }
    }
    return true;
}

unsigned gfs_entry_oddities(const gfs_image *image, gfs_spot entry)
{
    const uint8_t *raw = gfs_bytes_at(image, entry);
    const unsigned type = raw[GFS_ENTRY_TYPE];
    const gfs_address start = gfs_link(raw + GFS_ENTRY_START);
    const bool odd[] = {
        !(type & GFS_TYPE_CLOSED) || (type & UNUSED_TYPE_BITS) ||
            (type & GFS_TYPE_BITS) > GEOSFS_SUBDIRECTORY,
        start.track && !gfs_image_has(image, start),
        !is_usual_name(raw + GFS_ENTRY_NAME),
        gfs_word(raw + GFS_ENTRY_BLOCKS) > image->blocks,
    };
    unsigned count = 0;
    for (size_t i = 0; i < GFS_COUNT(odd); i++) {
        count += odd[i];
    }
    /* The two bytes before it are not the entry's own, so alone they say nothing against it. */
    return count +
           (count > 0 && entry.offset > GFS_LINK_SIZE && gfs_word(raw - GFS_LINK_SIZE) != 0);
}

gfs_listing_looks gfs_listing_looks_of(const gfs_image *image, gfs_address at)
{
    /* A Convert file starts with a directory entry, in the very place of a block's first. */
    if (gfs_cvt_has_signature(
            (geosfs_bytes){gfs_block(image, at) + GFS_LINK_SIZE, GFS_DATA_SIZE})) {
        return (gfs_listing_looks){.unlikely = GFS_SLOTS_PER_BLOCK};
    }
    gfs_listing_looks looks = {0};
    for (gfs_slot slot = 0; slot < GFS_SLOTS_PER_BLOCK; slot++) {
        const gfs_spot entry = gfs_slot_spot(at, slot);
        if (gfs_bytes_at(image, entry)[GFS_ENTRY_TYPE]) {
            const unsigned oddities = gfs_entry_oddities(image, entry);
            looks.flawless += oddities == 0;
            looks.likely += oddities <= 1;
            looks.unlikely += oddities > 1;
        }
    }
    return looks;
}

bool gfs_looks_like_listing(const gfs_image *image, gfs_address at)
{
    if (!gfs_image_has(image, at)) {
        return false;
    }
    const gfs_listing_looks looks = gfs_listing_looks_of(image, at);
    return looks.unlikely == 0 || looks.flawless > 0 || looks.likely > looks.unlikely;
}

bool gfs_looks_like_header(const gfs_image *image, gfs_address at)
{
    if (!image->format->subdirectories || !gfs_image_has(image, at)) {
        return false;
    }
    const gfs_format *format = image->format;
    const uint8_t *header = gfs_block(image, at);
    const int marks =
        (header[GFS_HEADER_DOS_VERSION] == (uint8_t)format->dos_type[1]) +
        (memcmp(header + format->name_offset + GFS_LABEL_DOS_TYPE, format->dos_type, 2) == 0) +
        gfs_same_block(gfs_link(header + GFS_HEADER_OWN), at);
    return marks >= 2;
}

/* A few real icons have another height. */
bool gfs_looks_like_info(const gfs_image *image, gfs_address at)
{
    if (!gfs_image_has(image, at)) {
        return false;
    }
    const uint8_t *head = gfs_block(image, at) + GFS_INFO_ICON_HEAD;
    return head[0] == ICON_WIDTH_BYTES && head[2] == ICON_PACKET;
}

int gfs_types_in_common(const uint8_t *raw, const uint8_t *info)
{
    return (((info[GFS_INFO_DOS_TYPE] ^ raw[GFS_ENTRY_TYPE]) & GFS_TYPE_BITS) == 0) +
           (info[GFS_INFO_GEOS_TYPE] == raw[GFS_ENTRY_GEOS_TYPE]) +
           (info[GFS_INFO_STRUCTURE] == raw[GFS_ENTRY_STRUCTURE]);
}

typedef struct index_looks {
    unsigned records, odd, absent;
} index_looks;

static index_looks index_looks_of(const gfs_image *image, gfs_address at)
{
    index_looks looks = {0};
    for (unsigned record = 0; record < GEOSFS_MAX_RECORDS; record++) {
        const gfs_address pair = gfs_vlir_pair(image, at, record);
        if (pair.track == 0) {
            looks.absent += pair.sector == 0;
            looks.odd += pair.sector != 0 && pair.sector != 0xFF;
        } else if (gfs_image_has(image, pair) && gfs_word(gfs_block(image, pair)) != 0) {
            looks.records++;
        } else {
            looks.odd++;
        }
    }
    return looks;
}

bool gfs_looks_like_index(const gfs_image *image, gfs_address at)
{
    if (!gfs_image_has(image, at)) {
        return false;
    }
    const index_looks looks = index_looks_of(image, at);
    if (looks.odd > 0 &&
        (gfs_looks_like_info(image, at) || gfs_listing_looks_of(image, at).flawless)) {
        return false;
    }
    const uint8_t *link = gfs_block(image, at);
    const bool usual_link = link[0] == 0 && link[1] == 0xFF;
    /* On a large DNP any two bytes are an address, so junk is known by having no end mark. */
    return looks.odd <= MOST_ODD_PAIRS &&
           (usual_link || (looks.odd <= looks.records && (looks.absent > 0 || looks.odd == 0)));
}

bool gfs_is_flawless_index(const gfs_image *image, gfs_address at)
{
    return gfs_image_has(image, at) &&
           gfs_same_block(gfs_link(gfs_block(image, at)), gfs_at(0, 0xFF)) &&
           index_looks_of(image, at).odd == 0;
}

bool gfs_is_blank(const gfs_image *image, gfs_address at)
{
    const uint8_t *data = gfs_block(image, at) + GFS_LINK_SIZE;
    return memcmp(data, data + 1, GFS_DATA_SIZE - 1) == 0;
}

unsigned gfs_boot_blocks(const gfs_image *image)
{
    const gfs_address first = {1, 0};
    if (!gfs_image_has(image, first) || memcmp(gfs_block(image, first), "CBM", 3) != 0) {
        return 0;
    }
    return 1U + gfs_block(image, first)[BOOT_EXTRA_BLOCKS];
}

gfs_spot gfs_header_entry(const gfs_image *image, gfs_address header)
{
    const uint8_t *block = gfs_block(image, header);
    return gfs_spot_in(gfs_link(block + GFS_HEADER_ENTRY_BLOCK), block[GFS_HEADER_ENTRY_OFFSET]);
}

bool gfs_is_slot(const gfs_image *image, gfs_spot spot)
{
    return gfs_image_has(image, spot.block) && spot.offset % GFS_SLOT_SIZE == GFS_LINK_SIZE;
}

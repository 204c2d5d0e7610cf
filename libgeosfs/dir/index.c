#include "dir/index.h"

#include <stdlib.h>
#include <string.h>

static const uint8_t *name_of(const gfs_directory *directory, gfs_slot slot)
{
    return gfs_slot_entry(directory, slot) + GFS_ENTRY_NAME;
}

static gfs_charset charset_of(const gfs_directory *directory, gfs_slot slot)
{
    return gfs_charset_of(gfs_slot_kind(directory, slot));
}

static gfs_slot *bucket_for(const gfs_directory *directory, const uint8_t *name)
{
    return &directory->buckets[gfs_name_hash(name) % directory->bucket_count];
}

static gfs_slot *link_after(const gfs_directory *directory, gfs_slot slot)
{
    return &directory->links[gfs_slot_rank(slot)];
}

/* The link that leads to the slot, or to where it belongs. */
static gfs_slot *link_before(const gfs_directory *directory, gfs_slot slot)
{
    gfs_slot *link = bucket_for(directory, name_of(directory, slot));
    while (*link < slot) {
        link = link_after(directory, *link);
    }
    return link;
}

void gfs_index_add(gfs_directory *directory, gfs_slot slot)
{
    gfs_slot *link = link_before(directory, slot);
    *link_after(directory, slot) = *link;
    *link = slot;
}

void gfs_index_remove(gfs_directory *directory, gfs_slot slot)
{
    gfs_slot *link = link_before(directory, slot);
    if (*link == slot) {
        *link = *link_after(directory, slot);
    }
}

static void add_backwards(gfs_directory *directory, gfs_slot first, size_t count)
{
    while (count-- > 0) {
        const gfs_slot slot = first + (gfs_slot)count;
        if (gfs_slot_entry(directory, slot)[GFS_ENTRY_TYPE]) {
            gfs_index_add(directory, slot);
        }
    }
}

geosfs_status gfs_index_reserve(gfs_directory *directory, geosfs_error *error)
{
    if (gfs_directory_slots(directory) <= directory->bucket_count) {
        return GEOSFS_OK;
    }
    const size_t count = 2 * gfs_directory_slots(directory);
    gfs_slot *buckets = malloc(2 * count * sizeof *buckets);
    if (!buckets) {
        return GFS_FAIL_MEMORY(error);
    }
    for (size_t i = 0; i < 2 * count; i++) {
        buckets[i] = GFS_NO_SLOT;
    }
    free(directory->buckets);
    directory->buckets = buckets;
    directory->links = buckets + count;
    directory->bucket_count = count;
    /* Last first, so that each goes to the front of its list at once. */
    add_backwards(directory, GFS_BORDER_SLOT, directory->border.track ? GFS_SLOTS_PER_BLOCK : 0);
    add_backwards(directory, 0, directory->chain.count * GFS_SLOTS_PER_BLOCK);
    return GEOSFS_OK;
}

static bool is_shown_as(const gfs_directory *directory, gfs_slot slot, gfs_span name)
{
    char shown[GEOSFS_NAME_SIZE];
    gfs_name_show(name_of(directory, slot), GFS_NAME_LENGTH, charset_of(directory, slot), shown);
    return strlen(shown) == name.length && memcmp(shown, name.text, name.length) == 0;
}

static bool is_spelled_by(const gfs_directory *directory, gfs_slot slot, gfs_span name)
{
    uint8_t bytes[GFS_NAME_LENGTH];
    return gfs_name_parse(name, charset_of(directory, slot), bytes, sizeof bytes, NULL) ==
               GEOSFS_OK &&
           memcmp(name_of(directory, slot), bytes, sizeof bytes) == 0;
}

typedef bool name_test(const gfs_directory *directory, gfs_slot slot, gfs_span name);

static gfs_slot nth_from(const gfs_directory *directory, gfs_slot slot, name_test *fits,
                         gfs_span name, unsigned ordinal)
{
    while (slot != GFS_NO_SLOT && !(fits(directory, slot, name) && --ordinal == 0)) {
        slot = *link_after(directory, slot);
    }
    return slot;
}

/* An escape can spell one file's name and be how another's is shown: "%61" is both the ASCII "a"
 * and a PETSCII graphic. The name as shown wins, so that every file can be reached. */
gfs_slot gfs_index_find(const gfs_directory *directory, gfs_span name)
{
    const unsigned ordinal = gfs_name_take_ordinal(&name);
    uint8_t bytes[GFS_NAME_LENGTH];
    if (gfs_name_parse(name, GFS_ASCII, bytes, sizeof bytes, NULL) != GEOSFS_OK) {
        return GFS_NO_SLOT;
    }
    const gfs_slot first = *bucket_for(directory, bytes);
    const bool shown = nth_from(directory, first, is_shown_as, name, 1) != GFS_NO_SLOT;
    return nth_from(directory, first, shown ? is_shown_as : is_spelled_by, name, ordinal);
}

static bool reads_as(const gfs_directory *directory, gfs_slot slot, const uint8_t *name,
                     gfs_charset charset)
{
    const gfs_charset own_charset = charset_of(directory, slot);
    if (own_charset == charset) {
        return memcmp(name_of(directory, slot), name, GFS_NAME_LENGTH) == 0;
    }
    char own[GEOSFS_NAME_SIZE];
    char other[GEOSFS_NAME_SIZE];
    gfs_name_show(name_of(directory, slot), GFS_NAME_LENGTH, own_charset, own);
    gfs_name_show(name, GFS_NAME_LENGTH, charset, other);
    return strcmp(own, other) == 0;
}

gfs_slot gfs_index_find_clash(const gfs_directory *directory, const uint8_t name[GFS_NAME_LENGTH],
                              gfs_charset charset, gfs_slot except)
{
    gfs_slot slot = *bucket_for(directory, name);
    while (slot != GFS_NO_SLOT &&
           (slot == except || (memcmp(name_of(directory, slot), name, GFS_NAME_LENGTH) != 0 &&
                               !reads_as(directory, slot, name, charset)))) {
        slot = *link_after(directory, slot);
    }
    return slot;
}

gfs_slot gfs_index_next_namesake(const gfs_directory *directory, gfs_slot slot)
{
    const uint8_t *name = name_of(directory, slot);
    const gfs_charset charset = charset_of(directory, slot);
    do {
        slot = *link_after(directory, slot);
    } while (slot != GFS_NO_SLOT && !reads_as(directory, slot, name, charset));
    return slot;
}

unsigned gfs_index_ordinal(const gfs_directory *directory, gfs_slot slot)
{
    const uint8_t *name = name_of(directory, slot);
    const gfs_charset charset = charset_of(directory, slot);
    unsigned ordinal = 1;
    for (gfs_slot other = *bucket_for(directory, name); other < slot;
         other = *link_after(directory, other)) {
        ordinal += reads_as(directory, other, name, charset);
    }
    return ordinal;
}

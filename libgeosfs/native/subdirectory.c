#include "native/subdirectory.h"

#include "bam/allocate.h"

#include <string.h>

enum {
    OWN_HEADER = 0x20,
    PARENT_HEADER = 0x22,
    PARENT_BLOCK = 0x24,
    PARENT_OFFSET = 0x26
};

void gfs_subdirectory_attach(const gfs_directory *parent, gfs_slot slot)
{
    gfs_image *image = parent->bam->image;
    const uint8_t *raw = gfs_slot_entry(parent, slot);
    const gfs_address own = gfs_link(raw + GFS_ENTRY_START);
    uint8_t *header = gfs_block_edit(image, own);
    memmove(header + image->format->name_offset, raw + GFS_ENTRY_NAME, GFS_NAME_LENGTH);
    gfs_set_link(header + OWN_HEADER, own);
    gfs_set_link(header + PARENT_HEADER, parent->header);
    gfs_set_link(header + PARENT_BLOCK, gfs_slot_block(parent, slot));
    header[PARENT_OFFSET] = (uint8_t)gfs_slot_offset(slot);
}

geosfs_status gfs_subdirectory_create(gfs_directory *parent, const uint8_t name[GFS_NAME_LENGTH],
                                      geosfs_date now, geosfs_error *error)
{
    gfs_image *image = parent->bam->image;
    gfs_slot slot = GFS_NO_SLOT;
    GFS_TRY(gfs_directory_free_slot(parent, 0, GFS_AS_DOS, &slot, error));
    gfs_chain chain = {0};
    const geosfs_status status = gfs_allocate_dos(parent->bam, 2, &chain, error);
    if (status == GEOSFS_OK) {
        const uint8_t *label = gfs_block(image, parent->header) + image->format->name_offset;
        gfs_header_create(image, chain.blocks[0], chain.blocks[1], name, label + GFS_LABEL_ID);
        uint8_t raw[GFS_ENTRY_SIZE] = {GFS_TYPE_CLOSED | GEOSFS_SUBDIRECTORY};
        gfs_set_link(raw + GFS_ENTRY_START, chain.blocks[0]);
        memcpy(raw + GFS_ENTRY_NAME, name, GFS_NAME_LENGTH);
        gfs_date_write(raw + GFS_ENTRY_DATE, now);
        gfs_set_word(raw + GFS_ENTRY_BLOCKS, chain.count);
        gfs_slot_store(parent, slot, raw);
        gfs_subdirectory_attach(parent, slot);
    }
    gfs_chain_free(&chain);
    return status;
}

/* The directory that stands for a CMD partition table. */
#include "disk/partition.h"

#include <string.h>

/* With no first block, the entry owns nothing in the image that holds it. */
static geosfs_status add_entry(gfs_directory *root, const uint8_t *name, size_t blocks,
                               geosfs_error *error)
{
    uint8_t raw[GFS_ENTRY_SIZE] = {GFS_TYPE_CLOSED | GEOSFS_PARTITION};
    memcpy(raw + GFS_ENTRY_NAME, name, GFS_NAME_LENGTH);
    gfs_set_word(raw + GFS_ENTRY_BLOCKS, gfs_min(blocks, UINT16_MAX));
    gfs_slot slot = GFS_NO_SLOT;
    GFS_TRY(gfs_directory_free_slot(root, 0, GFS_AS_DOS, &slot, error));
    gfs_slot_store(root, slot, raw);
    return GEOSFS_OK;
}

geosfs_status gfs_table_directory_make(geosfs_disk *disk, geosfs_error *error)
{
    const gfs_format *format = gfs_format_of(GEOSFS_DNP);
    geosfs_buffer bytes;
    GFS_TRY(gfs_buffer_new(&bytes, gfs_format_blocks(format, 1) * GEOSFS_BLOCK_SIZE, error));
    GFS_TRY(gfs_image_init(&disk->image, format, 1, bytes, error));
    gfs_volume_start_afresh(disk);
    GFS_TRY(gfs_image_begin(&disk->image, error));
    uint8_t no_name[GFS_NAME_LENGTH];
    memset(no_name, GFS_PAD, sizeof no_name);
    gfs_header_create(&disk->image, format->header, format->directory, no_name, no_name);
    gfs_bam_format(&disk->bam);
    gfs_directory *root = NULL;
    GFS_TRY(gfs_tree_root(&disk->tree, &root, error));
    const gfs_table *table = &disk->shared.table;
    const geosfs_bytes file = geosfs_disk_bytes(disk);
    for (unsigned number = 1; number <= table->last; number++) {
        const uint8_t *name = gfs_table_name(table, file, number);
        if (name) {
            GFS_TRY(add_entry(root, name, gfs_table_blocks(table, file, number), error));
        }
    }
    gfs_image_commit(&disk->image);
    disk->image.modified = false;
    return GEOSFS_OK;
}

unsigned gfs_table_number(const geosfs_disk *disk, gfs_slot slot)
{
    const gfs_table *table = &disk->shared.table;
    unsigned number = 1;
    while (number < table->last &&
           !(gfs_table_name(table, geosfs_disk_bytes(disk), number) && slot-- == 0)) {
        number++;
    }
    return number;
}

unsigned gfs_table_blocks_free(const geosfs_disk *disk)
{
    const gfs_table *table = &disk->shared.table;
    const geosfs_buffer file = disk->shared.contents.bytes;
    unsigned total = 0;
    for (unsigned number = 1; number <= table->last; number++) {
        gfs_extent extent;
        if (gfs_table_name(table, gfs_view(file), number) &&
            gfs_table_extent(table, gfs_view(file), number, &extent, NULL) == GEOSFS_OK) {
            gfs_image image = gfs_image_view(file, &extent);
            gfs_bam bam;
            gfs_bam_init(&bam, &image);
            total += gfs_bam_blocks_free(&bam, bam.tracks);
        }
    }
    return total;
}

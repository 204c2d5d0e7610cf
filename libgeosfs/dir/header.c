#include "dir/header.h"

#include <string.h>

enum {
    GEOS_NAME = 0x90,
    BORDER_POINTER = 0xAB,
    SIGNATURE = 0xAD,
    SIGNATURE_COMPARED = 11
};

static const char signature[] = "GEOS format V1.0";

void gfs_header_create(gfs_image *image, gfs_address header, gfs_address directory,
                       const uint8_t name[GFS_NAME_LENGTH], const uint8_t id[GFS_ID_SIZE])
{
    const gfs_format *format = image->format;
    uint8_t *block = gfs_block_clear(image, header);
    gfs_set_link(block, directory);
    block[GFS_HEADER_DOS_VERSION] = (uint8_t)format->dos_type[1];
    uint8_t *label = block + format->name_offset;
    memset(label, GFS_PAD, format->label_size);
    memcpy(label, name, GFS_NAME_LENGTH);
    memcpy(label + GFS_LABEL_ID, id, GFS_ID_SIZE);
    memcpy(label + GFS_LABEL_DOS_TYPE, format->dos_type, 2);
    gfs_block_clear(image, directory);
}

bool gfs_header_is_signed(const gfs_image *image, gfs_address header)
{
    return memcmp(gfs_block(image, header) + SIGNATURE, signature, SIGNATURE_COMPARED) == 0;
}

gfs_address gfs_header_border(const gfs_image *image, gfs_address header)
{
    return gfs_header_is_signed(image, header) ? gfs_link(gfs_block(image, header) + BORDER_POINTER)
                                               : gfs_at(0, 0);
}

static bool take_border(gfs_bam *bam, gfs_address *border)
{
    *border = bam->drive->border_from;
    if (bam->drive->geos_next(bam, border)) {
        return true;
    }
    /* The 1541 and 1571 searches never turn back, so their drivers try again from the start. */
    *border = bam->drive->file_from;
    return bam->drive->geos_next(bam, border);
}

geosfs_status gfs_header_sign(gfs_bam *bam, gfs_address header, geosfs_error *error)
{
    if (gfs_header_is_signed(bam->image, header)) {
        return GEOSFS_OK;
    }
    if (bam->blocks_signature) {
        return GFS_FAIL_AT(error, GEOSFS_UNSUPPORTED, header,
                           "the GEOS signature would overwrite what DolphinDOS or PrologicDOS "
                           "keeps there for tracks 36-40; copy the files to a new disk instead");
    }
    gfs_address border;
    if (gfs_bam_blocks_free(bam, bam->geos_tracks) == 0 || !take_border(bam, &border)) {
        return GFS_FAIL(error, GEOSFS_DISK_FULL, "the disk is full: the border needs one block");
    }
    gfs_block_clear(bam->image, border);
    uint8_t *block = gfs_block_edit(bam->image, header);
    gfs_set_link(block + BORDER_POINTER, border);
    memcpy(block + SIGNATURE, signature, sizeof signature - 1);
    return GEOSFS_OK;
}

void gfs_header_set_label(gfs_bam *bam, const uint8_t *name, const uint8_t *id)
{
    uint8_t *header = gfs_block_edit(bam->image, bam->image->format->header);
    uint8_t *label = header + bam->name_offset;
    /* Many D81s repeat the label where a 1541 has it. A copy that was true stays true. */
    uint8_t *copy =
        bam->name_offset < GEOS_NAME && !memcmp(header + GEOS_NAME, label, GFS_NAME_LENGTH)
            ? header + GEOS_NAME
            : label;
    if (name) {
        memcpy(label, name, GFS_NAME_LENGTH);
        memcpy(copy, name, GFS_NAME_LENGTH);
    }
    if (id) {
        memcpy(label + GFS_LABEL_ID, id, GFS_ID_SIZE);
        memcpy(copy + GFS_LABEL_ID, id, GFS_ID_SIZE);
        gfs_bam_repeat_id(bam);
    }
}

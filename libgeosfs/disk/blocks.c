#include "disk/blocks.h"

#include "vlir/vlir.h"

static geosfs_status add_partition(const gfs_image *image, const uint8_t *raw, gfs_chain *blocks,
                                   geosfs_error *error)
{
    gfs_address at = gfs_link(raw + GFS_ENTRY_START);
    for (unsigned left = gfs_word(raw + GFS_ENTRY_BLOCKS); left > 0; left--) {
        if (!gfs_image_has(image, at)) {
            return GFS_FAIL_AT(error, GEOSFS_BAD_BLOCK, at, "the partition runs off the disk");
        }
        GFS_TRY(gfs_chain_add(blocks, at, error));
        at = at.sector + 1U < gfs_image_sectors(image, at.track) ? gfs_at(at.track, at.sector + 1U)
                                                                 : gfs_at(at.track + 1U, 0);
    }
    return GEOSFS_OK;
}

/* Follows one more chain of a file, keeping the first damage unless memory runs out. */
static geosfs_status follow_too(geosfs_status so_far, gfs_image *image, gfs_address start,
                                uint8_t *followed, gfs_chain *blocks, geosfs_error *error)
{
    const geosfs_status status =
        gfs_chain_follow(image, start, followed, blocks, so_far == GEOSFS_OK ? error : NULL);
    if (status == GEOSFS_NO_MEMORY) {
        return GFS_FAIL_MEMORY(error);
    }
    return so_far == GEOSFS_OK ? status : so_far;
}

static geosfs_status add_records(gfs_image *image, const uint8_t *raw, uint8_t *followed,
                                 gfs_chain *blocks, geosfs_error *error)
{
    gfs_address index;
    geosfs_status status = gfs_vlir_index(image, raw, &index, error);
    if (!gfs_image_has(image, index)) {
        return status;
    }
    GFS_TRY(gfs_chain_add(blocks, index, error));
    for (unsigned record = 0; record < GEOSFS_MAX_RECORDS; record++) {
        const bool whole = status == GEOSFS_OK;
        status =
            follow_too(status, image, gfs_vlir_pair(image, index, record), followed, blocks, error);
        gfs_in_record(status, record, whole ? error : NULL);
    }
    return status;
}

geosfs_status gfs_blocks_of_file(gfs_image *image, const uint8_t *raw, uint8_t *followed,
                                 gfs_chain *blocks, geosfs_error *error)
{
    const gfs_kind kind = gfs_kind_of(image, raw);
    if (kind == GFS_KIND_ART || kind == GFS_KIND_DIRECTORY) {
        return GEOSFS_OK;
    }
    if (kind == GFS_KIND_PARTITION) {
        return add_partition(image, raw, blocks, error);
    }
    /* The links of info and index blocks mean nothing: real files have junk there. */
    if (gfs_kind_is_geos(kind)) {
        GFS_TRY(gfs_chain_add(blocks, gfs_link(raw + GFS_ENTRY_INFO), error));
    }
    if (kind == GFS_KIND_VLIR) {
        return add_records(image, raw, followed, blocks, error);
    }
    const geosfs_status status =
        gfs_chain_follow(image, gfs_link(raw + GFS_ENTRY_START), followed, blocks, error);
    return kind == GFS_KIND_REL ? follow_too(status, image, gfs_link(raw + GFS_ENTRY_SIDE_SECTOR),
                                             followed, blocks, error)
                                : status;
}

geosfs_status gfs_blocks_of_directory(const gfs_directory *directory, gfs_chain *blocks,
                                      geosfs_error *error)
{
    for (size_t i = 0; i < directory->chain.count; i++) {
        GFS_TRY(gfs_chain_add(blocks, directory->chain.blocks[i], error));
    }
    return directory->border.track ? gfs_chain_add(blocks, directory->border, error) : GEOSFS_OK;
}

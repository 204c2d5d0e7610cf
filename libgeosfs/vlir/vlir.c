#include "vlir/vlir.h"

#include "bam/allocate.h"

#include <string.h>

static const gfs_address empty_record = {0, 0xFF};

static bool is_absent(gfs_address pair)
{
    return pair.track == 0 && pair.sector == 0;
}

static uint8_t *edit_pair(gfs_image *image, gfs_address index, unsigned record)
{
    return gfs_block_edit(image, index) + GFS_LINK_SIZE + 2 * (size_t)record;
}

geosfs_status gfs_vlir_index(const gfs_image *image, const uint8_t *raw, gfs_address *index,
                             geosfs_error *error)
{
    *index = gfs_link(raw + GFS_ENTRY_START);
    if (!gfs_image_has(image, *index)) {
        return GFS_FAIL_AT(error, GEOSFS_BAD_BLOCK, *index, "the record index is outside the disk");
    }
    return gfs_block_check_readable(image, *index, error);
}

unsigned gfs_vlir_count(const gfs_image *image, gfs_address index)
{
    unsigned count = 0;
    while (count < GEOSFS_MAX_RECORDS && !is_absent(gfs_vlir_pair(image, index, count))) {
        count++;
    }
    return count;
}

geosfs_status gfs_vlir_read_all(gfs_image *image, const uint8_t *raw, geosfs_file *file,
                                geosfs_error *error)
{
    gfs_address index;
    geosfs_status first = gfs_vlir_index(image, raw, &index, error);
    size_t total = 0;
    for (unsigned record = 0; record < GEOSFS_MAX_RECORDS && gfs_image_has(image, index);
         record++) {
        const gfs_address pair = gfs_vlir_pair(image, index, record);
        geosfs_error *report = first == GEOSFS_OK ? error : NULL;
        file->present[record] = !is_absent(pair);
        if (pair.track == 0) {
            continue;
        }
        geosfs_status status = gfs_chain_read(image, pair, &file->records[record], report);
        if (status == GEOSFS_NO_MEMORY) {
            return GFS_FAIL_MEMORY(error);
        }
        /* Records that all share one long chain would otherwise fill the memory. */
        total += file->records[record].size;
        if (total > image->bytes.size) {
            status =
                GFS_FAIL_AT(report, GEOSFS_CROSS_LINK, pair,
                            "the records share blocks: together they are larger than the disk");
            geosfs_buffer_free(&file->records[record]);
        }
        first = first != GEOSFS_OK ? first : gfs_in_record(status, record, error);
    }
    return first;
}

geosfs_status gfs_vlir_write(gfs_bam *bam, gfs_address index, unsigned record, geosfs_bytes data,
                             geosfs_error *error)
{
    if (data.size == 0) {
        gfs_set_link(edit_pair(bam->image, index, record), empty_record);
        return GEOSFS_OK;
    }
    gfs_chain chain = {0};
    const geosfs_status status =
        gfs_allocate(bam, GFS_FOR_RECORD, gfs_blocks_for(data.size), &chain, error);
    if (status == GEOSFS_OK) {
        gfs_chain_write(bam->image, chain.blocks, data);
        gfs_set_link(edit_pair(bam->image, index, record), chain.blocks[0]);
    }
    gfs_chain_free(&chain);
    return status;
}

static size_t bytes_after(unsigned record)
{
    return 2 * (size_t)(GEOSFS_MAX_RECORDS - 1 - record);
}

geosfs_status gfs_vlir_open_gap(gfs_image *image, gfs_address index, unsigned record,
                                geosfs_error *error)
{
    if (gfs_vlir_count(image, index) == GEOSFS_MAX_RECORDS) {
        return GFS_FAIL(error, GEOSFS_OUT_OF_RECORDS,
                        "it has all %d records already; replace or remove one", GEOSFS_MAX_RECORDS);
    }
    if (gfs_vlir_pair(image, index, GEOSFS_MAX_RECORDS - 1).track) {
        return GFS_FAIL_AT(error, GEOSFS_DAMAGED, index,
                           "a record hidden after the end mark would be pushed out of the index");
    }
    uint8_t *pair = edit_pair(image, index, record);
    memmove(pair + 2, pair, bytes_after(record));
    gfs_set_link(pair, empty_record);
    return GEOSFS_OK;
}

void gfs_vlir_close_gap(gfs_image *image, gfs_address index, unsigned record)
{
    uint8_t *pair = edit_pair(image, index, record);
    memmove(pair, pair + 2, bytes_after(record));
    gfs_set_link(pair + bytes_after(record), gfs_at(0, 0));
}

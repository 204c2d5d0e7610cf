/* The library's side of the operations on the disk, its blocks, its BAM and its directory. */
#include "bam/allocate.h"
#include "file/save.h"
#include "verify/library_side.h"

#include <string.h>

enum {
    LABEL_AS_GEOS_SEES_IT = 0x90,
    DISK_NAME_SIZE = 18,
    HEADER_NOT_FOUND = 0x20
};

/* GEOS's drivers show programs every header with its label where a 1541 has it. */
static void swap_label(const gfs_image *image, uint8_t *header)
{
    const gfs_format *format = image->format;
    for (unsigned i = 0; i < format->label_size; i++) {
        const uint8_t byte = header[format->name_offset + i];
        header[format->name_offset + i] = header[LABEL_AS_GEOS_SEES_IT + i];
        header[LABEL_AS_GEOS_SEES_IT + i] = byte;
    }
}

static geosfs_status open_directory(const library_job *job, gfs_directory **directory)
{
    return gfs_tree_directory(&job->disk->tree, job->op->path, directory, job->error);
}

geosfs_status library_open(const library_job *job)
{
    const gfs_image *image = &job->disk->image;
    gfs_directory *directory = NULL;
    GFS_TRY(open_directory(job, &directory));
    uint8_t header[GEOSFS_BLOCK_SIZE];
    memcpy(header, gfs_block(image, directory->header), sizeof header);
    swap_label(image, header);
    const bool is_signed = gfs_header_is_signed(image, directory->header);
    const gfs_address border = gfs_header_border(image, directory->header);
    outcome_add(job->result, "disk name", -1, header + LABEL_AS_GEOS_SEES_IT, DISK_NAME_SIZE);
    outcome_add(job->result, "header", -1, header, sizeof header);
    outcome_add_number(job->result, "GEOS-format", is_signed);
    outcome_add_blocks(job->result, "border", &border, is_signed);
    return GEOSFS_OK;
}

geosfs_status library_sign(const library_job *job)
{
    geosfs_disk *disk = NULL;
    const char *path = NULL;
    gfs_directory *directory = NULL;
    GFS_TRY(geosfs_disk_volume(job->disk, job->op->path, &disk, &path, job->error));
    GFS_TRY(gfs_tree_directory(&disk->tree, path, &directory, job->error));
    if (!directory->parent) {
        return geosfs_disk_sign(disk, job->error);
    }
    /* No command signs a subdirectory, but real disks have such, and they must be read right. */
    const gfs_address header = directory->header;
    GFS_TRY(gfs_change_begin(disk, job->error));
    gfs_tree_forget(&disk->tree);
    return gfs_change_end(disk, gfs_header_sign(&disk->bam, header, job->error), job->error);
}

geosfs_status library_transfer(const library_job *job)
{
    const operation *op = job->op;
    geosfs_disk *disk = job->disk;
    const bool is_header =
        gfs_same_block(gfs_at(op->track, op->sector), disk->image.format->header);
    const bool writing = op->kind == OP_PUT_BLOCK || op->kind == OP_WRITE_BLOCK;
    if (op->track == 0 || op->track > disk->bam.geos_tracks) {
        return GFS_FAIL(job->error, GEOSFS_BAD_BLOCK, "GEOS cannot reach track %u", op->track);
    }
    uint8_t block[GEOSFS_BLOCK_SIZE];
    /* GEOS has one code for a bad track, and passes on the drive's for a bad sector. */
    if (geosfs_block_read(disk, op->track, op->sector, block, job->error) != GEOSFS_OK) {
        return (geosfs_status)HEADER_NOT_FOUND;
    }
    if (writing) {
        memcpy(block, op->data.data, sizeof block);
    }
    if (is_header) {
        swap_label(&disk->image, block);
    }
    if (writing) {
        return geosfs_block_write(disk, op->track, op->sector, block, job->error);
    }
    outcome_add(job->result, "block", -1, block,
                op->kind == OP_READ_LINK ? GFS_LINK_SIZE : sizeof block);
    return GEOSFS_OK;
}

static geosfs_status change_bam(const library_job *job, gfs_address at)
{
    gfs_bam *bam = &job->disk->bam;
    if (job->op->kind != OP_NEXT_FREE) {
        const bool done =
            job->op->kind == OP_ALLOCATE ? gfs_bam_allocate(bam, at) : gfs_bam_release(bam, at);
        return done ? GEOSFS_OK : GFS_FAIL_AT(job->error, GEOSFS_BAD_BAM, at, "it is so already");
    }
    if (!bam->drive->geos_next(bam, &at)) {
        return GFS_FAIL(job->error, GEOSFS_DISK_FULL, "there is no free block from there on");
    }
    outcome_add_blocks(job->result, "block taken", &at, 1);
    return GEOSFS_OK;
}

geosfs_status library_bam(const library_job *job)
{
    const gfs_bam *bam = &job->disk->bam;
    const gfs_address at = gfs_at(job->op->track, job->op->sector);
    if (job->op->kind == OP_BAM_BIT) {
        outcome_add_number(job->result, "free", gfs_bam_is_free(bam, at));
        return GEOSFS_OK;
    }
    if (job->op->kind == OP_BAM_BLOCK) {
        outcome_add(job->result, "BAM block", -1,
                    gfs_block(bam->image, bam->drive->locate(bam, at.track).bits_block),
                    GEOSFS_BLOCK_SIZE);
        return GEOSFS_OK;
    }
    GFS_TRY(gfs_change_begin(job->disk, job->error));
    const geosfs_status status = gfs_change_end(job->disk, change_bam(job, at), job->error);
    /* The block may belong to a file. */
    gfs_survey_forget(&job->disk->survey);
    return status;
}

static geosfs_status allocate_chain(const library_job *job)
{
    const operation *op = job->op;
    gfs_bam *bam = &job->disk->bam;
    const size_t count = gfs_blocks_for(op->number);
    gfs_chain chain = {0};
    const geosfs_status status =
        op->kind == OP_ALLOCATE_AFTER
            ? gfs_allocate_after(bam, gfs_at(op->track, op->sector), count, &chain, job->error)
            : gfs_allocate(bam, op->kind == OP_ALLOCATE_FILE ? GFS_FOR_FILE : GFS_FOR_RECORD, count,
                           &chain, job->error);
    const gfs_address end = {0, gfs_last_byte_for(op->number)};
    outcome_add_blocks(job->result, "blocks taken", chain.blocks, chain.count);
    outcome_extend(job->result, &end, sizeof end);
    gfs_chain_free(&chain);
    return status;
}

geosfs_status library_allocate_chain(const library_job *job)
{
    GFS_RETURN_CHANGE(job->disk, job->error, allocate_chain(job));
}

geosfs_status library_list(const library_job *job)
{
    const gfs_bam *bam = &job->disk->bam;
    outcome_add_number(job->result, "blocks free", gfs_bam_blocks_free(bam, bam->geos_tracks));
    geosfs_listing *listing = NULL;
    const geosfs_status status = geosfs_disk_list(job->disk, job->op->path, &listing, job->error);
    for (size_t i = 0; i < geosfs_listing_count(listing); i++) {
        outcome_add(job->result, "entry", (int)i + 1, geosfs_listing_entry(listing, i)->raw,
                    GFS_ENTRY_SIZE);
    }
    geosfs_listing_free(listing);
    return status;
}

static geosfs_status free_slot(const library_job *job)
{
    gfs_directory *directory = NULL;
    gfs_slot slot = GFS_NO_SLOT;
    GFS_TRY(open_directory(job, &directory));
    GFS_TRY(gfs_directory_check(directory, job->error));
    GFS_TRY(gfs_directory_free_slot(directory, job->op->number, GFS_AS_GEOS, &slot, job->error));
    const gfs_address block = gfs_slot_block(directory, slot);
    outcome_add_blocks(job->result, "directory block", &block, 1);
    outcome_add_number(job->result, "offset", gfs_slot_offset(slot));
    outcome_add_number(job->result, "page", slot / GFS_SLOTS_PER_BLOCK % 256);
    return GEOSFS_OK;
}

geosfs_status library_free_slot(const library_job *job)
{
    GFS_RETURN_CHANGE(job->disk, job->error, free_slot(job));
}

geosfs_status library_build_entry(const library_job *job)
{
    const operation *op = job->op;
    const gfs_address blocks[] = {gfs_at(op->track, op->sector), gfs_at(op->sector, op->track)};
    uint8_t raw[GFS_ENTRY_SIZE];
    memcpy(raw, op->file->entry.raw, sizeof raw);
    memset(raw + GFS_ENTRY_DATE, 0, GFS_DATE_SIZE);
    gfs_entry_point_at(raw, blocks, op->number);
    outcome_add(job->result, "entry", -1, raw, sizeof raw);
    return GEOSFS_OK;
}

geosfs_status library_find_types(const library_job *job)
{
    const operation *op = job->op;
    const char *wanted = op->target ? op->target : "";
    geosfs_listing *listing = NULL;
    const geosfs_status status = geosfs_disk_list(job->disk, op->path, &listing, job->error);
    unsigned found = 0;
    for (size_t i = 0; i < geosfs_listing_count(listing) && found < op->most; i++) {
        const geosfs_entry *entry = geosfs_listing_entry(listing, i);
        char class_name[GEOSFS_TEXT_SIZE];
        geosfs_entry_text(entry, GEOSFS_CLASS, class_name);
        if (geosfs_entry_number(entry, GEOSFS_GEOS_TYPE) == op->number &&
            strncmp(class_name, wanted, strlen(wanted)) == 0) {
            const uint8_t *bytes = entry->raw + GFS_ENTRY_NAME;
            uint8_t name[GFS_NAME_LENGTH + 1] = {0};
            for (size_t n = 0; n < GFS_NAME_LENGTH && bytes[n] != GFS_PAD; n++) {
                name[n] = bytes[n];
            }
            outcome_add(job->result, "name", (int)++found, name, sizeof name);
        }
    }
    geosfs_listing_free(listing);
    return status;
}

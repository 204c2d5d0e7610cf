#include "check/scan.h"

#include "check/passes.h"
#include "disk/disk.h"

#include <stdlib.h>
#include <string.h>

enum {
    SECOND_BAM_TRACK = 53,
    MOST_RUNS = 4
};

void gfs_scan_note(gfs_scan *scan, gfs_finding finding)
{
    if (scan->tally[finding.code] == GFS_MOST_OF_A_CODE) {
        return;
    }
    gfs_finding *findings =
        gfs_grow(scan->findings, &scan->finding_capacity, scan->finding_count + 1, sizeof finding);
    if (!findings) {
        scan->out_of_memory = true;
        return;
    }
    scan->findings = findings;
    findings[scan->finding_count++] = finding;
    scan->tally[finding.code]++;
}

bool gfs_scan_claim(gfs_scan *scan, gfs_address at, gfs_part part)
{
    const size_t index = gfs_image_index(scan->image, at);
    if (scan->owners[index].use != GEOSFS_USE_FREE) {
        scan->marks[index] |= GFS_SHARED;
        scan->collided = true;
        return false;
    }
    scan->owners[index] = part;
    return true;
}

bool gfs_scan_survives(gfs_scan *scan, geosfs_status status)
{
    scan->out_of_memory = scan->out_of_memory || status == GEOSFS_NO_MEMORY;
    return status != GEOSFS_NO_MEMORY;
}

/* Each block's answer is kept, so that many owners of one long chain cost no more than one. */
uint32_t gfs_chain_length(gfs_scan *scan, gfs_address start)
{
    const uint32_t broken = UINT32_MAX;
    const gfs_image *image = scan->image;
    if (!scan->lengths) {
        scan->lengths = calloc(image->blocks, sizeof *scan->lengths);
    }
    if (!scan->lengths) {
        scan->out_of_memory = true;
        return 0;
    }
    uint32_t steps = 0;
    gfs_address at = start;
    for (; gfs_image_has(image, at) && !scan->lengths[gfs_image_index(image, at)]; steps++) {
        scan->lengths[gfs_image_index(image, at)] = broken;
        at = gfs_link(gfs_block(image, at));
    }
    const uint32_t rest = at.track == 0              ? 0
                          : gfs_image_has(image, at) ? scan->lengths[gfs_image_index(image, at)]
                                                     : broken;
    if (rest == broken) {
        return 0;
    }
    at = start;
    for (uint32_t left = steps; left > 0; left--) {
        scan->lengths[gfs_image_index(image, at)] = left + rest;
        at = gfs_link(gfs_block(image, at));
    }
    return steps + rest;
}

bool gfs_is_system_block(const gfs_bam *bam, gfs_address at)
{
    const gfs_format *format = bam->image->format;
    return (format->id == GEOSFS_D71 && at.track == SECOND_BAM_TRACK) ||
           (at.track == format->header.track && at.sector < bam->drive->kept_sectors);
}

static void reset(gfs_scan *scan)
{
    const size_t blocks = scan->image->blocks;
    memset(scan->owners, 0, blocks * sizeof *scan->owners);
    memset(scan->followed, 0, blocks);
    for (size_t i = 0; i < blocks; i++) {
        scan->marks[i] &= GFS_NOT_DIRECTORY;
    }
    memset(scan->tally, 0, sizeof scan->tally);
    scan->node_count = 0;
    scan->listings.count = scan->finding_count = 0;
    scan->start_again = false;
    scan->careful = true;
}

static void find_owners(gfs_scan *scan)
{
    for (int run = 1;; run++) {
        gfs_pass_directories(scan);
        if (scan->out_of_memory) {
            return;
        }
        gfs_pass_entries(scan);
        gfs_pass_files(scan);
        if (run == MOST_RUNS || !(scan->careful ? scan->start_again : scan->collided)) {
            return;
        }
        reset(scan);
    }
}

geosfs_status gfs_scan_make(gfs_scan *scan, geosfs_disk *disk, geosfs_error *error)
{
    const size_t blocks = disk->image.blocks;
    *scan = (gfs_scan){.bam = &disk->bam,
                       .image = &disk->image,
                       .in_1581_partition = gfs_disk_is_1581_partition(disk)};
    if (gfs_disk_is_table(disk)) {
        return GFS_FAIL(error, GEOSFS_WRONG_STRUCTURE,
                        "a partition table has no blocks of its own; name one of its partitions");
    }
    scan->owners = calloc(blocks, sizeof *scan->owners);
    scan->marks = calloc(blocks, 1);
    scan->followed = calloc(blocks, 1);
    if (!scan->owners || !scan->marks || !scan->followed) {
        return GFS_FAIL_MEMORY(error);
    }
    find_owners(scan);
    if (!scan->out_of_memory) {
        gfs_pass_names(scan);
        if (gfs_pass_bam(scan)) {
            gfs_pass_strays(scan);
        }
    }
    return scan->out_of_memory ? GFS_FAIL_MEMORY(error) : GEOSFS_OK;
}

void gfs_scan_free(gfs_scan *scan)
{
    free(scan->owners);
    free(scan->marks);
    free(scan->followed);
    free(scan->lengths);
    free(scan->nodes);
    free(scan->findings);
    gfs_chain_free(&scan->listings);
    gfs_chain_free(&scan->walked);
    *scan = (gfs_scan){0};
}

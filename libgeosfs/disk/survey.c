#include "disk/survey.h"

#include "disk/blocks.h"

#include <stdlib.h>

enum {
    OWNED = 1,
    SHARED = 2,
    STRUCTURE = 4
};

#define FREE_BUT_IN_USE "it is in use, but the BAM calls it free"

typedef struct surveyor {
    gfs_survey *survey;
    gfs_tree *tree;
    gfs_chain blocks;  /* of the owner at hand */
    uint8_t *followed; /* by block, so that a chain with many owners is walked once */
    gfs_directory **pending;
    size_t pending_count, pending_capacity;
} surveyor;

static void name_owner(geosfs_error *finding, const gfs_directory *directory, gfs_slot slot)
{
    if (directory) {
        geosfs_entry entry;
        gfs_entry_load(&entry, directory, slot, 1);
        gfs_error_set_file(finding, entry.name);
    }
}

/* Claims the blocks at hand for the file in a slot, or without one for the disk's structure. */
static void claim(surveyor *work, const gfs_directory *directory, gfs_slot slot)
{
    gfs_survey *survey = work->survey;
    const gfs_bam *bam = work->tree->bam;
    for (size_t i = 0; i < work->blocks.count; i++) {
        const gfs_address at = work->blocks.blocks[i];
        uint8_t *mark = &survey->marks[gfs_image_index(bam->image, at)];
        *mark |= (uint8_t)((*mark ? SHARED : OWNED) | (directory ? 0 : STRUCTURE));
        if ((*mark & SHARED) && (*mark & STRUCTURE) && survey->tangled.status == GEOSFS_OK) {
            (void)GFS_FAIL_AT(&survey->tangled, GEOSFS_CROSS_LINK, at,
                              "it is part of the directory or BAM, and has a second owner");
            name_owner(&survey->tangled, directory, slot);
        }
        if (survey->unmarked.status == GEOSFS_OK && gfs_bam_is_free(bam, at)) {
            (void)GFS_FAIL_AT(&survey->unmarked, GEOSFS_BAD_BAM, at, FREE_BUT_IN_USE);
            name_owner(&survey->unmarked, directory, slot);
        }
    }
    work->blocks.count = 0;
}

static bool queue(surveyor *work, gfs_directory *directory)
{
    gfs_directory **pending = gfs_grow(work->pending, &work->pending_capacity,
                                       work->pending_count + 1, sizeof(gfs_directory *));
    if (pending) {
        work->pending = pending;
        pending[work->pending_count++] = directory;
    }
    return pending != NULL;
}

/* This and the next return false only if memory runs out. Damaged files count as far as they go. */
static bool survey_slot(surveyor *work, const gfs_directory *directory, gfs_slot slot)
{
    const uint8_t *raw = gfs_slot_entry(directory, slot);
    if (gfs_slot_kind(directory, slot) != GFS_KIND_DIRECTORY) {
        const geosfs_status status =
            gfs_blocks_of_file(work->tree->bam->image, raw, work->followed, &work->blocks, NULL);
        claim(work, directory, slot);
        return status != GEOSFS_NO_MEMORY;
    }
    gfs_directory *child = NULL;
    const geosfs_status status = gfs_tree_enter(work->tree, directory, slot, &child, NULL);
    if (status != GEOSFS_OK && status != GEOSFS_CROSS_LINK) {
        return status != GEOSFS_NO_MEMORY;
    }
    if (gfs_chain_add(&work->blocks, gfs_link(raw + GFS_ENTRY_START), NULL) != GEOSFS_OK) {
        return false;
    }
    claim(work, NULL, 0);
    return status != GEOSFS_OK || queue(work, child);
}

static bool survey_tree(surveyor *work)
{
    gfs_directory *root = NULL;
    if (gfs_tree_root(work->tree, &root, NULL) != GEOSFS_OK || !queue(work, root) ||
        gfs_bam_own_blocks(work->tree->bam, &work->blocks, NULL) != GEOSFS_OK) {
        return false;
    }
    /* Tangled directories forbid every change, and could take very long to walk. */
    while (work->pending_count > 0 && work->survey->tangled.status == GEOSFS_OK) {
        const gfs_directory *directory = work->pending[--work->pending_count];
        if (gfs_blocks_of_directory(directory, &work->blocks, NULL) != GEOSFS_OK) {
            return false;
        }
        claim(work, NULL, 0);
        for (gfs_slot slot = gfs_directory_next(directory, 0); slot != GFS_NO_SLOT;
             slot = gfs_directory_next(directory, slot + 1)) {
            if (!survey_slot(work, directory, slot)) {
                return false;
            }
        }
    }
    return true;
}

geosfs_status gfs_survey_make(gfs_survey *survey, gfs_tree *tree, geosfs_error *error)
{
    if (survey->marks) {
        return GEOSFS_OK;
    }
    surveyor work = {.survey = survey, .tree = tree};
    survey->marks = calloc(tree->bam->image->blocks, 1);
    work.followed = calloc(tree->bam->image->blocks, 1);
    const bool made = survey->marks && work.followed && survey_tree(&work);
    free(work.followed);
    gfs_chain_free(&work.blocks);
    free(work.pending);
    if (!made) {
        gfs_survey_forget(survey);
        return GFS_FAIL_MEMORY(error);
    }
    return GEOSFS_OK;
}

void gfs_survey_forget(gfs_survey *survey)
{
    free(survey->marks);
    *survey = (gfs_survey){0};
}

geosfs_status gfs_survey_check_structure(const gfs_survey *survey, geosfs_error *error)
{
    return gfs_pass_on(&survey->tangled, error);
}

geosfs_status gfs_survey_check_bam(const gfs_survey *survey, geosfs_error *error)
{
    return gfs_pass_on(&survey->unmarked, error);
}

geosfs_status gfs_survey_check_sole(const gfs_survey *survey, const gfs_image *image,
                                    gfs_address at, geosfs_error *error)
{
    return survey->marks[gfs_image_index(image, at)] & SHARED
               ? GFS_FAIL_AT(error, GEOSFS_CROSS_LINK, at, "another file or record uses it too")
               : GEOSFS_OK;
}

geosfs_status gfs_survey_release(const gfs_survey *survey, gfs_bam *bam, const gfs_chain *blocks,
                                 geosfs_error *error)
{
    for (size_t i = 0; i < blocks->count; i++) {
        const gfs_address at = blocks->blocks[i];
        GFS_TRY(gfs_survey_check_sole(survey, bam->image, at, error));
        if (!gfs_bam_release(bam, at)) {
            return GFS_FAIL_AT(error, GEOSFS_BAD_BAM, at, FREE_BUT_IN_USE);
        }
    }
    return GEOSFS_OK;
}

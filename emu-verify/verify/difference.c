#include "verify/difference.h"

#include "geos/routines.h"

#include <stdio.h>
#include <string.h>

static const char *code_name(unsigned code)
{
    return code == GEOSFS_EXISTS   ? "name taken"
           : code == GEOSFS_LOCKED ? "locked"
           : code == GEOSFS_LOOP   ? "endless"
                                   : geos_error_name(code);
}

bool describe_codes(unsigned kernal_code, geosfs_status library_status, const geosfs_error *error,
                    char words[VERDICT_SIZE])
{
    if (kernal_code == (unsigned)library_status) {
        return false;
    }
    char text[GEOSFS_MESSAGE_SIZE];
    snprintf(words, VERDICT_SIZE, "result: kernal %u (%s), library %u (%s)", kernal_code,
             code_name(kernal_code), (unsigned)library_status,
             library_status ? geosfs_error_describe(error, text) : code_name(0));
    return true;
}

static size_t first_difference(const uint8_t *a, const uint8_t *b, size_t size)
{
    size_t at = 0;
    while (at < size && a[at] == b[at]) {
        at++;
    }
    return at;
}

static bool describe_field(const outcome_field *field, const uint8_t *theirs, size_t our_size,
                           const uint8_t *ours, char *words)
{
    if (field->size == our_size && (our_size == 0 || memcmp(theirs, ours, our_size) == 0)) {
        return false;
    }
    char label[64];
    snprintf(label, sizeof label, field->number < 0 ? "%s" : "%s %d", field->label, field->number);
    const size_t common = gfs_min(field->size, our_size);
    const size_t at = first_difference(theirs, ours, common);
    const size_t pair = at & ~(size_t)1;
    if (field->form == FIELD_NUMBER) {
        snprintf(words, VERDICT_SIZE, "%s: kernal %u, library %u", label, gfs_word(theirs),
                 gfs_word(ours));
    } else if (at == common) {
        const size_t unit = field->form == FIELD_BLOCKS ? 2 : 1;
        snprintf(words, VERDICT_SIZE, "%s: kernal has %zu %s, library %zu", label,
                 field->size / unit, unit == 2 ? "blocks" : "bytes", our_size / unit);
    } else if (field->form == FIELD_BLOCKS) {
        snprintf(words, VERDICT_SIZE, "%s, number %zu: kernal %u/%u, library %u/%u", label,
                 at / 2 + 1, theirs[pair], theirs[pair + 1], ours[pair], ours[pair + 1]);
    } else {
        snprintf(words, VERDICT_SIZE, "%s, byte %zu: kernal $%02X, library $%02X", label, at,
                 theirs[at], ours[at]);
    }
    return true;
}

bool describe_outcomes(const outcome *kernals, const outcome *librarys, char words[VERDICT_SIZE])
{
    const size_t common = gfs_min(kernals->field_count, librarys->field_count);
    for (size_t i = 0; i < common; i++) {
        const outcome_field *theirs = &kernals->fields[i];
        const outcome_field *ours = &librarys->fields[i];
        if (strcmp(theirs->label, ours->label) != 0) {
            snprintf(words, VERDICT_SIZE, "the kernal returns %s where the library returns %s",
                     theirs->label, ours->label);
            return true;
        }
        if (describe_field(theirs, kernals->bytes.data + theirs->offset, ours->size,
                           librarys->bytes.data + ours->offset, words)) {
            return true;
        }
    }
    if (kernals->field_count == librarys->field_count) {
        return false;
    }
    const bool kernal_has_more = kernals->field_count > common;
    const outcome_field *extra = &(kernal_has_more ? kernals : librarys)->fields[common];
    snprintf(words, VERDICT_SIZE, "%s %d: only the %s sees it", extra->label, extra->number,
             kernal_has_more ? "kernal" : "library");
    return true;
}

static bool describe_track(const gfs_bam *theirs, const gfs_bam *ours, unsigned track, char *words)
{
    int only[2] = {-1, -1}; /* the first sector in use for the kernal alone, and for us alone */
    for (unsigned sector = gfs_image_sectors(ours->image, track); sector-- > 0;) {
        const bool free_for_them = gfs_bam_is_free(theirs, gfs_at(track, sector));
        if (free_for_them != gfs_bam_is_free(ours, gfs_at(track, sector))) {
            only[free_for_them] = (int)sector;
        }
    }
    if (only[0] >= 0 && only[1] >= 0) {
        snprintf(words, VERDICT_SIZE, "BAM, track %u: kernal took sector %d, library %d", track,
                 only[0], only[1]);
    } else if (only[0] >= 0 || only[1] >= 0) {
        snprintf(words, VERDICT_SIZE, "BAM, track %u: sector %d is in use for the %s only", track,
                 only[only[0] < 0], only[0] < 0 ? "library" : "kernal");
    }
    return only[0] >= 0 || only[1] >= 0;
}

static bool describe_bam(gfs_image *kernals, const gfs_bam *ours, char *words)
{
    gfs_bam theirs = *ours;
    theirs.image = kernals;
    for (unsigned track = 1; track <= ours->tracks; track++) {
        if (describe_track(&theirs, ours, track, words)) {
            return true;
        }
    }
    return false;
}

static bool is_directory_block(const gfs_tree *tree, gfs_address at)
{
    for (const gfs_directory *directory = tree->last_opened; directory;
         directory = directory->opened_before) {
        for (size_t i = 0; i < directory->chain.count; i++) {
            if (gfs_same_block(directory->chain.blocks[i], at)) {
                return true;
            }
        }
        if (gfs_same_block(directory->border, at)) {
            return true;
        }
    }
    return false;
}

static const char *entry_field_name(size_t offset)
{
    static const struct {
        size_t end;
        const char *name;
    } fields[] = {{GFS_ENTRY_START, "type"},          {GFS_ENTRY_NAME, "first block"},
                  {GFS_ENTRY_INFO, "name"},           {GFS_ENTRY_STRUCTURE, "info block"},
                  {GFS_ENTRY_GEOS_TYPE, "structure"}, {GFS_ENTRY_DATE, "GEOS type"},
                  {GFS_ENTRY_BLOCKS, "date"}};
    for (size_t i = 0; i < GFS_COUNT(fields); i++) {
        if (offset < fields[i].end) {
            return fields[i].name;
        }
    }
    return "block count";
}

static void describe_block(const gfs_image *kernals, geosfs_disk *disk, gfs_address at, char *words)
{
    const uint8_t *theirs = gfs_block(kernals, at);
    const uint8_t *ours = gfs_block(&disk->image, at);
    const size_t offset = first_difference(theirs, ours, GEOSFS_BLOCK_SIZE - 1);
    const size_t in_slot = offset % GFS_SLOT_SIZE;
    gfs_directory *root = NULL;
    gfs_tree_root(&disk->tree, &root, NULL);
    if (offset < GFS_LINK_SIZE) {
        snprintf(words, VERDICT_SIZE, "block %u/%u, %s: kernal %u/%u, library %u/%u", at.track,
                 at.sector, theirs[0] || ours[0] ? "link" : "last-byte count", theirs[0], theirs[1],
                 ours[0], ours[1]);
    } else if (in_slot >= GFS_LINK_SIZE && is_directory_block(&disk->tree, at)) {
        snprintf(words, VERDICT_SIZE,
                 "directory block %u/%u, entry %zu, %s: kernal $%02X, library $%02X", at.track,
                 at.sector, offset / GFS_SLOT_SIZE + 1, entry_field_name(in_slot - GFS_LINK_SIZE),
                 theirs[offset], ours[offset]);
    } else {
        snprintf(words, VERDICT_SIZE, "block %u/%u, byte $%02zX: kernal $%02X, library $%02X",
                 at.track, at.sector, offset, theirs[offset], ours[offset]);
    }
}

bool describe_changes(gfs_image *kernals, geosfs_disk *disk, char words[VERDICT_SIZE])
{
    const gfs_image *const images[] = {kernals, &disk->image};
    for (size_t side = 0; side < GFS_COUNT(images); side++) {
        for (size_t i = 0; i < images[side]->log_count; i++) {
            const gfs_address at = images[side]->log[i].address;
            if (memcmp(gfs_block(kernals, at), gfs_block(&disk->image, at), GEOSFS_BLOCK_SIZE) !=
                0) {
                /* A different choice of block explains all else, so it is told first. */
                if (!describe_bam(kernals, &disk->bam, words)) {
                    describe_block(kernals, disk, at, words);
                }
                return true;
            }
        }
    }
    return false;
}

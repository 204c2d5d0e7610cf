#include "verify/digest.h"

#include "geos/memory.h"

#include <sha2.h>
#include <stdlib.h>
#include <string.h>

static uint32_t finish(SHA2_CTX *hash)
{
    uint8_t bytes[SHA256_DIGEST_LENGTH];
    SHA256Final(bytes, hash);
    return (uint32_t)bytes[0] << 24 | (uint32_t)bytes[1] << 16 | (uint32_t)bytes[2] << 8 | bytes[3];
}

static void take_block(image_digest *digest, const gfs_image *image, gfs_address at)
{
    static const uint8_t blank[GEOSFS_BLOCK_SIZE];
    uint32_t *known = &digest->by_block[gfs_image_index(image, at)];
    digest->value ^= *known;
    *known = 0;
    if (memcmp(gfs_block(image, at), blank, sizeof blank) != 0) {
        const uint8_t place[] = {at.track, at.sector};
        SHA2_CTX hash;
        SHA256Init(&hash);
        SHA256Update(&hash, place, sizeof place);
        SHA256Update(&hash, gfs_block(image, at), GEOSFS_BLOCK_SIZE);
        *known = finish(&hash);
    }
    digest->value ^= *known;
}

void image_digest_start(image_digest *digest, const gfs_image *image)
{
    *digest = (image_digest){0, must_allocate(image->blocks * sizeof(uint32_t))};
    for (unsigned track = 1; track <= image->tracks; track++) {
        for (unsigned sector = 0; sector < gfs_image_sectors(image, track); sector++) {
            take_block(digest, image, gfs_at(track, sector));
        }
    }
}

void image_digest_update(image_digest *digest, const gfs_image *image)
{
    for (size_t i = 0; i < image->log_count; i++) {
        take_block(digest, image, image->log[i].address);
    }
}

void image_digest_free(image_digest *digest)
{
    free(digest->by_block);
    *digest = (image_digest){0};
}

uint32_t outcome_digest(const outcome *result)
{
    if (result->field_count == 0) {
        return 0;
    }
    SHA2_CTX hash;
    SHA256Init(&hash);
    for (size_t i = 0; i < result->field_count; i++) {
        const outcome_field *field = &result->fields[i];
        uint8_t size[4];
        gfs_set_word(size, field->size);
        gfs_set_word(size + 2, field->size >> 16);
        SHA256Update(&hash, size, sizeof size);
        SHA256Update(&hash, result->bytes.data + field->offset, field->size);
    }
    return finish(&hash);
}

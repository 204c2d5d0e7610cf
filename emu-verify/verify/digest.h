/* The short hashes in a recording. docs/verification.md defines them. */
#ifndef VERIFY_DIGEST_H
#define VERIFY_DIGEST_H

#include "image/image.h"
#include "verify/outcome.h"

/* A hash of a whole image that can be brought up to date a block at a time. */
typedef struct image_digest {
    uint32_t value;
    uint32_t *by_block;
} image_digest;

void image_digest_start(image_digest *digest, const gfs_image *image);

/* Takes in the blocks of the image's undo log. */
void image_digest_update(image_digest *digest, const gfs_image *image);
void image_digest_free(image_digest *digest);

/* 0 if it has no fields. */
uint32_t outcome_digest(const outcome *result);

#endif

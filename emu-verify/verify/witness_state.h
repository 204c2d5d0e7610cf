/* What is inside a witness, for the parts of the verifier that count and record. */
#ifndef VERIFY_WITNESS_STATE_H
#define VERIFY_WITNESS_STATE_H

#include "geos/kernal.h"
#include "verify/digest.h"
#include "verify/witness.h"

struct witness {
    kernal *machine;
    geosfs_disk *disk;
    outcome kernals, librarys;
    image_digest *digest;   /* of the kernal's image; NULL unless recording */
    uint32_t result_digest; /* of what the kernal returned last, when recording */
};

#endif

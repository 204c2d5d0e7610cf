/* The kernal's side of drawing a bitmap and of the checksum. */
#include "verify/kernal_calls.h"

#include <string.h>

enum {
    SCREEN_SIZE = 8000,
    CARD_ROW_SIZE = 320,
    UNDRAWN = 0x5A
};

unsigned kernal_bitmap(kernal_job *job)
{
    kernal *machine = job->machine;
    const operation *op = job->op;
    const picture shape = op->shape;
    const unsigned width = shape.width - shape.left - shape.right;
    const unsigned from_x = CARD_ROW_SIZE / 8 - shape.width;
    const unsigned height = shape.height - shape.top;
    memset(kernal_ram(machine, GEOS_SCREEN), UNDRAWN, SCREEN_SIZE);
    pass_data(machine, op->data.data, op->data.size);
    kernal_set_word(machine, R0, HOST_BUFFER);
    kernal_set_link(machine, R1, gfs_at(from_x, 0));
    kernal_set_link(machine, R2, gfs_at(width, height));
    kernal_set_link(machine, R11, gfs_at(shape.left, shape.right));
    kernal_set_word(machine, R12, shape.top);
    /* The whole stream is in memory, so BitOtherClip's two callbacks have nothing to do. */
    kernal_set_word(machine, R13, HOST_RTS);
    kernal_set_word(machine, R14, HOST_RTS);
    KERNAL_TRY(kernal_call(machine, op->kind == OP_BITMAP_CLIP  ? BitmapClip
                                    : op->kind == OP_OTHER_CLIP ? BitOtherClip
                                                                : BitmapUp));
    outcome_add(job->result, "pixels", -1, NULL, 0);
    for (unsigned y = 0; y < height; y++) {
        uint8_t row[CARD_ROW_SIZE / 8];
        for (unsigned x = 0; x < width; x++) {
            row[x] = *kernal_ram(machine,
                                 GEOS_SCREEN + y / 8 * CARD_ROW_SIZE + (from_x + x) * 8 + y % 8);
        }
        outcome_extend(job->result, row, width);
    }
    return 0;
}

unsigned kernal_crc(kernal_job *job)
{
    kernal *machine = job->machine;
    pass_data(machine, job->op->data.data, job->op->data.size);
    kernal_set_word(machine, R0, HOST_BUFFER);
    kernal_set_word(machine, R1, job->op->data.size);
    KERNAL_TRY(kernal_call(machine, CRC));
    outcome_add_number(job->result, "checksum", kernal_word(machine, R2));
    return 0;
}

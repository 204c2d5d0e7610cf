#include <geosfs/base.h>

enum {
    CCITT_POLYNOMIAL = 0x1021
};

uint16_t geosfs_crc(geosfs_bytes bytes)
{
    unsigned crc = 0xFFFF;
    for (size_t i = 0; i < bytes.size; i++) {
        crc ^= (unsigned)bytes.data[i] << 8;
        for (int bit = 0; bit < 8; bit++) {
            crc = (crc & 0x8000) ? (crc << 1) ^ CCITT_POLYNOMIAL : crc << 1;
        }
    }
    return (uint16_t)crc;
}

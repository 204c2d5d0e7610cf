/* Why some of the real disk code never runs under the verifier. Each row comes from reading the
 * release that has its hash, and says nothing of any other. */
#include "geos/coverage.h"

#include <string.h>

#define KERNAL_2_0 "216db398ca79a2ae"
#define DRIVER_1541 "c749ab511482c607"
#define DRIVER_1581 "edfeb5f8a771f95b"
#define DRIVER_NATIVE "f4d9d31e93e8e161"

static const char shadow[] = "keeps a shadow of the disk in a RAM expansion, which is not fitted";
static const char starts[] = "starts the program that GetFile has loaded, or passes it names";
static const char bad_header[] = "handles a header or BAM block that is unreadable or foreign";
static const char nested[] = "serves a caller that has called InitForIO itself";

static const struct {
    const char *hash;
    uint16_t first, last;
    const char *reason;
} known[] = {
    {KERNAL_2_0, 0x9EAE, 0x9F00, shadow},
    {KERNAL_2_0, 0xC2C8, 0xC2D4, shadow},
    {KERNAL_2_0, 0xC268, 0xC268, starts},
    {KERNAL_2_0, 0xC610, 0xC627, starts},
    {KERNAL_2_0, 0xCE49, 0xCE64, starts},
    {KERNAL_2_0, 0xD525, 0xD525, starts},
    {KERNAL_2_0, 0xD813, 0xD820, starts},
    {KERNAL_2_0, 0xC5A3, 0xC5AE, "skips a callback whose address is 0"},
    {KERNAL_2_0, 0xCAA8, 0xCAEA, "draws on the background screen, or on neither"},
    {KERNAL_2_0, 0xD5F9, 0xD5F9,
     "is copy protection, for a kernal whose serial number was altered"},
    {KERNAL_2_0, 0xDACE, 0xDACE,
     "is a carry that cannot occur: no name in an entry starts on a new page"},
    {KERNAL_2_0, 0xE3CC, 0xE3CC, "skips more than 255 rows of a bitmap"},
    {DRIVER_1541, 0x90D9, 0x90E4, shadow},
    {DRIVER_1541, 0x9C0F, 0x9CB2, shadow},
    {DRIVER_1581, 0x9064, 0x9064, bad_header},
    {DRIVER_1581, 0x9092, 0x9092, bad_header},
    {DRIVER_1581, 0x910E, 0x9130, shadow},
    {DRIVER_1581, 0x9BBA, 0x9C54, shadow},
    {DRIVER_NATIVE, 0x9190, 0x9190, nested},
    {DRIVER_NATIVE, 0x9758, 0x9758, nested},
    {DRIVER_NATIVE, 0x9763, 0x9763, nested},
    {DRIVER_NATIVE, 0x92B0, 0x92B0, bad_header},
    {DRIVER_NATIVE, 0x9384, 0x9384, bad_header},
    {DRIVER_NATIVE, 0x94AA, 0x94AA,
     "gives up after 2,040 entries in one directory, more than a scenario makes"},
};

const char *geos_unreached_reason(const char *hash, unsigned address)
{
    for (size_t i = 0; i < GFS_COUNT(known); i++) {
        if (address >= known[i].first && address <= known[i].last &&
            strncmp(hash, known[i].hash, strlen(known[i].hash)) == 0) {
            return known[i].reason;
        }
    }
    return NULL;
}

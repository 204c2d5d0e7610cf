#include "starved_repair.h"

#include "support/scarcity.h"

const char *starved_repair(geosfs_disk *disk)
{
    geosfs_buffer before = copy_of(geosfs_disk_bytes(disk));
    bool starved = true;
    for (unsigned allocation = 1; starved; allocation++) {
        geosfs_report *report = NULL;
        assert_ok(geosfs_disk_begin(disk, &problem));
        countdown = allocation;
        const geosfs_status status = geosfs_disk_repair(disk, &report, &problem);
        starved = end_countdown();
        assert_fails(starved ? GEOSFS_NO_MEMORY : GEOSFS_OK, status);
        assert_true(!starved || (!report && same_bytes(geosfs_disk_bytes(disk), view(before))));
        geosfs_report_free(report);
        geosfs_disk_rollback(disk);
    }
    geosfs_buffer_free(&before);
    return repair(disk);
}

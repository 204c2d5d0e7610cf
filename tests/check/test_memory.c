/* Fails each of the checker's allocations in turn. The sanitizer finds what is leaked. */
#include "stock.h"
#include "support/scarcity.h"

static geosfs_status look_or_mend(geosfs_disk *disk, const geosfs_deleted_file *file, int which)
{
    geosfs_report *report = NULL;
    geosfs_map *map = NULL;
    geosfs_deleted *deleted = NULL;
    const geosfs_status status =
        which == 0   ? geosfs_disk_check(disk, &report, &problem)
        : which == 1 ? geosfs_disk_map(disk, &map, &problem)
        : which == 2 ? geosfs_disk_deleted(disk, &deleted, &problem)
        : which == 3 ? geosfs_disk_undelete(disk, file, NULL, GEOSFS_DEL, true, &problem)
                     : geosfs_disk_repair(disk, &report, &problem);
    assert_true(status == GEOSFS_OK || (!report && !map && !deleted));
    geosfs_report_free(report);
    geosfs_map_free(map);
    geosfs_deleted_free(deleted);
    return status;
}

TEST(a_lack_of_memory_fails_cleanly_and_leaves_the_disk_as_it_was)
{
    geosfs_disk *disk = stock(GEOSFS_D64);
    const place index_of_edge = link_at(block_at(disk, border_of(disk)) + 2 + ENTRY_START);
    const place record_of_edge = link_at(block_at(disk, index_of_edge) + 2);
    assert_ok(geosfs_disk_delete(disk, "Edge", 0, &problem));
    poke_link(disk, record_of_edge, 0, AT(99, 0));
    poke_link(disk, start_of(disk, SEQ), 0, start_of(disk, PLAIN));
    poke_entry_link(disk, VLIR, ENTRY_INFO, AT(30, 0));
    poke_entry(disk, REL, ENTRY_STRUCTURE, 0);
    geosfs_deleted *deleted = NULL;
    assert_ok(geosfs_disk_deleted(disk, &deleted, &problem));
    for (int which = 0; which < 5; which++) {
        remember_bytes(disk);
        unsigned failures = 0;
        for (;; failures++) {
            countdown = failures + 1;
            const geosfs_status status = look_or_mend(disk, geosfs_deleted_at(deleted, 0), which);
            const bool starved = end_countdown();
            assert_fails(starved ? GEOSFS_NO_MEMORY : GEOSFS_OK, status);
            if (!starved) {
                break;
            }
            assert_true(bytes_are_as_remembered(disk));
        }
        assert_true(failures > 5);
    }
    assert_sound(disk);
    geosfs_deleted_free(deleted);
    geosfs_disk_close(disk);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_lack_of_memory_fails_cleanly_and_leaves_the_disk_as_it_was),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

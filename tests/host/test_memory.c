/* Fails each of our own allocations in turn; those of libarchive are failed by cmd_memory. The
 * sanitizer finds what is leaked. */
#include "host/gzip.h"
#include "host/pack.h"
#include "host/unpack.h"
#include "support/folder.h"
#include "support/scarcity.h"

static geosfs_status pack_one(const char *kind, const char *name, geosfs_bytes bytes,
                              geosfs_buffer *archive)
{
    const gfs_packing *packing = gfs_packing_for_extension(kind);
    gfs_packer *packer = NULL;
    geosfs_status status = gfs_packer_new(packing->format ? packing : NULL,
                                          packing->format ? NULL : packing, &packer, &problem);
    if (status == GEOSFS_OK) {
        gfs_packer_add(packer, name, &bytes, 0, NULL);
        status = gfs_packer_finish(packer, archive, &problem);
    }
    gfs_packer_free(packer);
    return status;
}

/* Fails unless the image is found in the archive that the archive holds. */
static geosfs_status find_image(geosfs_bytes archive, geosfs_bytes image)
{
    gfs_unpacker *unpacker = gfs_unpacker_new(gfs_input_in_memory(archive), "a.zip", true);
    geosfs_status status = unpacker ? GEOSFS_NOT_FOUND : GEOSFS_NO_MEMORY;
    while (status == GEOSFS_NOT_FOUND) {
        const gfs_member *member = gfs_unpacker_next(unpacker);
        assert_non_null(member);
        gfs_unpacker_read(unpacker);
        if (member->error.status == GEOSFS_UNRECOGNISED) {
            gfs_unpacker_enter(unpacker);
        } else {
            status = member->error.status;
            assert_true(status != GEOSFS_OK || same_bytes(geosfs_disk_bytes(member->disk), image));
        }
    }
    gfs_unpacker_free(unpacker);
    return status;
}

TEST(packing_and_unpacking_nested_archives_reports_a_lack_of_memory)
{
    geosfs_disk *disk = new_disk(GEOSFS_D64);
    unsigned allocation = 0;
    for (bool starved = true; starved;) {
        geosfs_buffer inner = {0};
        geosfs_buffer outer = {0};
        countdown = ++allocation;
        geosfs_status status = pack_one("tar", "a.d64", geosfs_disk_bytes(disk), &inner);
        status = status ? status : pack_one("zip", "a.tar", view(inner), &outer);
        status = status ? status : find_image(view(outer), geosfs_disk_bytes(disk));
        starved = end_countdown();
        assert_true(starved || status == GEOSFS_OK);
        assert_true(status == GEOSFS_OK || status == GEOSFS_NO_MEMORY);
        geosfs_buffer_free(&inner);
        geosfs_buffer_free(&outer);
    }
    assert_true(allocation > 10);
    geosfs_disk_close(disk);
}

static geosfs_status rename_disk(const char *path)
{
    geosfs_disk *disk = NULL;
    geosfs_status status = geosfs_disk_open_filtered(path, gfs_gzip_filter(), &disk, &problem);
    status = status ? status : geosfs_disk_set_label(disk, "Renamed", NULL, &problem);
    status = status ? status : geosfs_disk_save(disk, &problem);
    geosfs_disk_close(disk);
    return status;
}

TEST(a_gz_image_that_cannot_be_edited_for_lack_of_memory_stays_as_it_was)
{
    geosfs_disk *disk = new_disk(GEOSFS_D64);
    geosfs_buffer packed = {0};
    assert_ok(pack_one("gz", "image", geosfs_disk_bytes(disk), &packed));
    unsigned allocation = 0;
    for (bool starved = true; starved;) {
        write_host_file("a.d64.gz", view(packed));
        countdown = ++allocation;
        const geosfs_status status = rename_disk("a.d64.gz");
        starved = end_countdown();
        assert_true(starved || status == GEOSFS_OK);
        assert_true(status == GEOSFS_OK || status == GEOSFS_NO_MEMORY);
        assert_int_equal(host_file_holds("a.d64.gz", view(packed)), status != GEOSFS_OK);
        assert_int_equal(count_host_files(), 1);
    }
    assert_true(allocation > 10);
    geosfs_buffer_free(&packed);
    geosfs_disk_close(disk);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        IN_A_FOLDER(packing_and_unpacking_nested_archives_reports_a_lack_of_memory),
        IN_A_FOLDER(a_gz_image_that_cannot_be_edited_for_lack_of_memory_stays_as_it_was),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "containers/support/stocked.h"

const char *save_and_free(const char *path, geosfs_buffer bytes)
{
    keep(bytes.data);
    return save(path, bytes);
}

static void stock_partition(void *source, const char *path, geosfs_disk *volume,
                            const geosfs_error *problem)
{
    static const char *const names[] = {"Seq", "Vlir", "plain"};
    for (size_t i = 0; *path && !problem && i < COUNT(names); i++) {
        geosfs_file *file = NULL;
        assert_int_equal(geosfs_disk_read(source, names[i], &file, NULL), GEOSFS_OK);
        assert_int_equal(geosfs_disk_put(volume, "", file, 0, NULL), GEOSFS_OK);
        geosfs_file_free(file);
    }
}

static const char *stock_and_close(const char *path, geosfs_disk *disk)
{
    geosfs_disk *source = NULL;
    const char *files = exists("files.d64") ? "files.d64" : stocked("files.d64");
    assert_int_equal(geosfs_disk_open(files, GEOSFS_FOR_READING, &source, NULL), GEOSFS_OK);
    assert_int_equal(geosfs_disk_each_volume(disk, stock_partition, source, NULL), GEOSFS_OK);
    assert_int_equal(geosfs_disk_save_as(disk, path, true, NULL), GEOSFS_OK);
    geosfs_disk_close(source);
    geosfs_disk_close(disk);
    return path;
}

const char *stocked_d2m(const char *path)
{
    geosfs_buffer bytes = mixed_d2m();
    geosfs_disk *disk = NULL;
    assert_int_equal(geosfs_disk_open_buffer(&bytes, &disk, NULL), GEOSFS_OK);
    return stock_and_close(path, disk);
}

const char *stocked_d81(const char *path)
{
    return stock_and_close(path, nested_d81());
}

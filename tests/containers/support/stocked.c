#include "containers/support/stocked.h"

#include <sys/stat.h>

enum {
    FILE_COUNT = 3
};

static geosfs_bytes view(geosfs_buffer buffer)
{
    return (geosfs_bytes){buffer.data, buffer.size};
}

const char *save_and_free(const char *path, geosfs_buffer bytes)
{
    keep(bytes.data);
    return save(path, bytes);
}

static void stock(geosfs_disk *volume)
{
    geosfs_file *files[FILE_COUNT] = {NULL};
    const geosfs_buffer sequential = sequential_cvt("Seq", 600);
    const geosfs_buffer vlir = VLIR_CVT("Vlir", 300, 0, 700);
    const geosfs_buffer plain = noise(900);
    mkdir("in", 0777);
    save("in/Seq.cvt", sequential);
    save("in/Vlir.cvt", vlir);
    save("in/plain.prg", plain);
    assert_int_equal(geosfs_convert_read(view(sequential), &files[0], NULL), GEOSFS_OK);
    assert_int_equal(geosfs_convert_read(view(vlir), &files[1], NULL), GEOSFS_OK);
    assert_int_equal(geosfs_file_new(GEOSFS_PLAIN, "plain", &files[2], NULL), GEOSFS_OK);
    assert_int_equal(geosfs_file_set_data(files[2], view(plain), NULL), GEOSFS_OK);
    for (size_t i = 0; i < FILE_COUNT; i++) {
        assert_int_equal(geosfs_disk_put(volume, "", files[i], 0, NULL), GEOSFS_OK);
        geosfs_file_free(files[i]);
    }
}

static void stock_partition(void *context, const char *path, geosfs_disk *volume,
                            const geosfs_error *problem)
{
    (void)context;
    if (*path && !problem) {
        stock(volume);
    }
}

static const char *stock_and_close(const char *path, geosfs_disk *disk)
{
    assert_int_equal(geosfs_disk_each_volume(disk, stock_partition, NULL, NULL), GEOSFS_OK);
    assert_int_equal(geosfs_disk_save_as(disk, path, true, NULL), GEOSFS_OK);
    geosfs_disk_close(disk);
    return path;
}

const char *stocked_g64(const char *path)
{
    geosfs_disk *disk = NULL;
    assert_int_equal(geosfs_disk_new(GEOSFS_D64, 0, "Raw", "01", true, &disk, NULL), GEOSFS_OK);
    stock(disk);
    save_and_free(path, gcr_image(disk, (gcr_style){.sync_bits = 33}));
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

#include "run_rig.h"

#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

const char pager_script[] = SAMPLES "/pager.txt";

static char system_path[PATH_MAX], apps_path[PATH_MAX], megapatch_path[PATH_MAX];

const char *script_file(const char *script)
{
    write_file("script.txt", script, strlen(script));
    return "script.txt";
}

static geosfs_bytes bytes_in(const char *path)
{
    const geosfs_buffer file = read_file(path);
    return (geosfs_bytes){file.data, file.size};
}

static void put_and_free(geosfs_disk *disk, geosfs_file *file)
{
    assert_int_equal(geosfs_disk_put(disk, "", file, 0, NULL), GEOSFS_OK);
    geosfs_file_free(file);
}

const char *toy_disk(const char *image, const char *block_text)
{
    geosfs_disk *disk = NULL;
    geosfs_file *boot = NULL;
    geosfs_file *drivers = NULL;
    assert_int_equal(geosfs_disk_new(GEOSFS_D64, 0, "Toy", "01", true, &disk, NULL), GEOSFS_OK);
    assert_int_equal(geosfs_file_new(GEOSFS_SEQUENTIAL, "boot", &boot, NULL), GEOSFS_OK);
    assert_int_equal(geosfs_file_new(GEOSFS_VLIR, "drivers", &drivers, NULL), GEOSFS_OK);
    geosfs_file_set_data(boot, bytes_in(TOY), NULL);
    geosfs_entry_set_number(geosfs_file_entry(boot), GEOSFS_LOAD_ADDRESS, 0xBF40, NULL);
    geosfs_entry_set_number(geosfs_file_entry(boot), GEOSFS_START_ADDRESS, 0xC271, NULL);
    geosfs_file_set_record(drivers, 0, bytes_in(TOY ".driver"), NULL);

    uint8_t block[GEOSFS_BLOCK_SIZE];
    geosfs_block_read(disk, 18, 0, block, NULL);
    block[4]--; /* block 1/0 is taken */
    block[5] &= 0xFE;
    geosfs_block_write(disk, 18, 0, block, NULL);
    memset(block, 0, sizeof block);
    snprintf((char *)block, sizeof block, "%s", block_text);
    geosfs_block_write(disk, 1, 0, block, NULL);

    put_and_free(disk, boot);
    put_and_free(disk, drivers);
    assert_int_equal(geosfs_disk_save_as(disk, image, true, NULL), GEOSFS_OK);
    geosfs_disk_close(disk);
    return image;
}

const char *block_text(const char *image)
{
    return (const char *)read_file(image).data;
}

void drain(const char *pipe)
{
    const int descriptor = open(pipe, O_RDONLY);
    char bytes[4096];
    while (read(descriptor, bytes, sizeof bytes) > 0) {
    }
    close(descriptor);
}

static void note_disk(const char *path, const char *file, char found[PATH_MAX])
{
    geosfs_disk *disk = NULL;
    geosfs_file *wanted = NULL;
    if (!*found && geosfs_disk_open(path, GEOSFS_FOR_READING, &disk, NULL) == GEOSFS_OK &&
        geosfs_disk_read(disk, file, &wanted, NULL) == GEOSFS_OK) {
        assert_non_null(realpath(path, found));
    }
    geosfs_file_free(wanted);
    geosfs_disk_close(disk);
}

void find_geos(void)
{
    char list[PATH_MAX];
    snprintf(list, sizeof list, "%s", outside("GEOSFS_GEOS"));
    char *rest = NULL;
    for (char *path = strtok_r(list, ":", &rest); path; path = strtok_r(NULL, ":", &rest)) {
        note_disk(path, "GEOBOOT", system_path);
        note_disk(path, "GEOWRITE", apps_path);
        note_disk(path, "SetupMP64e", megapatch_path);
    }
    if (!*system_path) {
        print_error("GEOSFS_GEOS names no GEOS64.D64.\n");
        exit(EXIT_FAILURE);
    }
    static const char *const names[] = {"APPS64.D64", "apps64.d64"};
    for (size_t i = 0; i < COUNT(names); i++) {
        const int folder = (int)(strrchr(system_path, '/') - system_path);
        snprintf(list, sizeof list, "%.*s/%s", folder, system_path, names[i]);
        note_disk(list, "GEOWRITE", apps_path);
    }
}

const char *geos_disk(void)
{
    return save("system.d64", read_file(system_path));
}

static const char *copy_or_skip(const char *path, const char *copy, const char *what)
{
    if (!*path) {
        print_message("Skipped: GEOSFS_GEOS lacks %s.\n", what);
        skip();
    }
    return save(copy, read_file(path));
}

const char *apps_disk(void)
{
    return copy_or_skip(apps_path, "apps.d64", "APPS64.D64");
}

const char *megapatch_disk(void)
{
    return copy_or_skip(megapatch_path, "megapatch.d81", "MegaPatch's disk");
}

const char *samples_disk(const char *image)
{
    if (!exists("built")) {
        next_run.program = SAMPLES "/build";
        OK("built");
    }
    OK("format", image, "--name", "Work");
    OK("put", image, "built/Greeter.cvt", "built/Pager.cvt", "built/readme.seq");
    return image;
}

gfs_raster picture_in(const char *png)
{
    gfs_raster picture = {0};
    assert_int_equal(gfs_png_read(bytes_in(png), &picture, NULL), GEOSFS_OK);
    keep(picture.rgba.data);
    return picture;
}

uint32_t colour_at(gfs_raster picture, unsigned x, unsigned y)
{
    const uint8_t *pixel = picture.rgba.data + ((size_t)y * picture.width + x) * 4;
    return (uint32_t)pixel[0] << 16 | (uint32_t)pixel[1] << 8 | pixel[2];
}

#include "bench.h"

#include "geos/memory.h"
#include "verify/material.h"

#include <stdlib.h>
#include <string.h>

geos_system *load_real_geos(void)
{
    const char *list = getenv("GEOSFS_GEOS");
    if (!list || !*list) {
        puts("Skipped: GEOSFS_GEOS is not set.");
        exit(77);
    }
    char *copy = must_copy_text(list);
    const char *paths[16];
    size_t count = 0;
    for (char *path = strtok(copy, ":"); path && count < GFS_COUNT(paths);
         path = strtok(NULL, ":")) {
        paths[count++] = path;
    }
    geos_system *system = NULL;
    geosfs_error error;
    if (geos_system_load(paths, count, 0, &system, &error) != GEOSFS_OK) {
        puts(error.cause);
        exit(1);
    }
    free(copy);
    return system;
}

geosfs_bytes bytes_of(const char *text)
{
    return (geosfs_bytes){(const uint8_t *)text, strlen(text)};
}

script parse(const char *lines)
{
    char text[4096];
    snprintf(text, sizeof text, "geosfs-script 1\n%s", lines);
    script whole;
    geosfs_error error;
    if (script_read(bytes_of(text), &whole, &error) != GEOSFS_OK) {
        fail_msg("%s", error.cause);
    }
    return whole;
}

static geosfs_status apply(geosfs_disk *disk, const step *one)
{
    material made;
    assert_int_equal(material_make(one, disk, &made, NULL), GEOSFS_OK);
    const geosfs_status status = operation_apply(disk, &made.op, NULL);
    material_free(&made);
    return status;
}

geosfs_disk *disk_after(const char *lines)
{
    script whole = parse(lines);
    geosfs_disk *disk = NULL;
    assert_int_equal(scenario_open_disk(whole.scenarios, &disk, NULL), GEOSFS_OK);
    for (size_t i = 0; i < whole.scenarios->step_count; i++) {
        assert_int_equal(apply(disk, &whole.scenarios->steps[i]), GEOSFS_OK);
    }
    script_free(&whole);
    return disk;
}

geosfs_status library_does(geosfs_disk *disk, const char *line)
{
    char text[256];
    snprintf(text, sizeof text, "disk d64\n%s", line);
    script whole = parse(text);
    const geosfs_status status = apply(disk, whole.scenarios->steps);
    script_free(&whole);
    return status;
}

kernal *kernal_on(const geos_system *system, const geosfs_disk *disk)
{
    kernal *machine = kernal_new(system, &disk->image);
    assert_int_equal(gfs_image_begin(&machine->image, NULL), GEOSFS_OK);
    assert_int_equal(kernal_enter(&(kernal_job){.machine = machine}), 0);
    return machine;
}

geosfs_disk *disk_left_by(kernal *machine)
{
    geosfs_disk *disk = NULL;
    assert_int_equal(geosfs_disk_open_memory(gfs_view(machine->image.bytes), &disk, NULL),
                     GEOSFS_OK);
    kernal_free(machine);
    return disk;
}

void poke(geosfs_disk *disk, gfs_address at, size_t offset, uint8_t value)
{
    uint8_t block[GEOSFS_BLOCK_SIZE];
    assert_int_equal(geosfs_block_read(disk, at.track, at.sector, block, NULL), GEOSFS_OK);
    block[offset] = value;
    assert_int_equal(geosfs_block_write(disk, at.track, at.sector, block, NULL), GEOSFS_OK);
}

static gfs_place place_of(geosfs_disk *disk, const char *path)
{
    gfs_place place;
    assert_int_equal(gfs_tree_find(&disk->tree, path, &place, NULL), GEOSFS_OK);
    return place;
}

const uint8_t *raw_entry(geosfs_disk *disk, const char *path)
{
    const gfs_place place = place_of(disk, path);
    return gfs_slot_entry(place.directory, place.slot);
}

void poke_entry(geosfs_disk *disk, const char *path, size_t offset, gfs_address value)
{
    const gfs_place place = place_of(disk, path);
    const gfs_address block = gfs_slot_block(place.directory, place.slot);
    poke(disk, block, gfs_slot_offset(place.slot) + offset, value.track);
    poke(disk, block, gfs_slot_offset(place.slot) + offset + 1, value.sector);
}

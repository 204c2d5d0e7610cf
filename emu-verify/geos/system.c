#include "geos/system.h"

#include "geos/find.h"
#include "geos/memory.h"
#include "image/storage.h"

#include <sha2.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct search {
    geos_system *system;
    geosfs_format wanted;
    const char *path;
} search;

const char *geos_drive_name(geosfs_format format)
{
    static const char *const names[] = {"", "1541", "1571", "1581", "NativeMode"};
    return names[format];
}

static bool is_finished(const search *work)
{
    return work->wanted && work->system->kernal.found &&
           work->system->drivers[work->wanted].part.found;
}

static void note_origin(geos_part *part, const search *work, const char *name, int record)
{
    part->found = true;
    int length = snprintf(part->origin, sizeof part->origin, "%.300s%s%s", work->path,
                          name ? ": " : "", name ? name : "");
    if (record >= 0) {
        snprintf(part->origin + length, sizeof part->origin - (size_t)length, ", record %d",
                 record);
    }
}

static void take_kernal(const search *work, const char *name)
{
    geos_system *system = work->system;
    note_origin(&system->kernal, work, name, -1);
    SHA2_CTX hash;
    SHA256Init(&hash);
    SHA256Update(&hash, system->memory + GEOS_LOW_KERNAL, GEOS_LOW_KERNAL_END - GEOS_LOW_KERNAL);
    SHA256Update(&hash, system->memory + GEOS_KERNAL, GEOS_KERNAL_END - GEOS_KERNAL);
    SHA256End(&hash, system->kernal.hash);
}

static bool try_driver(const search *work, geosfs_bytes code, const char *name, int record)
{
    const geosfs_format format = geos_driver_format(code);
    geos_driver *driver = &work->system->drivers[format];
    if (format && !driver->part.found) {
        note_origin(&driver->part, work, name, record);
        memcpy(driver->code, code.data, code.size);
        SHA256Data(code.data, code.size, driver->part.hash);
    }
    return format != 0;
}

static void search_installer(const search *work, geosfs_bytes packed, const char *name, int record)
{
    geosfs_file *inner = geos_unpack_megapatch(packed);
    for (unsigned i = 0; inner && i < GEOSFS_MAX_RECORDS; i++) {
        geosfs_bytes code;
        geosfs_file_record(inner, i, &code);
        try_driver(work, code, name, record);
    }
    geosfs_file_free(inner);
}

static void search_file(const search *work, geosfs_file *file)
{
    const geosfs_entry *entry = geosfs_file_entry(file);
    const char *name = geosfs_entry_name(entry);
    geos_system *system = work->system;
    if (!system->kernal.found && geos_kernal_from_boot_file(file, entry, system->memory)) {
        take_kernal(work, name);
    }
    for (unsigned record = 0; record < geosfs_file_record_count(file); record++) {
        geosfs_bytes data;
        geosfs_file_record(file, record, &data);
        if (!try_driver(work, data, name, (int)record) && !system->drivers[GEOSFS_DNP].part.found) {
            search_installer(work, data, name, (int)record);
        }
    }
}

static void search_disk(const search *work, geosfs_disk *disk)
{
    geosfs_listing *listing = NULL;
    geosfs_disk_list(disk, "", &listing, NULL);
    for (size_t i = 0; i < geosfs_listing_count(listing) && !is_finished(work); i++) {
        const geosfs_entry *entry = geosfs_listing_entry(listing, i);
        geosfs_file *file = NULL;
        if (geosfs_entry_has(entry, GEOSFS_IS_GEOS) &&
            geosfs_disk_read(disk, geosfs_entry_name(entry), &file, NULL) == GEOSFS_OK) {
            search_file(work, file);
        }
        geosfs_file_free(file);
    }
    geosfs_listing_free(listing);
}

static void search_dump(const search *work, geosfs_bytes dump)
{
    geos_system *system = work->system;
    const size_t skip = dump.size > 2 && gfs_word(dump.data) == GEOS_DRIVER ? 2 : 0;
    if (!try_driver(work, (geosfs_bytes){dump.data + skip, dump.size - skip}, NULL, -1) &&
        !system->kernal.found && geos_kernal_from_dump(dump, system->memory) &&
        geos_kernal_is_complete(system->memory)) {
        take_kernal(work, NULL);
    }
}

static geosfs_status search_path(const search *work, geosfs_error *error)
{
    geosfs_buffer bytes;
    geosfs_error found;
    if (gfs_storage_read(work->path, &bytes, &found) != GEOSFS_OK) {
        return GFS_FAIL(error, GEOSFS_HOST_ERROR, "the GEOS disk %.150s: %.140s", work->path,
                        found.cause);
    }
    geosfs_disk *disk = NULL;
    geosfs_file *file = NULL;
    if (geosfs_disk_open_memory(gfs_view(bytes), &disk, NULL) == GEOSFS_OK) {
        search_disk(work, disk);
    } else if (geosfs_convert_read(gfs_view(bytes), &file, NULL) == GEOSFS_OK) {
        search_file(work, file);
    } else {
        search_dump(work, gfs_view(bytes));
    }
    geosfs_disk_close(disk);
    geosfs_file_free(file);
    geosfs_buffer_free(&bytes);
    return GEOSFS_OK;
}

geosfs_status geos_system_check_driver(const geos_system *system, geosfs_format format,
                                       geosfs_error *error)
{
    GFS_TRY(system->roms ? rom_set_check_drive(system->roms, format, error) : GEOSFS_OK);
    if (system->drivers[format].part.found) {
        return GEOSFS_OK;
    }
    if (format == GEOSFS_DNP) {
        return GFS_FAIL(
            error, GEOSFS_UNSUPPORTED,
            "no NativeMode driver was found: looked for MegaPatch's RAM-disk driver, as "
            "its installer SetupMP64e.3 holds it. Add a second --geos with the free "
            "MegaPatch 3.3 disk, from Markus Kanet's area6510 repository");
    }
    return GFS_FAIL(
        error, GEOSFS_UNSUPPORTED,
        "no %s driver was found: looked in the records of every GEOS file, as CONFIGURE "
        "holds it. GEOS64.D64, in the free GEOS 2.0 download from cbmfiles.com, has it",
        geos_drive_name(format));
}

static geosfs_status check_usable(const geos_system *system, geosfs_format format,
                                  geosfs_error *error)
{
    if (!system->kernal.found) {
        return GFS_FAIL(error, GEOSFS_UNSUPPORTED,
                        "no usable GEOS was found: looked for a boot file like GEOBOOT, and for a "
                        "dump of $9D80-$9FFF and $BF40-$FE7F. A retail disk's kernal is encrypted "
                        "and will not do. Use GEOS64.D64, in the free GEOS 2.0 download from "
                        "cbmfiles.com");
    }
    for (int any = GEOSFS_D64; any <= GEOSFS_DNP && !format; any++) {
        format = system->drivers[any].part.found ? (geosfs_format)any : 0;
    }
    return geos_system_check_driver(system, format ? format : GEOSFS_D64, error);
}

geosfs_status geos_system_load(const char *const *paths, size_t count, geosfs_format format,
                               geos_system **system, geosfs_error *error)
{
    search work = {must_allocate(sizeof(geos_system)), format, NULL};
    geosfs_status status = GEOSFS_OK;
    for (size_t i = 0; i < count && status == GEOSFS_OK && !is_finished(&work); i++) {
        work.path = paths[i];
        status = search_path(&work, error);
    }
    if (status == GEOSFS_OK) {
        status = check_usable(work.system, format, error);
    }
    if (status != GEOSFS_OK) {
        geos_system_free(work.system);
        work.system = NULL;
    }
    *system = work.system;
    return status;
}

geosfs_status geos_system_use_true_drives(geos_system *system, const char *folders,
                                          geosfs_error *error)
{
    GFS_TRY(rom_set_find(folders, &system->roms, error));
    return rom_set_check_c64(system->roms, error);
}

void geos_system_free(geos_system *system)
{
    if (system) {
        rom_set_free(system->roms);
    }
    free(system);
}

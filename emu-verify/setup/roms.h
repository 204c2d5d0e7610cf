/* Finds the user's C64 and drive ROMs, whatever their files are called. */
#ifndef SETUP_ROMS_H
#define SETUP_ROMS_H

#include <geosfs/geosfs.h>

typedef enum rom_kind {
    ROM_BASIC,      /* 8 KiB */
    ROM_KERNAL,     /* 8 KiB */
    ROM_CHARACTERS, /* 4 KiB */
    ROM_1541,       /* 16 KiB */
    ROM_1571,       /* 32 KiB */
    ROM_1581,       /* 32 KiB */
    ROM_KINDS
} rom_kind;

/* Within one folder, the highest grade wins. */
typedef enum rom_grade {
    ROM_MISSING,
    ROM_REPLACEMENT, /* open-roms */
    ROM_ALTERED,     /* has the marks of its kind, and an unknown checksum */
    ROM_OTHER_MODEL, /* Commodore's, but not the usual revision */
    ROM_USUAL
} rom_grade;

enum {
    ROM_MAX_SIZE = 32768,
    ROM_PATH_SIZE = 400
};

typedef struct rom {
    rom_grade grade;
    char path[ROM_PATH_SIZE];
    size_t size;
    uint8_t data[ROM_MAX_SIZE];
} rom;

typedef struct rom_set {
    rom roms[ROM_KINDS];
    char folders[ROM_PATH_SIZE]; /* as they were given; empty if VICE's were searched */
} rom_set;

/* Searches `folders`, which colons separate; the first that has a ROM supplies it. If `folders`
 * is NULL, searches those in GEOSFS_ROMS, or without that where VICE keeps its ROMs. Fails if a
 * given folder cannot be read, but not for a missing ROM. */
geosfs_status rom_set_find(const char *folders, rom_set **set, geosfs_error *error);
void rom_set_free(rom_set *set);

/* These fail with GEOSFS_NOT_FOUND, naming each ROM that is missing. The first asks for the
 * C64's three; the second gives GEOSFS_UNSUPPORTED for a format that has no true drive. */
geosfs_status rom_set_check_c64(const rom_set *set, geosfs_error *error);
geosfs_status rom_set_check_drive(const rom_set *set, geosfs_format format, geosfs_error *error);

/* The ROM of the drive that takes this format, or NULL. */
const rom *rom_set_drive(const rom_set *set, geosfs_format format);

static inline geosfs_bytes rom_bytes(const rom *found)
{
    return (geosfs_bytes){found->data, found->size};
}

#endif

/* Errors, bytes and dates: the values that every other header uses. */
#ifndef GEOSFS_BASE_H
#define GEOSFS_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#if defined(__GNUC__) && !defined(_WIN32)
#define GEOSFS_VISIBLE __attribute__((visibility("default")))
#else
#define GEOSFS_VISIBLE
#endif

#ifdef __cplusplus
#define GEOSFS_API extern "C" GEOSFS_VISIBLE
#else
#define GEOSFS_API GEOSFS_VISIBLE
#endif

/* Values below 256 are GEOS's own error numbers. Later releases may add values. */
typedef enum geosfs_status {
    GEOSFS_OK = 0,
    GEOSFS_BAD_BLOCK = 2, /* a track and sector that the disk does not have */
    GEOSFS_DISK_FULL = 3,
    GEOSFS_DIRECTORY_FULL = 4,
    GEOSFS_NOT_FOUND = 5,
    GEOSFS_BAD_BAM = 6, /* the BAM calls a block free that is in use */
    GEOSFS_INVALID_RECORD = 8,
    GEOSFS_OUT_OF_RECORDS = 9,
    GEOSFS_WRONG_STRUCTURE = 10, /* not the kind of file that the call needs */

    GEOSFS_NO_MEMORY = 256,
    GEOSFS_HOST_ERROR = 257, /* see geosfs_error.host_errno */
    GEOSFS_INVALID_ARGUMENT = 258,
    GEOSFS_UNSUPPORTED = 259,
    GEOSFS_UNRECOGNISED = 260, /* the bytes are not an image, Convert file or P00 file */
    GEOSFS_TRUNCATED = 261,
    GEOSFS_DAMAGED = 262,
    GEOSFS_LOOP = 263,
    GEOSFS_CROSS_LINK = 264,
    GEOSFS_READ_ERROR = 265, /* the image's error bytes mark the block as bad */
    GEOSFS_BAD_NAME = 266,
    GEOSFS_EXISTS = 267,
    GEOSFS_LOCKED = 268,
    GEOSFS_NOT_EMPTY = 269,
    GEOSFS_READ_ONLY = 270,
    GEOSFS_BUSY = 271 /* another program holds the image, or has changed it */
} geosfs_status;

enum {
    GEOSFS_BLOCK_SIZE = 256,
    GEOSFS_NAME_SIZE = 64,    /* holds any name, escapes and "~2" included */
    GEOSFS_MESSAGE_SIZE = 512 /* holds any result of geosfs_error_describe */
};

/* What went wrong, and where. Functions fill it in when they fail; pass NULL to do without. */
typedef struct geosfs_error {
    geosfs_status status;
    int record;                  /* -1 if none */
    int track, sector;           /* -1 if none */
    int host_errno;              /* 0 unless the host refused something */
    char file[GEOSFS_NAME_SIZE]; /* the file on the disk; empty if none */
    char cause[320];
} geosfs_error;

/* Bytes that somebody else owns. */
typedef struct geosfs_bytes {
    const uint8_t *data;
    size_t size;
} geosfs_bytes;

/* Bytes that the caller owns, until geosfs_buffer_free. */
typedef struct geosfs_buffer {
    uint8_t *data;
    size_t size;
} geosfs_buffer;

/* GEOS keeps no seconds and no time zone. The year is in full, such as 1988. */
typedef struct geosfs_date {
    int year, month, day, hour, minute;
} geosfs_date;

/* The library's version, such as "0.1.0". */
GEOSFS_API const char *geosfs_version(void);

/* Writes place and cause as one line, such as `"Letter", record 2, block 5/12: ...`, and
 * returns `text`. */
GEOSFS_API const char *geosfs_error_describe(const geosfs_error *error,
                                             char text[GEOSFS_MESSAGE_SIZE]);

/* Frees the bytes and leaves the buffer empty. */
GEOSFS_API void geosfs_buffer_free(geosfs_buffer *buffer);

/* The checksum of the kernal's CRC routine. */
GEOSFS_API uint16_t geosfs_crc(geosfs_bytes bytes);

#endif

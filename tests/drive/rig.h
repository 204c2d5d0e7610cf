/* Drives on a bare bus, with this project's own ROMs. The test plays the computer, whose cycle is
 * a microsecond. */
#ifndef GEOSFS_TESTS_DRIVE_RIG_H
#define GEOSFS_TESTS_DRIVE_RIG_H

#include "drive/drive.h"
#include "support/support.h"

enum {
    /* Addresses in a drive. */
    SERIAL_PORT = 0x1800,
    PORT_1571 = 0x1801,
    DISK_PORT = 0x1C00,
    DIRECTION = 2, /* after a port */
    MECHANISM_1581 = 0x4000,
    SERIAL_PORT_1581 = 0x4001,
    WD = 0x6000,

    /* And in steps.s. */
    INTERRUPT_COUNT = 0x02,
    LOG = 0x0200,
    BUFFER = 0x0400,

    GCR_SECTOR_SIZE = 325,
    PROGRAM_SIZE = 0x4000
};

/* The operations of steps.s. */
typedef enum {
    FINISH,
    STORE,            /* the value at the address */
    PEEK,             /* logs what the address reads */
    PAUSE,            /* for so many thousands of cycles */
    AWAIT_SET,        /* one of the value's bits */
    ALLOW_INTERRUPTS, /* each is counted, and reads the address */
    ECHO,             /* waits for CLOCK and pulls DATA, eight cycles after seeing it */
    FIND,             /* a GCR header; see find_sector() */
    READ,             /* the field after the next sync, into BUFFER */
    READ_POLLED,      /* the same by a 1571's port */
    WRITE,            /* the payload, after a header */
    FILL,             /* writes the value 256 times for each unit of the address */
    WD_READ,          /* the value is the command; bytes go to BUFFER, and the status is logged */
    WD_WRITE          /* the same with bytes from the payload */
} operation;

/* One for the whole test. */
typedef struct {
    serial_bus bus;
    uint64_t cycle;
    drive *drive;
    drive_model model;
    uint8_t rom[PROGRAM_SIZE];
    size_t steps;
    unsigned half_track; /* where the steps so far leave the head */
} bench;

extern bench rig;

/* One of the assembled programs. It is valid until the next call. */
geosfs_bytes program(const char *name);
/* A 16 KiB ROM is repeated as the model needs. */
drive *new_drive(drive_model model, unsigned unit, const uint8_t rom[PROGRAM_SIZE]);

/* Starts a test with steps.s, whose first steps set the ports up. */
void begin(drive_model model);
void step(operation what, unsigned address, unsigned value);
uint8_t *payload(void);

/* Four bytes become five. */
void encode_gcr(const uint8_t *bytes, size_t count, uint8_t *coded);

/* Steps for a 1541 or 1571. */
void spin_at(unsigned track);
void move_head(unsigned half_track, unsigned zone);
void find_sector(unsigned track, unsigned sector);
/* Finds the sector, and overwrites it with the block. */
void write_sector(unsigned track, unsigned sector, const uint8_t *block);

/* `image` may be empty. */
void switch_on(geosfs_bytes image, bool write_protected);
void pass_time(uint64_t microseconds);
/* Whether the steps end within three seconds. */
bool finishes(void);
/* Switches on, and asserts that they do. */
void run_with(geosfs_bytes image);
int switch_off(void **state);
#define DRIVE_TEST(name) cmocka_unit_test_teardown(name, switch_off)

unsigned logged(unsigned index);
void assert_buffer_holds(const uint8_t *bytes, size_t size);
void assert_buffer_holds_sector(const uint8_t *block);
/* Asserts that the drive's disk reads back as `expected`. */
void assert_image_is(geosfs_bytes expected);

/* An image whose every block is different, apart from its header. It is never freed. */
geosfs_buffer full_image(geosfs_format format, unsigned tracks, bool error_bytes);
size_t blocks_before(geosfs_format format, unsigned track, unsigned sector);
uint8_t *block_in(geosfs_buffer image, geosfs_format format, unsigned track, unsigned sector);

/* The drives' sections, for the caller to free. */
geosfs_buffer save_drives(drive *const *drives, size_t count);

#endif

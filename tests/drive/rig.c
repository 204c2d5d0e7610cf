#include "rig.h"

#include "image/format.h"

enum {
    FINISHED = 0x00,
    PAYLOAD = 0x1000,
    DISK_CONTROL = 0x1C0C,
    MOTOR = 0x04,
    MOST_IMAGES = 256
};

bench rig;

geosfs_bytes program(const char *name)
{
    static uint8_t bytes[PROGRAM_SIZE];
    char path[1024];
    snprintf(path, sizeof path, "%s/%s.bin", PROGRAM_FOLDER, name);
    FILE *file = fopen(path, "rb");
    assert_non_null(file);
    const size_t size = fread(bytes, 1, sizeof bytes, file);
    fclose(file);
    return (geosfs_bytes){bytes, size};
}

drive *new_drive(drive_model model, unsigned unit, const uint8_t rom[PROGRAM_SIZE])
{
    static uint8_t twice[2 * PROGRAM_SIZE];
    memcpy(twice, rom, PROGRAM_SIZE);
    memcpy(twice + PROGRAM_SIZE, rom, PROGRAM_SIZE);
    drive *d = NULL;
    const geosfs_bytes bytes = {twice, model == DRIVE_1541 ? PROGRAM_SIZE : sizeof twice};
    assert_ok(drive_create(model, unit, bytes, &d, &problem));
    return d;
}

void step(operation what, unsigned address, unsigned value)
{
    const uint8_t bytes[] = {what, address & 0xFF, address >> 8, value};
    assert_true((rig.steps + 1) * sizeof bytes < PAYLOAD);
    memcpy(rig.rom + rig.steps++ * sizeof bytes, bytes, sizeof bytes);
}

static void set_port(unsigned port, unsigned value, unsigned outputs)
{
    step(STORE, port, value);
    step(STORE, port + DIRECTION, outputs);
}

void begin(drive_model model)
{
    switch_off(NULL);
    rig = (bench){.bus.cycles_per_second = 1000000, .model = model, .half_track = 36};
    memcpy(rig.rom, program("steps").data, PROGRAM_SIZE);
    if (model == DRIVE_1581) {
        set_port(SERIAL_PORT_1581, 0x00, 0x3A);
        set_port(MECHANISM_1581, 0x00, 0x65);
        return;
    }
    set_port(SERIAL_PORT, 0x00, 0x1A);
    set_port(PORT_1571, 0x00, 0x66);
    set_port(DISK_PORT, MOTOR | 2, 0x6F); /* before the head has left track 18 */
    step(STORE, DISK_CONTROL, 0xEE);
}

uint8_t *payload(void)
{
    return rig.rom + PAYLOAD;
}

void move_head(unsigned half_track, unsigned zone)
{
    do {
        rig.half_track += (half_track > rig.half_track) - (half_track < rig.half_track);
        step(STORE, DISK_PORT, zone << 5 | MOTOR | (rig.half_track + 2) % 4);
        step(PAUSE, 0, 4);
    } while (rig.half_track != half_track);
}

void spin_at(unsigned track)
{
    move_head(2 * track, (track < 31) + (track < 25) + (track < 18));
}

void encode_gcr(const uint8_t *bytes, size_t count, uint8_t *coded)
{
    static const char codes[] = "01010 01011 10010 10011 01110 01111 10110 10111 "
                                "01001 11001 11010 11011 01101 11101 11110 10101";
    memset(coded, 0, count * 10 / 8);
    for (size_t bit = 0; bit < count * 10; bit++) {
        const size_t nibble = bytes[bit / 10] >> (bit % 10 < 5 ? 4 : 0) & 15;
        coded[bit / 8] |= (codes[nibble * 6 + bit % 5] - '0') << (7 - bit % 8);
    }
}

static void encode_sector(const uint8_t *block, uint8_t coded[GCR_SECTOR_SIZE])
{
    uint8_t field[260] = {7};
    for (size_t i = 0; i < GEOSFS_BLOCK_SIZE; i++) {
        field[1 + i] = block[i];
        field[257] ^= block[i];
    }
    encode_gcr(field, sizeof field, coded);
}

void find_sector(unsigned track, unsigned sector)
{
    uint8_t coded[5];
    encode_gcr((const uint8_t[]){8, 0, sector, track}, 4, coded);
    step(FIND, coded[2] | coded[3] << 8, coded[4]);
}

void write_sector(unsigned track, unsigned sector, const uint8_t *block)
{
    encode_sector(block, payload());
    find_sector(track, sector);
    step(WRITE, 0, 0);
}

void switch_on(geosfs_bytes image, bool write_protected)
{
    rig.drive = new_drive(rig.model, 8, rig.rom);
    assert_true(drive_attach(rig.drive, &rig.bus, rig.cycle));
    if (image.size) {
        assert_ok(drive_insert(rig.drive, image, write_protected, &problem));
    }
}

void pass_time(uint64_t microseconds)
{
    rig.cycle += microseconds;
    serial_catch_up(&rig.bus, rig.cycle);
}

bool finishes(void)
{
    for (unsigned i = 0; i < 3000 && !drive_peek(rig.drive, FINISHED); i++) {
        pass_time(1000);
    }
    return drive_peek(rig.drive, FINISHED);
}

void run_with(geosfs_bytes image)
{
    switch_on(image, false);
    if (!finishes()) {
        fail_msg("the drive is stuck at $%04X", drive_get_status(rig.drive).pc);
    }
}

int switch_off(void **state)
{
    (void)state;
    drive_destroy(rig.drive);
    rig.drive = NULL;
    return 0;
}

unsigned logged(unsigned index)
{
    return drive_peek(rig.drive, LOG + index);
}

void assert_buffer_holds(const uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        assert_int_equal(drive_peek(rig.drive, BUFFER + i), bytes[i]);
    }
}

void assert_buffer_holds_sector(const uint8_t *block)
{
    uint8_t coded[GCR_SECTOR_SIZE];
    encode_sector(block, coded);
    assert_buffer_holds(coded, sizeof coded);
}

void assert_image_is(geosfs_bytes expected)
{
    geosfs_buffer image;
    assert_ok(drive_read_image(rig.drive, &image, &problem));
    const bool same = same_bytes(view(image), expected);
    geosfs_buffer_free(&image);
    assert_true(same);
}

size_t blocks_before(geosfs_format format, unsigned track, unsigned sector)
{
    return gfs_format_blocks(gfs_format_of(format), track - 1) + sector;
}

uint8_t *block_in(geosfs_buffer image, geosfs_format format, unsigned track, unsigned sector)
{
    return image.data + blocks_before(format, track, sector) * GEOSFS_BLOCK_SIZE;
}

geosfs_buffer full_image(geosfs_format format, unsigned tracks, bool error_bytes)
{
    static geosfs_buffer images[MOST_IMAGES];
    static unsigned count;
    assert_true(count < MOST_IMAGES);
    const size_t blocks = blocks_before(format, tracks + 1, 0);
    const size_t size = blocks * (GEOSFS_BLOCK_SIZE + error_bytes);
    const geosfs_buffer image = images[count++] = (geosfs_buffer){malloc(size), size};
    seed_random(count);
    for (size_t i = 0; i < size; i++) {
        image.data[i] = i < blocks * GEOSFS_BLOCK_SIZE ? random_below(256) : 1;
    }
    geosfs_disk *blank = new_disk(format);
    const unsigned track = gfs_format_of(format)->header.track;
    assert_ok(geosfs_block_read(blank, track, 0, block_in(image, format, track, 0), &problem));
    geosfs_disk_close(blank);
    return images[count - 1];
}

geosfs_buffer save_drives(drive *const *drives, size_t count)
{
    snapshot s;
    snapshot_start_saving(&s);
    for (size_t i = 0; i < count; i++) {
        drive_snapshot(drives[i], &s);
    }
    if (!snapshot_finish(&s)) {
        fail_msg("%s", s.error);
    }
    return (geosfs_buffer){s.bytes, s.size};
}

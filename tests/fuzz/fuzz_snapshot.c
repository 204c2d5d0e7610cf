/* Snapshots of a session, with its C64, REU and true drive. An input patches the fields of a sound
 * one and corrects the checksum. What loads has to run on. */
#include "containers/support/writers.h"
#include "drive/random_rom.h"
#include "session/state.h"
#include "target.h"

enum {
    SMALL_SCENES = 3, /* with a G64 or G71 of one track; the others take far longer */
    SCENES = 5,
    CHOICES = 32,
    PATCH_SIZE = 4, /* the place in two bytes, how many bytes, and their value */
    MOST_FIELD_BYTES = 0x4000,
    BULK = 48, /* so many bytes in one piece are memory, and steer nothing */
    CHECKSUM_SIZE = 4,
    CYCLES = 3000
};

typedef struct scene {
    session_disk *disk;
    rom_set roms;
    session_config config;
    geosfs_buffer contents, saved;   /* of the disk, and the snapshot */
    size_t fields[MOST_FIELD_BYTES]; /* offsets in `saved` */
    size_t field_count, surveyed;
} scene;

static const drive_model models[SCENES] = {DRIVE_1541, DRIVE_1541, DRIVE_1571, DRIVE_1541,
                                           DRIVE_1581};
static scene *saving;

static void note_fields_up_to(size_t end)
{
    for (; saving->surveyed < end; saving->surveyed++) {
        assert_true(saving->field_count < MOST_FIELD_BYTES);
        saving->fields[saving->field_count++] = saving->surveyed;
    }
}

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker's names */
void __real_snapshot_bytes(snapshot *s, uint8_t *field, size_t size);

void __wrap_snapshot_bytes(snapshot *s, uint8_t *field, size_t size)
{
    if (saving && size >= BULK) {
        note_fields_up_to(s->size);
        saving->surveyed += size;
    }
    __real_snapshot_bytes(s, field, size);
}

/* It would wait ten seconds for a motor that a random program never stops. */
bool __wrap_session_collect_disks(session *s)
{
    (void)s;
    return true;
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

/* Starts timers, sprites, interrupts and a voice, and then reads all the chips for ever. */
static void make_kernal(uint8_t *kernal)
{
    static const uint16_t stores[][2] = {
        {0xD011, 0x1B}, {0xD015, 0xFF}, {0xD001, 0x02}, {0xD01A, 0x0F}, {0xD40F, 0x40},
        {0xD412, 0x81}, {0xDC04, 0x90}, {0xDC05, 0x00}, {0xDC0D, 0x9F}, {0xDC0E, 0x51},
        {0xDC0C, 0x55}, {0xDC08, 0x00}, {0xDD07, 0x01}, {0xDD0F, 0x11}, {0xDD02, 0x3F}};
    static const uint8_t loop[] = {0xBD, 0x00, 0xD0, 0xBD, 0x00, 0xD4, /* lda vic,x  lda sid,x */
                                   0xBD, 0x00, 0xDC, 0xBD, 0x00, 0xDD, /* lda cia1,x  lda cia2,x */
                                   0xBD, 0x00, 0xDF, 0x8E, 0x00, 0xDD, /* lda reu,x  stx serial */
                                   0xE8, 0x18, 0x90, 0xEA};            /* inx  clc  bcc loop */
    uint8_t *at = kernal;
    for (size_t i = 0; i < COUNT(stores); i++, at += 5) {
        const unsigned address = stores[i][0];
        memcpy(at, (const uint8_t[]){0xA9, stores[i][1], 0x8D, address & 0xFF, address >> 8}, 5);
    }
    memcpy(at, loop, sizeof loop);
    memcpy(kernal + C64_KERNAL_SIZE - 6, (const uint8_t[]){0, 0xE0, 0, 0xE0, 0, 0xE0}, 6);
}

static void make_roms(rom_set *set, drive_model model)
{
    static const size_t sizes[ROM_KINDS] = {0x2000, 0x2000, 0x1000, 0x4000, 0x8000, 0x8000};
    for (rom_kind kind = 0; kind < ROM_KINDS; kind++) {
        set->roms[kind].grade = ROM_USUAL;
        set->roms[kind].size = sizes[kind];
    }
    make_kernal(set->roms[ROM_KERNAL].data);
    uint8_t *program = set->roms[ROM_1541 + model].data;
    make_random_rom(model, program);
    memcpy(program + PROGRAM_SIZE, program, PROGRAM_SIZE);
}

static void make_scene(scene *made, unsigned number)
{
    const drive_model model = models[number];
    seed_random(number + 1);
    make_roms(&made->roms, model);
    geosfs_disk *disk = new_disk(GEOSFS_D64 + model);
    geosfs_buffer tracks = number < SMALL_SCENES
                               ? gcr_image(disk, (gcr_style){.directory_only = true})
                               : (geosfs_buffer){0};
    assert_ok(session_disk_new("disk", disk, view(tracks), &made->disk, &problem));
    made->contents = copy_of(session_disk_bytes(made->disk));
    geosfs_buffer_free(&tracks);
    made->config = (session_config){.roms = &made->roms,
                                    .disks = &made->disk,
                                    .disk_count = 1,
                                    .drive_count = 1,
                                    .video = (c64_video)(number % 2),
                                    .reu_kib = number == 1 ? C64_REU_MIN_KIB : 0,
                                    .cycle_limit = UINT64_MAX};
    session *s = NULL;
    assert_ok(session_new(&made->config, &s, &problem));
    assert_true(session_pass_time(s, 30));
    saving = made;
    if (!session_save(s, &made->saved)) {
        fail_msg("%s", session_failure(s));
    }
    note_fields_up_to(made->saved.size - CHECKSUM_SIZE);
    saving = NULL;
    session_free(s);
}

static scene *scene_of(unsigned number)
{
    static scene scenes[SCENES];
    if (!scenes[number].disk) {
        make_scene(&scenes[number], number);
    }
    return &scenes[number];
}

void make_seeds(void)
{
    for (unsigned number = 0; number < SCENES; number++) {
        add_seed_of_kind(number, copy_of(sample(PATCH_SIZE, number)));
        add_seed_of_kind(number, (geosfs_buffer){0});
    }
}

static geosfs_buffer patched(const scene *sound, geosfs_bytes input)
{
    geosfs_buffer bytes = copy_of(view(sound->saved));
    const size_t size = bytes.size - CHECKSUM_SIZE;
    for (size_t i = 0; i + PATCH_SIZE <= input.size; i += PATCH_SIZE) {
        const uint8_t *patch = input.data + i;
        const size_t offset = sound->fields[gfs_word(patch) % sound->field_count];
        memset(bytes.data + offset, patch[3],
               gfs_min(patch[2] < 128 ? 1 : patch[2] % 9, size - offset));
    }
    const uint32_t checksum = snapshot_checksum(bytes.data, size);
    gfs_set_word(bytes.data + size, checksum & 0xFFFF);
    gfs_set_word(bytes.data + size + 2, checksum >> 16);
    return bytes;
}

static void run_on(session *s, bool drawing)
{
    static c64_frame frame;
    c64 *machine = s->machine;
    c64_request_frame(machine, drawing ? &frame : NULL);
    c64_run(machine, machine->core.cycles + (drawing ? 2 * machine->cycles_per_frame : CYCLES));
    c64_request_frame(machine, NULL);
    c64_catch_up(machine);
    free(session_text(s));
    if (drawing) {
        geosfs_buffer image = {0};
        c64_draw_still(machine, &frame);
        succeeds(drive_read_image(s->computer.drives[0], &image, &problem));
        geosfs_buffer_free(&image);
    }
}

void try_input(geosfs_bytes input)
{
    const unsigned choice = take_byte(&input);
    const unsigned number = choice % CHOICES;
    scene *sound = scene_of(number < SCENES ? number : number % SMALL_SCENES);
    geosfs_buffer bytes = patched(sound, input);
    session *s = NULL;
    assert_ok(session_new(&sound->config, &s, &problem));
    if (session_restore(s, view(bytes))) {
        run_on(s, choice >= 0xE0);
    } else {
        assert_true(input.size >= PATCH_SIZE && session_failure(s)[0]);
    }
    session_free(s);
    assert_ok(session_disk_set_bytes(sound->disk, view(sound->contents), &problem));
    geosfs_buffer_free(&bytes);
}

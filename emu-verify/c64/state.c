/* The machine's sections of a snapshot. */
#include "c64/board.h"

enum {
    /* No chip is further behind than a frame and the longest transfer that the REU can make. */
    LONGEST_LAG = 0x100000
};

static void config_section(c64_config *config, uint32_t rom_sums[3], snapshot *s)
{
    snapshot_begin_section(s, "C64 ", 1);
    config->video = (c64_video)snapshot_value(s, config->video, C64_OLD_NTSC + 1);
    config->cias = (cia_model)snapshot_value(s, config->cias, CIA_6526_OF_1985 + 1);
    snapshot_below(s, &config->reu_kib, C64_REU_MAX_KIB + 1);
    snapshot_require(s, board_is_possible(config), "an impossible size of REU");
    for (size_t i = 0; i < 3; i++) {
        snapshot_u32(s, &rom_sums[i]);
    }
    snapshot_end_section(s);
}

void c64_snapshot_config(c64_config *config, snapshot *s)
{
    uint32_t rom_sums[3] = {0};
    *config = (c64_config){0};
    config_section(config, rom_sums, s);
}

static void identity_section(const c64 *machine, snapshot *s)
{
    const c64_config own = {
        .video = machine->video,
        .cias = machine->cias[0].model,
        .reu_kib = (unsigned)(machine->reu_size / 1024),
    };
    uint32_t basic = snapshot_checksum(machine->basic, C64_BASIC_SIZE);
    uint32_t kernal = snapshot_checksum(machine->kernal, C64_KERNAL_SIZE);
    uint32_t characters = snapshot_checksum(machine->characters, C64_CHARACTERS_SIZE);
    c64_config saved = own;
    uint32_t sums[] = {basic, kernal, characters};
    config_section(&saved, sums, s);
    snapshot_require(
        s, saved.video == own.video && saved.cias == own.cias && saved.reu_kib == own.reu_kib,
        "a snapshot of another kind of machine");
    snapshot_require(s, sums[0] == basic && sums[1] == kernal && sums[2] == characters,
                     "a snapshot that was made with other ROMs");
}

static void board_section(c64 *machine, snapshot *s)
{
    snapshot_begin_section(s, "MAIN", 1);
    snapshot_cpu(s, &machine->core);
    snapshot_bytes(s, machine->ram, sizeof machine->ram);
    snapshot_bytes(s, machine->color_ram, sizeof machine->color_ram);
    snapshot_u8(s, &machine->charged_pins);
    for (size_t i = 0; i < 8; i++) {
        snapshot_u64(s, &machine->pin_fades_at[i]);
    }
    snapshot_u64(s, &machine->next_fade);
    snapshot_u64(s, &machine->next_round);
    snapshot_require(s, machine->next_round <= machine->core.cycles + machine->cycles_per_frame,
                     "a time out of range");
    snapshot_u64(s, &machine->trap_cycle);
    snapshot_u16(s, &machine->trap_address);
    snapshot_u8(s, &machine->serial.computer_pulls);
    snapshot_end_section(s);
}

static void input_section(c64_input *input, snapshot *s)
{
    snapshot_begin_section(s, "KEYS", 1);
    snapshot_bytes(s, input->keys, sizeof input->keys);
    snapshot_bytes(s, input->switches, sizeof input->switches);
    snapshot_bool(s, &input->has_mouse[C64_PORT_1]);
    snapshot_bool(s, &input->has_mouse[C64_PORT_2]);
    snapshot_u8(s, &input->mouse_x);
    snapshot_u8(s, &input->mouse_y);
    snapshot_bool(s, &input->restore_down);
    snapshot_end_section(s);
}

/* A chip at another time than the processor would run for ever, or stand still. */
static void end_chip_section(const c64 *machine, uint64_t cycle, snapshot *s)
{
    uint64_t now = machine->core.cycles;
    snapshot_require(s, cycle <= now + 1 && now <= cycle + LONGEST_LAG, "a time out of range");
    snapshot_end_section(s);
}

void c64_snapshot(c64 *machine, snapshot *s)
{
    identity_section(machine, s);
    board_section(machine, s);
    input_section(&machine->input, s);

    snapshot_begin_section(s, "VIC2", 1);
    vic_snapshot(&machine->vic, s);
    end_chip_section(machine, machine->vic.cycle, s);
    for (size_t i = 0; i < 2; i++) {
        snapshot_begin_section(s, i ? "CIA2" : "CIA1", 1);
        cia_snapshot(&machine->cias[i], s);
        end_chip_section(machine, machine->cias[i].cycle, s);
    }
    snapshot_begin_section(s, "SID ", 1);
    sid_snapshot(&machine->sid, s);
    end_chip_section(machine, machine->sid.cycle, s);
    if (machine->reu_ram) {
        snapshot_begin_section(s, "REU ", 1);
        reu_snapshot(&machine->reu, s);
        snapshot_end_section(s);
    }
    if (s->loading) {
        board_map_memory(machine);
        board_follow_vic(machine);
    }
}

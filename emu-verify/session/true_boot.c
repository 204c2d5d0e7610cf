/* With true drives, GEOS is loaded from BASIC as on a real machine. */
#include "session/state.h"

#include <stdio.h>
#include <string.h>

enum {
    DRIVE_START_MILLISECONDS = 2500,
    TYPING_SECONDS = 10,
    KEYS_WAITING = 0xC6,
    /* The ROM's loop that waits for a key. */
    KEY_LOOP = 0xE5CD,
    KEY_LOOP_END = 0xE5D6
};

geosfs_status true_switch_on(session *s, geosfs_error *error)
{
    const session_config *config = &s->config;
    GFS_TRY(computer_switch_on(&s->computer, config->roms,
                               (c64_config){.video = config->video, .reu_kib = config->reu_kib},
                               error));
    for (size_t i = 0; i < config->drive_count; i++) {
        static const drive_model models[] = {
            [GEOSFS_D64] = DRIVE_1541, [GEOSFS_D71] = DRIVE_1571, [GEOSFS_D81] = DRIVE_1581};
        const drive_bay *bay = &s->bays[i];
        GFS_TRY(rom_set_check_drive(config->roms, bay->format, error));
        GFS_TRY(computer_add_drive(&s->computer, config->roms, models[bay->format], error));
        GFS_TRY(drive_insert(s->computer.drives[i], session_disk_bytes(bay->disk),
                             bay->disk->write_protected, error));
    }
    return GEOSFS_OK;
}

/* GEOS 2.0 starts from "geos" and MegaPatch from "geos64". Failing those, the first file it is. */
static const char *boot_file(const session_disk *disk)
{
    static const char *const names[] = {"GEOS", "GEOS64"};
    const char *chosen = ":*";
    geosfs_listing *listing = session_disk_list(disk);
    for (size_t i = geosfs_listing_count(listing); i-- > 0;) {
        const char *name = geosfs_entry_name(geosfs_listing_entry(listing, i));
        for (size_t which = 0; which < GFS_COUNT(names); which++) {
            chosen = geosfs_name_matches(names[which], name, true) ? names[which] : chosen;
        }
    }
    geosfs_listing_free(listing);
    return chosen;
}

/* CONFIGURE starts with the drives that were last saved in it, and would use a 1571 as the 1541, or
 * a third drive as the RAM disk, that it remembers. So it is told, in memory, of those there are.
 */
void true_advise_configure(session *s)
{
    enum {
        INFO_LOAD_ADDRESS = FILE_HEADER + 0x47,
        INFO_CLASS = FILE_HEADER + 0x4D,
        SAVED_DRIVES = 0x0406
    };
    if (is_configure((const char *)s->ram + INFO_CLASS) &&
        peek_word(s, INFO_LOAD_ADDRESS) == SAVED_DRIVES) {
        for (size_t i = 0; i < s->config.drive_count; i++) {
            s->ram[SAVED_DRIVES + i] = (uint8_t)s->bays[i].format;
        }
    }
}

bool basic_waits(session *s)
{
    const unsigned pc = s->machine->core.pc;
    return !runs_in_ram(s) && pc >= KEY_LOOP && pc < KEY_LOOP_END && s->ram[KEYS_WAITING] == 0;
}

/* Runs until there is a kernal, or BASIC has done the line. */
static bool give_line(session *s, const char *line)
{
    if (!computer_type(&s->computer, line, TYPING_SECONDS)) {
        return session_fail(s, "the C64 does not reach BASIC with these ROMs");
    }
    while (session_run(s) && !s->hooks[HOOK_MAIN_LOOP] && !basic_waits(s)) {
    }
    return !s->ended;
}

bool true_start(session *s)
{
    const session_disk *disk = s->bays[0].disk;
    const char *name = boot_file(disk);
    char line[GEOSFS_NAME_SIZE];
    snprintf(line, sizeof line, "load\"%s\",8,1\n", name);
    if (!session_pass_time(s, DRIVE_START_MILLISECONDS) || !give_line(s, line) ||
        (!s->hooks[HOOK_MAIN_LOOP] && !give_line(s, "run\n"))) {
        return false;
    }
    return s->hooks[HOOK_MAIN_LOOP] ||
           session_fail(s, "%s does not boot GEOS: after LOAD\"%s\",8,1 and RUN, BASIC is ready",
                        disk->name, name);
}

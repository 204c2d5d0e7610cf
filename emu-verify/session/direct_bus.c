/* After a direct boot, this stands in for the ROM's serial routines, as far as GEOS's own programs
 * use them: a drive formats a disk, and no printer is there. */
#include "session/state.h"

#include <stdio.h>
#include <string.h>

enum {
    SECOND = 0xFF93,
    TALK_SECOND = 0xFF96,
    RECEIVE = 0xFFA5,
    SEND = 0xFFA8,
    UNTALK = 0xFFAB,
    UNLISTEN = 0xFFAE,
    LISTEN = 0xFFB1,
    TALK = 0xFFB4,
    STATUS = 0x90,
    END_OF_DATA = 0x40,
    NOT_PRESENT = 0x80,
    NAME_LENGTH = 16,
    ID_LENGTH = 2
};

static const char all_is_well[] = "00, OK,00,00\r";

static void escape(const uint8_t *bytes, size_t count, char *text)
{
    *text = '\0';
    for (size_t i = 0; i < count; i++) {
        snprintf(text + 3 * i, 4, "%%%02X", bytes[i]);
    }
}

/* The command is "N0:NAME,ID". */
static bool format_disk(session *s, session_disk *disk)
{
    const served_bus *bus = &s->bus;
    const uint8_t *end = bus->command + bus->length;
    const uint8_t *colon = memchr(bus->command, ':', bus->length);
    const uint8_t *comma = colon ? memchr(colon, ',', (size_t)(end - colon)) : NULL;
    if (!comma || end - comma <= ID_LENGTH || disk->write_protected) {
        return false;
    }
    char name[GEOSFS_NAME_SIZE];
    char id[GEOSFS_NAME_SIZE];
    escape(colon + 1, gfs_min((size_t)(comma - colon - 1), NAME_LENGTH), name);
    escape(comma + 1, ID_LENGTH, id);
    geosfs_disk *blank = NULL;
    const gfs_image *image = &disk->image;
    const unsigned tracks = image->format->id == GEOSFS_D64 ? image->tracks : 0;
    const bool formatted =
        geosfs_disk_new(image->format->id, tracks, name, id, false, &blank, NULL) == GEOSFS_OK &&
        session_disk_set_bytes(disk, geosfs_disk_bytes(blank), NULL) == GEOSFS_OK;
    geosfs_disk_close(blank);
    return formatted;
}

static bool command_is(const served_bus *bus, const char *start)
{
    return bus->length >= strlen(start) && memcmp(bus->command, start, strlen(start)) == 0;
}

/* Those that only set a drive's mode or its variables mean nothing here. */
static void obey(session *s, session_disk *disk)
{
    const served_bus *bus = &s->bus;
    if (bus->length == 0 || command_is(bus, "I") || command_is(bus, "U0>M") ||
        command_is(bus, "M-W") || (command_is(bus, "N") && format_disk(s, disk))) {
        return;
    }
    session_fail(s,
                 "the program sends drive %u the command \"%.*s\", which only --true-drive can do",
                 bus->unit, (int)gfs_min(bus->length, 3), (const char *)bus->command);
}

static session_disk *addressed_disk(const session *s)
{
    for (const drive_bay *bay = s->bays; bay < s->bays + s->config.drive_count; bay++) {
        if (bay->unit == s->bus.unit && bay->format != GEOSFS_DNP) {
            return bay->disk;
        }
    }
    return NULL;
}

bool direct_serve_rom(session *s)
{
    served_bus *bus = &s->bus;
    cpu *core = &s->machine->core;
    switch (core->pc) {
    case LISTEN:
    case TALK:
        *bus = (served_bus){.unit = core->a};
        break;
    case SEND:
        bus->command[bus->length] = core->a;
        bus->length += bus->length + 1 < sizeof bus->command;
        break;
    case UNLISTEN:
        if (addressed_disk(s)) {
            obey(s, addressed_disk(s));
        }
        bus->length = 0;
        break;
    case RECEIVE:
        core->a = (uint8_t)all_is_well[bus->received++ % strlen(all_is_well)];
        s->ram[STATUS] |= core->a == '\r' ? END_OF_DATA : 0;
        break;
    case SECOND:
    case TALK_SECOND:
    case UNTALK:
        break;
    default:
        return false;
    }
    s->ram[STATUS] |= addressed_disk(s) ? 0 : NOT_PRESENT;
    direct_return(s);
    return true;
}

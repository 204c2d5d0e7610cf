/* A session's snapshot is the machine's and the drives', with sections for its own state. */
#include "geos/memory.h"
#include "session/state.h"

#include <sha2.h>
#include <stdlib.h>
#include <string.h>

enum {
    VERSION = 1,
    MOST_DISKS = 256,
    LARGEST_IMAGE = 1 << 25
};

/* A disk is known by what it held when it was opened. So a snapshot cannot bring an old state
 * back over an image that has changed since. Only their names tell equal disks apart. */
static void identify(const session_disk *disk, bool with_name, uint8_t hash[SHA256_DIGEST_LENGTH])
{
    const geosfs_bytes bytes = geosfs_disk_bytes(disk->original);
    SHA2_CTX context;
    SHA256Init(&context);
    SHA256Update(&context, bytes.data, bytes.size);
    if (with_name) {
        SHA256Update(&context, (const uint8_t *)disk->name, strlen(disk->name));
    }
    SHA256Final(hash, &context);
}

static bool is_known_as(const session_disk *disk, bool with_name, const uint8_t *wanted)
{
    uint8_t hash[SHA256_DIGEST_LENGTH];
    identify(disk, with_name, hash);
    return memcmp(hash, wanted, sizeof hash) == 0;
}

static bool has_twin(const session *s, const session_disk *disk)
{
    const geosfs_bytes own = geosfs_disk_bytes(disk->original);
    for (size_t i = 0; i < s->config.disk_count; i++) {
        const geosfs_bytes other = geosfs_disk_bytes(s->config.disks[i]->original);
        if (s->config.disks[i] != disk && other.size == own.size &&
            memcmp(other.data, own.data, own.size) == 0) {
            return true;
        }
    }
    return false;
}

static void save_disk(const session *s, snapshot *shot, const session_disk *disk)
{
    uint8_t hash[SHA256_DIGEST_LENGTH];
    identify(disk, has_twin(s, disk), hash);
    snapshot_bytes(shot, hash, sizeof hash);
    const geosfs_buffer bytes = disk->tracks.size ? disk->tracks : disk->image.bytes;
    snapshot_value(shot, (unsigned)bytes.size, LARGEST_IMAGE);
    snapshot_bytes(shot, bytes.data, bytes.size);
}

/* Finds the disk among those that are not `taken`, and takes it. NULL if it is not there. */
static session_disk *load_disk(const session *s, snapshot *shot, bool *taken)
{
    uint8_t wanted[SHA256_DIGEST_LENGTH] = {0};
    snapshot_bytes(shot, wanted, sizeof wanted);
    const size_t size = snapshot_value(shot, 0, LARGEST_IMAGE);
    uint8_t *bytes = must_allocate(size + 1);
    snapshot_bytes(shot, bytes, size);
    session_disk *found = NULL;
    for (size_t i = 0; i < s->config.disk_count && !found && snapshot_ok(shot); i++) {
        session_disk *disk = s->config.disks[i];
        if (!taken[i] && (is_known_as(disk, false, wanted) || is_known_as(disk, true, wanted))) {
            taken[i] = true;
            found = disk;
            snapshot_require(
                shot, session_disk_set_bytes(found, (geosfs_bytes){bytes, size}, NULL) == GEOSFS_OK,
                "a disk has the wrong size");
        }
    }
    free(bytes);
    return found;
}

static bool is_in_a_drive(const session *s, const session_disk *disk)
{
    for (size_t i = 0; i < s->config.drive_count; i++) {
        if (s->bays[i].disk == disk) {
            return true;
        }
    }
    return false;
}

/* Those in the drives come first. */
static void save_disks(const session *s, snapshot *shot)
{
    snapshot_value(shot, (unsigned)s->config.disk_count, MOST_DISKS + 1);
    for (size_t i = 0; i < s->config.drive_count; i++) {
        save_disk(s, shot, s->bays[i].disk);
    }
    for (size_t i = 0; i < s->config.disk_count; i++) {
        if (!is_in_a_drive(s, s->config.disks[i])) {
            save_disk(s, shot, s->config.disks[i]);
        }
    }
}

static void load_disks(session *s, snapshot *shot)
{
    bool *taken = must_allocate(s->config.disk_count * sizeof *taken);
    const size_t count = snapshot_value(shot, 0, MOST_DISKS + 1);
    for (size_t i = 0; i < count && snapshot_ok(shot); i++) {
        session_disk *disk = load_disk(s, shot, taken);
        if (i < s->config.drive_count &&
            snapshot_require(shot, disk != NULL, "its disks are others, or have changed since")) {
            s->bays[i].disk = disk;
        }
    }
    free(taken);
}

static void snapshot_session(session *s, snapshot *shot)
{
    snapshot_begin_section(shot, "GEOS", VERSION);
    const unsigned kind = (unsigned)s->config.drive_count * 2 + is_direct(s);
    snapshot_require(shot, snapshot_value(shot, kind, UINT8_MAX) == kind, "its drives are others");
    for (size_t i = 0; i < s->config.drive_count; i++) {
        snapshot_u8(shot, &s->bays[i].unit);
    }
    snapshot_below(shot, &s->last_renumbered, SESSION_DRIVES);
    snapshot_bool(shot, &s->clock_is_set);
    snapshot_bool(shot, &s->in_application);
    snapshot_bool(shot, &s->left_for_basic);
    if (shot->loading) {
        load_disks(s, shot);
    } else {
        save_disks(s, shot);
    }
    text_ledger_snapshot(s->text, shot);
    snapshot_end_section(shot);
    c64_snapshot(s->machine, shot);
    for (size_t i = 0; i < s->computer.drive_count; i++) {
        drive_snapshot(s->computer.drives[i], shot);
    }
}

bool session_save(session *s, geosfs_buffer *bytes)
{
    *bytes = (geosfs_buffer){0};
    if (!session_settle(s) || !session_collect_disks(s)) {
        return false;
    }
    if (s->auto_execs) {
        return session_fail(s, "a snapshot has to wait until the auto-exec files have run");
    }
    snapshot shot;
    snapshot_start_saving(&shot);
    snapshot_session(s, &shot);
    const bool saved = snapshot_finish(&shot);
    *bytes = (geosfs_buffer){shot.bytes, shot.size};
    return saved || session_fail(s, "no snapshot can be made: %s", shot.error);
}

bool session_restore(session *s, geosfs_bytes bytes)
{
    if (!session_collect_disks(s)) {
        return false;
    }
    snapshot shot;
    snapshot_start_loading(&shot, bytes.data, bytes.size);
    snapshot_session(s, &shot);
    geosfs_listing_free(s->auto_execs);
    s->auto_execs = NULL;
    s->settled = true;
    return snapshot_finish(&shot) ||
           session_fail(s, "the snapshot cannot be restored: %s", shot.error);
}

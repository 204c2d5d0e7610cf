#include "verify/panel.h"

#include "disk/partition.h"
#include "geos/memory.h"
#include "verify/witness_state.h"

#include <stdio.h>
#include <stdlib.h>

struct panel {
    const geos_system *system;
    geosfs_disk *disk;
    witness **called;
    size_t count, capacity;
    bool used[GEOSFS_DNP + 1];
};

panel *panel_new(const geos_system *system, geosfs_disk *disk)
{
    panel *witnesses = must_allocate(sizeof *witnesses);
    *witnesses = (panel){.system = system, .disk = disk};
    return witnesses;
}

static void dismiss_all(panel *witnesses)
{
    while (witnesses->count > 0) {
        witness_free(witnesses->called[--witnesses->count]);
    }
}

void panel_free(panel *witnesses)
{
    if (witnesses) {
        dismiss_all(witnesses);
        free(witnesses->called);
        free(witnesses);
    }
}

bool panel_has_used(const panel *witnesses, geosfs_format format)
{
    return witnesses->used[format];
}

static witness *witness_for(panel *witnesses, geosfs_disk *volume)
{
    for (size_t i = 0; i < witnesses->count; i++) {
        if (witnesses->called[i]->disk == volume) {
            return witnesses->called[i];
        }
    }
    witnesses->called =
        must_grow(witnesses->called, &witnesses->capacity, witnesses->count + 1, sizeof(witness *));
    witnesses->used[geosfs_disk_format(volume)] = true;
    return witnesses->called[witnesses->count++] = witness_new(witnesses->system, volume);
}

static bool can_follow(const panel *witnesses, const geosfs_disk *volume, verdict *result)
{
    geosfs_error error;
    if (witness_check_volume(witnesses->system, volume, &error) == GEOSFS_OK) {
        return true;
    }
    *result = (verdict){.kind = VERDICT_SKIPPED};
    snprintf(result->words, sizeof result->words, "%s", error.cause);
    return false;
}

/* Makes the operation's paths those within the volumes that they lead to. */
static geosfs_status route(operation *op, geosfs_disk **volume, geosfs_disk **target)
{
    if (op->kind == OP_LABEL) {
        GFS_TRY(op->partition ? gfs_route_directory(volume, &op->partition, NULL) : GEOSFS_OK);
    } else if (op->kind == OP_PUT || op->kind == OP_SIGN) {
        GFS_TRY(gfs_route_directory(volume, &op->path, NULL));
    } else {
        GFS_TRY(gfs_route_entry(volume, &op->path, NULL));
    }
    if (op->kind == OP_MOVE) {
        GFS_TRY(gfs_route_entry(target, &op->target, NULL));
        GFS_TRY(geosfs_disk_check_writable(*target, NULL));
    } else {
        *target = *volume;
    }
    return geosfs_disk_check_writable(*volume, NULL);
}

static void apply_unwatched(const panel *witnesses, const operation *op, verdict *result)
{
    *result = (verdict){.kind = VERDICT_READ_BACK};
    result->status = operation_apply(witnesses->disk, op, &result->error);
}

/* GEOS has no such move, so new witnesses read both ends of the library's. */
static void move_across(panel *witnesses, const operation *op, const operation *inside,
                        geosfs_disk *volume, geosfs_disk *target, verdict *result)
{
    dismiss_all(witnesses);
    must_succeed(geosfs_disk_begin(volume, NULL));
    apply_unwatched(witnesses, op, result);
    if (result->status == GEOSFS_OK &&
        !(witness_reads_alike(witness_for(witnesses, volume), inside->path, result) &&
          witness_reads_alike(witness_for(witnesses, target), inside->target, result))) {
        result->kind = VERDICT_DIFFERENT;
        dismiss_all(witnesses);
        geosfs_disk_rollback(volume);
        return;
    }
    geosfs_disk_commit(volume);
}

void panel_run(panel *witnesses, const operation *op, verdict *result)
{
    operation inside = *op;
    geosfs_disk *volume = witnesses->disk;
    geosfs_disk *target = witnesses->disk;
    if (route(&inside, &volume, &target) != GEOSFS_OK) {
        /* The library refuses it too, and says why. */
        apply_unwatched(witnesses, op, result);
        return;
    }
    if (!can_follow(witnesses, volume, result) || !can_follow(witnesses, target, result)) {
        return;
    }
    if (volume != target) {
        move_across(witnesses, op, &inside, volume, target, result);
    } else {
        witness_run(witness_for(witnesses, volume), &inside, result);
    }
}

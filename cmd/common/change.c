#include "common/change.h"

#include "cli/memory.h"
#include "cli/message.h"
#include "common/clock.h"
#include "common/image.h"
#include "common/match.h"
#include "common/path.h"
#include "input/mapped.h"

#include <stdlib.h>

geosfs_format format_at(geosfs_disk *disk, const char *path)
{
    geosfs_disk *volume = NULL;
    unless_starved(geosfs_disk_volume(disk, path, &volume, NULL, NULL));
    return geosfs_disk_format(volume ? volume : disk);
}

exit_code change_begin(change *edit, const arguments *args, const char *image)
{
    *edit = (change){.image = image,
                     .flags = has_option(args, "force") ? GEOSFS_REPLACE | GEOSFS_IGNORE_LOCK : 0};
    TRY(read_clock(&edit->now));
    map_images();
    TRY(open_image(args, image, GEOSFS_FOR_WRITING, &edit->disk));
    geosfs_disk_set_clock(edit->disk, edit->now);
    TRY(proof_begin(&edit->shown, args, geosfs_disk_format(edit->disk)));
    if (edit->shown.system) {
        edit->witnesses = panel_new(edit->shown.system, edit->disk);
    }
    return EXIT_DONE;
}

static void advise_on(const change *edit, const operation *op, geosfs_status status)
{
    switch (status) {
    case GEOSFS_BAD_BAM:
    case GEOSFS_BAD_BLOCK:
    case GEOSFS_CROSS_LINK:
    case GEOSFS_DAMAGED:
    case GEOSFS_LOOP:
        advise("The disk is damaged, so nothing was changed. 'geosfs check --repair' mends it, and "
               "'geosfs cp' to a new disk rescues the readable files.");
        break;
    case GEOSFS_DISK_FULL:
    case GEOSFS_DIRECTORY_FULL:
        advise(op->kind == OP_UPDATE ? "Nothing was changed. Make room by moving or deleting files."
                                     : "Nothing was changed. Delete files, or use a larger disk.");
        break;
    case GEOSFS_EXISTS:
        advise(op->kind == OP_MKDIR ? "Choose another name."
                                    : "Choose another name, or add --force to replace that file.");
        break;
    case GEOSFS_LOCKED:
        advise("Add --force, or unlock it with 'geosfs set IMAGE NAME --no-lock'.");
        break;
    case GEOSFS_NOT_FOUND:
        if ((op->kind == OP_MKDIR || op->kind == OP_MOVE) &&
            format_at(edit->disk, op->kind == OP_MOVE ? op->target : op->path) == GEOSFS_DNP) {
            advise("'geosfs mkdir -p' makes a directory, and those above it.");
        }
        break;
    case GEOSFS_READ_ONLY:
        advise(op->kind == OP_PUT && !*op->path
                   ? "Choose a partition with --to; 'geosfs ls' shows them."
                   : "Nothing was changed.");
        break;
    case GEOSFS_NOT_EMPTY:
        advise("'geosfs rm -r' deletes a directory with all that is in it.");
        break;
    default:
        break;
    }
}

/* The path that a message about the operation should name. */
static char *path_concerned(const operation *op)
{
    if (op->kind == OP_PUT) {
        return path_join(op->path, geosfs_entry_name(geosfs_file_entry((geosfs_file *)op->file)));
    }
    if (op->kind == OP_LABEL) {
        return text_copy(op->partition ? op->partition : "");
    }
    return text_copy(op->path);
}

exit_code change_apply(change *edit, operation op)
{
    op.flags |= edit->flags;
    verdict result;
    exit_code code = EXIT_DONE;
    char *path = path_concerned(&op);
    if (edit->witnesses) {
        panel_run(edit->witnesses, &op, &result);
        code = proof_add(&edit->shown, edit->image, path, &result);
    } else {
        result.status = operation_apply(edit->disk, &op, &result.error);
    }
    edit->refusal = code == EXIT_DONE ? result.status : GEOSFS_OK;
    if (edit->refusal != GEOSFS_OK) {
        const bool at_target = op.kind == OP_MOVE && result.status == GEOSFS_EXISTS;
        code = report_file_error(edit->image, at_target ? op.target : path, &result.error);
        advise_on(edit, &op, result.status);
        /* As for format, a label that does not fit is a mistake in the command. */
        code = op.kind == OP_LABEL && result.status == GEOSFS_BAD_NAME ? EXIT_CANNOT_RUN : code;
    }
    free(path);
    return code;
}

void change_note_placed(change *edit, const char *path)
{
    if (edit->flags & GEOSFS_REPLACE) {
        selection_add(&edit->placed, (selected){.path = text_copy(path)});
    }
}

/* A path can also vanish: a GEOS name and a plain one may have the same bytes and read unlike. */
static exit_code check_none_replaced(change *edit)
{
    const char *lost = selection_drop_repeats(&edit->placed);
    for (size_t i = 0; !lost && edit->placed.count > 1 && i < edit->placed.count; i++) {
        const char *path = edit->placed.items[i].path;
        lost = is_on_disk(edit->disk, path) ? NULL : path;
    }
    if (lost) {
        complain(edit->image, "\"%s\": two of the files given would have this name", lost);
        advise("Nothing was changed. Give one of them another name.");
    }
    return lost ? EXIT_PROBLEM : EXIT_DONE;
}

exit_code change_end(change *edit, exit_code code)
{
    geosfs_error error;
    if (code == EXIT_DONE) {
        code = check_none_replaced(edit);
    }
    if (code == EXIT_DONE && geosfs_disk_save(edit->disk, &error) != GEOSFS_OK) {
        code = report_error(edit->image, &error);
        advise("The image is as it was.");
    }
    for (geosfs_format format = GEOSFS_D64; edit->witnesses && format <= GEOSFS_DNP; format++) {
        edit->shown.drivers[format] = panel_has_used(edit->witnesses, format);
    }
    panel_free(edit->witnesses);
    proof_end(&edit->shown, edit->image, code);
    selection_free(&edit->placed);
    geosfs_disk_close(edit->disk);
    return code;
}

exit_code change_image(const arguments *args, exit_code (*work)(change *, const arguments *))
{
    change edit;
    const exit_code code = change_begin(&edit, args, args->operands[0]);
    return change_end(&edit, code == EXIT_DONE ? work(&edit, args) : code);
}

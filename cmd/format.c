#include "cli/message.h"
#include "commands.h"
#include "common/image.h"
#include "common/path.h"
#include "common/proof.h"
#include "host/packing.h"

#include <stdlib.h>

enum {
    NAME_LENGTH = 16,
    MOST_TRACKS = 255
};

/* Nobody chose this name, so it is made to fit rather than refused. */
static char *name_from_path(const char *image)
{
    char *name = path_stem(image);
    size_t length = 0;
    for (const char *next = name; *next && length < NAME_LENGTH; next++) {
        const unsigned char byte = (unsigned char)*next;
        /* A character beyond ASCII becomes one dash, and so do those that PETSCII lacks. */
        if (byte >= ' ' && byte <= 'z' && byte != '`') {
            name[length++] = *next;
        } else if ((byte & 0xC0) != 0x80) {
            name[length++] = '-';
        }
    }
    name[length] = '\0';
    return name;
}

static exit_code make_disk(const arguments *args, geosfs_disk **disk)
{
    const char *image = args->operands[0];
    geosfs_format format = format_named(path_extension(image));
    uint64_t tracks = 0;
    if (gfs_packing_for_extension(path_extension(image))) {
        return usage_error(
            args, "\"%s\" is named like an archive; make a bare image, and pack that", image);
    }
    TRY(option_format(args, &format));
    TRY(option_number(args, "tracks", 1, MOST_TRACKS, &tracks));
    if (!format) {
        return usage_error(args, "end \"%s\" in .d64, .d71, .d81 or .dnp, or give --type", image);
    }
    char *own_name = name_from_path(image);
    const char *name = has_option(args, "name") ? option_value(args, "name") : own_name;
    const char *id = has_option(args, "id") ? option_value(args, "id") : "01";
    geosfs_error error;
    const geosfs_status status = geosfs_disk_new(format, (unsigned)tracks, name, id,
                                                 !has_option(args, "no-geos"), disk, &error);
    free(own_name);
    return status == GEOSFS_OK ? EXIT_DONE : worse(report_error(image, &error), EXIT_CANNOT_RUN);
}

static exit_code prove_and_save(const arguments *args, geosfs_disk *disk, proof *shown)
{
    const char *image = args->operands[0];
    TRY(proof_begin(shown, args, geosfs_disk_format(disk)));
    if (shown->system) {
        verdict result;
        shown->drivers[geosfs_disk_format(disk)] = true;
        witness_format(shown->system, disk, &result);
        TRY(proof_add(shown, image, "", &result));
    }
    geosfs_error error;
    if (geosfs_disk_save_as(disk, image, has_option(args, "force"), &error) == GEOSFS_OK) {
        return EXIT_DONE;
    }
    const exit_code code = report_error(image, &error);
    if (error.status == GEOSFS_EXISTS) {
        advise("Add --force to replace it, and lose all that is on it.");
    }
    return code;
}

static exit_code run(const arguments *args)
{
    geosfs_disk *disk = NULL;
    proof shown = {0};
    TRY(make_disk(args, &disk));
    const exit_code code = prove_and_save(args, disk, &shown);
    proof_end(&shown, args->operands[0], code);
    geosfs_disk_close(disk);
    return code;
}

static const option options[] = {
    {"name", 0, "NAME", "the disk's name; by default the file's"},
    {"id", 0, "ID", "two characters; by default 01"},
    {"type", 0, "TYPE", "d64, d71, d81 or dnp; by default the file's extension"},
    {"tracks", 0, "N", "35 to 42 for a d64 (35); 1 to 255 for a dnp (255)"},
    {"no-geos", 0, NULL, "a plain DOS disk, without signature and border"},
    {"force", 'f', NULL, "replace an existing file"},
    {0},
};

const command format_command = {
    .name = "format",
    .summary = "Make a new, empty disk image",
    .usage = "format IMAGE [OPTION...]",
    .example = "geosfs format work.d81 --name 'My Work'",
    .options = options,
    .writes = true,
    .least_operands = 1,
    .most_operands = 1,
    .run = run,
};

#include "common/proof.h"

#include "cli/message.h"
#include "common/geos_option.h"

exit_code proof_begin(proof *shown, const arguments *args, geosfs_format format)
{
    *shown = (proof){0};
    if (has_option(args, "verify")) {
        return load_supplied_geos(args, format == GEOSFS_PARTITIONED ? 0 : format, &shown->system);
    }
    /* Accepting this would let someone believe that the change had been verified. */
    return has_option(args, "geos") ? usage_error(args, "--geos does nothing without --verify")
                                    : EXIT_DONE;
}

exit_code proof_add(proof *shown, const char *image, const char *path, const verdict *result)
{
    if (result->kind == VERDICT_AGREED || result->kind == VERDICT_READ_BACK) {
        ++*(result->kind == VERDICT_AGREED ? &shown->agreed : &shown->read_back);
        return EXIT_DONE;
    }
    const char *quote = *path ? "\"" : "";
    const char *end = *path ? "\": " : "";
    if (result->kind == VERDICT_SKIPPED && result->words[0]) {
        complain(image, "%s%s%sthe change cannot be verified: %s", quote, path, end, result->words);
        advise("Nothing was saved. Without --verify the change is made unchecked.");
        return EXIT_CANNOT_RUN;
    }
    if (result->kind == VERDICT_SKIPPED) {
        complain(image, "%s%s%sthe kernal cannot be asked about this change", quote, path, end);
    } else {
        complain(image, "%s%s%sthe kernal and the library differ: %s", quote, path, end,
                 result->words);
    }
    advise("Nothing was saved. 'geosfs verify IMAGE' tells whether the disk is the cause.");
    return EXIT_PROBLEM;
}

void name_geos_used(const geos_system *system, const bool drivers[GEOSFS_DNP + 1])
{
    const geos_part *kernal = &system->kernal;
    advise("kernal %.12s from %s", kernal->hash, kernal->origin);
    for (geosfs_format format = GEOSFS_D64; format <= GEOSFS_DNP; format++) {
        const geos_part *driver = &system->drivers[format].part;
        if (drivers[format]) {
            advise("%s driver %.12s from %s", geos_drive_name(format), driver->hash,
                   driver->origin);
        }
    }
}

static void tell(const proof *shown, const char *image)
{
    const size_t agreed = shown->agreed;
    const size_t read = shown->read_back;
    if (agreed && read) {
        inform(image, "verified: the kernal made %zu change%s alike, and read back %zu more",
               agreed, plural(agreed), read);
    } else if (agreed) {
        inform(image, "verified: the kernal made %zu change%s alike", agreed, plural(agreed));
    } else if (read) {
        inform(image, "verified: the kernal read back the result of %zu change%s", read,
               plural(read));
    } else {
        inform(image, "there was no change to verify");
        return;
    }
    name_geos_used(shown->system, shown->drivers);
}

void proof_end(proof *shown, const char *image, exit_code code)
{
    if (shown->system && code == EXIT_DONE) {
        tell(shown, image);
    }
    geos_system_free(shown->system);
    shown->system = NULL;
}

#include "run/settings.h"

#include "common/clock.h"

#include <stdlib.h>
#include <strings.h>

enum {
    USUAL_REU_KIB = 512,
    USUAL_CYCLE_LIMIT = 1000000000
};

/* Leaves `*chosen` alone if the option was not given. */
static exit_code option_of_two(const arguments *args, const char *name, const char *first,
                               const char *second, int *chosen)
{
    const char *value = option_value(args, name);
    if (value && strcasecmp(value, first) != 0 && strcasecmp(value, second) != 0) {
        return usage_error(args, "--%s takes %s or %s, not \"%s\"", name, first, second, value);
    }
    *chosen = value ? strcasecmp(value, second) == 0 : *chosen;
    return EXIT_DONE;
}

/* GEOS 2.0 keeps the drivers of unlike drives, and of a third, in an REU. */
static exit_code read_reu(const arguments *args, unsigned *size)
{
    uint64_t kib = args->count > 1 ? USUAL_REU_KIB : 0;
    TRY(option_number(args, "reu", 0, C64_REU_MAX_KIB, &kib));
    if (kib && (kib < C64_REU_MIN_KIB || (kib & (kib - 1)))) {
        return usage_error(args, "--reu takes 0, 128, 256, 512 and so on up to %d",
                           C64_REU_MAX_KIB);
    }
    *size = (unsigned)kib;
    return EXIT_DONE;
}

exit_code read_settings(const arguments *args, session_config *config)
{
    int ntsc = 0;
    int mouse = -1;
    TRY(option_of_two(args, "video", "pal", "ntsc", &ntsc));
    TRY(option_of_two(args, "input", "joystick", "mouse", &mouse));
    config->video = ntsc ? C64_NTSC : C64_PAL;
    if (mouse >= 0) {
        config->input = mouse ? INPUT_MOUSE : INPUT_JOYSTICK;
    }
    TRY(read_reu(args, &config->reu_kib));
    config->cycle_limit = has_option(args, "window") ? UINT64_MAX : USUAL_CYCLE_LIMIT;
    TRY(option_number(args, "cycles", 1, UINT64_MAX, &config->cycle_limit));
    if (has_option(args, "roms") && !has_option(args, "true-drive")) {
        return usage_error(args, "--roms goes with --true-drive");
    }
    if (has_option(args, "geos") && has_option(args, "true-drive")) {
        return usage_error(args, "--true-drive boots from the first disk, and takes no --geos");
    }
    return read_clock(&config->date);
}

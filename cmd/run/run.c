/* geosfs run: checks all that it can before the machine is switched on. */
#include "cli/message.h"
#include "commands.h"
#include "common/geos_option.h"
#include "common/host_read.h"
#include "common/host_write.h"
#include "convert/text/text_file.h"
#include "run/outputs.h"
#include "run/play.h"
#include "run/settings.h"
#include "window/window.h"

#include <stdlib.h>
#include <string.h>

enum {
    LARGEST_SCRIPT = 1 << 20,
    MOST_DISKS = 64
};

static exit_code read_script(const char *path, run_script *script)
{
    geosfs_buffer file = {0};
    geosfs_buffer text = {0};
    geosfs_error error;
    size_t line = 0;
    exit_code code = read_host_bytes(path, &file);
    if (code == EXIT_DONE && file.size > LARGEST_SCRIPT) {
        complain(input_name(path), "a script may have 1 MiB at most");
        code = EXIT_CANNOT_RUN;
    }
    if (code == EXIT_DONE &&
        (gfs_text_file_decode(view_of(file), &text, NULL, &error) != GEOSFS_OK ||
         run_script_parse((const char *)text.data, script, &line, &error) != GEOSFS_OK)) {
        char *place = line ? text_format("%s:%zu", input_name(path), line) : NULL;
        report_error(place ? place : input_name(path), &error);
        free(place);
        code = EXIT_CANNOT_RUN;
    }
    if (code == EXIT_DONE && script->count == 0) {
        complain(input_name(path), "the script has no commands");
        code = EXIT_CANNOT_RUN;
    }
    geosfs_buffer_free(&file);
    geosfs_buffer_free(&text);
    return code == EXIT_DONE ? EXIT_DONE : EXIT_CANNOT_RUN;
}

static exit_code open_disks(const arguments *args, const run_script *script, disk_box *box)
{
    for (size_t i = 0; i < args->count; i++) {
        if (disk_box_find(box, args->operands[i])) {
            usage_error(args, "%s cannot be in two drives", args->operands[i]);
            return EXIT_CANNOT_RUN;
        }
        TRY(disk_box_add(box, args, args->operands[i]));
    }
    for (const run_step *step = script->steps; step < script->steps + script->count; step++) {
        if (step->kind == STEP_INSERT && !disk_box_find(box, step->text)) {
            TRY(box->count < MOST_DISKS ? disk_box_add(box, args, step->text)
                                        : usage_error(args, "a run takes %d disks", MOST_DISKS));
        }
    }
    for (size_t i = 0; i < box->count; i++) {
        if (!box->disks[i]->write_protected) {
            return EXIT_DONE;
        }
    }
    complain(NULL, "--write has no disk that it could save; 'geosfs cp' copies files to a new one");
    return EXIT_CANNOT_RUN;
}

static bool is_read_by_run(const arguments *args, const disk_box *box, const char *path)
{
    const char *script = option_value(args, "script");
    bool is_read = script && strcmp(script, "-") != 0 && is_same_file(script, path);
    for (size_t i = 0; i < box->count; i++) {
        is_read = is_read || lies_in_file(box->disks[i]->name, path);
    }
    return is_read || holds_supplied_geos(args, path);
}

static exit_code check_own_output(const arguments *args, const disk_box *box, const char *path)
{
    if (!*path) {
        return usage_error(args, "--screenshot needs the name of a file");
    }
    if (is_read_by_run(args, box, path)) {
        complain(path, "this run reads it, so it is never overwritten; choose another path");
        return EXIT_PROBLEM;
    }
    return check_named_output(path, has_option(args, "force"));
}

static exit_code check_outputs(const arguments *args, const run_script *script, const disk_box *box)
{
    if (has_option(args, "screenshot")) {
        TRY(check_own_output(args, box, option_value(args, "screenshot")));
    }
    for (size_t i = 0; i < script->count; i++) {
        if (script->steps[i].kind == STEP_SCREENSHOT || script->steps[i].kind == STEP_SAVE) {
            TRY(check_own_output(args, box, script->steps[i].text));
        }
    }
    return EXIT_DONE;
}

static exit_code load_kernal(const arguments *args, const disk_box *box, geos_system **system)
{
    geosfs_format only = box->disks[0]->image.format->id;
    for (size_t i = 1; i < args->count; i++) {
        only = box->disks[i]->image.format->id == only ? only : 0;
    }
    const exit_code code = load_geos_from_disks(args, args->operands, args->count, only, system);
    if (code != EXIT_DONE) {
        advise("Put the GEOS disk first, or name it with --geos. --true-drive boots other "
               "releases, with the C64's ROMs.");
    }
    return code;
}

static exit_code load_roms(const arguments *args, rom_set **roms)
{
    geosfs_error error;
    if (rom_set_find(option_value(args, "roms"), roms, &error) != GEOSFS_OK) {
        report_error(NULL, &error);
        return EXIT_CANNOT_RUN;
    }
    return EXIT_DONE;
}

static exit_code run_with(const arguments *args, run_script *script, disk_box *box,
                          geos_system **system, rom_set **roms)
{
    session_config config = {.drive_count = args->count};
    TRY(read_settings(args, &config));
    TRY(has_option(args, "window") ? window_check() : EXIT_DONE);
    if (has_option(args, "script")) {
        TRY(read_script(option_value(args, "script"), script));
    }
    TRY(open_disks(args, script, box));
    TRY(check_outputs(args, script, box));
    TRY(has_option(args, "true-drive") ? load_roms(args, roms) : load_kernal(args, box, system));
    config.system = *system;
    config.roms = *roms;
    config.disks = box->disks;
    config.disk_count = box->count;
    return play(args, config, script, box);
}

static exit_code run(const arguments *args)
{
    run_script script = {0};
    disk_box box = {0};
    geos_system *system = NULL;
    rom_set *roms = NULL;
    const exit_code code = run_with(args, &script, &box, &system, &roms);
    rom_set_free(roms);
    geos_system_free(system);
    disk_box_free(&box);
    run_script_free(&script);
    return code;
}

static const option options[] = {
    {"open", 0, "NAME", "start this application, desk accessory or document"},
    {"script", 0, "FILE", "do what the script says; - is standard input"},
    {"screenshot", 0, "FILE", "write the last screen as a PNG of 320 by 200"},
    {"border", 0, NULL, "include the border in screenshots"},
    {"window", 0, NULL, "show GEOS in a window, with the host's mouse and keyboard"},
    {"write", 0, NULL, "save what GEOS has changed to the images"},
    {"verify", 0, NULL, "fail, and save nothing, if the run has damaged a disk"},
    {"force", 'f', NULL, "overwrite screenshots and snapshots"},
    {"true-drive", 0, NULL, "boot from power-on, with the C64's and the drives' ROMs"},
    {"roms", 0, "DIR", "where the ROMs are (default: GEOSFS_ROMS, or VICE's folders)"},
    {"geos", 0, "DISK", "has the kernal or a driver that the disks lack (default: GEOSFS_GEOS)"},
    {"video", 0, "pal|ntsc", "the machine's standard (default: pal)"},
    {"reu", 0, "KIB", "RAM expansion; 0 for none (default: 512 with several disks)"},
    {"input", 0, "DEVICE", "joystick or mouse (default: the disk's choice)"},
    {"cycles", 0, "N", "fail after so many cycles (default: 1000000000)"},
    {0}};

const command run_command = {
    .name = "run",
    .summary = "Boot GEOS, and use it from a script or in a window",
    .usage = "run DISK... [--open NAME] [--script FILE] [--screenshot FILE.png] [--write]\n"
             "run DISK... --window [--write]",
    .details =
        "Up to four disks go into drives A to D. Without a script it runs until GEOS is\n"
        "idle. A script has one of these on each line:\n"
        "\n"
        "  click PLACE         double-click PLACE    move PLACE    drag PLACE to PLACE\n"
        "  menu \"ITEM\"...      type \"TEXT\"           key KEY...    wait [SECONDS]\n"
        "  expect [no] \"TEXT\"  open \"NAME\"           print         insert A|B|C|D IMAGE\n"
        "  screenshot FILE     save FILE             restore FILE\n"
        "\n"
        "A PLACE is X Y, \"TEXT\", icon \"NAME\", or button OK, Cancel, Yes, No, Open, Disk or\n"
        "a number. A failed expectation, a system error or the cycle limit exits with 1.",
    .example = "geosfs run GEOS64.D64 --screenshot desktop.png\n"
               "geosfs run GEOS64.D64 work.d81 --open MyApp --script test.txt",
    .options = options,
    .least_operands = 1,
    .most_operands = SESSION_DRIVES,
    .run = run,
};

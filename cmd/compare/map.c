#include "block_list.h"
#include "chart.h"
#include "cli/memory.h"
#include "cli/message.h"
#include "commands.h"
#include "common/host_read.h"
#include "common/host_write.h"
#include "common/image.h"
#include "common/match.h"
#include "common/path.h"
#include "show/as_json.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef struct mapping {
    const arguments *args;
    const char *image;
    char *wanted;    /* the partition's path; NULL for every volume */
    json_t *volumes; /* under --json */
    size_t shown;
    exit_code code;
} mapping;

static json_t *volume_json(const char *path, geosfs_disk *volume, const chart *drawn)
{
    block_list list = {0};
    json_t *at_risk = json_array();
    for (unsigned track = 1; track <= drawn->tracks; track++) {
        const geosfs_owner *owner;
        for (unsigned sector = 0; (owner = geosfs_map_owner(drawn->map, track, sector)); sector++) {
            block_list_add(&list, owner, track, sector);
            if (is_at_risk(owner)) {
                json_array_append_new(at_risk, json_pack("[ii]", (int)track, (int)sector));
            }
        }
    }
    block_list_sort(&list);
    json_t *owners = json_array();
    for (size_t first = 0, count = 0; first < list.count; first += count) {
        json_t *row = json_object();
        count = block_list_run(&list, first);
        put_text(row, "file", list.blocks[first].owner->file);
        put_run(row, &list.blocks[first], count);
        json_array_append_new(owners, row);
    }
    free(list.blocks);
    json_t *object = json_object();
    put_text(object, "partition", *path ? path : NULL);
    put_text(object, "format", geosfs_format_name(geosfs_disk_format(volume)));
    json_object_set_new(object, "owners", owners);
    json_object_set_new(object, "at_risk", at_risk);
    return object;
}

static exit_code write_picture(const mapping *job, const chart *drawn, const char *title)
{
    geosfs_buffer png = {0};
    TRY(chart_as_png(drawn, title, &png));
    const write_rules rules = {.image = job->image, .force = has_option(job->args, "force")};
    const exit_code code =
        write_named_output(&rules, option_value(job->args, "output"), view_of(png), NULL);
    geosfs_buffer_free(&png);
    return code;
}

static void show_volume(void *context, const char *path, geosfs_disk *volume,
                        const geosfs_error *problem)
{
    mapping *job = context;
    if (job->wanted && strcmp(path, job->wanted) != 0) {
        return;
    }
    if (!volume) {
        const exit_code code = report_file_error(job->image, path, problem);
        job->code =
            job->wanted || problem->status == GEOSFS_DAMAGED ? worse(job->code, code) : job->code;
        return;
    }
    char name[GEOSFS_NAME_SIZE];
    const bool as_picture = has_option(job->args, "output");
    char *title = text_format("%s%s%s: \"%s\", %s", as_picture ? path_name(job->image) : job->image,
                              *path ? "/" : "", path, geosfs_disk_name(volume, name),
                              geosfs_format_name(geosfs_disk_format(volume)));
    chart drawn = chart_make(volume);
    if (as_picture) {
        job->code = worse(job->code, write_picture(job, &drawn, title));
    } else if (job->volumes) {
        json_array_append_new(job->volumes, volume_json(path, volume, &drawn));
    } else {
        fputs(job->shown ? "\n" : "", stdout);
        print_line("%s", title);
        chart_print(&drawn);
    }
    job->shown++;
    chart_free(&drawn);
    free(title);
}

static exit_code show_disk(mapping *job, geosfs_disk *disk)
{
    const arguments *args = job->args;
    if (has_option(args, "partition")) {
        TRY(find_directory(disk, job->image, option_value(args, "partition"), MATCH_FOR_READING,
                           &job->wanted));
    } else if (has_option(args, "output")) {
        job->wanted = text_copy("");
    }
    job->volumes = has_option(args, "json") ? json_array() : NULL;
    if (geosfs_disk_each_volume(disk, show_volume, job, NULL) != GEOSFS_OK) {
        out_of_memory();
    }
    if (job->volumes) {
        json_t *object = image_json(job->image);
        json_object_set_new(object, "volumes", job->volumes);
        print_json(object);
    }
    if (job->wanted && job->shown == 0 && job->code == EXIT_DONE) {
        complain(job->image,
                 *job->wanted ? "\"%s\" is not a partition"
                              : "it has partitions, and a picture shows one%s",
                 job->wanted);
        advise("Name one with --partition; 'geosfs ls' lists them.");
        return *job->wanted ? EXIT_PROBLEM : EXIT_CANNOT_RUN;
    }
    return job->code;
}

static exit_code run(const arguments *args)
{
    const char *output = option_value(args, "output");
    if (output && has_option(args, "json")) {
        return usage_error(args, "-o writes a picture, and does not go with --json");
    }
    if (output && strcmp(output, "-") != 0 && strcasecmp(path_extension(output), "png") != 0) {
        return usage_error(args, "-o writes a PNG picture, so its name must end in .png");
    }
    mapping job = {.args = args, .image = args->operands[0]};
    geosfs_disk *disk = NULL;
    TRY(open_image(args, job.image, GEOSFS_FOR_READING, &disk));
    const exit_code code = show_disk(&job, disk);
    free(job.wanted);
    geosfs_disk_close(disk);
    return code;
}

static const option options[] = {
    {"output", 'o', "FILE.png", "write a picture instead"},
    {"partition", 0, "PATH", "only this partition"},
    {"force", 'f', NULL, "overwrite the picture"},
    {"json", 0, NULL, "the blocks of each owner, as one line of JSON"},
    {0},
};

const command map_command = {
    .name = "map",
    .summary = "Show who owns each block",
    .usage = "map IMAGE [-o FILE.png] [OPTION...]",
    .example = "geosfs map work.d64 -o work.png",
    .options = options,
    .least_operands = 1,
    .most_operands = 1,
    .run = run,
};

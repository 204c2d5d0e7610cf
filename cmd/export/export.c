#include "check/backup.h"
#include "cli/memory.h"
#include "cli/message.h"
#include "commands.h"
#include "common/conversion.h"
#include "common/crew.h"
#include "common/path.h"
#include "common/walk.h"
#include "site.h"
#include "stage.h"

#include <stdlib.h>
#include <string.h>

static exit_code export_item(void *context, walk_item *item)
{
    site *work = context;
    if (work->failed || (!item->alone && is_backup(item->path))) {
        return EXIT_DONE;
    }
    /* A mistyped path is the user's matter, but an image past reading belongs to the collection. */
    if (!item->disk && item->error.status == GEOSFS_HOST_ERROR) {
        return report_error(item->path, &item->error);
    }
    disk_summary *summary = item->result = allocate(1, sizeof *summary);
    summary->image = text_printable(path_name(item->path));
    if (!item->disk) {
        return report_error(item->path, &item->error);
    }
    summary->place = site_make_room(work);
    return export_disk(&work->options, item->path, item->disk, summary);
}

static void collect(void *context, const walk_item *item)
{
    if (item->result) {
        site_add(context, item->result);
        disk_summary_free(item->result);
    }
}

static void summarise(const front_page *front, const char *target, size_t passed_over)
{
    const file_counts *sum = &front->counts;
    char *page = path_join(target, "index.html");
    print_line("%s: %zu disk%s with %zu file%s: %zu document%s, %zu picture%s, %zu font%s", page,
               front->disks, plural(front->disks), sum->files, plural(sum->files), sum->documents,
               plural(sum->documents), sum->pictures, plural(sum->pictures), sum->fonts,
               plural(sum->fonts));
    if (sum->damaged > 0) {
        inform(NULL, "%zu damaged file%s: the site has what could be read, and says what is wrong",
               sum->damaged, plural(sum->damaged));
    }
    if (passed_over > 0) {
        inform(NULL, "passed over %zu other file%s: only disk images are exported", passed_over,
               plural(passed_over));
    }
    free(page);
}

static exit_code make_site(const arguments *args, stage *staged, site_options options)
{
    site *work = allocate(1, sizeof *work);
    work->options = options;
    site_begin(work, staged->folder);
    walk_totals walked;
    const exit_code code = walk(
        args, &(walk_rules){.context = work, .work = export_item, .collect = collect}, &walked);
    exit_code written = site_end(work);
    if (written != EXIT_DONE || work->front.disks == 0) {
        complain(staged->target, "no site was written");
        written = worse(written, EXIT_PROBLEM);
    } else {
        written = stage_publish(staged);
    }
    if (written == EXIT_DONE) {
        summarise(&work->front, staged->target, walked.passed_over);
    }
    free(work);
    return worse(code, written);
}

static exit_code run(const arguments *args)
{
    const char *target = option_value(args, "output");
    const char *title = option_value(args, "title");
    if (!target || !*target || strcmp(target, "-") == 0) {
        return usage_error(args, "name the site's folder with -o");
    }
    if (title && !*title) {
        return usage_error(args, "--title needs a text");
    }
    TRY(option_number(args, "jobs", 1, MOST_HANDS, &(uint64_t){0}));
    conversion how;
    TRY(read_conversion(args, 1U << AS_IT_IS, "", &how));
    char *printable_title = text_printable(title ? title : "GEOS disks");
    stage staged;
    exit_code code = stage_begin(&staged, target, has_option(args, "force"));
    if (code == EXIT_DONE) {
        code = make_site(args, &staged, (site_options){printable_title, how.options});
    }
    stage_end(&staged);
    free(printable_title);
    return code;
}

static const option options[] = {
    {"output", 'o', "DIR", "the site's folder, which is made if it is missing"},
    {"title", 0, "TEXT", "the site's title; by default \"GEOS disks\""},
    CHARSET_OPTION,
    {"force", 'f', NULL, "replace an earlier site in the folder"},
    WALK_JOBS_OPTION,
    {0},
};

const command export_command = {
    .name = "export",
    .summary = "Make a web site of everything on the disks",
    .usage = "export IMAGE... -o DIR [OPTION...]",
    .details =
        "An IMAGE may also be a folder or an archive of images. The site works offline: open\n"
        "DIR/index.html. It shows documents, pictures and fonts, has each file to download,\n"
        "also in modern formats, and can be searched.",
    .example = "geosfs export *.d64 -o site\n"
               "geosfs export collection/ -o site --title 'The club library' --force",
    .options = options,
    .least_operands = 1,
    .most_operands = ANY_NUMBER,
    .run = run,
};

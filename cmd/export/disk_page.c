#include "disk_page.h"

#include "check/examine.h"
#include "cli/memory.h"
#include "names.h"

#include <sha2.h>
#include <stdlib.h>

enum {
    MOST_PROBLEMS_SHOWN = 200,
    MOST_PROBLEMS_UNFOLDED = 5
};

void put_counts(FILE *out, const file_counts *counts)
{
    const struct {
        size_t count;
        const char *what;
    } parts[] = {
        {counts->documents, "document"}, {counts->pictures, "picture"}, {counts->fonts, "font"}};
    html(out, "%zu file%s", counts->files, plural(counts->files));
    for (size_t i = 0; i < COUNT(parts); i++) {
        if (parts[i].count > 0) {
            html(out, " · %zu&nbsp;%s%s", parts[i].count, parts[i].what, plural(parts[i].count));
        }
    }
}

void put_icon(FILE *out, const exhibit *shown)
{
    html(out, "<img class=\"icon\" alt=\"\" loading=\"lazy\" src=\"%s%s\">",
         shown->has_icon ? shown->slug : "../../assets/",
         shown->has_icon       ? ".icon.png"
         : shown->is_directory ? "folder.svg"
                               : "plain.svg");
}

static void put_details(FILE *out, const disk_job *job)
{
    const geosfs_disk *disk = job->disk;
    const geosfs_container container = geosfs_disk_container(disk);
    char text[GEOSFS_NAME_SIZE];
    char *id = shown_text(geosfs_disk_id(disk, text), GEOSFS_CHARSET_US);
    html(out, "<dl class=\"facts wide\">\n");
    html_fact(out, "Image", "%s", job->summary->image);
    html_fact(out, "Format", "%s%s%s", job->summary->kind,
              geosfs_disk_is_geos(disk) ? ", GEOS" : "",
              geosfs_disk_has_error_bytes(disk) ? ", with error bytes" : "");
    html_fact(out, "ID", "%s", id);
    html_fact(out, "Blocks free", "%u", geosfs_disk_blocks_free(disk));
    /* Of the other containers only the decoded blocks are left, which no file would match. */
    if (container != GEOSFS_G64 && container != GEOSFS_G71 && container != GEOSFS_ZIPCODE) {
        const geosfs_bytes bytes = geosfs_disk_bytes(disk);
        char hash[SHA256_DIGEST_STRING_LENGTH];
        html(out, "<div><dt>SHA-256</dt><dd class=\"hash\">%s</dd></div>\n",
             SHA256Data(bytes.data, bytes.size, hash));
    }
    html(out, "</dl>\n");
    free(id);
}

static void put_problem_list(FILE *out, const problem_list *problems, geosfs_severity severity,
                             size_t count)
{
    size_t shown = 0;
    html(out, "<ul>\n");
    for (size_t i = 0; i < problems->count && shown < MOST_PROBLEMS_SHOWN; i++) {
        if (problems->items[i].severity == severity) {
            html(out, "<li>%s</li>\n", problems->items[i].message);
            shown++;
        }
    }
    if (shown < count) {
        html(out, "<li>and %zu more</li>\n", count - shown);
    }
    html(out, "</ul>\n</details>\n");
}

static void put_problems(FILE *out, disk_job *job)
{
    problem_list problems = check_volumes(job->disk);
    job->summary->damaged = problems.errors > 0;
    if (problems.errors > 0) {
        html(out,
             "<details class=\"notice damage\"%s><summary><strong>This disk is damaged.</strong> "
             "A check found %zu error%s. Files are shown as far as they can be read.</summary>\n",
             problems.errors <= MOST_PROBLEMS_UNFOLDED ? " open" : "", problems.errors,
             plural(problems.errors));
        put_problem_list(out, &problems, GEOSFS_ERROR, problems.errors);
    }
    if (problems.warnings > 0) {
        html(out,
             "<details class=\"notice\"><summary>A check found %zu irregularit%s, of the kind that "
             "GEOS copes with.</summary>\n",
             problems.warnings, problems.warnings == 1 ? "y" : "ies");
        put_problem_list(out, &problems, GEOSFS_WARNING, problems.warnings);
    }
    problem_list_free(&problems);
}

static void put_gallery(FILE *out, const exhibit *exhibits, size_t count)
{
    bool begun = false;
    for (const exhibit *shown = exhibits; shown < exhibits + count; shown++) {
        if (shown->cover && shown->cover_kind == PICTURE_COVER) {
            html(out, begun ? "" : "<h2>Pictures</h2>\n<ul class=\"gallery\">\n");
            html(out,
                 "<li><a href=\"%s.html\"><img src=\"%s\" alt=\"\" loading=\"lazy\">%s</a></li>\n",
                 shown->slug, shown->cover, shown->name);
            begun = true;
        }
    }
    html(out, begun ? "</ul>\n" : "");
}

static void put_row(FILE *out, const exhibit *shown)
{
    html(out,
         shown->is_directory ? "<tr><th scope=\"row\"><a href=\"#in-%s\">"
                             : "<tr><th scope=\"row\"><a href=\"%s.html\">",
         shown->slug);
    put_icon(out, shown);
    html(out, "%s</a>", shown->name);
    if (*shown->marks) {
        html(out, " <span class=\"badge%s\">%s</span>", shown->damaged ? " damage" : "",
             shown->marks);
    }
    html(out, "<p>%s</p></th><td>%s</td><td>%s</td><td>%u</td></tr>\n", shown->blurb, shown->kind,
         shown->date, shown->blocks);
}

/* `next` has for each exhibit the index plus one of the next in its directory, or 0. */
static void put_table(FILE *out, const exhibit *exhibits, const size_t *next, size_t first)
{
    if (first == 0) {
        html(out, "<p class=\"quiet\">No files were found here.</p>\n");
        return;
    }
    html(out, "<table class=\"files\">\n<thead><tr><th scope=\"col\">Name</th>"
              "<th scope=\"col\">Kind</th><th scope=\"col\">Date</th>"
              "<th scope=\"col\">Blocks</th></tr></thead>\n<tbody>\n");
    bool on_border = false;
    for (size_t at = first; at > 0; at = next[at - 1]) {
        if (exhibits[at - 1].on_border && !on_border) {
            html(out, "</tbody>\n<tbody>\n<tr class=\"group\">"
                      "<th scope=\"rowgroup\" colspan=\"4\">On the border</th></tr>\n");
            on_border = true;
        }
        put_row(out, &exhibits[at - 1]);
    }
    html(out, "</tbody>\n</table>\n");
}

static void put_directories(FILE *out, const exhibit *exhibits, size_t count)
{
    size_t *first = allocate(count + 1, sizeof *first);
    size_t *next = allocate(count, sizeof *next);
    for (size_t i = count; i-- > 0;) {
        next[i] = first[exhibits[i].parent];
        first[exhibits[i].parent] = i + 1;
    }
    html(out, "<h2>Files</h2>\n");
    put_table(out, exhibits, next, first[0]);
    for (size_t i = 0; i < count; i++) {
        if (exhibits[i].is_directory) {
            char *path = shown_text(exhibits[i].path, GEOSFS_CHARSET_US);
            html(out, "<h2 id=\"in-%s\">%s <span class=\"quiet\">%s</span></h2>\n",
                 exhibits[i].slug, path, exhibits[i].kind);
            put_table(out, exhibits, next, first[i + 1]);
            free(path);
        }
    }
    free(first);
    free(next);
}

void write_disk_page(disk_job *job, const exhibit *exhibits, size_t count)
{
    const page_frame frame = {job->options->title, job->summary->name, NULL, false};
    draft page;
    FILE *out = draft_open(&page);
    html_begin_page(out, &frame);
    html(out,
         "<div class=\"title\"><img class=\"icon\" src=\"../../assets/disk.svg\" alt=\"\">"
         "<h1>%s</h1><p>",
         frame.title);
    put_counts(out, &job->summary->counts);
    html(out, "</p></div>\n");
    put_details(out, job);
    put_problems(out, job);
    put_gallery(out, exhibits, count);
    put_directories(out, exhibits, count);
    html_end_page(out, &frame);
    shelf_put(&job->summary->place, draft_bytes(&page), "index.html");
    draft_close(&page);
}

#include "disk.h"

#include "cli/memory.h"
#include "common/path.h"
#include "common/selection.h"
#include "disk_page.h"
#include "file_page.h"
#include "names.h"

#include <stdlib.h>
#include <string.h>

static json_t *file_name_if(bool there, const char *slug, const char *ending)
{
    return there ? json_sprintf("%s%s", slug, ending) : json_string("");
}

void add_search_entry(disk_job *job, const exhibit *shown, const char *details, const char *text)
{
    const size_t entry = job->entry_count++;
    words_add(&job->words, entry, IN_NAME, shown->name);
    words_add(&job->words, entry, INSIDE_NAME, shown->name);
    words_add(&job->words, entry, IN_DETAILS, shown->kind);
    words_add(&job->words, entry, IN_DETAILS, details);
    words_add(&job->words, entry, IN_TEXT, text ? text : "");
    json_t *page = json_sprintf(shown->is_directory ? "index.html#in-%s" : "%s.html", shown->slug);
    give_json(job->entries.out,
              json_pack("{ss so ss ss so so}", "name", shown->name, "page", page, "kind",
                        shown->kind, "details", details, "icon",
                        file_name_if(shown->has_icon, shown->slug, ".icon.png"), "pages",
                        file_name_if(text != NULL, shown->slug, ".pages.js")));
}

static void add_disk_entry(disk_job *job)
{
    const disk_summary *summary = job->summary;
    char *kind = text_format("disk, %s", summary->kind);
    add_search_entry(job, &(exhibit){.name = summary->name, .slug = "index", .kind = kind},
                     summary->image, NULL);
    free(kind);
}

/* A selection has each directory before what lies under it. */
static size_t parent_of(const exhibit *exhibits, size_t index)
{
    size_t parent = index;
    while (parent > 0 && !lies_under(exhibits[index].path, exhibits[parent - 1].path)) {
        parent = exhibits[parent - 1].parent;
    }
    return parent;
}

static void list_cover(disk_summary *summary, const exhibit *shown)
{
    json_t **covers = &summary->covers[shown->cover_kind];
    if (shown->cover) {
        *covers = *covers ? *covers : json_array();
        json_t *line = json_pack("[sss]", shown->slug, shown->cover, shown->name);
        if (json_array_append_new(*covers, line) != 0) {
            out_of_memory();
        }
    }
}

static void exhibit_free(exhibit *shown)
{
    char *const texts[] = {shown->name, shown->slug,  shown->kind, shown->blurb,
                           shown->date, shown->marks, shown->cover};
    for (size_t i = 0; i < COUNT(texts); i++) {
        free(texts[i]);
    }
}

static void export_files(disk_job *job)
{
    selection files = {.disk = job->disk, .image = job->path};
    job->code = select_directory(&files, "");
    job->code = worse(job->code, select_descendants(&files));
    exhibit *exhibits = allocate(files.count, sizeof *exhibits);
    for (size_t i = 0; i < files.count; i++) {
        exhibits[i].path = files.items[i].path;
        exhibits[i].is_directory = files.items[i].is_directory;
        exhibits[i].parent = parent_of(exhibits, i);
        export_entry(job, &exhibits[i]);
        list_cover(job->summary, &exhibits[i]);
    }
    write_disk_page(job, exhibits, files.count);
    for (size_t i = 0; i < files.count; i++) {
        exhibit_free(&exhibits[i]);
    }
    free(exhibits);
    selection_free(&files);
}

static void write_font_list(disk_summary *summary)
{
    draft list;
    draft_open(&list);
    for (size_t i = 0; i < json_array_size(summary->typefaces); i++) {
        give_json(list.out, json_incref(json_array_get(summary->typefaces, i)));
    }
    shelf_put(&summary->place, draft_bytes(&list), "index.fonts.js");
    draft_close(&list);
}

exit_code export_disk(const site_options *options, const char *path, geosfs_disk *disk,
                      disk_summary *summary)
{
    char text[GEOSFS_NAME_SIZE];
    char kind[KIND_SIZE];
    geosfs_disk_name(disk, text);
    summary->name =
        text[strspn(text, " ")] ? shown_name(text, GEOSFS_CHARSET_US) : text_copy(summary->image);
    summary->kind = text_copy(kind_of_disk(disk, kind));
    summary->icons = json_array();
    summary->typefaces = json_array();
    disk_job job = {.options = options, .path = path, .disk = disk, .summary = summary};
    job.slugs = json_object();
    draft_open(&job.entries);
    add_disk_entry(&job);
    export_files(&job);
    write_font_list(summary);
    shelf_put(&summary->place, draft_bytes(&job.entries), "index.js");
    words_set_aside(&job.words, &summary->place);
    draft_close(&job.entries);
    json_decref(job.slugs);
    return job.code;
}

void disk_summary_free(disk_summary *summary)
{
    free(summary->place.folder);
    free(summary->image);
    free(summary->name);
    free(summary->kind);
    json_decref(summary->icons);
    json_decref(summary->typefaces);
    for (size_t i = 0; i < COVER_KINDS; i++) {
        json_decref(summary->covers[i]);
    }
    free(summary);
}

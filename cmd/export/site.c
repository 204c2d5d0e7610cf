#include "site.h"

#include "assets.h"
#include "cli/message.h"
#include "common/host_write.h"
#include "common/path.h"
#include "convert/text/text.h"
#include "input/members.h"
#include "names.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static exit_code code_of(const site *work)
{
    exit_code code = worse(worse(work->top.code, work->assets.code),
                           worse(work->disks.code, work->words.place.code));
    for (size_t i = 0; i < COVER_KINDS; i++) {
        code = worse(code, work->galleries[i].place.code);
    }
    return code;
}

void site_begin(site *work, const char *folder)
{
    work->top = shelf_new(text_copy(folder));
    work->assets = shelf_new(path_join(folder, "assets"));
    work->disks = shelf_new(path_join(folder, "disks"));
    for (const asset *file = site_assets; file->name; file++) {
        shelf_put(&work->assets, file->bytes, "%s", file->name);
    }
    const char *sheet = convert_text_style_sheet;
    shelf_put(&work->assets, (geosfs_bytes){(const uint8_t *)sheet, strlen(sheet)},
              "documents.css");
    work->fonts.out = shelf_open(&work->assets, "fonts.js");
    word_index_begin(&work->words, path_join(work->assets.folder, "words"));
    work->all = shelf_new(path_join(folder, GALLERY_FOLDER));
    for (size_t i = 0; i < COVER_KINDS; i++) {
        gallery_begin(&work->galleries[i], (cover_kind)i, folder);
    }
    front_page_begin(&work->front, &work->top);
    work->failed = code_of(work) != EXIT_DONE;
}

shelf site_make_room(site *work)
{
    return shelf_new(text_format("%s/%zu.new", work->disks.folder, (size_t)work->begun++));
}

/* The folders are the record of the slugs that are taken. */
static char *slug_for(const site *work, const char *image, size_t order)
{
    char *unpacked = unpacked_path(image);
    char *stem = path_stem(unpacked);
    char *slug = slug_of(stem);
    char *path = path_join(work->disks.folder, slug);
    char *unique = is_host_folder(path) ? text_format("%s_%zu", slug, order) : text_copy(slug);
    free(path);
    free(slug);
    free(stem);
    free(unpacked);
    return unique;
}

static void add_opened(site *work, disk_summary *disk)
{
    const size_t order = work->front.disks + 1;
    char *slug = slug_for(work, disk->image, order);
    char *path = path_join(work->disks.folder, slug);
    word_index_take(&work->words, &disk->place, order, slug);
    font_catalogue_add(&work->fonts, disk, slug);
    front_page_add(&work->front, disk, slug);
    for (size_t i = 0; i < COVER_KINDS; i++) {
        gallery_add(&work->galleries[i], disk, slug);
    }
    if (rename(disk->place.folder, path) != 0) {
        disk->place.code = report_errno(path, "make the folder");
    }
    free(path);
    free(slug);
}

void site_add(site *work, disk_summary *disk)
{
    if (!work->failed && !disk->name) {
        front_page_add(&work->front, disk, NULL);
    } else if (!work->failed && disk->place.code == EXIT_DONE) {
        add_opened(work, disk);
    }
    if (disk->place.code != EXIT_DONE) {
        work->failed = true;
    }
}

exit_code site_end(site *work)
{
    front_page_end(&work->front, work->options.title, work->galleries);
    for (size_t i = 0; i < COVER_KINDS; i++) {
        gallery_end(&work->galleries[i], work->options.title);
    }
    rmdir(work->all.folder); /* if there is no gallery in it */
    free(work->all.folder);
    shelf_close(&work->assets, work->fonts.out);
    word_index_end(&work->words);
    free(work->top.folder);
    free(work->assets.folder);
    free(work->disks.folder);
    return work->failed ? EXIT_CANNOT_RUN : code_of(work);
}

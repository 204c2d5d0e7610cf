#include "gallery.h"

#include "common/path.h"

#include <stdlib.h>
#include <unistd.h>

static const char waiting_tiles[] = "index.tiles";

static const struct {
    const char *path, *title, *class;
} pages[COVER_KINDS] = {[PICTURE_COVER] = {GALLERY_FOLDER "/pictures", "Pictures", "gallery"},
                        [FONT_COVER] = {GALLERY_FOLDER "/fonts", "Fonts", "gallery specimens"}};

const char *gallery_path(cover_kind kind)
{
    return pages[kind].path;
}

void gallery_begin(gallery *all, cover_kind kind, const char *top)
{
    *all = (gallery){.kind = kind, .place = shelf_new(path_join(top, pages[kind].path))};
    all->tiles = shelf_open(&all->place, waiting_tiles);
}

void gallery_add(gallery *all, const disk_summary *disk, const char *slug)
{
    const json_t *covers = disk->covers[all->kind];
    for (size_t i = 0; i < json_array_size(covers); i++, all->count++) {
        const char *page = "";
        const char *cover = "";
        const char *name = "";
        json_unpack(json_array_get(covers, i), "[sss]", &page, &cover, &name);
        html(all->tiles,
             "<li><a href=\"../../disks/%s/%s.html\"><img src=\"../../disks/%s/%s\" alt=\"\" "
             "loading=\"lazy\">%s</a> <span class=\"quiet\">on %s</span></li>\n",
             slug, page, slug, cover, name, disk->name);
    }
}

void gallery_end(gallery *all, const char *site_title)
{
    const page_frame frame = {.site_title = site_title, .title = pages[all->kind].title};
    shelf_close(&all->place, all->tiles);
    FILE *out = all->count > 0 ? shelf_open(&all->place, "index.html") : NULL;
    if (out) {
        html_begin_page(out, &frame);
        html(out,
             "<div class=\"title\"><h1>%s</h1><p>%zu on all the disks</p></div>\n"
             "<ul class=\"%s\">\n",
             frame.title, all->count, pages[all->kind].class);
    }
    shelf_drain_to(&all->place, waiting_tiles, out);
    if (out) {
        html(out, "</ul>\n");
        html_end_page(out, &frame);
    }
    shelf_close(&all->place, out);
    rmdir(all->place.folder); /* which leaves one with a page in it */
    free(all->place.folder);
}

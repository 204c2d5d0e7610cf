#include "front_page.h"

#include "disk_page.h"

static const char waiting_cards[] = "index.cards";

void front_page_begin(front_page *front, shelf *place)
{
    *front = (front_page){.place = place, .cards = shelf_open(place, waiting_cards)};
}

static void put_icons(FILE *out, const disk_summary *disk, const char *slug)
{
    html(out, "<div class=\"icons\" aria-hidden=\"true\">");
    for (size_t i = 0; i < json_array_size(disk->icons); i++) {
        const json_t *icon = json_array_get(disk->icons, i);
        html(out, "<img class=\"icon\" src=\"disks/%s/%s.icon.png\" alt=\"\" loading=\"lazy\">",
             slug, json_string_value(icon));
    }
    if (json_array_size(disk->icons) == 0) {
        html(out, "<img class=\"icon\" src=\"assets/disk.svg\" alt=\"\">");
    }
    html(out, "</div>\n");
}

void front_page_add(front_page *front, const disk_summary *disk, const char *slug)
{
    FILE *out = front->cards;
    if (!slug) {
        html(out,
             "<li class=\"unread\"><h2><span>%s</span></h2>\n<p><span class=\"badge damage\">"
             "unreadable</span> This file could not be opened as a disk.</p></li>\n",
             disk->image);
        return;
    }
    html(out, "<li><h2><a href=\"disks/%s/index.html\">%s</a></h2>\n", slug, disk->name);
    put_icons(out, disk, slug);
    html(out, "<p>");
    put_counts(out, &disk->counts);
    html(out, "</p><p class=\"quiet\">%s", disk->image);
    if (disk->damaged || disk->counts.damaged > 0) {
        html(out, " <span class=\"badge damage\">damaged</span>");
    }
    html(out, "</p></li>\n");
    front->disks++;
    front->counts.files += disk->counts.files;
    front->counts.documents += disk->counts.documents;
    front->counts.pictures += disk->counts.pictures;
    front->counts.fonts += disk->counts.fonts;
    front->counts.damaged += disk->counts.damaged;
}

static void put_gallery_links(FILE *out, const gallery galleries[COVER_KINDS])
{
    static const char *const labels[COVER_KINDS] = {"All pictures", "All fonts"};
    html(out, "<nav class=\"galleries\" aria-label=\"Galleries\">");
    for (size_t i = 0; i < COVER_KINDS; i++) {
        if (galleries[i].count > 0) {
            html(out, "<a href=\"%s/index.html\">%s</a>", gallery_path(galleries[i].kind),
                 labels[i]);
        }
    }
    html(out, "</nav>\n");
}

void front_page_end(front_page *front, const char *title, const gallery galleries[COVER_KINDS])
{
    const page_frame frame = {.site_title = title};
    shelf_close(front->place, front->cards);
    FILE *out = shelf_open(front->place, "index.html");
    if (!out) {
        return;
    }
    html_begin_page(out, &frame);
    html(out, "<div class=\"title\"><h1>%s</h1><p>%zu disk%s · ", title, front->disks,
         plural(front->disks));
    put_counts(out, &front->counts);
    html(out, "</p></div>\n");
    put_gallery_links(out, galleries);
    html(out, "<ul class=\"disks\">\n");
    shelf_drain_to(front->place, waiting_cards, out);
    html(out, "</ul>\n");
    html_end_page(out, &frame);
    shelf_close(front->place, out);
}

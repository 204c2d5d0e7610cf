#include "convert/text/markdown_look.h"

#include "text/builder.h"
#include "text/faces.h"
#include "text/format.h"

enum {
    CODE_TAB_STEP = 64 /* eight characters */
};

const geosfs_run markdown_heading_faces[MARKDOWN_HEADINGS] = {
    {GFS_FONT_UNIVERSITY, 24, GEOSFS_STYLE_BOLD, NULL},
    {GFS_FONT_UNIVERSITY, 18, GEOSFS_STYLE_BOLD, NULL},
    {GFS_FONT_UNIVERSITY, 14, GEOSFS_STYLE_BOLD, NULL},
    {GFS_FONT_UNIVERSITY, 12, GEOSFS_STYLE_BOLD, NULL},
    {GFS_FONT_UNIVERSITY, 10, GEOSFS_STYLE_BOLD, NULL},
    {GFS_FONT_CALIFORNIA, 12, GEOSFS_STYLE_BOLD, NULL},
};
const geosfs_run markdown_code_face = {GFS_FONT_COMMODORE, 10, 0, NULL};
const geosfs_run markdown_address_face = {GFS_FONT_CALIFORNIA, 10, 0, NULL};

static bool same_font(const geosfs_run *a, const geosfs_run *b)
{
    return a->font == b->font && a->size == b->size;
}

unsigned markdown_heading_level(const geosfs_run *face)
{
    for (unsigned i = 0; face->style & GEOSFS_STYLE_BOLD && i < MARKDOWN_HEADINGS; i++) {
        if (same_font(face, &markdown_heading_faces[i])) {
            return i + 1;
        }
    }
    return 0;
}

bool markdown_is_code(const geosfs_run *face)
{
    return same_font(face, &markdown_code_face);
}

bool markdown_is_address(const geosfs_run *face)
{
    return same_font(face, &markdown_address_face);
}

geosfs_ruler markdown_ruler(const markdown_nest *nest)
{
    geosfs_ruler ruler = {.right = GFS_NARROW_PAGE - 1,
                          .alignment = nest->is_rule ? GEOSFS_ALIGN_CENTRE : GEOSFS_ALIGN_LEFT};
    unsigned step = GFS_TAB_STEP;
    for (unsigned i = 0; i < nest->depth; i++) {
        ruler.left += nest->blocks[i];
        ruler.first = i < nest->continued ? ruler.left : ruler.first;
        ruler.tabs[ruler.tab_count++].position = ruler.left;
        step = nest->blocks[i] == MARKDOWN_CODE ? CODE_TAB_STEP : step;
    }
    for (unsigned x = ruler.left + step; ruler.tab_count < GEOSFS_MAX_TABS && x < ruler.right;
         x += step) {
        ruler.tabs[ruler.tab_count++].position = x;
    }
    return ruler;
}

bool markdown_nest_of(const geosfs_ruler *ruler, markdown_nest *nest)
{
    markdown_nest found = {.is_rule = ruler->alignment == GEOSFS_ALIGN_CENTRE};
    *nest = (markdown_nest){0};
    unsigned x = 0;
    for (unsigned i = 0; i < ruler->tab_count && ruler->tabs[i].position <= ruler->left; i++) {
        const unsigned indent = ruler->tabs[i].position - x;
        x += indent;
        if (indent != MARKDOWN_ITEM && indent != MARKDOWN_QUOTE &&
            (indent != MARKDOWN_CODE || x != ruler->left)) {
            return false;
        }
        found.blocks[found.depth++] = (markdown_block)indent;
        found.continued += x <= ruler->first;
    }
    const geosfs_ruler expected = markdown_ruler(&found);
    if (!gfs_same_ruler(ruler, &expected)) {
        return false;
    }
    *nest = found;
    return true;
}

#include "text/stream.h"

#include "text/faces.h"
#include "text/format.h"

enum {
    NARROWEST_COLUMN = 80 /* geoWrite moves the other margins this far from the right one */
};

geosfs_ruler gfs_ruler_read(const uint8_t *bytes, bool v1, unsigned page_width)
{
    const unsigned mode = v1 ? 0 : bytes[GFS_RULER_MODE];
    geosfs_ruler ruler = {.right = gfs_word(bytes + GFS_RULER_RIGHT),
                          .alignment = (geosfs_alignment)(mode & 3),
                          .spacing = (unsigned)gfs_min(mode >> 2 & 3, 2)};
    if (ruler.right > page_width || ruler.right < NARROWEST_COLUMN) {
        ruler.right = page_width - 1;
    }
    const unsigned furthest = (ruler.right - NARROWEST_COLUMN) / 8 * 8;
    ruler.left = (unsigned)gfs_min(gfs_word(bytes + GFS_RULER_LEFT), furthest);
    ruler.first = v1 ? ruler.left : (unsigned)gfs_min(gfs_word(bytes + GFS_RULER_FIRST), furthest);
    unsigned last = 0;
    for (size_t i = 0; i < GEOSFS_MAX_TABS; i++) {
        const unsigned word = gfs_word(bytes + GFS_RULER_TABS + 2 * i);
        const geosfs_tab tab = {word % GFS_DECIMAL_TAB, word >= GFS_DECIMAL_TAB};
        if (tab.position > last && tab.position < gfs_min(ruler.right, page_width - 1)) {
            ruler.tabs[ruler.tab_count++] = tab;
            last = tab.position;
        }
    }
    return ruler;
}

static size_t escape_size(uint8_t code)
{
    return code == GFS_CODE_RULER     ? GFS_RULER_ESCAPE
           : code == GFS_CODE_FACE    ? GFS_FACE_ESCAPE
           : code == GFS_CODE_PICTURE ? GFS_PICTURE_ESCAPE
                                      : 1;
}

static geosfs_run read_face(const uint8_t *escape)
{
    const unsigned word = gfs_word(escape + 1);
    geosfs_run face = {word / GFS_SIZES_IN_A_FONT, word % GFS_SIZES_IN_A_FONT, escape[3] & 0xFEU,
                       NULL};
    if (face.size == 0) {
        face.size = gfs_system_face.size;
    }
    return face;
}

static void read_picture(gfs_builder *builder, const uint8_t *escape, int record)
{
    const unsigned index = (unsigned)escape[4] - GFS_RECORD_PICTURES;
    if (builder->document->kind == GEOSFS_GEOWRITE && index < GEOSFS_MAX_PICTURES) {
        gfs_build_picture(builder, index);
    } else {
        gfs_build_warning(builder, record, "it names a picture that cannot exist");
    }
}

static size_t plain_length(const uint8_t *codes, size_t most)
{
    size_t length = 0;
    while (length < most &&
           (codes[length] == '\t' || (codes[length] >= ' ' && codes[length] <= '~'))) {
        length++;
    }
    return length;
}

static void read_code(gfs_builder *builder, const uint8_t *at, int record)
{
    static const char unknown = GFS_CODE_UNKNOWN;
    if (*at == GFS_CODE_RETURN) {
        gfs_build_return(builder);
    } else if (*at == GFS_CODE_RULER) {
        builder->ruler = gfs_ruler_read(at + 1, false, builder->document->width);
    } else if (*at == GFS_CODE_FACE) {
        builder->face = read_face(at);
    } else if (*at == GFS_CODE_PICTURE) {
        read_picture(builder, at, record);
    } else {
        gfs_build_text(builder, &unknown, 1);
        gfs_build_warning(builder, record, "it has codes that are not characters, shown as U+FFFD");
    }
}

/* A header or a footer is one page, whatever it holds. */
static void read_page_break(gfs_builder *builder, bool crowded, bool last)
{
    geosfs_page *page = builder->page;
    if (!page || page == &builder->document->header || page == &builder->document->footer) {
        return;
    }
    if (last && builder->document->kind == GEOSFS_GEOWRITE) {
        page->forced = !crowded;
        page->crowded = crowded;
    } else {
        gfs_build_page_break(builder);
    }
}

bool gfs_stream_read(gfs_builder *builder, geosfs_bytes stream, int record)
{

    bool ended = false;
    unsigned faces_in_a_row = 0;
    for (size_t at = 0; at < stream.size;) {
        const uint8_t *code = stream.data + at;
        const size_t plain = plain_length(code, stream.size - at);
        const size_t size = plain ? plain : escape_size(*code);
        if (size > stream.size - at) {
            gfs_build_warning(builder, record, "it stops in the middle of an escape");
            break;
        }
        at += size;
        if (ended && *code != GFS_CODE_END) {
            gfs_build_warning(builder, record, "it goes on after its end mark");
        }
        if (plain) {
            gfs_build_text(builder, (const char *)code, plain);
        } else if (*code == GFS_CODE_PAGE_BREAK) {
            read_page_break(builder, faces_in_a_row >= 2, at == stream.size);
        } else if (*code != GFS_CODE_END) {
            read_code(builder, code, record);
        }
        ended = *code == GFS_CODE_END;

        faces_in_a_row = *code == GFS_CODE_FACE ? faces_in_a_row + 1 : 0;
    }
    return ended;
}

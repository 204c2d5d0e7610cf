/* The icons of new documents. */
#ifndef GFS_PICTURE_ICONS_H
#define GFS_PICTURE_ICONS_H

#include <geosfs/entry.h>

typedef enum gfs_icon {
    GFS_PAINT_ICON,
    GFS_WRITE_ICON,
    GFS_ALBUM_ICON,
    GFS_SCRAP_ICON,
    GFS_FONT_ICON
} gfs_icon;

void gfs_draw_icon(gfs_icon which, uint8_t icon[GEOSFS_ICON_SIZE]);

#endif

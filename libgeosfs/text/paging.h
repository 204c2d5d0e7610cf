/* From geoWrite's pages to running text, and back. In running text a page ends only where the
 * author broke it. Both calls replace `*document`, and free it if they fail. */
#ifndef GFS_TEXT_PAGING_H
#define GFS_TEXT_PAGING_H

#include <geosfs/document.h>

geosfs_status gfs_join_pages(geosfs_document **document, geosfs_error *error);

/* Each page fits the paper and geoWrite's buffer. There may be more than geoWrite allows. */
geosfs_status gfs_split_pages(geosfs_document **document, geosfs_error *error);

/* Whether the page stops in the middle of a paragraph. */
bool gfs_goes_on_overleaf(const geosfs_page *page);

#endif

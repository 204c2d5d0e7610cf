/* Documents, pictures and fonts for the disks that the tests export. */
#ifndef TESTS_EXPORT_EXHIBITS_H
#define TESTS_EXPORT_EXHIBITS_H

#include "containers/support/stocked.h"

enum {
    BLOCK_FONT = 77,
    BLOCK_SIZE = 10,
    BLOCK_BASELINE = 7
};

/* Each formats the image if it is not there, and adds one file. */
void add_file(const char *image, geosfs_file *file); /* which it frees */
void add_document(const char *image, const char *name, geosfs_document document);
void add_letter(const char *image, const char *name, const char *words);
void add_painting(const char *image, const char *name);
void add_album(const char *image, const char *name, const char *first, const char *second);

/* Every character but the space is a block of ink, from row 1 down to the baseline. It moves the
 * pen by `width`, the last column of which is blank. */
void add_block_font(const char *image, const char *name, unsigned id, unsigned width);

/* In the block font, between margins at 0 and 479. */
geosfs_paragraph paragraph_of(const char *words);
geosfs_page page_of(const geosfs_paragraph *paragraphs, size_t count);
geosfs_document document_of(const geosfs_page *pages, size_t count);

const char *contents(const char *path);

/* Each address in the site's pages must be a file of the site. Returns how many there were. */
size_t check_links(const char *site);

#endif

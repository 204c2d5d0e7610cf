/* What is in a file: shown on its page, and as modern files to download. */
#ifndef EXPORT_PREVIEWS_H
#define EXPORT_PREVIEWS_H

#include "disk.h"

/* The parts of a file's page, while it is made. */
typedef struct showcase {
    disk_job *job;
    exhibit *shown;
    geosfs_file *content;      /* NULL if nothing could be read */
    geosfs_document *document; /* NULL unless the content is text */
    geosfs_charset charset;
    draft view, downloads;
    draft captions;       /* more words for the search, such as the names of an album's pages */
    convert_result notes; /* its warnings are the damage inside the file */
    char *text;           /* of a document */
    bool draws;
} showcase;

void add_previews(showcase *show);

/* Links to the file slug + `ending`, which the browser saves as the file's name + `ending`. */
void add_download(showcase *show, const char *label, const char *ending, size_t size);

#endif

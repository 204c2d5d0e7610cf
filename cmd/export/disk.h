/* One disk's folder in the site. Disks are worked on side by side, so nothing in the folder
 * depends on another disk, or on the name that the folder will get. */
#ifndef EXPORT_DISK_H
#define EXPORT_DISK_H

#include "convert/result.h"
#include "show/facts.h"
#include "words.h"

enum {
    CARD_ICONS = 10
};

typedef enum cover_kind {
    PICTURE_COVER,
    FONT_COVER,
    COVER_KINDS
} cover_kind;

typedef struct site_options {
    const char *title;
    convert_options text; /* for its character set */
} site_options;

typedef struct file_counts {
    size_t files, documents, pictures, fonts, damaged;
} file_counts;

/* What the rest of the site needs to know of a disk. */
typedef struct disk_summary {
    shelf place;
    char *image; /* the host file's name, without its folders */
    char *name;  /* NULL if the image did not open */
    char *kind;
    file_counts counts;
    bool damaged;
    json_t *icons;               /* the slugs of the first files that have one */
    json_t *typefaces;           /* the lines of its list of fonts */
    json_t *covers[COVER_KINDS]; /* the slug, cover and name of each file that has one */
} disk_summary;

typedef struct disk_job {
    const site_options *options;
    const char *path; /* for messages only: no host path may enter the site */
    geosfs_disk *disk;
    disk_summary *summary;
    disk_words words;
    draft entries; /* what a search shows of the disk and of each file */
    size_t entry_count;
    json_t *slugs;  /* as keys, those that are taken */
    exit_code code; /* for damage; the shelf has the code for failures to write */
} disk_job;

/* What a disk's page shows of a file or directory. */
typedef struct exhibit {
    const char *path;
    size_t parent; /* the index of its directory's exhibit plus one; 0 in the root */
    char *name, *slug, *kind;
    char *blurb; /* its note, its first words, or its class */
    char *date;
    char *marks;
    char *cover; /* a picture of it; NULL if there is none */
    cover_kind cover_kind;
    unsigned blocks;
    bool is_directory, has_icon, on_border, damaged;
} exhibit;

/* Fills the summary's shelf. `summary` comes with that and the image's name. */
exit_code export_disk(const site_options *options, const char *path, geosfs_disk *disk,
                      disk_summary *summary);
void disk_summary_free(disk_summary *summary);

/* Makes the disk or a file known to the search. `text` is NULL unless it is a document. */
void add_search_entry(disk_job *job, const exhibit *shown, const char *details, const char *text);

#endif

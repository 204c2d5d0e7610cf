/* A disk's page: its details, its damage, its pictures and its files. */
#ifndef EXPORT_DISK_PAGE_H
#define EXPORT_DISK_PAGE_H

#include "disk.h"

/* Also notes in the summary whether the disk is damaged. */
void write_disk_page(disk_job *job, const exhibit *exhibits, size_t count);

/* Such as "12 files: 3 documents, 1 font". */
void put_counts(FILE *out, const file_counts *counts);

/* An <img> for a page in the disk's folder. */
void put_icon(FILE *out, const exhibit *shown);

#endif

/* The pages that info and record ls print. */
#ifndef SHOW_DETAILS_H
#define SHOW_DETAILS_H

#include "show/facts.h"

typedef struct disk_counts {
    size_t files, directories, partitions, geos_files, border_files;
} disk_counts;

void print_disk_details(geosfs_disk *disk, const disk_counts *counts);
void print_file_details(const facts *known);
void print_records(const geosfs_file *file);

#endif

/* A file's page: what is in it, its details and its downloads. */
#ifndef EXPORT_FILE_PAGE_H
#define EXPORT_FILE_PAGE_H

#include "disk.h"

/* `shown` comes with its path, and is filled in. A directory gets no page of its own. */
void export_entry(disk_job *job, exhibit *shown);

#endif

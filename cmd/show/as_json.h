/* The JSON of ls, info and record ls. Scripts rely on every key here. */
#ifndef SHOW_AS_JSON_H
#define SHOW_AS_JSON_H

#include "cli/json.h"
#include "show/facts.h"

/* Starts an input's line. */
json_t *image_json(const char *image);

void put_disk(json_t *object, const geosfs_disk *disk);
void put_summary(json_t *object, const facts *known);
void put_info_block(json_t *object, const geosfs_entry *entry);
void put_records(json_t *object, const geosfs_file *file);

#endif

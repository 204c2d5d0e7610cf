/* One input's result, as text or as a line of JSON. */
#ifndef CHECK_SHOW_H
#define CHECK_SHOW_H

#include "examine.h"

void show_as_text(const diagnosis *found);
void show_as_json(const diagnosis *found);

const char *severity_name(geosfs_severity severity);

#endif

/* A witness for each volume of an image, called when an operation first leads there. */
#ifndef VERIFY_PANEL_H
#define VERIFY_PANEL_H

#include "verify/witness.h"

typedef struct panel panel;

panel *panel_new(const geos_system *system, geosfs_disk *disk);
void panel_free(panel *witnesses);

/* As witness_run, for a change whose paths may lead through partitions. It is skipped, with the
 * reason in the verdict's words, where GEOS cannot go or lacks the driver. */
void panel_run(panel *witnesses, const operation *op, verdict *result);

/* Whether an operation has run on that format's driver. */
bool panel_has_used(const panel *witnesses, geosfs_format format);

#endif

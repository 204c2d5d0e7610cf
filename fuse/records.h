/* Operations on the numbered files in a folder of records. They are steps of a change. */
#ifndef FUSE_RECORDS_H
#define FUSE_RECORDS_H

#include "mounted.h"

/* Records that are missing before it are added, empty. */
int record_store(mounted *state, node *folder, unsigned number, geosfs_bytes data);

/* No other record changes its number: one in the middle is left empty. */
int record_withdraw(mounted *state, node *record);

#endif

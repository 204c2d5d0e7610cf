/* libgeosfs: Commodore GEOS disks and the files on them.
 *
 * The library has no global state, prints nothing and never exits. A handle may be used by one
 * thread at a time. Every function that frees accepts NULL. */
#ifndef GEOSFS_GEOSFS_H
#define GEOSFS_GEOSFS_H

#include <geosfs/base.h>
#include <geosfs/bitmap.h>
#include <geosfs/check.h>
#include <geosfs/convert.h>
#include <geosfs/directory.h>
#include <geosfs/disk.h>
#include <geosfs/document.h>
#include <geosfs/entry.h>
#include <geosfs/file.h>
#include <geosfs/font.h>
#include <geosfs/kind.h>
#include <geosfs/lynx.h>
#include <geosfs/partition.h>
#include <geosfs/picture.h>
#include <geosfs/record.h>
#include <geosfs/undelete.h>
#include <geosfs/zipcode.h>

#endif

#ifndef GEOSFS_UNDELETE_H
#define GEOSFS_UNDELETE_H

#endif

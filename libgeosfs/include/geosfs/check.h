#ifndef GEOSFS_CHECK_H
#define GEOSFS_CHECK_H

#endif

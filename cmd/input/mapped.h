/* Opening an image file, which a short command maps instead of reading: copying it into new memory
 * takes longer than most commands' work. */
#ifndef INPUT_MAPPED_H
#define INPUT_MAPPED_H

#include <geosfs/disk.h>

/* From now on. What another program writes into the file shows through, and cutting the file short
 * ends the program with a message, so this is not for one that stays. Threads that go through
 * many images do better to read them. */
void map_images(void);

geosfs_status open_image_file(const char *path, geosfs_access access, geosfs_disk **disk,
                              geosfs_error *error);

#endif

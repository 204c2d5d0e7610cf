/* A site lists its own files, so that the next export can remove those and no others. Without
 * that, a letter deleted from a disk would stay published. */
#ifndef EXPORT_EARLIER_SITE_H
#define EXPORT_EARLIER_SITE_H

#include "cli/command.h"

#define SITE_LIST "geosfs-site.txt"

/* Lists what is in the folder. */
exit_code write_site_list(const char *folder);

/* Does nothing if the folder has no list. */
exit_code remove_earlier_site(const char *folder);

#endif

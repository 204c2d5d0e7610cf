/* A mount's life, from asking the kernel for it to its end. */
#ifndef FUSE_SERVE_H
#define FUSE_SERVE_H

#include "mounted.h"

/* Unless it stays in the foreground, the process that called this exits with 0 once the folder is
 * ready, and its child returns when the mount ends. */
exit_code serve(mounted *state, const char *folder, bool foreground);

#endif

/* From the boot to the end of a run, and what is said when it fails. */
#ifndef RUN_PLAY_H
#define RUN_PLAY_H

#include "run/disk_box.h"
#include "session/script.h"

exit_code play(const arguments *args, session_config config, const run_script *script,
               const disk_box *box);

#endif

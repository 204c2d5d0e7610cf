/* The machine that the options of `geosfs run` ask for. */
#ifndef RUN_SETTINGS_H
#define RUN_SETTINGS_H

#include "cli/arguments.h"
#include "session/session.h"

/* Fills in the video standard, the REU, the input driver, the date and the cycle limit. */
exit_code read_settings(const arguments *args, session_config *config);

#endif

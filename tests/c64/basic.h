/* A C64 with ROMs, used as a person would at the BASIC prompt. */
#ifndef GEOSFS_TESTS_C64_BASIC_H
#define GEOSFS_TESTS_C64_BASIC_H

#include "c64/c64.h"

/* Fills in Commodore's ROMs from GEOSFS_ROMS. Returns false, saying why, if they aren't there. */
bool basic_find_roms(c64_config *config);

/* Returns the file's bytes, with a zero after them, for the caller to free; NULL if unreadable. */
uint8_t *basic_read_file(const char *folder, const char *name, size_t *size);

/* Runs Commodore's kernal until it waits for a key. */
bool basic_await_prompt(c64 *machine);
/* Puts a program file in memory as LOAD would, and types RUN. */
bool basic_start_program(c64 *machine, const char *folder, const char *name);
/* Puts up to ten PETSCII characters in the keyboard buffer. */
void basic_type(c64 *machine, const char *text);

#endif

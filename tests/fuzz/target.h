/* What a fuzz target defines, and what all of them share. docs/fuzzing.md describes them. */
#ifndef TESTS_FUZZ_TARGET_H
#define TESTS_FUZZ_TARGET_H

#include "support/support.h"

/* Each target has these two. Inputs may be any bytes, and cmocka's assertions state the rules. */
void make_seeds(void);
void try_input(geosfs_bytes input);

/* For make_seeds. The second starts the seed with the byte that tells the target what it is, and
 * frees the rest. */
void add_seed(geosfs_bytes input);
void add_seed_of_kind(unsigned kind, geosfs_buffer rest);

/* 0 once the input has ended. */
unsigned take_byte(geosfs_bytes *input);

/* An input holds several parts with a mark between them, so that one can grow without moving the
 * end of another. A part is the caller's to free. It is a copy, so that AddressSanitizer sees a
 * read past its end. */
geosfs_buffer take_part(geosfs_bytes *input);
void add_part(geosfs_buffer *input, geosfs_bytes part);

void append(geosfs_buffer *buffer, geosfs_bytes bytes);
geosfs_bytes text_bytes(const char *text);

/* Whether a call that was given &problem has succeeded. If not, it has to have said why. */
#define succeeds(call) (problem.cause[0] = '\0', check_outcome(call))
bool check_outcome(geosfs_status status);

void assert_printable(const char *text);
void assert_same_bytes(geosfs_bytes a, geosfs_bytes b);

#endif

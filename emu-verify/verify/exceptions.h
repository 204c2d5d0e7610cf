/* The places where the library differs from the kernal on purpose. docs/verification.md has the
 * reason for each, and says what is compared instead. */
#ifndef VERIFY_EXCEPTIONS_H
#define VERIFY_EXCEPTIONS_H

typedef enum exception {
    EXCEPTION_DUPLICATE_NAME,
    EXCEPTION_LOCK,
    EXCEPTION_SHARED_CHAIN,
    EXCEPTION_FREE_BUT_IN_USE,
    EXCEPTION_BROKEN_CHAIN,
    EXCEPTION_LENGTH_FROM_ADDRESSES,
    EXCEPTION_TYPES_FROM_INFO,
    EXCEPTION_ONLY_USR,
    EXCEPTION_FAILURE_LEAVES_TRACES,
    EXCEPTION_NOTE_ZEROED,
    EXCEPTION_VLIR_LEAK,
    EXCEPTION_EMPTY_FILE,
    EXCEPTION_DIRECTORY_LIMIT,
    EXCEPTION_LONG_CHAIN,
    EXCEPTION_LONG_RECORD_COUNT,
    EXCEPTION_SIGNED_TWICE,
    EXCEPTION_STRAY_POINTER,
    EXCEPTION_EXTRA_TRACKS,
    EXCEPTION_COUNT
} exception;

/* Those by which the library refuses to change a damaged disk. */
enum {
    DAMAGE_EXCEPTIONS =
        1 << EXCEPTION_SHARED_CHAIN | 1 << EXCEPTION_FREE_BUT_IN_USE | 1 << EXCEPTION_BROKEN_CHAIN
};

/* Such as "duplicate-name". */
const char *exception_name(exception which);

#endif

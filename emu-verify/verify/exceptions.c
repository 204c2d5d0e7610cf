#include "verify/exceptions.h"

const char *exception_name(exception which)
{
    static const char *const names[EXCEPTION_COUNT] = {
        [EXCEPTION_DUPLICATE_NAME] = "duplicate-name",
        [EXCEPTION_LOCK] = "lock",
        [EXCEPTION_SHARED_CHAIN] = "shared-chain",
        [EXCEPTION_FREE_BUT_IN_USE] = "free-but-in-use",
        [EXCEPTION_BROKEN_CHAIN] = "broken-chain",
        [EXCEPTION_LENGTH_FROM_ADDRESSES] = "length-from-addresses",
        [EXCEPTION_TYPES_FROM_INFO] = "types-from-info",
        [EXCEPTION_ONLY_USR] = "only-usr",
        [EXCEPTION_FAILURE_LEAVES_TRACES] = "failure-leaves-traces",
        [EXCEPTION_NOTE_ZEROED] = "note-zeroed",
        [EXCEPTION_VLIR_LEAK] = "vlir-leak",
        [EXCEPTION_EMPTY_FILE] = "empty-file",
        [EXCEPTION_DIRECTORY_LIMIT] = "directory-limit",
        [EXCEPTION_LONG_CHAIN] = "long-chain",
        [EXCEPTION_LONG_RECORD_COUNT] = "long-record-count",
        [EXCEPTION_SIGNED_TWICE] = "signed-twice",
        [EXCEPTION_STRAY_POINTER] = "stray-pointer",
        [EXCEPTION_EXTRA_TRACKS] = "extra-tracks",
    };
    return names[which];
}

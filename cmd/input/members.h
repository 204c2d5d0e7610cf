/* Paths that lead into archives, such as "games.zip/disks/one.d64". */
#ifndef INPUT_MEMBERS_H
#define INPUT_MEMBERS_H

#include "host/unpack.h"

/* The host file that the path leads through, for the caller to free; NULL if there is none. */
char *file_around(const char *path);

/* The packing of the regular file that the path names or leads through; NULL if it has none. */
const gfs_packing *packing_at(const char *path);

/* The path as messages show that of its member, for the caller to free. */
char *tidy_member_path(const char *path);

/* What the file is called once unpacked: without ".gz" and the like. For the caller to free. */
char *unpacked_path(const char *path);

typedef struct member_rules {
    void *context;
    /* `asked_for` is set if the path names this very file. A failure comes as a member too. */
    void (*visit)(void *context, gfs_member *member, bool asked_for);
    /* May be NULL. Whether a nested archive is to be visited as a file. */
    bool (*stays_packed)(const char *member_path);
    /* May be NULL. Whether a file elsewhere belongs with the one that was asked for. */
    bool (*belongs_with)(const char *member_path, const char *path);
    bool needs_no_bytes; /* of an image, beside the opened disk */
} member_rules;

/* For `stays_packed`. */
bool all_stay_packed(const char *member_path);

/* Visits each file at or under the path, read. The archive is `piped`, unless that is NULL. */
void visit_members(const char *path, const geosfs_buffer *piped, const member_rules *rules);

#endif

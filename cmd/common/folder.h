/* Going through a host folder, and all under it. */
#ifndef COMMON_FOLDER_H
#define COMMON_FOLDER_H

typedef enum found_kind {
    FOUND_FILE,      /* or a link, which may lead to anything */
    FOUND_OTHER,     /* hidden, or a pipe, device or socket */
    FOUND_UNREADABLE /* a folder; errno says why */
} found_kind;

/* Takes `path` over. */
typedef void folder_visitor(void *context, char *path, found_kind kind);

/* In the order of the names' bytes, whatever the locale. Links are not followed. */
void visit_folder(const char *path, folder_visitor *visit, void *context);

#endif

/* Going through a host folder, and all under it. */
#ifndef INPUT_FOLDER_H
#define INPUT_FOLDER_H

typedef enum found_kind {
    FOUND_FILE,      /* or a link to one */
    FOUND_OTHER,     /* hidden, a pipe, a device, a socket, or a link to such or to a folder */
    FOUND_UNREADABLE /* a folder; errno says why */
} found_kind;

/* Takes `path` over. */
typedef void folder_visitor(void *context, char *path, found_kind kind);

/* In the order of the names' bytes, whatever the locale. Links to folders are not followed. */
void visit_folder(const char *path, folder_visitor *visit, void *context);

#endif

#include "common/place.h"

#include "cli/message.h"
#include "common/match.h"
#include "common/path.h"

#include <stdlib.h>

static exit_code clear_path(change *edit, const char *path)
{
    if (!is_on_disk(edit->disk, path)) {
        return EXIT_DONE;
    }
    if (edit->flags & GEOSFS_REPLACE) {
        return change_apply(edit, (operation){.kind = OP_DELETE, .path = path});
    }
    complain(edit->image, "\"%s\": the name is taken", path);
    advise("Add --force to replace that file.");
    return EXIT_PROBLEM;
}

exit_code place_file(change *edit, const char *directory, geosfs_file *file, const char *repeated)
{
    const char *name = repeated ? repeated : geosfs_entry_name(geosfs_file_entry(file));
    char *path = path_join(directory, name);
    exit_code code = repeated ? clear_path(edit, path) : EXIT_DONE;
    if (code == EXIT_DONE) {
        code = change_apply(edit, (operation){.kind = OP_PUT,
                                              .path = directory,
                                              .file = file,
                                              .flags = repeated ? GEOSFS_REPEAT_NAME : 0});
    }
    /* Without its namesakes a repeated name loses its number. */
    if (code == EXIT_DONE && (!repeated || is_on_disk(edit->disk, path))) {
        change_note_placed(edit, path);
    }
    free(path);
    return code;
}

exit_code place_directory(change *edit, const char *path)
{
    return is_directory(edit->disk, path)
               ? EXIT_DONE
               : change_apply(edit, (operation){.kind = OP_MKDIR, .path = path});
}

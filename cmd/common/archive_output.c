#include "common/archive_output.h"

#include "cli/message.h"
#include "common/clock.h"
#include "common/host_read.h"
#include "common/path.h"

#include <stdlib.h>

bool names_an_archive(const char *path)
{
    return gfs_packing_for_extension(path_extension(path)) != NULL;
}

exit_code archive_begin(archive_output *archive, const char *path)
{
    *archive = (archive_output){.path = path};
    TRY(read_host_clock(&archive->now));
    const gfs_packing *last = gfs_packing_for_extension(path_extension(path));
    char *stem = path_stem(path);
    const bool of_tar = gfs_packing_for_extension(path_extension(stem)) == gfs_tar;
    free(stem);
    if (!last->format && !of_tar) {
        complain(path, "%s holds one nameless file; write a .zip or .tar.%s instead", last->name,
                 last->extension);
        return EXIT_CANNOT_RUN;
    }
    geosfs_error error;
    return gfs_packer_new(last->format ? last : gfs_tar, last->filter ? last : NULL,
                          &archive->packer, &error) == GEOSFS_OK
               ? EXIT_DONE
               : report_error(path, &error);
}

void archive_add(archive_output *archive, const char *path, const geosfs_bytes *bytes,
                 const geosfs_entry *entry)
{
    time_t date = 0;
    if (!entry || !host_time_of(entry, &date)) {
        date = archive->now;
    }
    /* Some unpackers take a backslash for a slash, which would let a name climb out. */
    char *name = path_escaped(path, '\\');
    /* A failure lasts, and is reported at the end. */
    gfs_packer_add(archive->packer, name, bytes, date, NULL);
    archive->count++;
    free(name);
}

exit_code archive_end(archive_output *archive, const write_rules *rules, exit_code code)
{
    geosfs_buffer bytes = {0};
    geosfs_error error;
    if (gfs_packer_finish(archive->packer, &bytes, &error) != GEOSFS_OK) {
        code = worse(code, report_error(archive->path, &error));
    } else if (code == EXIT_DONE || archive->count > 0) {
        write_rules whole = *rules;
        whole.atomic = true;
        code = worse(code, write_named_output(&whole, archive->path, view_of(bytes), NULL));
    }
    geosfs_buffer_free(&bytes);
    gfs_packer_free(archive->packer);
    return code;
}

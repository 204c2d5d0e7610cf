#include "encode.h"

#include "common/import.h"

#include <errno.h>
#include <stdlib.h>

bool is_plain_extension(const char *extension)
{
    return dos_type_named(extension) != NO_TYPE;
}

static bool is_stored_raw(const meaning *meant, geosfs_bytes bytes, bool verbatim)
{
    const bool plain = is_plain_extension(meant->extension);
    if (*meant->extension && (verbatim || !plain)) {
        return plain;
    }
    geosfs_file *file = NULL;
    const bool convert = geosfs_convert_read(bytes, &file, NULL) != GEOSFS_UNRECOGNISED;
    geosfs_file_free(file);
    return !convert;
}

int encode_file(const meaning *meant, geosfs_bytes bytes, bool verbatim, geosfs_file **file)
{
    *file = NULL;
    const bool raw = is_stored_raw(meant, bytes, verbatim);
    /* Every `>` of a shell comes this way, so it is not worth a message. */
    if (!raw && bytes.size == 0) {
        return EINVAL;
    }
    const import_rules rules = {
        .name = meant->base, .type = raw && !*meant->extension ? GEOSFS_PRG : NO_TYPE, .raw = raw};
    char *name = host_name(meant);
    unsigned ordinal = 0;
    const exit_code code = import_file(&rules, name, bytes, file, &ordinal);
    free(name);
    return code == EXIT_DONE ? 0 : EINVAL;
}

#include "common/fetch.h"

#include "cli/message.h"
#include "common/match.h"

exit_code select_wanted(selection *files, const arguments *args, size_t first)
{
    const bool named = args->count > first;
    const exit_code code =
        named ? select_names(files, args->operands + first, args->count - first, MATCH_FOR_READING)
              : select_directory(files, "");
    return worse(code, select_descendants(files));
}

exit_code fetch_file(const selection *files, const arguments *args, const char *path,
                     geosfs_file **file)
{
    geosfs_error error;
    if (geosfs_disk_salvage(files->disk, path, file, &error) == GEOSFS_OK) {
        return EXIT_DONE;
    }
    const exit_code code = report_file_error(files->image, path, &error);
    if (*file) {
        const size_t size = geosfs_file_size(*file);
        if (has_option(args, "salvage")) {
            advise("Salvaged %zu byte%s of it.", size, plural(size));
        } else {
            advise("It was left out. --salvage takes the %zu byte%s that can be read.", size,
                   plural(size));
            geosfs_file_free(*file);
            *file = NULL;
        }
    }
    return code;
}

geosfs_status salvage_document(geosfs_disk *disk, const char *path, geosfs_file **file,
                               geosfs_error *error)
{
    const geosfs_status status = geosfs_disk_salvage(disk, path, file, error);
    if (!*file || !geosfs_entry_has(geosfs_file_entry(*file), GEOSFS_HOLDS_CONVERT)) {
        return status;
    }
    geosfs_file *wrapper = *file;
    const geosfs_status inner =
        geosfs_convert_salvage(geosfs_file_data(wrapper), file, status == GEOSFS_OK ? error : NULL);
    geosfs_file_free(wrapper);
    return status == GEOSFS_OK ? inner : status;
}

exit_code fetch_document(const selection *files, const char *path, geosfs_file **file)
{
    geosfs_error error;
    if (salvage_document(files->disk, path, file, &error) == GEOSFS_OK) {
        return EXIT_DONE;
    }
    const exit_code code = report_file_error(files->image, path, &error);
    if (*file) {
        advise("Warning: the file is damaged, so only what can be read is converted.");
    }
    return code;
}

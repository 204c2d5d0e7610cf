#include "common/export.h"

#include "base/bytes.h"
#include "cli/message.h"
#include "common/host_read.h"

#include <stdlib.h>
#include <string.h>

static bool is_rel(const geosfs_entry *entry)
{
    return geosfs_entry_number(entry, GEOSFS_RECORD_LENGTH) > 0;
}

const char *extension_for(const geosfs_entry *entry, bool raw)
{
    if (!raw && geosfs_entry_has(entry, GEOSFS_IS_GEOS)) {
        return "cvt";
    }
    return !raw && is_rel(entry)
               ? "r00"
               : geosfs_dos_type_name(geosfs_entry_number(entry, GEOSFS_DOS_TYPE));
}

/* The folder stands for one file, so under --force the records of an earlier one go. */
static exit_code write_records(const write_rules *rules, geosfs_file *file, const char *folder)
{
    if (is_host_folder(folder) && !rules->force) {
        complain(folder, "it exists already; add --force to overwrite the records in it");
        return EXIT_PROBLEM;
    }
    exit_code code = make_host_folder(folder);
    for (unsigned record = 0; record < GEOSFS_MAX_RECORDS && code == EXIT_DONE; record++) {
        char *path = text_format("%s/%03u", folder, record);
        geosfs_bytes data;
        if (geosfs_file_record(file, record, &data)) {
            code = write_host_file(rules, path, data, geosfs_file_entry(file));
        } else if (rules->force) {
            code = remove_host_file(rules, path);
        }
        free(path);
    }
    return code;
}

static exit_code pack_records(archive_output *archive, geosfs_file *file, const char *folder)
{
    archive_add(archive, folder, NULL, geosfs_file_entry(file));
    for (unsigned record = 0; record < GEOSFS_MAX_RECORDS; record++) {
        char *path = text_format("%s/%03u", folder, record);
        geosfs_bytes data;
        if (geosfs_file_record(file, record, &data)) {
            archive_add(archive, path, &data, geosfs_file_entry(file));
        }
        free(path);
    }
    return EXIT_DONE;
}

typedef exit_code writer(const write_rules *rules, const char *path, geosfs_bytes bytes,
                         const geosfs_entry *entry);

static exit_code store(const export_rules *rules, const char *path, geosfs_bytes bytes,
                       const geosfs_entry *entry, writer *write_it)
{
    if (!rules->archive) {
        return write_it(&rules->host, path, bytes, entry);
    }
    archive_add(rules->archive, path, &bytes, entry);
    return EXIT_DONE;
}

geosfs_status host_form(geosfs_file *file, geosfs_buffer *bytes, geosfs_error *error)
{
    const geosfs_entry *entry = geosfs_file_entry(file);
    if (geosfs_entry_has(entry, GEOSFS_IS_GEOS)) {
        return geosfs_convert_write(file, bytes, error);
    }
    *bytes = (geosfs_buffer){0};
    return is_rel(entry) ? geosfs_p00_write(file, bytes, error)
                         : gfs_buffer_assign(bytes, geosfs_file_data(file), error);
}

static exit_code write_whole(const export_rules *rules, geosfs_file *file, const char *path,
                             writer *write_it)
{
    const geosfs_entry *entry = geosfs_file_entry(file);
    if (rules->raw) {
        return store(rules, path, geosfs_file_data(file), entry, write_it);
    }
    geosfs_buffer bytes;
    geosfs_error error;
    if (host_form(file, &bytes, &error) != GEOSFS_OK) {
        return report_file_error(rules->host.image, geosfs_entry_name(entry), &error);
    }
    const exit_code code = store(rules, path, view_of(bytes), entry, write_it);
    geosfs_buffer_free(&bytes);
    return code;
}

static bool takes_a_folder(const export_rules *rules, geosfs_file *file)
{
    return rules->raw && geosfs_entry_has(geosfs_file_entry(file), GEOSFS_IS_VLIR);
}

exit_code export_file(const export_rules *rules, geosfs_file *file, const char *stem)
{
    if (takes_a_folder(rules, file)) {
        return rules->archive ? pack_records(rules->archive, file, stem)
                              : write_records(&rules->host, file, stem);
    }
    char *path = text_format("%s.%s", stem, extension_for(geosfs_file_entry(file), rules->raw));
    const exit_code code = write_whole(rules, file, path, write_host_file);
    free(path);
    return code;
}

exit_code export_file_as(const export_rules *rules, geosfs_file *file, const char *path)
{
    if (takes_a_folder(rules, file) && strcmp(path, "-") == 0) {
        complain(rules->host.image,
                 "\"%s\": the records of a VLIR file cannot share standard output",
                 geosfs_entry_name(geosfs_file_entry(file)));
        advise("Use 'geosfs record get' for one record, or give -o a folder.");
        return EXIT_CANNOT_RUN;
    }
    return takes_a_folder(rules, file) ? write_records(&rules->host, file, path)
                                       : write_whole(rules, file, path, write_named_output);
}

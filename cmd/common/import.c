#include "common/import.h"

#include "cli/message.h"
#include "common/host_read.h"
#include "common/path.h"
#include "cvt/cvt.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

int dos_type_named(const char *name)
{
    for (unsigned type = GEOSFS_DEL; type <= GEOSFS_REL; type++) {
        if (strcasecmp(name, geosfs_dos_type_name(type)) == 0) {
            return (int)type;
        }
    }
    return NO_TYPE;
}

/* The type that an extension such as "s00" stands for. */
static int p00_type(const char *extension)
{
    if (strlen(extension) != 3 || strspn(extension + 1, "0123456789") != 2) {
        return NO_TYPE;
    }
    for (unsigned type = GEOSFS_SEQ; type <= GEOSFS_REL; type++) {
        if (tolower((unsigned char)extension[0]) == geosfs_dos_type_name(type)[0]) {
            return (int)type;
        }
    }
    return NO_TYPE;
}

/* Succeeds with no file if the bytes are in no container and the name promises none. */
static geosfs_status read_container(const import_rules *rules, geosfs_bytes bytes,
                                    const char *extension, geosfs_file **file, geosfs_error *error)
{
    geosfs_status status =
        (rules->borrows ? gfs_cvt_borrow : geosfs_convert_read)(bytes, file, error);
    if (status != GEOSFS_UNRECOGNISED || strcasecmp(extension, "cvt") == 0) {
        return status;
    }
    /* A plain file may itself hold a P00 file, and must come back as `get` wrote it. */
    if (dos_type_named(extension) != NO_TYPE) {
        return GEOSFS_OK;
    }
    const int type = p00_type(extension);
    status = geosfs_p00_read(bytes, file, error);
    if (status == GEOSFS_OK && type != NO_TYPE) {
        return geosfs_entry_set_number(geosfs_file_entry(*file), GEOSFS_DOS_TYPE, (unsigned)type,
                                       error);
    }
    return status == GEOSFS_UNRECOGNISED && type == NO_TYPE ? GEOSFS_OK : status;
}

static geosfs_status read_plain(const import_rules *rules, const char *path, geosfs_bytes bytes,
                                geosfs_file **file, geosfs_error *error)
{
    const int type = dos_type_named(path_extension(path));
    char *name = type == NO_TYPE ? text_copy(path_name(path)) : path_stem(path);
    size_t length = strlen(name);
    if (type != NO_TYPE) {
        name_ordinal(name, &length);
        name[length] = '\0';
    }
    geosfs_status status =
        geosfs_file_new(GEOSFS_PLAIN, rules->name ? rules->name : name, file, error);
    free(name);
    if (status == GEOSFS_OK && type != NO_TYPE) {
        status = geosfs_entry_set_number(geosfs_file_entry(*file), GEOSFS_DOS_TYPE, (unsigned)type,
                                         error);
    }
    return status == GEOSFS_OK ? geosfs_file_set_data(*file, bytes, error) : status;
}

static geosfs_status apply_rules(const import_rules *rules, geosfs_entry *entry,
                                 geosfs_error *error)
{
    geosfs_status status =
        rules->name ? geosfs_entry_set_name(entry, rules->name, error) : GEOSFS_OK;
    if (status == GEOSFS_OK && rules->type != NO_TYPE) {
        status = geosfs_entry_set_number(entry, GEOSFS_DOS_TYPE, (unsigned)rules->type, error);
    }
    if (status == GEOSFS_OK && rules->record_length) {
        status = geosfs_entry_set_number(entry, GEOSFS_RECORD_LENGTH, rules->record_length, error);
    }
    return status;
}

static exit_code report(const char *path, const geosfs_error *error)
{
    if (error->status == GEOSFS_BAD_NAME) {
        complain(input_name(path), "the name will not do: %s", error->cause);
        advise("Choose another with --name.");
        return EXIT_PROBLEM;
    }
    if (error->status == GEOSFS_INVALID_ARGUMENT) {
        complain(input_name(path), "a GEOS file cannot be REL");
        return EXIT_CANNOT_RUN;
    }
    const exit_code code = report_error(input_name(path), error);
    if (error->status == GEOSFS_UNRECOGNISED) {
        advise("--raw stores the bytes as they are.");
    }
    return code;
}

static unsigned host_ordinal(const char *path, const geosfs_entry *entry)
{
    char *stem = path_stem(path);
    size_t length = 0;
    const unsigned ordinal = name_ordinal(stem, &length);
    stem[length] = '\0';
    const bool own_name = strcmp(stem, geosfs_entry_name(entry)) == 0;
    free(stem);
    return own_name ? ordinal : 1;
}

static exit_code decode(const import_rules *rules, const char *path, geosfs_bytes bytes,
                        geosfs_file **file)
{
    geosfs_error error;
    if (!rules->raw &&
        read_container(rules, bytes, path_extension(path), file, &error) != GEOSFS_OK) {
        return report(path, &error);
    }
    if (!*file && !rules->name && strcmp(path, "-") == 0) {
        complain(input_name(path), "it is not a Convert file, so it has no name; add --name");
        return EXIT_CANNOT_RUN;
    }
    if ((!*file && read_plain(rules, path, bytes, file, &error) != GEOSFS_OK) ||
        apply_rules(rules, geosfs_file_entry(*file), &error) != GEOSFS_OK) {
        return report(path, &error);
    }
    const geosfs_entry *entry = geosfs_file_entry(*file);
    if (geosfs_entry_number(entry, GEOSFS_DOS_TYPE) == GEOSFS_REL &&
        geosfs_entry_number(entry, GEOSFS_RECORD_LENGTH) == 0) {
        complain(input_name(path), "a REL file needs a record length; add --record-length");
        return EXIT_CANNOT_RUN;
    }
    return EXIT_DONE;
}

exit_code import_file(const import_rules *rules, const char *path, geosfs_bytes bytes,
                      geosfs_file **file, unsigned *ordinal)
{
    *file = NULL;
    const exit_code code = decode(rules, path, bytes, file);
    if (code == EXIT_DONE) {
        *ordinal = rules->name ? 1 : host_ordinal(path, geosfs_file_entry(*file));
    } else {
        geosfs_file_free(*file);
        *file = NULL;
    }
    return code;
}

#include "host/pack.h"

#include "host/libraries.h"
#include "host/memory_stream.h"

#include <stdio.h>
#include <stdlib.h>

struct gfs_packer {
    const gfs_libarchive *lib;
    struct archive *handle;
    FILE *stream; /* gathers `data` */
    char *data;
    size_t size;
    geosfs_error failure;
};

static la_ssize_t gather(struct archive *handle, void *context, const void *data, size_t size)
{
    (void)handle;
    const gfs_packer *packer = context;
    return fwrite(data, 1, size, packer->stream) == size ? (la_ssize_t)size : -1;
}

static geosfs_status fail(gfs_packer *packer, geosfs_error *error)
{
    const char *words = ferror(packer->stream) ? NULL : packer->lib->error_string(packer->handle);
    gfs_error_set(&packer->failure, words ? GEOSFS_HOST_ERROR : GEOSFS_NO_MEMORY, -1, -1,
                  "cannot pack it: %s", words ? words : "out of memory");
    return gfs_pass_on(&packer->failure, error);
}

static geosfs_status begin(gfs_packer *packer, const gfs_packing *members,
                           const gfs_packing *compression, geosfs_error *error)
{
    const gfs_libarchive *lib = packer->lib;
    struct archive *handle = packer->handle = lib->write_new();
    packer->stream = gfs_open_memory_stream(&packer->data, &packer->size);
    if (!handle || !packer->stream) {
        return GFS_FAIL_MEMORY(error);
    }
    /* A warning about the filter means that libarchive would run a program for it. */
    if (lib->write_set_format(handle, members ? members->format : ARCHIVE_FORMAT_RAW) !=
            ARCHIVE_OK ||
        (compression && lib->write_add_filter(handle, compression->filter) != ARCHIVE_OK)) {
        return GFS_FAIL(error, GEOSFS_HOST_ERROR,
                        "libarchive cannot write this kind of archive; choose .zip or .tar.gz");
    }
    if (compression == gfs_gzip) {
        lib->write_set_filter_option(handle, "gzip", "timestamp", NULL);
    }
    lib->write_set_bytes_in_last_block(handle, 1);
    return lib->write_open(handle, packer, NULL, gather, NULL) == ARCHIVE_OK ? GEOSFS_OK
                                                                             : fail(packer, error);
}

geosfs_status gfs_packer_new(const gfs_packing *members, const gfs_packing *compression,
                             gfs_packer **packer, geosfs_error *error)
{
    *packer = NULL;
    const gfs_libarchive *lib = gfs_load_libarchive(error);
    if (!lib) {
        return GEOSFS_HOST_ERROR;
    }
    gfs_packer *made = calloc(1, sizeof *made);
    if (!made) {
        return GFS_FAIL_MEMORY(error);
    }
    made->lib = lib;
    const geosfs_status status = begin(made, members, compression, error);
    if (status == GEOSFS_OK) {
        *packer = made;
    } else {
        gfs_packer_free(made);
    }
    return status;
}

void gfs_packer_free(gfs_packer *packer)
{
    if (packer) {
        packer->lib->write_free(packer->handle);
        if (packer->stream) {
            fclose(packer->stream);
        }
        free(packer->data);
        free(packer);
    }
}

static bool write_data(const gfs_packer *packer, geosfs_bytes bytes)
{
    for (size_t done = 0; done < bytes.size;) {
        const la_ssize_t count =
            packer->lib->write_data(packer->handle, bytes.data + done, bytes.size - done);
        if (count <= 0) {
            return false;
        }
        done += (size_t)count;
    }
    return true;
}

geosfs_status gfs_packer_add(gfs_packer *packer, const char *path, const geosfs_bytes *bytes,
                             time_t date, geosfs_error *error)
{
    const gfs_libarchive *lib = packer->lib;
    GFS_TRY(gfs_pass_on(&packer->failure, error));
    struct archive_entry *entry = lib->entry_new();
    if (!entry) {
        return fail(packer, error);
    }
    const size_t size = bytes ? bytes->size : 0;
    lib->entry_set_pathname(entry, path);
    lib->entry_set_mode(entry, bytes ? AE_IFREG | 0644 : AE_IFDIR | 0755);
    lib->entry_set_size(entry, (la_int64_t)size);
    lib->entry_set_mtime(entry, date, 0);
    const bool written = lib->write_header(packer->handle, entry) == ARCHIVE_OK &&
                         (!bytes || write_data(packer, *bytes));
    lib->entry_free(entry);
    return written ? GEOSFS_OK : fail(packer, error);
}

geosfs_status gfs_packer_finish(gfs_packer *packer, geosfs_buffer *archive, geosfs_error *error)
{
    GFS_TRY(gfs_pass_on(&packer->failure, error));
    if (packer->lib->write_close(packer->handle) != ARCHIVE_OK) {
        return fail(packer, error);
    }
    const bool closed = fclose(packer->stream) == 0;
    packer->stream = NULL;
    if (!closed) {
        return GFS_FAIL_MEMORY(error);
    }
    *archive = (geosfs_buffer){(uint8_t *)packer->data, packer->size};
    packer->data = NULL;
    return GEOSFS_OK;
}

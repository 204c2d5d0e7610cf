#include "host/gzip.h"

#include "base/error.h"
#include "host/pack.h"
#include "host/unpack.h"

#include <string.h>

geosfs_status gfs_refuse_editing(geosfs_error *error)
{
    return GFS_FAIL(
        error, GEOSFS_READ_ONLY,
        "an image in an archive cannot be changed, because repacking could lose what "
        "else the archive holds; unpack it first (only a lone .gz image is edited in place)");
}

static geosfs_status take_lone_member(gfs_unpacker *unpacker, geosfs_buffer *to,
                                      geosfs_error *error)
{
    gfs_member *member = gfs_unpacker_next(unpacker);
    const bool lone = member && !*member->path;
    if (lone) {
        gfs_unpacker_read(unpacker);
        GFS_TRY(member->is_read ? GEOSFS_OK : gfs_pass_on(&member->error, error));
    }
    if (!lone ||
        (!member->disk && gfs_packing_of((geosfs_bytes){member->bytes.data, member->bytes.size}))) {
        return gfs_refuse_editing(error);
    }
    *to = member->bytes;
    member->bytes = (geosfs_buffer){0};
    return GEOSFS_OK;
}

static geosfs_status unpack(void *context, geosfs_bytes from, geosfs_buffer *to,
                            geosfs_error *error)
{
    (void)context;
    *to = (geosfs_buffer){0};
    gfs_unpacker *unpacker = gfs_unpacker_new(gfs_input_in_memory(from), "", true);
    const geosfs_status status =
        unpacker ? take_lone_member(unpacker, to, error) : GFS_FAIL_MEMORY(error);
    gfs_unpacker_free(unpacker);
    return status;
}

/* The file may be the only copy, so what is to replace it is read back first. */
static geosfs_status check_packed(geosfs_bytes plain, geosfs_buffer packed, geosfs_error *error)
{
    geosfs_buffer again;
    GFS_TRY(unpack(NULL, (geosfs_bytes){packed.data, packed.size}, &again, error));
    const bool same =
        again.data && again.size == plain.size && memcmp(again.data, plain.data, plain.size) == 0;
    geosfs_buffer_free(&again);
    return same ? GEOSFS_OK
                : GFS_FAIL(error, GEOSFS_HOST_ERROR, "cannot pack it: it reads back differently");
}

static geosfs_status pack(void *context, geosfs_bytes from, geosfs_buffer *to, geosfs_error *error)
{
    (void)context;
    *to = (geosfs_buffer){0};
    gfs_packer *packer = NULL;
    GFS_TRY(gfs_packer_new(NULL, gfs_gzip, &packer, error));
    gfs_packer_add(packer, "image", &from, 0, NULL);
    geosfs_status status = gfs_packer_finish(packer, to, error);
    gfs_packer_free(packer);
    if (status == GEOSFS_OK) {
        status = check_packed(from, *to, error);
    }
    if (status != GEOSFS_OK) {
        geosfs_buffer_free(to);
    }
    return status;
}

geosfs_filter gfs_gzip_filter(void)
{
    return (geosfs_filter){unpack, pack, NULL};
}

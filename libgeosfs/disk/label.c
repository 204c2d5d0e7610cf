/* The disk as a whole: formatting it, and its name, ID, signature and size. */
#include "disk/partition.h"

static gfs_charset label_charset(const geosfs_disk *disk)
{
    return geosfs_disk_is_geos(disk) ? GFS_ASCII : GFS_PETSCII;
}

static geosfs_status parse_label(const char *text, gfs_charset charset, uint8_t *bytes, size_t size,
                                 geosfs_error *error)
{
    geosfs_error found;
    if (!text || gfs_name_parse(gfs_span_of(text), charset, bytes, size, &found) == GEOSFS_OK) {
        return GEOSFS_OK;
    }
    return GFS_FAIL(error, GEOSFS_BAD_NAME, "the disk's %s: %.200s",
                    size == GFS_ID_SIZE ? "ID" : "name", found.cause);
}

static geosfs_status write_blank(geosfs_disk *disk, const char *name, const char *id, bool geos,
                                 geosfs_error *error)
{
    const gfs_charset charset = geos ? GFS_ASCII : GFS_PETSCII;
    const gfs_format *format = disk->image.format;
    uint8_t name_bytes[GFS_NAME_LENGTH];
    uint8_t id_bytes[GFS_ID_SIZE];
    GFS_TRY(parse_label(name ? name : "", charset, name_bytes, sizeof name_bytes, error));
    GFS_TRY(parse_label(id ? id : "01", charset, id_bytes, sizeof id_bytes, error));
    GFS_TRY(gfs_image_begin(&disk->image, error));
    gfs_header_create(&disk->image, format->header, format->directory, name_bytes, id_bytes);
    gfs_bam_format(&disk->bam);
    return gfs_change_end(
        disk, geos ? gfs_header_sign(&disk->bam, format->header, error) : GEOSFS_OK, error);
}

geosfs_status geosfs_disk_new(geosfs_format format, unsigned tracks, const char *name,
                              const char *id, bool geos, geosfs_disk **disk, geosfs_error *error)
{
    *disk = NULL;
    const gfs_format *layout = gfs_format_of(format);
    if (!layout) {
        return GFS_FAIL(error, GEOSFS_INVALID_ARGUMENT, "there is no such format");
    }
    tracks = tracks ? tracks : layout->usual_tracks;
    if (tracks < layout->min_tracks || tracks > layout->max_tracks) {
        return layout->min_tracks == layout->max_tracks
                   ? GFS_FAIL(error, GEOSFS_INVALID_ARGUMENT, "a %s always has %u tracks",
                              layout->name, layout->max_tracks)
                   : GFS_FAIL(error, GEOSFS_INVALID_ARGUMENT, "a %s has %u to %u tracks",
                              layout->name, layout->min_tracks, layout->max_tracks);
    }
    geosfs_buffer bytes;
    GFS_TRY(gfs_buffer_new(&bytes, gfs_format_blocks(layout, tracks) * GEOSFS_BLOCK_SIZE, error));
    GFS_TRY(gfs_disk_adopt(layout, tracks, bytes, disk, error));
    const geosfs_status status = write_blank(*disk, name, id, geos, error);
    if (status != GEOSFS_OK) {
        geosfs_disk_close(*disk);
        *disk = NULL;
    }
    return status;
}

geosfs_format geosfs_disk_format(const geosfs_disk *disk)
{
    return gfs_disk_is_table(disk) ? GEOSFS_PARTITIONED : disk->image.format->id;
}

unsigned geosfs_disk_tracks(const geosfs_disk *disk)
{
    if (gfs_disk_is_1581_partition(disk)) {
        return disk->seat.tracks.first + disk->seat.tracks.count - 1;
    }
    return gfs_disk_is_table(disk) ? 0 : disk->image.tracks;
}

bool geosfs_disk_has_error_bytes(const geosfs_disk *disk)
{
    return gfs_disk_is_table(disk) ? geosfs_disk_bytes(disk).size > disk->shared.table.data_size
                                   : disk->image.error_bytes != NULL;
}

unsigned geosfs_disk_blocks_free(const geosfs_disk *disk)
{
    return gfs_disk_is_table(disk) ? gfs_table_blocks_free(disk)
                                   : gfs_bam_blocks_free(&disk->bam, disk->bam.tracks);
}

bool geosfs_disk_is_geos(const geosfs_disk *disk)
{
    return gfs_header_is_signed(&disk->image, disk->image.format->header);
}

static const char *show_label(const geosfs_disk *disk, size_t offset, size_t size, char *text)
{
    const uint8_t *bytes =
        gfs_block(&disk->image, disk->image.format->header) + disk->bam.name_offset + offset;
    text[0] = '\0';
    if (gfs_name_length(bytes, size) > 0) {
        gfs_name_show(bytes, size, label_charset(disk), text);
    }
    return text;
}

const char *geosfs_disk_name(const geosfs_disk *disk, char text[GEOSFS_NAME_SIZE])
{
    return show_label(disk, 0, GFS_NAME_LENGTH, text);
}

const char *geosfs_disk_id(const geosfs_disk *disk, char text[GEOSFS_NAME_SIZE])
{
    return show_label(disk, GFS_LABEL_ID, GFS_ID_SIZE, text);
}

geosfs_status geosfs_disk_set_label(geosfs_disk *disk, const char *name, const char *id,
                                    geosfs_error *error)
{
    uint8_t name_bytes[GFS_NAME_LENGTH];
    uint8_t id_bytes[GFS_ID_SIZE];
    GFS_TRY(parse_label(name, label_charset(disk), name_bytes, sizeof name_bytes, error));
    GFS_TRY(parse_label(id, label_charset(disk), id_bytes, sizeof id_bytes, error));
    GFS_TRY(gfs_change_begin(disk, error));
    gfs_header_set_label(&disk->bam, name ? name_bytes : NULL, id ? id_bytes : NULL);
    return gfs_change_end(disk, GEOSFS_OK, error);
}

static geosfs_status sign(geosfs_disk *disk, geosfs_error *error)
{
    if (gfs_disk_is_1581_partition(disk)) {
        return GFS_FAIL(error, GEOSFS_UNSUPPORTED,
                        "GEOS cannot enter a 1581 partition, so it cannot be GEOS-format");
    }
    GFS_TRY(gfs_survey_check_bam(&disk->survey, error));
    gfs_tree_forget(&disk->tree);
    return gfs_header_sign(&disk->bam, disk->image.format->header, error);
}

geosfs_status geosfs_disk_sign(geosfs_disk *disk, geosfs_error *error)
{
    if (geosfs_disk_is_geos(disk)) {
        return GEOSFS_OK;
    }
    GFS_RETURN_CHANGE(disk, error, sign(disk, error));
}

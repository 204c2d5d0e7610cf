/* libarchive, libmagic and libpng, loaded at their first use: linking them would make every command
 * start several times slower. */
#ifndef GFS_HOST_LIBRARIES_H
#define GFS_HOST_LIBRARIES_H

#include "base/error.h"

#include <archive.h>
#include <archive_entry.h>
#include <magic.h>
#include <png.h>

#define GFS_ARCHIVE_FUNCTIONS(X)                                                                   \
    X(entry_filetype)                                                                              \
    X(entry_free)                                                                                  \
    X(entry_hardlink)                                                                              \
    X(entry_is_encrypted)                                                                          \
    X(entry_new)                                                                                   \
    X(entry_pathname)                                                                              \
    X(entry_set_mode)                                                                              \
    X(entry_set_mtime)                                                                             \
    X(entry_set_pathname)                                                                          \
    X(entry_set_size)                                                                              \
    X(entry_size)                                                                                  \
    X(entry_size_is_set)                                                                           \
    X(error_string)                                                                                \
    X(filter_bytes)                                                                                \
    X(read_append_filter)                                                                          \
    X(read_data)                                                                                   \
    X(read_free)                                                                                   \
    X(read_has_encrypted_entries)                                                                  \
    X(read_new)                                                                                    \
    X(read_next_header)                                                                            \
    X(read_open2)                                                                                  \
    X(read_set_seek_callback)                                                                      \
    X(read_support_filter_by_code)                                                                 \
    X(read_support_format_by_code)                                                                 \
    X(read_support_format_empty)                                                                   \
    X(read_support_format_raw)                                                                     \
    X(write_add_filter)                                                                            \
    X(write_close)                                                                                 \
    X(write_data)                                                                                  \
    X(write_free)                                                                                  \
    X(write_header)                                                                                \
    X(write_new)                                                                                   \
    X(write_open)                                                                                  \
    X(write_set_bytes_in_last_block)                                                               \
    X(write_set_filter_option)                                                                     \
    X(write_set_format)

#define GFS_MAGIC_FUNCTIONS(X) X(buffer) X(close) X(load) X(open) X(setflags)

#define GFS_PNG_FUNCTIONS(X)                                                                       \
    X(create_info_struct)                                                                          \
    X(create_read_struct_2)                                                                        \
    X(destroy_read_struct)                                                                         \
    X(get_error_ptr)                                                                               \
    X(get_image_height)                                                                            \
    X(get_image_width)                                                                             \
    X(get_mem_ptr)                                                                                 \
    X(image_write_to_memory)                                                                       \
    X(read_end)                                                                                    \
    X(read_info)                                                                                   \
    X(read_row)                                                                                    \
    X(read_update_info)                                                                            \
    X(set_add_alpha)                                                                               \
    X(set_chunk_malloc_max)                                                                        \
    X(set_expand)                                                                                  \
    X(set_gray_to_rgb)                                                                             \
    X(set_interlace_handling)                                                                      \
    X(set_keep_unknown_chunks)                                                                     \
    X(set_read_fn)                                                                                 \
    X(set_scale_16)                                                                                \
    X(set_user_limits)

#define GFS_ARCHIVE_POINTER(name) __typeof__(archive_##name) *(name);
#define GFS_MAGIC_POINTER(name) __typeof__(magic_##name) *(name);
#define GFS_PNG_POINTER(name) __typeof__(png_##name) *(name);

typedef struct gfs_libarchive {
    GFS_ARCHIVE_FUNCTIONS(GFS_ARCHIVE_POINTER)
    /* zlib's, which libarchive brings along. */
    unsigned long (*crc32)(unsigned long crc, const unsigned char *data, unsigned size);
} gfs_libarchive;

typedef struct gfs_libmagic {
    GFS_MAGIC_FUNCTIONS(GFS_MAGIC_POINTER)
} gfs_libmagic;

typedef struct gfs_libpng {
    GFS_PNG_FUNCTIONS(GFS_PNG_POINTER)
} gfs_libpng;

/* NULL, with GEOSFS_HOST_ERROR, if the library is missing. Any thread may call them. */
const gfs_libarchive *gfs_load_libarchive(geosfs_error *error);
const gfs_libmagic *gfs_load_libmagic(geosfs_error *error);

const gfs_libpng *gfs_load_libpng(geosfs_error *error);

#endif

/* Albums: a scrap in each record. From V2.1 on, a last record lists the pages' names. */
#include "dir/name.h"
#include "file/file.h"
#include "picture/kind.h"
#include "picture/picture.h"

enum {
    NAME_SLOT = GFS_NAME_LENGTH + 1,
    INFO_MAJOR_VERSION = GFS_INFO_CLASS + 13
};

/* The managers keep one slot more than there are pages. */
static size_t list_size(size_t page_count)
{
    return 1 + NAME_SLOT * (page_count + 1);
}

/* Returns the number of pages. `names` is empty if there is no list. */
static unsigned find_names(const geosfs_file *album, geosfs_bytes *names)
{
    *names = (geosfs_bytes){0};
    unsigned count = geosfs_file_record_count(album);
    while (count > 0 && album->records[count - 1].size == 0) {
        count--;
    }
    if (count == 0 || album->entry.info[INFO_MAJOR_VERSION] < '2') {
        return count;
    }
    /* An album that has lost its list ends with a page. */
    const geosfs_bytes last = gfs_view(album->records[count - 1]);
    if (last.data[0] != count - 1 && last.size != list_size(last.data[0])) {
        return count;
    }
    *names = last;
    return count - 1;
}

unsigned geosfs_album_page_count(const geosfs_file *album)
{
    geosfs_bytes names;
    return find_names(album, &names);
}

const char *geosfs_album_page_name(const geosfs_file *album, unsigned page,
                                   char name[GEOSFS_NAME_SIZE])
{
    geosfs_bytes names;
    const size_t at = 1 + (size_t)NAME_SLOT * page;
    name[0] = '\0';
    if (page < find_names(album, &names) && at < names.size) {
        gfs_text_show(names.data + at, gfs_min(names.size - at, GFS_NAME_LENGTH), name);
    }
    return name;
}

static geosfs_status write_pages(const geosfs_picture *pages, const char *const *page_names,
                                 unsigned count, geosfs_file *album, geosfs_error *error)
{
    uint8_t list[1 + NAME_SLOT * (GEOSFS_MAX_ALBUM_PAGES + 1)] = {(uint8_t)count};
    for (unsigned i = 0; i < count; i++) {
        size_t length = 0;
        uint8_t *slot = list + 1 + (size_t)NAME_SLOT * i;
        GFS_TRY(gfs_in_record(gfs_text_parse(page_names[i], slot, GFS_NAME_LENGTH, &length, error),
                              i, error));
        GFS_TRY(gfs_in_record(gfs_photo_encode_for_pasting(&pages[i], &album->records[i], error), i,
                              error));
    }
    return geosfs_file_set_record(album, count, (geosfs_bytes){list, list_size(count)}, error);
}

geosfs_status geosfs_photo_album_write(const geosfs_picture *pages, const char *const *page_names,
                                       unsigned count, const char *name, geosfs_file **file,
                                       geosfs_error *error)
{
    *file = NULL;
    if (count == 0 || count > GEOSFS_MAX_ALBUM_PAGES) {
        return GFS_FAIL(error, GEOSFS_INVALID_ARGUMENT, "a photo album has 1 to %d pages, not %u",
                        GEOSFS_MAX_ALBUM_PAGES, count);
    }
    GFS_TRY(gfs_kind_new_file(GEOSFS_PHOTO_ALBUM, name, file, error));
    return gfs_file_keep_if_ok(write_pages(pages, page_names, count, *file, error), file);
}

#include "containers/support/abuse.h"

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/asan_interface.h>
#else
#define ASAN_POISON_MEMORY_REGION(start, size) ((void)(start), (void)(size))
#endif

enum {
    PATHS_SIZE = 4096
};

/* Poisoning spares a copy for each length. */
void try_every_cut(geosfs_bytes whole, trial *attempt)
{
    geosfs_buffer copy = copy_of(whole);
    for (size_t size = whole.size; size-- > 0;) {
        ASAN_POISON_MEMORY_REGION(copy.data + size, 1);
        attempt((geosfs_bytes){copy.data, size});
    }
    geosfs_buffer_free(&copy);
}

void try_random_damage(geosfs_bytes whole, size_t start, size_t span, unsigned rounds,
                       trial *attempt)
{
    static const uint8_t telling[] = {0, 1, 2, 3, 4, 5, '\r', 40, '9', 0x80, 0x85, 0xFF};
    geosfs_buffer copy = copy_of(whole);
    for (unsigned round = 0; round < rounds; round++) {
        seed_random(round + 1);
        for (unsigned left = 1 + random_below(8); left > 0; left--) {
            copy.data[start + random_below(span)] = random_below(2)
                                                        ? telling[random_below(COUNT(telling))]
                                                        : (uint8_t)random_below(256);
        }
        attempt(view(copy));
        memcpy(copy.data + start, whole.data + start, span);
    }
    geosfs_buffer_free(&copy);
}

static void read_volume(void *context, const char *path, geosfs_disk *volume,
                        const geosfs_error *trouble)
{
    (void)path;
    if (!volume) {
        assert_true(trouble->cause[0]);
        return;
    }
    geosfs_listing *listing = NULL;
    geosfs_disk_list(volume, "", &listing, &problem);
    assert_non_null(listing);
    for (size_t i = 0; i < geosfs_listing_count(listing); i++) {
        geosfs_file *file = NULL;
        const char *name = geosfs_entry_name(geosfs_listing_entry(listing, i));
        problem.cause[0] = '\0';
        const bool sound = geosfs_disk_salvage(volume, name, &file, &problem) == GEOSFS_OK;
        assert_true(sound || problem.cause[0]);
        *(size_t *)context += sound;
        geosfs_file_free(file);
    }
    geosfs_listing_free(listing);
}

size_t read_everything(geosfs_disk *disk)
{
    size_t sound = 0;
    assert_ok(geosfs_disk_each_volume(disk, read_volume, &sound, &problem));
    return sound;
}

geosfs_disk *open_taking(geosfs_buffer bytes)
{
    geosfs_disk *disk = NULL;
    assert_ok(geosfs_disk_open_buffer(&bytes, &disk, &problem));
    return disk;
}

geosfs_disk *volume_of(geosfs_disk *disk, const char *path)
{
    geosfs_disk *volume = NULL;
    const char *rest = NULL;
    assert_ok(geosfs_disk_volume(disk, path, &volume, &rest, &problem));
    assert_string_equal(rest, "");
    return volume;
}

static void note_volume(void *context, const char *path, geosfs_disk *volume,
                        const geosfs_error *trouble)
{
    char *paths = context;
    assert_true(!volume != !trouble);
    snprintf(paths + strlen(paths), PATHS_SIZE - strlen(paths), "%s%c", path, volume ? '|' : '!');
}

void assert_volumes(geosfs_disk *disk, const char *paths)
{
    char visited[PATHS_SIZE] = "";
    assert_ok(geosfs_disk_each_volume(disk, note_volume, visited, &problem));
    assert_string_equal(visited, paths);
}

void assert_same_outside(geosfs_bytes a, geosfs_bytes b, size_t start, size_t size)
{
    assert_int_equal(a.size, b.size);
    assert_true(memcmp(a.data, b.data, start) == 0);
    assert_true(memcmp(a.data + start + size, b.data + start + size, a.size - start - size) == 0);
}

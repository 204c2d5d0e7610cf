#include "support/folder.h"

#include <dirent.h>
#include <unistd.h>

static char folder[32];

static size_t visit_files(bool remove_them)
{
    size_t count = 0;
    DIR *listing = opendir(".");
    if (!listing) {
        abort();
    }
    for (const struct dirent *entry; (entry = readdir(listing));) {
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0) {
            count++;
            assert_true(!remove_them || remove(entry->d_name) == 0);
        }
    }
    closedir(listing);
    return count;
}

size_t count_host_files(void)
{
    return visit_files(false);
}

void remove_host_files(void)
{
    visit_files(true);
}

int enter_folder(void **state)
{
    (void)state;
    snprintf(folder, sizeof folder, "scratch-XXXXXX");
    if (!mkdtemp(folder) || chdir(folder) != 0) {
        abort();
    }
    return 0;
}

int leave_folder(void **state)
{
    (void)state;
    remove_host_files();
    if (chdir("..") != 0) {
        abort();
    }
    return rmdir(folder);
}

void write_host_file(const char *path, geosfs_bytes bytes)
{
    FILE *file = fopen(path, "wb");
    assert_true(file && fwrite(bytes.data, 1, bytes.size, file) == bytes.size && fclose(file) == 0);
}

bool host_file_holds(const char *path, geosfs_bytes bytes)
{
    FILE *file = fopen(path, "rb");
    if (!file) {
        return false;
    }
    uint8_t *found = malloc(bytes.size + 1);
    const size_t size = fread(found, 1, bytes.size + 1, file);
    fclose(file);
    const bool same = same_bytes((geosfs_bytes){found, size}, bytes);
    free(found);
    return same;
}

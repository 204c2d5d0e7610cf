// Reads what examples/notes.c has written, from C++.
#include <geosfs/geosfs.h>

#include <cstdio>
#include <memory>

int main(int argc, char **argv)
{
    geosfs_disk *opened = nullptr;
    if (argc != 2 || geosfs_disk_open(argv[1], GEOSFS_FOR_READING, &opened, nullptr) != GEOSFS_OK) {
        return 1;
    }
    const std::unique_ptr<geosfs_disk, decltype(&geosfs_disk_close)> disk(opened,
                                                                          geosfs_disk_close);
    geosfs_entry *entry = nullptr;
    if (geosfs_disk_find(disk.get(), "Notes", &entry, nullptr) != GEOSFS_OK) {
        return 1;
    }
    std::printf("%s: %u blocks\n", geosfs_entry_name(entry),
                geosfs_entry_number(entry, GEOSFS_BLOCKS));
    geosfs_entry_free(entry);
}

/* What the library asks of Windows. Run it in an empty folder. cmocka is not packaged for MinGW. */
#include <geosfs/geosfs.h>

#include <errno.h>
#include <process.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <windows.h>

enum {
    WRITERS = 4,
    FILES_EACH = 5,
    HARD_DISK_SIZE = 20 << 20
};

static geosfs_error error;
static const char *own_path;
static int failures;

static void check(bool holds, const char *text, int line)
{
    if (!holds) {
        printf("line %d: %s (last error: %s)\n", line, text, error.cause);
        failures++;
    }
}

#define CHECK(condition) check(condition, #condition, __LINE__)

static geosfs_status make(const char *path, bool replace)
{
    geosfs_disk *disk = NULL;
    CHECK(geosfs_disk_new(GEOSFS_D64, 0, "Work", "01", true, &disk, &error) == GEOSFS_OK);
    const geosfs_status status = geosfs_disk_save_as(disk, path, replace, &error);
    geosfs_disk_close(disk);
    return status;
}

static geosfs_status open_status(const char *path, geosfs_access access)
{
    geosfs_disk *disk = NULL;
    const geosfs_status status = geosfs_disk_open(path, access, &disk, &error);
    geosfs_disk_close(disk);
    return status;
}

static geosfs_disk *open_for_writing(const char *path)
{
    geosfs_disk *disk = NULL;
    if (geosfs_disk_open(path, GEOSFS_FOR_WRITING, &disk, &error) != GEOSFS_OK) {
        printf("%s: %s\n", path, error.cause);
        exit(EXIT_FAILURE);
    }
    return disk;
}

/* The record has the bytes that a file in text mode would mangle. */
static void add(geosfs_disk *disk, const char *name)
{
    geosfs_file *file = NULL;
    const geosfs_bytes record = {(const uint8_t *)"\r\n\x1A\n", 4};
    CHECK(geosfs_file_new(GEOSFS_VLIR, name, &file, &error) == GEOSFS_OK);
    CHECK(geosfs_file_set_record(file, 0, record, &error) == GEOSFS_OK);
    CHECK(geosfs_disk_put(disk, "", file, 0, &error) == GEOSFS_OK);
    geosfs_file_free(file);
}

static void add_and_save(const char *path, const char *name)
{
    geosfs_disk *disk = open_for_writing(path);
    add(disk, name);
    CHECK(geosfs_disk_save(disk, &error) == GEOSFS_OK);
    geosfs_disk_close(disk);
}

static size_t count_files(const char *path, const char *directory)
{
    geosfs_disk *disk = NULL;
    geosfs_listing *listing = NULL;
    CHECK(geosfs_disk_open(path, GEOSFS_FOR_READING, &disk, &error) == GEOSFS_OK &&
          geosfs_disk_list(disk, directory, &listing, &error) == GEOSFS_OK);
    const size_t count = geosfs_listing_count(listing);
    geosfs_listing_free(listing);
    geosfs_disk_close(disk);
    return count;
}

static bool has_leftovers(void)
{
    WIN32_FIND_DATAA found;
    HANDLE search = FindFirstFileA(".geosfs-*", &found);
    return search != INVALID_HANDLE_VALUE && FindClose(search);
}

static intptr_t start_child(const char *job)
{
    return _spawnl(_P_NOWAIT, own_path, "host", job, NULL);
}

static int exit_status(intptr_t child)
{
    int status = -1;
    _cwait(&status, child, _WAIT_CHILD);
    return status;
}

static int be_child(const char *job)
{
    if (strcmp(job, "die") == 0) {
        open_for_writing("a.d64");
        TerminateProcess(GetCurrentProcess(), 9);
    }
    for (int i = 0; i < FILES_EACH; i++) {
        char name[GEOSFS_NAME_SIZE];
        snprintf(name, sizeof name, "%s %d", job, i);
        add_and_save("a.d64", name);
    }
    return failures;
}

static void a_saved_disk_reads_back_byte_for_byte_and_can_be_saved_again(void)
{
    geosfs_disk *disk = open_for_writing("a.d64");
    add(disk, "One");
    CHECK(geosfs_disk_save(disk, &error) == GEOSFS_OK);
    add(disk, "Two");
    CHECK(geosfs_disk_save_as(disk, ".\\A.D64", true, &error) == GEOSFS_OK);
    geosfs_disk *again = NULL;
    CHECK(geosfs_disk_open("a.d64", GEOSFS_FOR_READING, &again, &error) == GEOSFS_OK);
    const geosfs_bytes saved = geosfs_disk_bytes(disk);
    CHECK(again && geosfs_disk_bytes(again).size == saved.size &&
          memcmp(geosfs_disk_bytes(again).data, saved.data, saved.size) == 0);
    geosfs_disk_close(again);
    geosfs_disk_close(disk);
}

static void a_copy_replaces_a_file_only_on_request(void)
{
    add_and_save("a.d64", "One");
    CHECK(make("a.d64", false) == GEOSFS_EXISTS && count_files("a.d64", "") == 1);
    CHECK(make("a.d64", true) == GEOSFS_OK && count_files("a.d64", "") == 0);
}

static void what_is_no_image_file_is_said_plainly(void)
{
    CHECK(open_status("none.d64", GEOSFS_FOR_READING) == GEOSFS_HOST_ERROR);
    CHECK(error.host_errno == ENOENT);
    CHECK(open_status("none.d64", GEOSFS_FOR_WRITING) == GEOSFS_HOST_ERROR);
    CHECK(error.host_errno == ENOENT);
    CHECK(make("none/a.d64", true) == GEOSFS_HOST_ERROR && error.host_errno == ENOENT);
    CHECK(open_status(".", GEOSFS_FOR_READING) == GEOSFS_HOST_ERROR && error.host_errno == EISDIR);
    CHECK(open_status(".", GEOSFS_FOR_WRITING) == GEOSFS_READ_ONLY);
    CHECK(open_status("", GEOSFS_FOR_READING) == GEOSFS_HOST_ERROR);
}

static void a_read_only_file_is_read_but_never_replaced(void)
{
    CHECK(SetFileAttributesA("a.d64", FILE_ATTRIBUTE_READONLY));
    CHECK(open_status("a.d64", GEOSFS_FOR_READING) == GEOSFS_OK);
    CHECK(open_status("a.d64", GEOSFS_FOR_WRITING) == GEOSFS_READ_ONLY);
    CHECK(make("a.d64", true) == GEOSFS_READ_ONLY);
    CHECK(SetFileAttributesA("a.d64", FILE_ATTRIBUTE_NORMAL));
}

static void paths_may_be_utf8_or_ansi_and_longer_than_max_path(void)
{
    CHECK(make("Gr\xC3\xBC\xC3\x9F.d64", false) == GEOSFS_OK);
    CHECK(GetFileAttributesW(L"Gr\u00FC\u00DF.d64") != INVALID_FILE_ATTRIBUTES);
    CHECK(GetACP() != 1252 || open_status("Gr\xFC\xDF.d64", GEOSFS_FOR_WRITING) == GEOSFS_OK);
    char name[256] = {0};
    memset(name, 'x', sizeof name - 1);
    CHECK(make(name, false) == GEOSFS_OK);
    add_and_save(name, "One");
    CHECK(count_files(name, "") == 1);
}

static void the_lock_lasts_through_a_save_and_does_not_hold_up_readers(void)
{
    geosfs_disk *disk = open_for_writing("a.d64");
    add(disk, "One");
    CHECK(geosfs_disk_save(disk, &error) == GEOSFS_OK && count_files("a.d64", "") == 1);
    CHECK(open_status("./A.d64", GEOSFS_FOR_WRITING) == GEOSFS_BUSY);
    geosfs_disk_close(disk);
    CHECK(open_status("a.d64", GEOSFS_FOR_WRITING) == GEOSFS_OK);
}

static void parallel_writers_lose_nothing(void)
{
    intptr_t children[WRITERS];
    for (int i = 0; i < WRITERS; i++) {
        children[i] = start_child((char[]){(char)('A' + i), 0});
    }
    for (int i = 0; i < WRITERS; i++) {
        CHECK(exit_status(children[i]) == 0);
    }
    CHECK(count_files("a.d64", "") == (size_t)WRITERS * FILES_EACH);
}

static void the_lock_goes_with_a_process_that_is_killed(void)
{
    CHECK(exit_status(start_child("die")) == 9);
    add_and_save("a.d64", "One");
}

static void an_image_that_another_program_has_open_or_has_changed_is_not_replaced(void)
{
    geosfs_disk *disk = open_for_writing("a.d64");
    add(disk, "One");
    HANDLE other = CreateFileA("a.d64", GENERIC_WRITE, FILE_SHARE_READ | FILE_SHARE_WRITE, NULL,
                               OPEN_EXISTING, 0, NULL);
    CHECK(geosfs_disk_save(disk, &error) == GEOSFS_BUSY && strstr(error.cause, "emulator"));
    CHECK(SetFileTime(other, NULL, NULL, &(FILETIME){0, 0x01C00000}) && CloseHandle(other));
    CHECK(geosfs_disk_save(disk, &error) == GEOSFS_BUSY && strstr(error.cause, "meanwhile"));
    geosfs_disk_close(disk);
    CHECK(count_files("a.d64", "") == 0);
}

static void write_at(FILE *file, long offset, const void *bytes, size_t size)
{
    CHECK(fseek(file, offset, SEEK_SET) == 0 && fwrite(bytes, 1, size, file) == size);
}

/* A system area at 0, and one NativeMode partition of 512 units at unit 256. */
static void write_hard_disk(const char *path)
{
    geosfs_disk *volume = NULL;
    FILE *file = fopen(path, "wb");
    if (!file || geosfs_disk_new(GEOSFS_DNP, 4, "label", "id", false, &volume, NULL) != GEOSFS_OK) {
        exit(EXIT_FAILURE);
    }
    write_at(file, 0x5E7, "\x08", 1);
    write_at(file, 0x5F0, "CMD HD  \x8D\x03\x88\x8E\x02\x88\xEA\x60", 16);
    write_at(file, 0x802, "\xFF\0\0SYSTEM\xA0\xA0\xA0\xA0\xA0\xA0\xA0\xA0\xA0\xA0", 19);
    write_at(file, 0x822, "\x01\0\0NATIVE\xA0\xA0\xA0\xA0\xA0\xA0\xA0\xA0\xA0\xA0", 19);
    write_at(file, 0x835, "\0\x01\0", 3);
    write_at(file, 0x83D, "\0\x02\0", 3);
    write_at(file, 256L * 512, geosfs_disk_bytes(volume).data, geosfs_disk_bytes(volume).size);
    write_at(file, HARD_DISK_SIZE - 1, "", 1);
    CHECK(fclose(file) == 0);
    geosfs_disk_close(volume);
}

static void a_hard_disk_that_is_mapped_can_be_saved(void)
{
    write_hard_disk("big.dhd");
    geosfs_disk *disk = open_for_writing("big.dhd");
    CHECK(geosfs_disk_mkdir(disk, "native/letters", &error) == GEOSFS_OK);
    CHECK(geosfs_disk_save(disk, &error) == GEOSFS_OK);
    geosfs_disk_close(disk);
    CHECK(count_files("big.dhd", "native") == 1);
    CHECK(DeleteFileA("big.dhd"));
}

int main(int argc, char **argv)
{
    if (argc > 1) {
        return be_child(argv[1]);
    }
    own_path = argv[0];
#define TEST(name)                                                                                 \
    {                                                                                              \
#name, name                                                                                \
    }
    static const struct {
        const char *name;
        void (*run)(void);
    } tests[] = {
        TEST(a_saved_disk_reads_back_byte_for_byte_and_can_be_saved_again),
        TEST(a_copy_replaces_a_file_only_on_request),
        TEST(what_is_no_image_file_is_said_plainly),
        TEST(a_read_only_file_is_read_but_never_replaced),
        TEST(paths_may_be_utf8_or_ansi_and_longer_than_max_path),
        TEST(the_lock_lasts_through_a_save_and_does_not_hold_up_readers),
        TEST(parallel_writers_lose_nothing),
        TEST(the_lock_goes_with_a_process_that_is_killed),
        TEST(an_image_that_another_program_has_open_or_has_changed_is_not_replaced),
        TEST(a_hard_disk_that_is_mapped_can_be_saved),
    };
    for (size_t i = 0; i < sizeof tests / sizeof *tests; i++) {
        const int before = failures;
        CHECK(make("a.d64", true) == GEOSFS_OK);
        tests[i].run();
        CHECK(!has_leftovers());
        printf("%s %s\n", failures == before ? "ok" : "FAILED", tests[i].name);
    }
    printf("Of the checks, %d failed\n", failures);
    return failures != 0;
}

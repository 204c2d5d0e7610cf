/* A real mount on the folder "m", which ends with the test even if that fails or is killed. */
#ifndef TESTS_MOUNT_MOUNTING_H
#define TESTS_MOUNT_MOUNTING_H

#include "containers/support/stocked.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define MOUNT_TEST(name) cmocka_unit_test_setup_teardown(name, prepare_mount, clear_mount)
int prepare_mount(void **state);
int clear_mount(void **state);

/* Call it from main. Without /dev/fuse the program exits as skipped. */
void need_fuse(void);

/* In the foreground, so that its exit status and messages can be had. Each returns the image. */
const char *mount_with(const char *image, const char *options);
const char *mount_image(const char *image);

/* The mount must end well, and the image be sound. */
void unmount(void);

/* The same without the check, and with a signal in place of the unmount. Gives the exit status. */
void unmount_unchecked(void);
int signal_mount(int signal);

/* The exit status of a mount that ends by itself. */
int await_server(void);

/* For a mount that is not the rig's own, or is dead. */
void detach_folder(void);
bool is_mounted(void);

/* From now on, saving an image that is larger fails. */
void limit_mount_file_size(size_t size);

/* What the mount has said so far. */
const char *mount_log(void);

/* Runs a shell command, and returns what it prints. */
#define SHELL_EXITS(status, command) run_shell(status, command, __FILE__, __LINE__)
#define SHELL(command) SHELL_EXITS(0, command)
const char *run_shell(int status, const char *command, const char *file, int line);

/* The sorted names in a folder, each followed by "|". */
const char *listing(const char *folder);

/* The data of a file on the image, or the Convert form of a GEOS file, or "(absent)" if it is not
 * there. This starts no process, which would close its copies of the test's descriptors. */
geosfs_buffer on_image(const char *image, const char *path);
#define assert_on_image(image, path, string) assert_same(on_image(image, path), bytes_of(string))

geosfs_buffer bytes_of(const char *string);
struct stat stat_of(const char *path);

/* Each gives 0, or the errno of the first call that fails. */
int try_save(const char *path, geosfs_buffer bytes);
int try_write(int descriptor, geosfs_buffer bytes);
int errno_of(long outcome);

#define assert_errno(wanted, call) assert_int_equal(errno_of(call), wanted)
#define assert_works(call) assert_errno(0, call)

/* It must open. */
int open_file(const char *path, int flags);

/* GEOSFS_SEED, or 1. */
uint64_t chosen_seed(void);

#endif

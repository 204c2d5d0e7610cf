/* An empty host folder for each test, which is the working directory while it runs. */
#ifndef TESTS_LIBGEOSFS_FOLDER_H
#define TESTS_LIBGEOSFS_FOLDER_H

#include "support/support.h"

int enter_folder(void **state);
int leave_folder(void **state);
#define IN_A_FOLDER(test) cmocka_unit_test_setup_teardown(test, enter_folder, leave_folder)

size_t count_host_files(void);
void remove_host_files(void);
void write_host_file(const char *path, geosfs_bytes bytes);
bool host_file_holds(const char *path, geosfs_bytes bytes);

#endif

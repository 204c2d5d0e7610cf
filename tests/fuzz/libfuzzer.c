/* Runs a target under libFuzzer. With --seeds alone, it writes the seeds into the current folder.
 */
#include "target.h"

void add_seed(geosfs_bytes input)
{
    static unsigned count;
    char name[32];
    snprintf(name, sizeof name, "seed-%u", ++count);
    FILE *file = fopen(name, "wb");
    if (!file || fwrite(input.data, 1, input.size, file) != input.size || fclose(file) != 0) {
        perror(name);
        exit(EXIT_FAILURE);
    }
}

/* NOLINTNEXTLINE(readability-non-const-parameter): libFuzzer declares it */
int LLVMFuzzerInitialize(int *count, char ***arguments)
{
    /* Outside of a test, cmocka prints a failed assertion only if it is to abort. */
    setenv("CMOCKA_TEST_ABORT", "1", 1);
    if (*count == 2 && strcmp((*arguments)[1], "--seeds") == 0) {
        make_seeds();
        exit(EXIT_SUCCESS);
    }
    return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    try_input((geosfs_bytes){data, size});
    return 0;
}

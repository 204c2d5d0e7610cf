/* Stands between the library and the host's file calls, by way of the linker's --wrap. */
#ifndef TESTS_LIBGEOSFS_HOST_FAULTS_H
#define TESTS_LIBGEOSFS_HOST_FAULTS_H

#include <stdbool.h>
#include <stddef.h>

typedef struct host_faults {
    bool armed;
    unsigned strike_at; /* the call to fail, counting from 1; 0 for none */
    int error_number;   /* 0 kills the process instead */
    size_t chunk;       /* if not 0, the most that one read or write transfers */
    bool no_links;      /* as on FAT */
    void (*instead_of_sleep)(void);

    unsigned calls;
    const char *struck; /* the name of the call that failed, or NULL */
    char trace[512];    /* the calls' names, each followed by a space */
} host_faults;

extern host_faults faults;

#endif

/* Printing into memory. */
#ifndef CONVERT_PRINTER_H
#define CONVERT_PRINTER_H

#include "base/error.h"

#include <stdio.h>

/* It must not move while it is open. */
typedef struct convert_printer {
    FILE *stream;
    char *text;
    size_t size;
} convert_printer;

geosfs_status convert_printer_open(convert_printer *printer, geosfs_error *error);

/* Hands over what was printed, or fails if any of it was lost. */
geosfs_status convert_printer_close(convert_printer *printer, geosfs_buffer *text,
                                    geosfs_error *error);

#endif

#include "convert/printer.h"

#include "host/memory_stream.h"

#include <stdlib.h>

geosfs_status convert_printer_open(convert_printer *printer, geosfs_error *error)
{
    *printer = (convert_printer){0};
    printer->stream = gfs_open_memory_stream(&printer->text, &printer->size);
    return printer->stream ? GEOSFS_OK : GFS_FAIL_MEMORY(error);
}

geosfs_status convert_printer_close(convert_printer *printer, geosfs_buffer *text,
                                    geosfs_error *error)
{
    *text = (geosfs_buffer){0};
    if (fclose(printer->stream) != 0) {
        free(printer->text);
        return GFS_FAIL_MEMORY(error);
    }
    *text = (geosfs_buffer){(uint8_t *)printer->text, printer->size};
    return GEOSFS_OK;
}

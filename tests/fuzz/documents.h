/* GEOS files as inputs, and what every conversion promises. */
#ifndef TESTS_FUZZ_DOCUMENTS_H
#define TESTS_FUZZ_DOCUMENTS_H

#include "convert/convert.h"
#include "target.h"

/* A file is a list of parts, each of which starts with its record's number. One number stands for
 * the info block from the class on, and one for the data of a sequential file. Frees the file. */
geosfs_buffer input_of_file(geosfs_file *file);
geosfs_file *file_of_input(geosfs_bytes input, unsigned geos_type);

/* Whether convert_out gives an output. Text has to be UTF-8 without control codes. */
bool converts_out(const geosfs_file *file, convert_format format, convert_options options,
                  convert_result *result);

#endif

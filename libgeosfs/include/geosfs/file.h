/* A file: an entry and its data or records, held in memory and tied to no disk. Disks and
 * Convert files both take and give this one value. */
#ifndef GEOSFS_FILE_H
#define GEOSFS_FILE_H

#include <geosfs/entry.h>

typedef struct geosfs_file geosfs_file;

typedef enum geosfs_structure {
    GEOSFS_PLAIN = 0,      /* a DOS file, without an info block */
    GEOSFS_SEQUENTIAL = 1, /* a GEOS file with one run of data */
    GEOSFS_VLIR = 2        /* a GEOS file with records */
} geosfs_structure;

enum {
    GEOSFS_MAX_RECORDS = 127
};

/* An empty, undated file: a plain one is PRG, a GEOS one is USR of GEOS type "data". */
GEOSFS_API geosfs_status geosfs_file_new(geosfs_structure structure, const char *name,
                                         geosfs_file **file, geosfs_error *error);
GEOSFS_API void geosfs_file_free(geosfs_file *file);

/* The file's own entry, which lives as long as the file does. */
GEOSFS_API geosfs_entry *geosfs_file_entry(geosfs_file *file);

/* Bytes of data, in all records together. */
GEOSFS_API size_t geosfs_file_size(const geosfs_file *file);

/* The data of a file that is not VLIR. It is valid until it is set or the file is freed.
 * Setting it copies the bytes. */
GEOSFS_API geosfs_bytes geosfs_file_data(const geosfs_file *file);
GEOSFS_API geosfs_status geosfs_file_set_data(geosfs_file *file, geosfs_bytes data,
                                              geosfs_error *error);

/* One more than the number of the last record that exists; 0 for a file that is not VLIR. */
GEOSFS_API unsigned geosfs_file_record_count(const geosfs_file *file);

/* False if the record is absent. An empty record exists, and has a size of 0. */
GEOSFS_API bool geosfs_file_record(const geosfs_file *file, unsigned record, geosfs_bytes *data);

/* Copies the bytes. Absent records before this one become empty, because GEOS stops counting at
 * the first absent one. */
GEOSFS_API geosfs_status geosfs_file_set_record(geosfs_file *file, unsigned record,
                                                geosfs_bytes data, geosfs_error *error);

#endif

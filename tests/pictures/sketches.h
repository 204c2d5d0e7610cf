/* Random pictures and fonts, and questions about them. */
#ifndef TESTS_PICTURES_SKETCHES_H
#define TESTS_PICTURES_SKETCHES_H

#include "convert/convert.h"
#include "png_files.h"
#include "support/support.h"

#define BYTES(...)                                                                                 \
    ((geosfs_bytes){(const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__})})

/* Seeds the random numbers from GEOSFS_SEED, or with 1. */
void start_from_seed(void);

/* With noise, runs and repeated cards, so that every kind of packet is needed. */
geosfs_picture random_picture(unsigned width, unsigned height, bool coloured);
geosfs_font random_font(unsigned point_size, unsigned widest);

/* A geoPaint picture, a photo scrap, an album of three pages or a font of two sizes. */
geosfs_file *random_document(geosfs_kind kind);

bool ink_at(const geosfs_picture *picture, unsigned x, unsigned y);
canvas canvas_showing(const geosfs_picture *picture);

/* The rows as "#" and ".", each followed by "|". The next call overwrites it. */
const char *drawing_of(const geosfs_picture *picture, unsigned width);

void assert_same_picture(const geosfs_picture *a, const geosfs_picture *b);
void assert_same_font(const geosfs_font *a, const geosfs_font *b);

bool has_note(const convert_result *result, const char *words);
bool has_warning(const convert_result *result, const char *words);

/* Converts the outputs back, as files of their names. */
geosfs_status convert_back(const convert_result *out, geosfs_kind kind, geosfs_file **file,
                           convert_result *result);

#endif

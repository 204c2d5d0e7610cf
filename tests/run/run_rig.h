/* What the tests of `geosfs run` share. */
#ifndef TESTS_RUN_RUN_RIG_H
#define TESTS_RUN_RUN_RIG_H

#include "cmd/fixtures.h"
#include "host/picture.h"

/* Runs `geosfs run` with the script, which is saved as "script.txt", and with these arguments. */
#define PLAY(status, script, ...) EXITS(status, "run", "--script", script_file(script), __VA_ARGS__)
const char *script_file(const char *script);

/* A disk that boots the toy kernal. Its block 1/0, which the toy reads, holds the text. */
const char *toy_disk(const char *image, const char *block_text);
const char *block_text(const char *image);

/* Reads a named pipe to its end. A script that puts a screenshot there waits for this. */
void drain(const char *pipe);

/* Call it from main. GEOSFS_GEOS has GEOS64.D64, and may have APPS64.D64 and MegaPatch's D81. */
void find_geos(void);
/* Each is a copy in the test's folder, so that no test can harm the user's. */
const char *geos_disk(void);
/* These skip the test without their disk. APPS64.D64 may also lie beside GEOS64.D64. */
const char *apps_disk(void);
const char *megapatch_disk(void);

/* A blank image named "Work", with the samples built by cc65. */
const char *samples_disk(const char *image);
extern const char pager_script[];

gfs_raster picture_in(const char *png);
/* As 0xRRGGBB. */
uint32_t colour_at(gfs_raster picture, unsigned x, unsigned y);

#endif

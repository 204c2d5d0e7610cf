/* A volume's block map, with a key that gives each kind of block and each file a look. */
#ifndef COMPARE_CHART_H
#define COMPARE_CHART_H

#include "cli/command.h"
#include "cli/json.h"

typedef struct chart_key {
    const char *label;
    size_t blocks;   /* 0 for a kind that the volume does not have */
    uint32_t colour; /* 0xRRGGBB */
    unsigned round;  /* how often that colour has been given out before */
    char symbol;
    bool is_file;
} chart_key;

typedef struct chart {
    geosfs_map *map;
    unsigned tracks, widest; /* the most sectors on a track */
    chart_key *keys;         /* the kinds, then the files in the order of the tracks */
    size_t key_count;
    json_t *key_of_file;
} chart;

chart chart_make(geosfs_disk *volume);
void chart_free(chart *drawn);

/* Shared, unreadable, or in use though the BAM calls it free. */
bool is_at_risk(const geosfs_owner *owner);

/* NULL past the end of the track. */
const chart_key *chart_key_at(const chart *drawn, unsigned track, unsigned sector);

void chart_print(const chart *drawn);

/* Reports a failure itself. */
exit_code chart_as_png(const chart *drawn, const char *title, geosfs_buffer *png);

#endif

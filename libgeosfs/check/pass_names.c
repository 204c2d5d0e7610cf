/* The drive tells names apart by their bytes. "~2" goes by how they read, as in dir/index.h. */
#include "check/passes.h"

#include <stdlib.h>
#include <string.h>

typedef struct name_link {
    uint32_t first; /* of the names that hash to this place */
    uint32_t next;  /* after the node of this number */
} name_link;

static const uint8_t *name_of(const gfs_scan *scan, uint32_t node)
{
    return gfs_entry_of(scan, node) + GFS_ENTRY_NAME;
}

static bool read_alike(const gfs_scan *scan, uint32_t a, uint32_t b, bool same_bytes)
{
    const gfs_charset of_a = gfs_charset_of(gfs_kind_of(scan->image, gfs_entry_of(scan, a)));
    const gfs_charset of_b = gfs_charset_of(gfs_kind_of(scan->image, gfs_entry_of(scan, b)));
    if (of_a == of_b) {
        return same_bytes;
    }
    char shown_a[GEOSFS_NAME_SIZE];
    char shown_b[GEOSFS_NAME_SIZE];
    gfs_name_show(name_of(scan, a), GFS_NAME_LENGTH, of_a, shown_a);
    gfs_name_show(name_of(scan, b), GFS_NAME_LENGTH, of_b, shown_b);
    return strcmp(shown_a, shown_b) == 0;
}

/* Only the latest entry of each name stays in the table, so that many of one name cost little. */
static void enter(gfs_scan *scan, name_link *table, uint32_t node)
{
    gfs_node *file = &scan->nodes[node];
    const uint32_t hash = file->name_hash + file->parent;
    uint32_t *link = &table[hash % scan->node_count].first;
    bool hidden = false;
    while (*link) {
        const uint32_t other = *link;
        if (scan->nodes[other].parent == file->parent) {
            const bool same =
                memcmp(name_of(scan, node), name_of(scan, other), GFS_NAME_LENGTH) == 0;
            hidden = hidden || (same && scan->nodes[other].kind != GFS_KIND_ART);
            if (read_alike(scan, node, other, same)) {
                file->ordinal = scan->nodes[other].ordinal + 1;
                *link = table[other].next;
                continue;
            }
        }
        link = &table[other].next;
    }
    *link = node;
    if (hidden && file->kind != GFS_KIND_ART) {
        gfs_scan_note(scan, (gfs_finding){GFS_DUPLICATE_NAME, .part = {.node = node}});
    }
}

void gfs_pass_names(gfs_scan *scan)
{
    name_link *table = calloc(scan->node_count, sizeof *table);
    if (!table) {
        scan->out_of_memory = true;
        return;
    }
    for (uint32_t node = 1; node < scan->node_count; node++) {
        enter(scan, table, node);
    }
    free(table);
}

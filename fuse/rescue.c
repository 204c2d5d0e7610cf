#include "rescue.h"

#include "cli/message.h"
#include "common/host_read.h"
#include "common/host_write.h"
#include "content.h"

#include <inttypes.h>
#include <stdlib.h>

static bool make_folder(mounted *state)
{
    const char *parent = getenv("TMPDIR");
    char *folder =
        text_format("%s/geosfs-unsaved-XXXXXX", parent && *parent == '/' ? parent : "/var/tmp");
    if (!mkdtemp(folder)) {
        report_errno(folder, "make a folder for unsaved files");
        free(folder);
        return false;
    }
    state->rescue_folder = folder;
    return true;
}

void rescue(mounted *state, const node *item)
{
    if (item->content.bytes.size == 0 || (!state->rescue_folder && !make_folder(state))) {
        return;
    }
    const char *name = item->name.text ? item->name.text : "unnamed";
    char *path = text_format("%s/%" PRIu64 "-%.200s", state->rescue_folder, item->number, name);
    const write_rules rules = {.image = state->image.path};
    if (write_host_file(&rules, path, view_of(item->content.bytes), NULL) == EXIT_DONE) {
        complain(state->image.path, "\"%s\" is not on the disk; a copy is in %s", name, path);
    }
    free(path);
}

static bool holds_work(const node *item)
{
    if (item->meant.kind != NODE_TEMPORARY) {
        return item->content.written;
    }
    return !is_litter_name(item->name.text) && (!item->partner || node_is_changed(item));
}

void rescue_all(mounted *state, bool closed)
{
    for (size_t number = ROOT_NUMBER; number < state->tree.count; number++) {
        node *item = tree_node(&state->tree, number);
        if (!item || !item->parent) {
            continue;
        }
        if (closed && item->writers > 0 && node_is_for_disk(item) && !item->content.awaits_close) {
            item->writers = 1;
            content_release(state, item, true);
        } else if (holds_work(item)) {
            rescue(state, item);
        }
    }
}

#include "records.h"

#include "stored.h"

#include <stdlib.h>

static unsigned count_records(mounted *state, node *folder)
{
    geosfs_file *file = stored_file(state, folder);
    const unsigned count = file ? geosfs_file_record_count(file) : 0;
    geosfs_file_free(file);
    return count;
}

static int apply(mounted *state, node *folder, operation_kind kind, unsigned number,
                 geosfs_bytes data)
{
    char *path = node_path(folder);
    const int failure = image_apply(
        &state->image, (operation){.kind = kind, .path = path, .number = number, .data = data});
    free(path);
    return failure;
}

int record_store(mounted *state, node *folder, unsigned number, geosfs_bytes data)
{
    const unsigned count = count_records(state, folder);
    if (number < count) {
        return apply(state, folder, OP_RECORD_WRITE, number, data);
    }
    for (unsigned next = count; next <= number; next++) {
        TRY_ERRNO(apply(state, folder, OP_RECORD_APPEND, next ? next - 1 : GEOSFS_LAST_RECORD,
                        next == number ? data : (geosfs_bytes){0}));
    }
    return 0;
}

int record_withdraw(mounted *state, node *record)
{
    node *folder = record->parent;
    tree_renumber(&state->tree, record, 0);
    unsigned wanted = 0;
    for (const node *other = folder->first_child; other; other = other->next) {
        if (other->ordinal && other->meant.number >= wanted) {
            wanted = other->meant.number + 1;
        }
    }
    if (record->meant.number < wanted) {
        return apply(state, folder, OP_RECORD_WRITE, record->meant.number, (geosfs_bytes){0});
    }
    for (unsigned count = count_records(state, folder); count > wanted; count--) {
        TRY_ERRNO(apply(state, folder, OP_RECORD_DELETE, count - 1, (geosfs_bytes){0}));
    }
    return 0;
}

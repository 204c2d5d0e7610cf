#include "support/model.h"

void model_start(model *expected, const geosfs_disk *blank)
{
    *expected =
        (model){.format = geosfs_disk_format(blank), .blank_free = geosfs_disk_blocks_free(blank)};
    expected->nodes[MODEL_ROOT].kind = DIRECTORY_NODE;
}

static bool is_in(const model *expected, unsigned index, unsigned parent)
{
    return expected->nodes[index].kind != NO_NODE && expected->nodes[index].parent == parent;
}

unsigned model_find(const model *expected, unsigned parent, unsigned name)
{
    for (unsigned i = 1; i < MODEL_NODES; i++) {
        if (is_in(expected, i, parent) && expected->nodes[i].name == name) {
            return i;
        }
    }
    return MODEL_ROOT;
}

unsigned model_unused(const model *expected)
{
    unsigned index = MODEL_NODES - 1;
    while (index > MODEL_ROOT && expected->nodes[index].kind != NO_NODE) {
        index--;
    }
    return index;
}

size_t model_count_in(const model *expected, unsigned parent)
{
    size_t count = 0;
    for (unsigned i = 1; i < MODEL_NODES; i++) {
        count += is_in(expected, i, parent);
    }
    return count;
}

bool model_is_within(const model *expected, unsigned inner, unsigned outer)
{
    while (inner != MODEL_ROOT && inner != outer) {
        inner = expected->nodes[inner].parent;
    }
    return inner == outer;
}

void model_note_growth(model *expected, unsigned directory)
{
    const size_t count = model_count_in(expected, directory);
    size_t *slots = &expected->nodes[directory].slots;
    *slots = count > *slots ? count : *slots;
}

static size_t at_least_one(size_t count, size_t per_block)
{
    return count ? (count + per_block - 1) / per_block : 1;
}

static size_t blocks_of(const node *item, geosfs_format format)
{
    size_t blocks = at_least_one(item->parts[0].size, DATA_SIZE);
    switch (item->kind) {
    case PLAIN_NODE:
        return blocks;
    case REL_NODE:
        return blocks + at_least_one(blocks, 120) + (format >= GEOSFS_D81);
    case SEQUENTIAL_NODE:
        return 1 + blocks;
    case VLIR_NODE:
        blocks = 2;
        for (unsigned i = 0; i < item->part_count; i++) {
            blocks += (item->parts[i].size + DATA_SIZE - 1) / DATA_SIZE;
        }
        return blocks;
    case DIRECTORY_NODE:
        return 1 + at_least_one(item->slots, 8);
    default:
        return 0;
    }
}

/* The root's own blocks come from those that the free count leaves out. */
long model_blocks_free(const model *expected)
{
    long blocks = expected->blank_free;
    for (unsigned i = 1; i < MODEL_NODES; i++) {
        blocks -= (long)blocks_of(&expected->nodes[i], expected->format);
    }
    return blocks;
}

const char *model_path(const model *expected, const node *item, char path[MODEL_PATH_SIZE])
{
    path[0] = '\0';
    for (; item != &expected->nodes[MODEL_ROOT]; item = &expected->nodes[item->parent]) {
        char name[16];
        const size_t length = (size_t)snprintf(name, sizeof name, "/n%u", item->name);
        memmove(path + length, path, strlen(path) + 1);
        memcpy(path, name, length);
    }
    return path;
}

geosfs_file *model_file(const node *item)
{
    char name[16];
    snprintf(name, sizeof name, "n%u", item->name);
    geosfs_file *file = item->kind == REL_NODE
                            ? new_rel(name, 127, 0)
                            : new_file(item->kind == VLIR_NODE         ? GEOSFS_VLIR
                                       : item->kind == SEQUENTIAL_NODE ? GEOSFS_SEQUENTIAL
                                                                       : GEOSFS_PLAIN,
                                       name, 0);
    for (unsigned i = 0; i < item->part_count; i++) {
        const geosfs_bytes data = sample(item->parts[i].size, item->parts[i].seed);
        assert_ok(item->kind == VLIR_NODE ? geosfs_file_set_record(file, i, data, &problem)
                                          : geosfs_file_set_data(file, data, &problem));
    }
    geosfs_entry *entry = geosfs_file_entry(file);
    assert_ok(geosfs_entry_set(entry, GEOSFS_IS_LOCKED, item->locked, &problem));
    assert_ok(geosfs_entry_set_date(entry, FIXED_CLOCK, &problem));
    return file;
}

void assert_disk_matches(geosfs_disk *disk, const model *expected)
{
    for (unsigned i = 0; i < MODEL_NODES; i++) {
        const node *item = &expected->nodes[i];
        char path[MODEL_PATH_SIZE];
        if (item->kind == DIRECTORY_NODE) {
            geosfs_listing *listing = NULL;
            assert_ok(geosfs_disk_list(disk, model_path(expected, item, path), &listing, &problem));
            assert_int_equal(geosfs_listing_count(listing), model_count_in(expected, i));
            geosfs_listing_free(listing);
        } else if (item->kind != NO_NODE) {
            assert_holds(disk, model_path(expected, item, path), model_file(item));
        }
    }
    assert_sound(disk);
}

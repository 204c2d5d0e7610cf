#include "fixtures.h"

#include <ftw.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

const char *const image_names[4] = {"disk.d64", "disk.d71", "disk.d81", "disk.dnp"};

static geosfs_buffer zeros(size_t size)
{
    return (geosfs_buffer){keep(calloc(size + 1, 1)), size};
}

geosfs_buffer noise(size_t size)
{
    const geosfs_buffer bytes = zeros(size);
    uint32_t state = (uint32_t)size;
    for (size_t i = 0; i < size; i++) {
        state = state * 1664525U + 1013904223U;
        bytes.data[i] = (uint8_t)(state >> 24);
    }
    return bytes;
}

geosfs_buffer copy_of(geosfs_buffer bytes, size_t size)
{
    const geosfs_buffer copy = zeros(size);
    memcpy(copy.data, bytes.data, size < bytes.size ? size : bytes.size);
    return copy;
}

static size_t blocks_for(size_t size)
{
    return (size + 253) / 254;
}

static void put_string(uint8_t *place, const char *string)
{
    for (; *string; string++) {
        *place++ = (uint8_t)*string;
    }
}

static geosfs_buffer cvt_head(const char *name, uint8_t vlir, size_t blocks, size_t size)
{
    const geosfs_buffer cvt = zeros(size);
    uint8_t *info = cvt.data + CVT_INFO;
    cvt.data[ENTRY_TYPE] = 0x83;
    memset(cvt.data + ENTRY_NAME, 0xA0, 16);
    put_string(cvt.data + ENTRY_NAME, name);
    memcpy(cvt.data + ENTRY_STRUCTURE, (uint8_t[]){vlir, 6, 88, 8, 22, 13, 5}, 7);
    cvt.data[ENTRY_BLOCKS] = (uint8_t)blocks;
    cvt.data[ENTRY_BLOCKS + 1] = (uint8_t)(blocks >> 8);
    put_string(cvt.data + CVT_SIGNATURE, "PRG formatted GEOS file V1.0");
    memcpy(info + 0x02, (uint8_t[]){3, 21, 0xBF, 0xF0, 0, 0x01, 0xCC}, 7);
    memcpy(info + 0x44, (uint8_t[]){0x83, 6, vlir, 0x00, 0x04, 0xFF, 0x03, 0x10, 0x04}, 9);
    put_string(info + 0x4D, "Fixture     V1.0");
    put_string(info + 0x61, "Some Author");
    put_string(info + 0xA0, "A note.");
    return cvt;
}

geosfs_buffer sequential_cvt(const char *name, size_t size)
{
    const geosfs_buffer cvt = cvt_head(name, 0, 1 + (size ? blocks_for(size) : 1), CVT_BODY + size);
    memcpy(cvt.data + CVT_BODY, noise(size).data, size);
    return cvt;
}

geosfs_buffer vlir_cvt(const char *name, const size_t *sizes, size_t count)
{
    size_t blocks = 0;
    bool g98 = false;
    for (size_t i = 0; i < count; i++) {
        blocks += blocks_for(sizes[i]);
        g98 = g98 || blocks_for(sizes[i]) > 255;
    }
    size_t next = CVT_BODY + BLOCKS(1 + g98);
    geosfs_buffer cvt = cvt_head(name, 1, 2 + blocks, next + BLOCKS(blocks));
    cvt.size = next;
    for (size_t i = 0; i < count; i++) {
        uint8_t *pair = cvt.data + CVT_BODY + 2 * i;
        pair[0] = (uint8_t)blocks_for(sizes[i]);
        pair[1] = sizes[i] ? (uint8_t)((sizes[i] - 1) % 254 + 2) : 0xFF;
        if (g98) {
            pair[254] = (uint8_t)(blocks_for(sizes[i]) >> 8);
        }
        memcpy(cvt.data + next, noise(sizes[i]).data, sizes[i]);
        cvt.size = sizes[i] ? next + sizes[i] : cvt.size;
        next += BLOCKS(blocks_for(sizes[i]));
    }
    if (g98) {
        put_string(cvt.data + CVT_SIGNATURE, "PRG GeoConvert98-format V2.0");
    }
    return cvt;
}

const char *save(const char *path, geosfs_buffer bytes)
{
    write_file(path, bytes.data, bytes.size);
    return path;
}

const char *blank(const char *image)
{
    OK("format", image, "--force", strstr(image, ".dnp") ? "--tracks=16" : NULL);
    return image;
}

const char *stocked(const char *image)
{
    mkdir("in", 0777);
    OK("put", blank(image), save("in/Seq.cvt", sequential_cvt("Seq", 600)),
       save("in/Vlir.cvt", VLIR_CVT("Vlir", 300, 0, 700)), save("in/plain.prg", noise(900)));
    return image;
}

uint8_t *d64_block(geosfs_buffer image, unsigned track, unsigned sector)
{
    size_t index = sector;
    for (unsigned before = 1; before < track; before++) {
        index += before <= 17 ? 21 : before <= 24 ? 19 : before <= 30 ? 18 : 17;
    }
    assert_true(track > 0 && (index + 1) * 256 <= image.size);
    return image.data + index * 256;
}

uint8_t *d64_follow(geosfs_buffer image, const uint8_t *link)
{
    return d64_block(image, link[0], link[1]);
}

uint8_t *d64_entry(geosfs_buffer image, unsigned slot)
{
    return d64_block(image, 18, 1) + 2 + (size_t)32 * slot;
}

const char *names_on(const char *image)
{
    const json_t *files = json_object_get(parse_json(OK("ls", "-R", "--json", image)), "files");
    const char *names = "";
    for (size_t i = 0; i < json_array_size(files); i++) {
        names = text("%s%s|", names, text_at(json_array_get(files, i), "path"));
    }
    return names;
}

json_t *details(const char *image, const char *name)
{
    return parse_json(OK("info", "--json", "--", image, name));
}

long blocks_free(const char *image)
{
    return number_at(details(image, NULL), "blocks_free");
}

geosfs_buffer fetched(const char *image, const char *name)
{
    OK("get", "-o", "-", "--", image, name);
    return (geosfs_buffer){(uint8_t *)last.out, last.out_size};
}

static const char **found;
static size_t found_count;

static int note_file(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status, (void)place;
    if (kind != FTW_D) {
        const char **more = realloc(found, (found_count + 2) * sizeof *found);
        if (!more) {
            return -1;
        }
        found = more;
        found[found_count++] = text("%s", path);
        found[found_count] = NULL;
    }
    return 0;
}

static int by_text(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

const char **files_under(const char *folder, size_t *count)
{
    found = calloc(1, sizeof *found);
    found_count = 0;
    assert_int_equal(nftw(folder, note_file, 16, FTW_PHYS), 0);
    qsort(keep(found), found_count, sizeof *found, by_text);
    *count = found_count;
    return found;
}

bool are_same(geosfs_buffer a, geosfs_buffer b)
{
    return a.size == b.size && memcmp(a.data, b.data, a.size) == 0;
}

void check_same(geosfs_buffer a, geosfs_buffer b, const char *file, int line)
{
    if (!are_same(a, b)) {
        size_t at = 0;
        while (at < a.size && at < b.size && a.data[at] == b.data[at]) {
            at++;
        }
        print_error("%zu bytes and %zu bytes first differ at $%zX\n", a.size, b.size, at);
        _fail(file, line);
    }
}

void run_refused(int status, const char *image, const char *const *words, const char *file,
                 int line)
{
    const geosfs_buffer before = read_file(image);
    run_expecting(status, words, file, line);
    check_same(read_file(image), before, file, line);
}

static size_t length_of(const char *const *words)
{
    size_t count = 0;
    while (words[count]) {
        count++;
    }
    return count;
}

void run_with_list(const char *const *first, const char *const *rest)
{
    const char **words = keep(calloc(length_of(first) + length_of(rest) + 1, sizeof *words));
    memcpy(words, first, length_of(first) * sizeof *words);
    memcpy(words + length_of(first), rest, length_of(rest) * sizeof *words);
    run_expecting(0, words, __FILE__, __LINE__);
}

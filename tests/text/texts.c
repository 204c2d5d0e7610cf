#include "texts.h"

#include "convert/picture.h"

convert_options options;
geosfs_bytes linked;
convert_result converted;
char notes[16384];
char last_link[256];

geosfs_file *new_text(geosfs_structure structure, const char *class_name)
{
    geosfs_file *file = NULL;
    assert_ok(geosfs_file_new(structure, "Text", &file, &problem));
    geosfs_entry *entry = geosfs_file_entry(file);
    const bool system = structure == GEOSFS_SEQUENTIAL || class_name[0] == 'N';
    assert_ok(geosfs_entry_set_number(entry, GEOSFS_GEOS_TYPE, system ? 4 : 7, &problem));
    assert_ok(geosfs_entry_set_text(entry, GEOSFS_CLASS, class_name, &problem));
    return file;
}

void set_record(geosfs_file *file, unsigned record, geosfs_bytes bytes)
{
    assert_ok(geosfs_file_set_record(file, record, bytes, &problem));
}

geosfs_file *new_geowrite(geosfs_bytes first_page)
{
    geosfs_file *file = new_text(GEOSFS_VLIR, "Write Image V2.0");
    set_record(file, 0, first_page);
    return file;
}

geosfs_document *read_document(const geosfs_file *file)
{
    geosfs_document *document = NULL;
    assert_ok(geosfs_document_read(file, &document, &problem));
    return document;
}

static void gather_notes(void)
{
    size_t length = 0;
    notes[0] = '\0';
    for (size_t i = 0; i < converted.note_count && length < sizeof notes; i++) {
        length += (size_t)snprintf(notes + length, sizeof notes - length, "%s%s\n",
                                   converted.notes[i].warning ? "warning: " : "",
                                   converted.notes[i].text);
    }
    options = (convert_options){0};
}

const char *exported(const geosfs_file *file, convert_format format)
{
    static char *text;
    convert_result_free(&converted);
    assert_ok(convert_out(file, format, &options, &converted, &problem));
    gather_notes();
    const geosfs_buffer bytes = converted.outputs[0].bytes;
    free(text);
    text = strndup((const char *)bytes.data, bytes.size);
    assert_int_equal(strlen(text), bytes.size);
    return text;
}

const char *exported_once(geosfs_file *file, convert_format format)
{
    const char *text = exported(file, format);
    geosfs_file_free(file);
    return text;
}

static geosfs_status read_linked(void *context, const char *link, geosfs_buffer *bytes,
                                 geosfs_error *error)
{
    (void)context;
    snprintf(last_link, sizeof last_link, "%s", link);
    return strcmp(link, "missing.png") == 0 ? GFS_FAIL(error, GEOSFS_NOT_FOUND, "no such file")
                                            : gfs_buffer_assign(bytes, linked, error);
}

geosfs_status try_import(const char *name, geosfs_bytes bytes, geosfs_kind kind, geosfs_file **file)
{
    convert_result_free(&converted);
    options.read_linked = read_linked;
    const geosfs_status status =
        convert_in(&(convert_input){name, bytes}, 1, kind, &options, file, &converted, &problem);
    gather_notes();
    return status;
}

geosfs_bytes bytes_of(const char *text)
{
    return (geosfs_bytes){(const uint8_t *)text, strlen(text)};
}

geosfs_file *imported(const char *name, const char *text)
{
    geosfs_file *file = NULL;
    assert_ok(try_import(name, bytes_of(text), GEOSFS_GEOWRITE, &file));
    return file;
}

char *repeated(const char *text, size_t times)
{
    const size_t length = strlen(text);
    char *all = calloc(length * times + 1, 1);
    for (size_t i = 0; i < length * times; i++) {
        all[i] = text[i % length];
    }
    return all;
}

geosfs_buffer striped_png(unsigned width, unsigned height)
{
    geosfs_picture picture;
    geosfs_buffer png;
    assert_ok(geosfs_picture_new(width, height, false, &picture, &problem));
    for (size_t i = 0; i < (size_t)picture.width / 8 * height; i++) {
        picture.bits[i] = (uint8_t)(0xF0 >> i % 5);
    }
    assert_ok(convert_picture_to_png(&picture, &png, &problem));
    geosfs_picture_free(&picture);
    return png;
}

unsigned first_seed(void)
{
    const char *seed = getenv("GEOSFS_SEED");
    return seed ? (unsigned)strtoul(seed, NULL, 10) : 1;
}

void check_part(const char *whole, const char *part, bool wanted, const char *file, int line)
{
    if ((strstr(whole, part) != NULL) != wanted) {
        print_error("\"%s\" is %s:\n%.3000s\n", part, wanted ? "not in" : "in", whole);
        _fail(file, line);
    }
}

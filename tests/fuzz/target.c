#include "target.h"

static const uint8_t part_mark[] = {0xFA, 'c', 'u', 't'};

void append(geosfs_buffer *buffer, geosfs_bytes bytes)
{
    if (bytes.size == 0) {
        return;
    }
    uint8_t *longer = realloc(buffer->data, buffer->size + bytes.size);
    if (!longer) {
        abort();
    }
    memcpy(longer + buffer->size, bytes.data, bytes.size);
    *buffer = (geosfs_buffer){longer, buffer->size + bytes.size};
}

geosfs_bytes text_bytes(const char *text)
{
    return (geosfs_bytes){(const uint8_t *)text, strlen(text)};
}

void add_seed_of_kind(unsigned kind, geosfs_buffer rest)
{
    geosfs_buffer seed = copy_of((geosfs_bytes){&(uint8_t){(uint8_t)kind}, 1});
    append(&seed, view(rest));
    add_seed(view(seed));
    geosfs_buffer_free(&seed);
    geosfs_buffer_free(&rest);
}

static void skip_bytes(geosfs_bytes *input, size_t count)
{
    *input = count < input->size ? (geosfs_bytes){input->data + count, input->size - count}
                                 : (geosfs_bytes){0};
}

unsigned take_byte(geosfs_bytes *input)
{
    const unsigned byte = input->size ? input->data[0] : 0;
    skip_bytes(input, 1);
    return byte;
}

geosfs_buffer take_part(geosfs_bytes *input)
{
    const uint8_t *mark =
        input->size ? memmem(input->data, input->size, part_mark, sizeof part_mark) : NULL;
    geosfs_buffer part = {0};
    append(&part, (geosfs_bytes){input->data, mark ? (size_t)(mark - input->data) : input->size});
    skip_bytes(input, part.size + sizeof part_mark);
    return part;
}

void add_part(geosfs_buffer *input, geosfs_bytes part)
{
    append(input, part);
    append(input, (geosfs_bytes){part_mark, sizeof part_mark});
}

bool check_outcome(geosfs_status status)
{
    if (status != GEOSFS_OK) {
        char text[GEOSFS_MESSAGE_SIZE];
        assert_int_not_equal(status, GEOSFS_NO_MEMORY);
        assert_int_equal(problem.status, status);
        assert_true(problem.cause[0]);
        assert_non_null(geosfs_error_describe(&problem, text));
    }
    return status == GEOSFS_OK;
}

void assert_printable(const char *text)
{
    for (const char *at = text; *at; at++) {
        if (*at < ' ' || *at > '~') {
            fail_msg("\"%s\" is not printable ASCII", text);
        }
    }
}

void assert_same_bytes(geosfs_bytes a, geosfs_bytes b)
{
    assert_int_equal(a.size, b.size);
    assert_true(same_bytes(a, b));
}

/* libcmark, loaded at its first use: relocating its table of entities would slow every command. */
#ifndef CONVERT_TEXT_LIBCMARK_H
#define CONVERT_TEXT_LIBCMARK_H

#include <geosfs/base.h>

#include <cmark.h>

#define LIBCMARK_FUNCTIONS(X)                                                                      \
    X(iter_get_event_type)                                                                         \
    X(iter_get_node)                                                                               \
    X(iter_new)                                                                                    \
    X(iter_next)                                                                                   \
    X(iter_reset)                                                                                  \
    X(node_first_child)                                                                            \
    X(node_get_fence_info)                                                                         \
    X(node_get_heading_level)                                                                      \
    X(node_get_list_delim)                                                                         \
    X(node_get_list_start)                                                                         \
    X(node_get_list_tight)                                                                         \
    X(node_get_list_type)                                                                          \
    X(node_get_literal)                                                                            \
    X(node_get_start_line)                                                                         \
    X(node_get_title)                                                                              \
    X(node_get_type)                                                                               \
    X(node_get_url)                                                                                \
    X(node_next)                                                                                   \
    X(node_parent)                                                                                 \
    X(node_previous)                                                                               \
    X(parser_feed)                                                                                 \
    X(parser_finish)                                                                               \
    X(parser_new_with_mem)

#define LIBCMARK_POINTER(name) __typeof__(cmark_##name) *(name);

typedef struct libcmark {
    LIBCMARK_FUNCTIONS(LIBCMARK_POINTER)
} libcmark;

/* Usable once load_cmark has succeeded, which any thread may call. */
extern libcmark cmark;
geosfs_status load_cmark(geosfs_error *error);

#endif

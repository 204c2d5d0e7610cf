/* How Markdown looks in geoWrite. The import gives each construct a ruler or a face of its own, and
 * the export knows the construct again by it. */
#ifndef CONVERT_TEXT_MARKDOWN_LOOK_H
#define CONVERT_TEXT_MARKDOWN_LOOK_H

#include <geosfs/document.h>

/* Each value is the indent that the block adds, and it has a tab stop there. */
typedef enum markdown_block {
    MARKDOWN_CODE = 8,
    MARKDOWN_QUOTE = 16,
    MARKDOWN_ITEM = 24
} markdown_block;

enum {
    MARKDOWN_DEEPEST = GEOSFS_MAX_TABS - 1, /* lists and quotations; code may be inside them */
    MARKDOWN_HEADINGS = 6
};

/* The blocks that a line is in, from the outside in. */
typedef struct markdown_nest {
    markdown_block blocks[GEOSFS_MAX_TABS];
    unsigned depth;
    /* The blocks from this one on start with the line, which for each has the list marker, if any,
     * and a tab. It equals `depth` in any other line. */
    unsigned continued;
    bool is_rule;
} markdown_nest;

geosfs_ruler markdown_ruler(const markdown_nest *nest);

/* False, with no blocks, if the ruler is not one that markdown_ruler makes. */
bool markdown_nest_of(const geosfs_ruler *ruler, markdown_nest *nest);

#define MARKDOWN_RULE_TEXT "* * *"

/* Headings are bold. A link is underlined, and followed by " <address>" in a face of its own, which
 * a code block's language has too, on a line before the code. */
extern const geosfs_run markdown_heading_faces[MARKDOWN_HEADINGS];
extern const geosfs_run markdown_code_face, markdown_address_face;

/* From 1; 0 for a face that is no heading's. */
unsigned markdown_heading_level(const geosfs_run *face);
bool markdown_is_code(const geosfs_run *face);
bool markdown_is_address(const geosfs_run *face);

#endif
